package org.scminlp.internal.knapsack;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.partition.Curve;

/**
 * A variable x of a {@link Knapsack}, which costs {@code slope * x + factor * curve(x)}. Either it
 * is on, lies between {@code lower} and {@code upper} and costs {@code charge} more, or it is off.
 *
 * @param weight its coefficient in the row, which may be zero
 * @param factor positive if there is a curve
 * @param off its value when it is off, or NaN if it is always on
 */
public record Item(
    double weight,
    double slope,
    double factor,
    @Nullable Curve curve,
    double lower,
    double upper,
    boolean integer,
    double off,
    double charge) {

  public boolean hasSwitch() {
    return !Double.isNaN(off);
  }

  /** The same item with its values, the off one included, kept within a range. */
  public Item within(double lo, double hi) {
    double kept = lo <= off && off <= hi ? off : Double.NaN;
    return new Item(
        weight,
        slope,
        factor,
        curve,
        Math.max(lower, lo),
        Math.min(upper, hi),
        integer,
        kept,
        charge);
  }

  /** The same item, which has a switch, with no value at which it is on. */
  public Item alwaysOff() {
    return new Item(weight, slope, factor, curve, 1, 0, integer, off, charge);
  }

  /** The same item kept to the first segment that reaches x. */
  public Item onSegmentAt(double x) {
    for (int s = 0; curve != null && s < curve.size(); s++) {
      if (x <= curve.upper(s)) {
        return within(curve.lower(s), curve.upper(s));
      }
    }
    return this;
  }

  /** Whether x is whole if it must be, and lies on the curve if there is one. */
  public boolean hasCostAt(double x) {
    return roundUp(x) == x;
  }

  /** The least value from x up that is whole if it must be and has a cost, or infinity. */
  public double roundUp(double x) {
    double up = integer ? Math.ceil(x) : x;
    if (curve == null) {
      return up;
    }
    for (int s = 0; s < curve.size(); s++) {
      if (up < curve.lower(s)) {
        up = integer ? Math.ceil(curve.lower(s)) : curve.lower(s);
      }
      if (up <= curve.upper(s)) {
        return up;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The mirror image of {@link #roundUp}. */
  double roundDown(double x) {
    double down = integer ? Math.floor(x) : x;
    if (curve == null) {
      return down;
    }
    for (int s = curve.size() - 1; s >= 0; s--) {
      if (down > curve.upper(s)) {
        down = integer ? Math.floor(curve.upper(s)) : curve.upper(s);
      }
      if (down >= curve.lower(s)) {
        return down;
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
