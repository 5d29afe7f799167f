/** Reports. In: runs. Out: the paper's tables, summaries and performance profiles. */
@NullMarked
package org.scminlp.benchmarks.table;

import org.jspecify.annotations.NullMarked;
