package org.scminlp.internal.handler;

import org.scminlp.Status;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Stop;

/**
 * How much speed a round gives up for numerical safety.
 *
 * @param stalls the rounds that ended short of the gap with nothing to split
 * @param failures the rounds that SCIP gave up with an error
 * @param rounding what the rows cannot resolve, so that a tighter tolerance would take it for a
 *     violation
 */
public record Numerics(int stalls, int failures, Presolving presolving, double rounding) {
  /** SCIP's presolving works to its tolerances, and no check of ours reaches into it. */
  public enum Presolving {
    ON,
    /** Off, for a few nodes. */
    TRIAL,
    OFF
  }

  public static final Numerics NORMAL = new Numerics(0, 0, Presolving.ON, 0);

  /** SCIP's default first; its LP solver works to no less than 1e-10. */
  private static final double[] FEASIBILITY = {
    Tolerances.FEASIBILITY, Tolerances.FEASIBILITY / 100, Tolerances.LP_ZERO
  };

  private static final int MAX_FAILURES = 3;

  /** A tolerance is at least this many times the rounding that it has to cover. */
  private static final double ABOVE_ROUNDING = 8;

  /**
   * The first settings for a problem. Rounding shows where big Ms cancel, in ranges that it has
   * opened, and in the values of terms.
   */
  public static Numerics of(Problem problem, Presolving presolving) {
    double rounding = 0;
    for (Problem.Column column : problem.columns()) {
      rounding = Math.max(rounding, blur(column.lower(), column.upper()));
    }
    for (Problem.Row row : problem.rows()) {
      rounding = Math.max(rounding, blur(row.lower(), row.upper()));
      rounding = Math.max(rounding, 2 * Math.ulp(cancelling(row, problem)));
    }
    for (Problem.Term term : problem.terms()) {
      for (int s = 0; s < term.curve().size(); s++) {
        rounding = Math.max(rounding, term.curve().noise(s));
      }
    }
    return new Numerics(0, 0, presolving, ABOVE_ROUNDING * rounding);
  }

  /** The size up to which an integer's coefficient can cancel against a side or another one. */
  private static double cancelling(Problem.Row row, Problem problem) {
    double largest = Math.max(size(row.lower()), size(row.upper()));
    double cancelling = 0;
    for (int k = 0; k < row.columns().length; k++) {
      if (problem.columns().get(row.columns()[k]).integer()) {
        double size = Math.abs(row.coefficients()[k]);
        cancelling = Math.max(cancelling, Math.min(size, 2 * largest));
        largest = Math.max(largest, size);
      }
    }
    return cancelling;
  }

  private static double size(double side) {
    return Double.isFinite(side) ? Math.abs(side) : 0;
  }

  private static double blur(double lower, double upper) {
    return upper - lower < Tolerances.FEASIBILITY / 4 ? upper - lower : 0;
  }

  /**
   * The settings for the next attempt.
   *
   * @throws Stop if there is nothing left to try
   */
  public Numerics next(boolean failed) {
    Numerics next =
        new Numerics(stalls + (failed ? 0 : 1), failures + (failed ? 1 : 0), presolving, rounding);
    if (next.stalls == FEASIBILITY.length || next.failures > MAX_FAILURES) {
      throw new Stop(Status.IMPRECISE);
    }
    return next;
  }

  public Numerics with(Presolving other) {
    return new Numerics(stalls, failures, other, rounding);
  }

  /** SCIP's feasibility tolerance. */
  public double feasibility() {
    return Math.min(FEASIBILITY[0], Math.max(FEASIBILITY[stalls], rounding));
  }

  /** Its tolerance for reduced costs. */
  public double optimality() {
    return FEASIBILITY[stalls] / 10;
  }
}
