package org.scminlp.scip;

import org.scminlp.Status;
import org.scminlp.internal.problem.Stop;

/**
 * How much speed a round gives up for numerical safety.
 *
 * @param stalls the rounds that ended short of the gap with nothing to split
 * @param failures the rounds that SCIP gave up with an error
 */
record Care(int stalls, int failures, Presolving presolving) {
  /** SCIP's presolving works to its tolerances, and no check of ours reaches into it. */
  enum Presolving {
    ON,
    /** Off, for a few nodes. */
    TRIAL,
    OFF
  }

  static final Care NORMAL = new Care(0, 0, Presolving.ON);

  /** SCIP's default first; its LP solver works to no less than 1e-10. */
  private static final double[] FEASIBILITY = {1e-6, 1e-8, 1e-9};

  private static final int MAX_FAILURES = 3;

  /**
   * The care for the next attempt.
   *
   * @throws Stop if there is nothing left to try
   */
  Care next(boolean failed) {
    Care next = new Care(stalls + (failed ? 0 : 1), failures + (failed ? 1 : 0), presolving);
    if (next.stalls == FEASIBILITY.length || next.failures > MAX_FAILURES) {
      throw new Stop(Status.IMPRECISE);
    }
    return next;
  }

  Care with(Presolving other) {
    return new Care(stalls, failures, other);
  }

  /** SCIP's feasibility tolerance. */
  double feasibility() {
    return FEASIBILITY[stalls];
  }

  /** Its tolerance for reduced costs. */
  double optimality() {
    return feasibility() / 10;
  }
}
