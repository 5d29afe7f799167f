/**
 * The solver protocol of AMPL, Pyomo and JuMP. In: a stub, its .nl file and options. Out: its .sol
 * file.
 */
@NullMarked
package org.scminlp.cli.ampl;

import org.jspecify.annotations.NullMarked;
