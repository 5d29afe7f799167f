package org.scminlp.internal.knapsack;

import java.util.Arrays;
import org.scminlp.internal.number.Tolerances;

/**
 * The best bound that a multiplier of the row gives on some {@link ItemDomains}.
 *
 * <p>At a multiplier v, each item minimises {@code cost - v * weight * x} alone. The row's activity
 * rises with v, so the best v lies between one at which it is too low and one at which it is too
 * high. A mixture of those two choices meets the row, and its mixed cost is no less than any bound.
 */
public final class KnapsackDual {
  /** Enough to cross the range of a double in growing steps, or to bisect down to rounding. */
  private static final int MAX_STEPS = 120;

  /** By what share a parent's multiplier, or an earlier run's, is taken to be off. */
  static final double GUESS_ERROR = 0.15;

  /** The rounding error of a sum, as a share of its terms; it matters at huge multipliers. */
  public static final double SUM_ERROR = Tolerances.ROUNDING / 250;

  /** The items' minimisers at one multiplier. */
  static final class Choice {
    final KnapsackPoint point;

    /** For each item, how far its bound lies below its value at the minimiser. */
    final double[] shortfalls;

    double multiplier;

    /** The activity less the side of the row that the multiplier presses on. */
    double residual;

    double bound;

    private Choice(int size) {
      point = new KnapsackPoint(size);
      shortfalls = new double[size];
    }
  }

  private final ItemCosts costs;
  private final ItemDomains domains;

  /** For each item, the extent to which it may be on. Below 1, it is mixed with being off. */
  private final double[] shares;

  Choice low;
  Choice high;
  private Choice trial;
  private boolean hasLow;
  private boolean hasHigh;
  private double least;
  private double most;
  private double bound;
  private double multiplier;

  public KnapsackDual(ItemCosts costs, ItemDomains domains) {
    this.costs = costs;
    this.domains = domains;
    shares = new double[costs.size()];
    Arrays.fill(shares, 1);
    low = new Choice(costs.size());
    high = new Choice(costs.size());
    trial = new Choice(costs.size());
  }

  public void share(int item, double share) {
    shares[item] = share;
  }

  /** The best bound so far. */
  public double bound() {
    return bound;
  }

  /** The multiplier that gave {@link #bound}. */
  public double multiplier() {
    return multiplier;
  }

  /** The weight of {@link #high} in the mixture that meets the row. */
  double mixture() {
    return low.residual == high.residual ? 0 : low.residual / (low.residual - high.residual);
  }

  /** How much a better multiplier could still add to the bound. */
  public double uncertainty() {
    return low.point.cost + mixture() * (high.point.cost - low.point.cost) - bound;
  }

  /** Whether a choice meets the row, but at so large a multiplier that rounding costs accuracy. */
  boolean isBlurred(double accuracy) {
    return low.residual == 0
        && SUM_ERROR * Math.abs(low.multiplier) * low.point.magnitude > accuracy;
  }

  /**
   * Looks outwards from a guess for a low and a high choice.
   *
   * @return false if the bound reached the cutoff first, or if there are none
   */
  public boolean bracket(double guess, double cutoff) {
    return bracket(guess, GUESS_ERROR, cutoff);
  }

  /** The same from a guess that is expected to be off by the given share. */
  boolean bracket(double guess, double error, double cutoff) {
    hasLow = false;
    hasHigh = false;
    bound = Double.NEGATIVE_INFINITY;
    limitMultiplier();
    if (least > most) {
      return false;
    }
    double v = Math.max(least, Math.min(most, guess));
    multiplier = v;
    double step = 0;
    double outside = Double.NaN;
    for (int k = 0; k < MAX_STEPS; k++) {
      if (!evaluate(v)) {
        outside = v;
      }
      if (bound >= cutoff || (hasLow && hasHigh)) {
        return bound < cutoff;
      }
      // An unbounded item's activity tells on which side of its finite multipliers v lies.
      double direction = hasLow ? 1 : hasHigh ? -1 : -Math.signum(trial.residual);
      double inside = hasLow ? low.multiplier : hasHigh ? high.multiplier : v;
      step = step > 0 ? 4 * step : v == 0 ? typicalMultiplier() : error * Math.abs(v);
      double next = Math.max(least, Math.min(most, inside + direction * step));
      if ((outside - inside) * direction > 0 && (next - outside) * direction >= 0) {
        next = 0.5 * (inside + outside);
      }
      v = next * inside < 0 && hasSlack() ? 0 : next;
      if (Double.isNaN(v)) {
        return false;
      }
    }
    return false;
  }

  /**
   * Narrows the bracket until the bound reaches the cutoff, or is certain to within the accuracy or
   * the given share of its distance from the cutoff.
   */
  public void refine(double cutoff, double accuracy, double share) {
    double lowDamping = 1;
    double highDamping = 1;
    Choice lastMoved = trial;
    for (int k = 0; k < MAX_STEPS && bound < cutoff; k++) {
      double enough = cutoff < Double.POSITIVE_INFINITY ? share * (cutoff - bound) : 0;
      if (uncertainty() <= Math.max(accuracy, enough)) {
        return;
      }
      double span = high.residual - low.residual;
      double v;
      if (k % 4 == 3 || largestMove() > 0.6 * span) {
        // The two tangents of the dual function meet exactly at a kink between them.
        v = (high.point.cost - low.point.cost) / span;
      } else {
        double down = -lowDamping * low.residual;
        double at = down / (down + highDamping * high.residual);
        v = low.multiplier + at * (high.multiplier - low.multiplier);
      }
      if (!(low.multiplier < v && v < high.multiplier)) {
        v = 0.5 * (low.multiplier + high.multiplier);
      }
      if (v <= low.multiplier || v >= high.multiplier || !evaluate(v)) {
        return;
      }
      boolean lowMoved = low.multiplier == v;
      boolean again = (lastMoved.residual < 0) == lowMoved && k > 0;
      lowDamping = again && !lowMoved ? 0.5 * lowDamping : 1;
      highDamping = again && lowMoved ? 0.5 * highDamping : 1;
      lastMoved = lowMoved ? low : high;
    }
  }

  private boolean hasSlack() {
    return costs.knapsack.lower() < costs.knapsack.upper();
  }

  private double largestMove() {
    double largest = 0;
    for (int i = 0; i < shares.length; i++) {
      largest = Math.max(largest, costs.weights[i] * (high.point.x[i] - low.point.x[i]));
    }
    return largest;
  }

  /** Finds the multipliers at which the row's slack and the linear items stay bounded. */
  private void limitMultiplier() {
    least = Double.isInfinite(costs.knapsack.upper()) ? 0 : Double.NEGATIVE_INFINITY;
    most = Double.isInfinite(costs.knapsack.lower()) ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < shares.length; i++) {
      if (isEndless(i, 1)) {
        most = Math.min(most, costs.slopes[i] / costs.weights[i]);
      }
      if (isEndless(i, -1)) {
        least = Math.max(least, costs.slopes[i] / costs.weights[i]);
      }
    }
  }

  /** Whether an item is linear and can move the activity in a direction without end. */
  private boolean isEndless(int i, double direction) {
    double sign = direction * costs.weights[i];
    return costs.items[i].curve() == null
        && ((sign > 0 && domains.upper[i] == Double.POSITIVE_INFINITY)
            || (sign < 0 && domains.lower[i] == Double.NEGATIVE_INFINITY));
  }

  private double typicalMultiplier() {
    double rise = 0;
    double run = 0;
    for (int i = 0; i < shares.length; i += 1 + shares.length / 64) {
      double width = domains.upper[i] - domains.lower[i];
      if (width > 0 && Double.isFinite(width)) {
        rise += Math.abs(costs.whenOn(i, domains.upper[i]) - costs.whenOn(i, domains.lower[i]));
        run += Math.abs(costs.weights[i]) * width;
      }
    }
    return rise > 0 && Double.isFinite(rise / run) ? 0.25 * rise / run : 1;
  }

  /** Makes the choice at v the low or the high one. Returns false if an item is unbounded at v. */
  private boolean evaluate(double v) {
    KnapsackPoint point = trial.point;
    double shortfall = 0;
    for (int i = 0; i < shares.length; i++) {
      if (hasLow && hasHigh && low.point.agrees(i, high.point)) {
        // What is best at both ends of a range of multipliers is best all through it.
        point.take(i, low.point);
        trial.shortfalls[i] = Math.max(low.shortfalls[i], high.shortfalls[i]);
      } else if (!choose(i, v)) {
        trial.residual = costs.weights[i] * costs.argument;
        return false;
      }
      shortfall += trial.shortfalls[i];
    }
    point.addUp(costs);
    Knapsack row = costs.knapsack;
    trial.multiplier = v;
    trial.residual =
        v == 0 ? row.excess(point.activity) : point.activity - (v > 0 ? row.lower() : row.upper());
    double error = SUM_ERROR * Math.abs(v) * (point.magnitude + Math.abs(trial.residual));
    trial.bound = point.cost - v * trial.residual - shortfall - error;
    if (trial.bound > bound) {
      bound = trial.bound;
      multiplier = v;
    }
    if (point.isNegligible(trial.residual)) {
      trial.residual = 0;
      keepAsBoth();
    } else if (v == (trial.residual < 0 ? most : least)) {
      stretch();
    } else {
      keep();
    }
    return true;
  }

  private boolean choose(int i, double v) {
    KnapsackPoint point = trial.point;
    double weight = costs.weights[i];
    double minimum = Double.POSITIVE_INFINITY;
    if (domains.mayBeOn(i) && shares[i] > 0) {
      minimum = costs.minimize(i, v, domains.lower[i], domains.upper[i]);
      if (minimum == Double.NEGATIVE_INFINITY || Double.isInfinite(costs.argument)) {
        return false;
      }
      point.set(i, costs.argument, true, costs.attained);
    }
    if (domains.mayBeOff[i]) {
      double off = costs.items[i].off();
      double cost = costs.whenOff(i);
      double reduced = cost - v * weight * off;
      double share = shares[i];
      if (reduced <= minimum) {
        minimum = reduced;
        point.set(i, off, false, cost);
      } else if (share < 1) {
        minimum = reduced + share * (minimum - reduced);
        point.set(
            i, off + share * (point.x[i] - off), true, cost + share * (point.costs[i] - cost));
      }
    }
    trial.shortfalls[i] = Math.max(0, point.costs[i] - v * weight * point.x[i] - minimum);
    return true;
  }

  private void keep() {
    Choice kept = trial;
    if (kept.residual < 0) {
      trial = low;
      low = kept;
      hasLow = true;
    } else {
      trial = high;
      high = kept;
      hasHigh = true;
    }
  }

  private void keepAsBoth() {
    copy(trial, low);
    copy(trial, high);
    hasLow = true;
    hasHigh = true;
  }

  /** At a limit of the multiplier, the item that sets it makes up the residual at no loss. */
  private void stretch() {
    double direction = -Math.signum(trial.residual);
    for (int i = 0; i < shares.length; i++) {
      if (isEndless(i, direction) && costs.slopes[i] / costs.weights[i] == trial.multiplier) {
        keepAsBoth();
        double x = trial.point.x[i] - trial.residual / costs.weights[i];
        Item item = costs.items[i];
        x = direction * costs.weights[i] > 0 ? item.roundUp(x) : item.roundDown(x);
        x = Math.max(domains.lower[i], Math.min(domains.upper[i], x));
        Choice stretched = direction > 0 ? high : low;
        stretched.residual += costs.weights[i] * (x - trial.point.x[i]);
        stretched.point.set(i, x, true, costs.whenOn(i, x));
        stretched.point.addUp(costs);
        return;
      }
    }
    keep();
  }

  private static void copy(Choice from, Choice to) {
    for (int i = 0; i < from.shortfalls.length; i++) {
      to.point.take(i, from.point);
      to.shortfalls[i] = from.shortfalls[i];
    }
    to.point.cost = from.point.cost;
    to.point.activity = from.point.activity;
    to.point.excess = from.point.excess;
    to.point.magnitude = from.point.magnitude;
    to.multiplier = from.multiplier;
    to.residual = from.residual;
    to.bound = from.bound;
  }
}
