package org.scminlp.internal.handler;

import org.scminlp.Status;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Stop;

/**
 * How much speed a round gives up for numerical safety.
 *
 * @param stalls the rounds that ended short of the gap with nothing to split
 * @param failures the rounds that SCIP gave up with an error
 */
public record Numerics(int stalls, int failures, Presolving presolving) {
  /** SCIP's presolving works to its tolerances, and no check of ours reaches into it. */
  public enum Presolving {
    ON,
    /** Off, for a few nodes. */
    TRIAL,
    OFF
  }

  public static final Numerics NORMAL = new Numerics(0, 0, Presolving.ON);

  /** SCIP's default first; its LP solver works to no less than 1e-10. */
  private static final double[] FEASIBILITY = {
    Tolerances.FEASIBILITY, Tolerances.FEASIBILITY / 100, Tolerances.LP_ZERO
  };

  private static final int MAX_FAILURES = 3;

  /**
   * The settings for the next attempt.
   *
   * @throws Stop if there is nothing left to try
   */
  public Numerics next(boolean failed) {
    Numerics next =
        new Numerics(stalls + (failed ? 0 : 1), failures + (failed ? 1 : 0), presolving);
    if (next.stalls == FEASIBILITY.length || next.failures > MAX_FAILURES) {
      throw new Stop(Status.IMPRECISE);
    }
    return next;
  }

  public Numerics with(Presolving other) {
    return new Numerics(stalls, failures, other);
  }

  /** SCIP's feasibility tolerance. */
  public double feasibility() {
    return FEASIBILITY[stalls];
  }

  /** Its tolerance for reduced costs. */
  public double optimality() {
    return feasibility() / 10;
  }
}
