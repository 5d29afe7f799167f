package org.scminlp.formulation;

import org.scminlp.Expression;

/**
 * A way to write a one-variable term {@code g(x)} with linear rows, binaries and perspectives. The
 * solver calls it for each non-convex term, and again after it has split concave segments. An
 * implementation must be thread-safe; the library's own have no state.
 */
@FunctionalInterface
public interface Formulation {
  /**
   * Adds the variables and rows for one term.
   *
   * @return a linear expression that stands for the term. For each {@code x} on a segment, its
   *     least value under the added rows must be at most {@code g(x)}, or the solver's bound is
   *     wrong. For the solve to converge, it must be at least {@code g(x)} on a convex segment and
   *     the secant on any other.
   */
  Expression formulate(Relaxation term);
}
