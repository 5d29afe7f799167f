/** Benchmark instances, and the commands that solve them and check the answers. */
@NullMarked
package org.scminlp.benchmarks;

import org.jspecify.annotations.NullMarked;
