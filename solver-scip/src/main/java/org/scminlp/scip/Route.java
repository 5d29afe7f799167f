package org.scminlp.scip;

import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;

/** Chooses the method that solves a problem. */
final class Route {
  /** How a problem is split. */
  record Summary(int independentParts, int blocks, int linkingVariables, int linkingRows) {}

  private Route() {}

  static void solve(Problem problem, Monitor monitor, Options options) {
    Refinement.solve(problem, monitor, options, scip -> {});
  }

  static Summary describe(Problem problem, Options options) {
    return new Summary(1, 0, 0, 0);
  }
}
