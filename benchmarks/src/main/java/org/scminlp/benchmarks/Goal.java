package org.scminlp.benchmarks;

import org.scminlp.scip.EarlyStop;
import org.scminlp.scip.ScipSolver;

/** Where a run ends. */
enum Goal {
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
}
