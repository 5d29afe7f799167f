package org.scminlp.scip;

import org.jspecify.annotations.Nullable;
import org.scminlp.ProgressListener;
import org.scminlp.internal.Checker;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.problem.Work;

/**
 * A solve's best checked point and best bound, and the listener that hears of them. Its values are
 * those of a minimisation: a maximised objective is negated.
 */
final class Scoreboard {
  private static final long REPORT_NANOS = 250_000_000;

  /** A point this far below a bound, relative to its size above 1, is no rounding error. */
  private static final double REFUTING = 1e-3;

  final Work work = new Work();
  final Clock clock;
  private final ModelData model;
  private final Options options;
  private final double sign;
  private @Nullable Checker checker;
  private @Nullable Thread owner;
  private double @Nullable [] point;
  private double upper = Double.POSITIVE_INFINITY;
  private double lower = Double.NEGATIVE_INFINITY;
  private double @Nullable [] reserve;
  private double reserveValue = Double.POSITIVE_INFINITY;
  private boolean refuted;
  private long nextReport;

  Scoreboard(ModelData model, Options options, Clock clock) {
    this.model = model;
    this.options = options;
    this.clock = clock;
    sign = model.maximize() ? -1 : 1;
  }

  /** Keeps a point in the user's variables, if it is the best so far and cleanly feasible. */
  boolean offer(double[] candidate) {
    if (checker == null) {
      checker = new Checker(model);
    }
    double value = sign * checker.objective(candidate);
    Checker.Fit fit = value < upper ? checker.fit(candidate) : Checker.Fit.INFEASIBLE;
    if (fit == Checker.Fit.CLEAN) {
      refuted |= lower - value > REFUTING * Math.max(1, Math.abs(value));
      adopt(candidate, value);
    } else if (fit == Checker.Fit.TOLERATED && value < reserveValue) {
      reserve = candidate;
      reserveValue = value;
    }
    return fit == Checker.Fit.CLEAN;
  }

  /** Unless the gap is closed, makes do with a better point that is only within the tolerance. */
  void settle() {
    if (reserve != null && reserveValue < upper && !isClosed()) {
      adopt(reserve, reserveValue);
    }
  }

  private void adopt(double[] candidate, double value) {
    point = candidate;
    upper = value;
    report();
  }

  void raiseBound(double bound) {
    if (bound > lower) {
      lower = bound;
    }
  }

  /** Whether a checked point has beaten a bound, as it can where sampling has missed a dip. */
  boolean isRefuted() {
    return refuted;
  }

  void forgetBound() {
    lower = Double.NEGATIVE_INFINITY;
  }

  double @Nullable [] point() {
    return point;
  }

  double upperBound() {
    return upper;
  }

  double tolerance(double objective) {
    return Math.max(options.absoluteGap, options.relativeGap * Math.abs(objective));
  }

  boolean isClosed() {
    return point != null && upper - lower <= tolerance(upper);
  }

  boolean isInfeasible() {
    return point == null && lower == Double.POSITIVE_INFINITY;
  }

  /**
   * Throws if the solve has to stop. Only the thread that called it first talks to the listener.
   */
  void checkpoint() {
    if (options.listener != null) {
      if (owner == null) {
        owner = Thread.currentThread();
      }
      if (Thread.currentThread().equals(owner) && clock.nanos() >= nextReport) {
        report();
      }
    }
    clock.checkpoint();
  }

  /** The final state, of which the listener hears too. */
  Snapshot finish() {
    report();
    return snapshot();
  }

  private void report() {
    ProgressListener listener = options.listener;
    if (listener != null) {
      if (!listener.onProgress(snapshot())) {
        clock.interrupt();
      }
      nextReport = clock.nanos() + REPORT_NANOS;
    }
  }

  private Snapshot snapshot() {
    // Adding 0 turns the -0.0 of a negated zero into 0.0.
    return Snapshot.of(
        sign * upper + 0.0, sign * Math.min(lower, upper) + 0.0, work, clock.nanos());
  }
}
