/**
 * The entry point of the benchmarks. In: the arguments. Out: the work of a command, and an exit
 * code.
 */
@NullMarked
package org.scminlp.benchmarks;

import org.jspecify.annotations.NullMarked;
