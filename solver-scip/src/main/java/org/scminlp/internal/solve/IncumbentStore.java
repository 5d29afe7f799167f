package org.scminlp.internal.solve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scminlp.ProgressListener;
import org.scminlp.internal.Checker;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Work;
import org.scminlp.internal.run.Clock;
import org.scminlp.internal.run.Options;

/**
 * A solve's best checked point and best bound, and the listener that hears of them. Its values are
 * those of a minimisation: a maximised objective is negated.
 */
final class IncumbentStore {
  private static final long REPORT_NANOS = 250_000_000;

  /** A point that lies this share of the gap below a bound refutes it. */
  private static final double REFUTING = 0.1;

  /** However small the gap, this share of the objective is within the LP's tolerances. */
  private static final double RESOLUTION = Tolerances.LP_ZERO;

  /** And this share of its terms is their rounding. */
  private static final double ROUNDING = Tolerances.ROUNDING / 10;

  /** What became of a point. */
  enum Verdict {
    ADOPTED,
    NO_BETTER,
    CLOSE,
    INFEASIBLE
  }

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
  private double lowerWithMargins = Double.POSITIVE_INFINITY;
  private double noise;
  private double @Nullable [] reserve;
  private double reserveValue = Double.POSITIVE_INFINITY;
  private double @Nullable [] fallback;
  private double fallbackValue = Double.POSITIVE_INFINITY;
  private double fallbackNoise;
  private long nextReport;

  IncumbentStore(ModelData model, Options options, Clock clock) {
    this.model = model;
    this.options = options;
    this.clock = clock;
    sign = model.maximize() ? -1 : 1;
  }

  private Checker checker() {
    if (checker == null) {
      checker = new Checker(model);
    }
    return checker;
  }

  /** Keeps a point in the user's variables, if it is the best so far and fits at least so well. */
  Verdict offer(double[] candidate, Checker.Fit required) {
    double value = valueAt(candidate);
    if (!(value < upper)) {
      return Double.isNaN(value) ? Verdict.INFEASIBLE : Verdict.NO_BETTER;
    }
    Checker.Fit fit = checker().fit(candidate);
    if (fit == Checker.Fit.EXACT || (fit.compareTo(required) <= 0 && !isBelowBound(value))) {
      adopt(candidate, value);
      return Verdict.ADOPTED;
    }
    if (fit != Checker.Fit.INFEASIBLE && value < reserveValue && !isBelowBound(value)) {
      reserve = candidate;
      reserveValue = value;
    }
    return fit == Checker.Fit.CLOSE ? Verdict.CLOSE : Verdict.INFEASIBLE;
  }

  /** The objective at a point in the user's variables, or NaN. */
  double valueAt(double[] candidate) {
    return sign * checker().objective(candidate);
  }

  /**
   * Keeps a point, if it is feasible, for the listener and the result alone. A poor point would
   * only mislead the search, which takes its units from the incumbent.
   */
  boolean offerFallback(double[] candidate) {
    double value = valueAt(candidate);
    if (Double.isNaN(value) || !meetsRows(candidate)) {
      return false;
    }
    fallback = candidate;
    fallbackValue = value;
    fallbackNoise = noiseAt(value);
    report();
    return true;
  }

  boolean hasFallback() {
    return fallback != null;
  }

  /** Adopts the fallback if the search has found nothing as good. */
  void fallBack() {
    if (fallback != null && fallbackValue < upper) {
      point = fallback;
      upper = fallbackValue;
      noise = fallbackNoise;
    }
  }

  /** Whether a point is feasible but for rounding. */
  boolean isFeasible(double[] candidate) {
    return !Double.isNaN(checker().objective(candidate))
        && checker().fit(candidate) == Checker.Fit.EXACT
        && checker().wasTight();
  }

  /**
   * Makes do with a point that is only within the tolerance, if there is no other or it closes the
   * gap. Only a bound beside it limits what its objective owes to that tolerance, and one that
   * beats the bound is dropped.
   */
  void settle() {
    if (reserve != null && reserveValue < upper) {
      if (point != null && reserveValue - lower > tolerance(reserveValue)) {
        return; // The bound may yet rise to it.
      }
      if (!isClosed() && !isBelowBound(reserveValue)) {
        adopt(reserve, valueAt(reserve));
      }
    }
    reserve = null;
    reserveValue = Double.POSITIVE_INFINITY;
  }

  /** Never makes do with a point that has been mended, which has shown what it is worth. */
  void withdraw(double[] mended) {
    if (Arrays.equals(reserve, mended)) {
      reserve = null;
      reserveValue = Double.POSITIVE_INFINITY;
    }
  }

  /** Takes the point at which the objective was last evaluated. */
  private void adopt(double[] candidate, double value) {
    point = candidate;
    upper = value;
    noise = noiseAt(value);
    report();
  }

  /** What rounding may have done to the objective that was last evaluated. */
  private double noiseAt(double value) {
    return RESOLUTION * Math.abs(value) + ROUNDING * checker().objectiveSize();
  }

  void raiseBound(double bound) {
    if (bound > lower) {
      lower = bound;
    }
  }

  /** Whether the point beats the bound by more than rounding explains. The bound is then void. */
  boolean isRefuted() {
    return point != null && isBelowBound(upper);
  }

  private boolean isBelowBound(double value) {
    return lower - value > Math.max(REFUTING * tolerance(value), noise);
  }

  void forgetBound() {
    lower = Double.NEGATIVE_INFINITY;
  }

  /** Notes that the bound so far has left out no margins. */
  void keepBoundWithMargins() {
    lowerWithMargins = lower;
  }

  /**
   * Lowers the bound to the objective of points that the search has left out, unless that is NaN.
   */
  void allowFor(double leftOut) {
    lower = leftOut < lower ? leftOut : lower;
  }

  /**
   * Lowers the bound by what points that were left out may gain, unless that could not refute it.
   */
  void allowForGain(double gain) {
    lower -= gain > REFUTING * tolerance(upper) ? gain : 0;
  }

  /** Whether the gap is closed, but would not be by the bound that left out no margins. */
  boolean isClosedByLeavingOutMargins() {
    return isClosed() && upper - lowerWithMargins > tolerance(upper);
  }

  void returnToBoundWithMargins() {
    allowFor(lowerWithMargins);
  }

  double @Nullable [] point() {
    return point;
  }

  double upperBound() {
    return upper;
  }

  /** The point, for a solve that starts again. Its cutoff leaves it clearly inside the problem. */
  Setup.@Nullable Incumbent incumbent() {
    double gap = Math.max(Math.max(tolerance(upper), noise), Double.MIN_NORMAL);
    return point == null ? null : new Setup.Incumbent(point, upper + 2 * gap, gap);
  }

  double tolerance(double objective) {
    return Math.max(options.absoluteGap, options.relativeGap * Math.abs(objective));
  }

  boolean isClosed() {
    return point != null && upper - lower <= tolerance(upper) && !isRefuted();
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

  Snapshot snapshot() {
    double best = Math.min(upper, fallbackValue);
    double[] at = best < upper ? fallback : point;
    double bound =
        at != null && isBelowBound(best) ? Double.NEGATIVE_INFINITY : Math.min(lower, best);
    // Adding 0 turns the -0.0 of a negated zero into 0.0.
    return Snapshot.of(
        sign * best + 0.0, sign * bound + 0.0, model.variables(), at, work, clock.nanos());
  }

  /** Whether a point owes nothing to the rows' tolerance. */
  boolean meetsRows(double[] candidate) {
    return checker().fit(candidate) == Checker.Fit.EXACT;
  }
}
