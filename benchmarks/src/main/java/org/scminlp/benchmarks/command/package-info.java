/**
 * The commands of the benchmarks. In: parsed arguments. Out: tables on standard output, and whether
 * all went well.
 */
@NullMarked
package org.scminlp.benchmarks.command;

import org.jspecify.annotations.NullMarked;
