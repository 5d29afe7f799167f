/** Solves generated models and their twins, judges the answers, and shrinks the failures. */
@NullMarked
package org.scminlp.benchmarks.fuzz;

import org.jspecify.annotations.NullMarked;
