package org.scminlp.internal.bounds;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.KeptCurves;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.scaling.Postsolve;

/** What presolve needs from a solver. */
public interface SolverServices {
  /** Throws if the solve has to stop. */
  void checkpoint();

  /** A linear program with these columns and no rows. */
  LinearSolver newLinearSolver(double[] lo, double[] hi);

  /**
   * Briefly looks for good points in a restriction of the problem, whose bounds say nothing.
   *
   * @return a cutoff a little above the best objective so far, in the user's units, or infinity
   */
  double search(Problem restricted, Postsolve postsolve);

  /** The partitions that other solves of the model share, if any. */
  default @Nullable KeptCurves keptCurves() {
    return null;
  }
}
