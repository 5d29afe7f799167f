/** Solves models to global optimality: start at {@link org.scminlp.scip.ScipSolver}. */
@NullMarked
package org.scminlp.scip;

import org.jspecify.annotations.NullMarked;
