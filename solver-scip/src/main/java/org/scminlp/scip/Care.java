package org.scminlp.scip;

import org.scminlp.Status;
import org.scminlp.internal.problem.Stop;

/**
 * How much speed a round gives up for numerical safety.
 *
 * @param stalls the rounds that ended short of the gap with nothing to split
 * @param failures the rounds that SCIP gave up with an error
 */
record Care(int stalls, int failures) {
  static final Care NORMAL = new Care(0, 0);

  /** SCIP's default first; its LP solver works to no less than 1e-10. */
  private static final double[] FEASIBILITY = {1e-6, 1e-8, 1e-9};

  private static final int MAX_FAILURES = 3;

  /**
   * The care for the next attempt.
   *
   * @throws Stop if there is nothing left to try
   */
  Care next(boolean failed) {
    Care next = failed ? new Care(stalls, failures + 1) : new Care(stalls + 1, failures);
    if (next.stalls == FEASIBILITY.length || next.failures > MAX_FAILURES) {
      throw new Stop(Status.IMPRECISE);
    }
    return next;
  }

  /** SCIP's feasibility tolerance. */
  double feasibility() {
    return FEASIBILITY[stalls];
  }
}
