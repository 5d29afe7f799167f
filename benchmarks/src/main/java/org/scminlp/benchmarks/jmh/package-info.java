/**
 * Microbenchmarks for JMH. In: the paper's terms. Out: the time and allocation of a partition, a
 * cut and a knapsack.
 */
@NullMarked
package org.scminlp.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
