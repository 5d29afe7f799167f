package org.scminlp.benchmarks.runner;

import org.scminlp.benchmarks.instance.Reference;
import org.scminlp.scip.EarlyStop;
import org.scminlp.scip.ScipSolver;

/** Where a run ends. */
public enum RunGoal {
  OPTIMUM,
  ROOT,
  FIRST;

  ScipSolver configure(ScipSolver solver) {
    return switch (this) {
      case OPTIMUM -> solver;
      case ROOT -> solver.withEarlyStop(EarlyStop.ROOT);
      case FIRST -> solver.withEarlyStop(EarlyStop.FIRST_RELAXATION);
    };
  }

  /** The bound at which an early stop must end, or NaN. */
  double bound(Reference reference, RunRoute route) {
    return switch (this) {
      case OPTIMUM -> Double.NaN;
      case ROOT ->
          route == RunRoute.INCREMENTAL
              ? reference.incrementalRoot()
              : reference.multipleChoiceRoot();
      case FIRST -> route == RunRoute.ENVELOPE ? Double.NaN : reference.firstRelaxation();
    };
  }
}
