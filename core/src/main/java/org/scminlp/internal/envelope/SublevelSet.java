package org.scminlp.internal.envelope;

import org.scminlp.Curvature;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Pole;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/** Finds outer bounds on the points at which a curve is at most a level. */
final class SublevelSet {
  /** The level is raised by this share of itself, for the rounding of values. */
  private static final double MARGIN = Tolerances.ROUNDING / 10;

  private final TangentLine tangent;
  private final Minimum minimum;

  double left;
  double right;

  SublevelSet(TangentLine tangent, Minimum minimum) {
    this.tangent = tangent;
    this.minimum = minimum;
  }

  boolean find(Curve curve, double level, double lo, double hi) {
    if (!curve.isComplete()) {
      left = Math.max(lo, curve.lower());
      right = Math.min(hi, curve.upper());
      Interval range = curve.tape().range(left, right);
      return !range.isEmpty() && range.lower() <= level;
    }
    if (level == Double.POSITIVE_INFINITY) {
      left = curve.pointFrom(lo, false);
      right = curve.pointUpTo(hi, false);
      return left <= right;
    }
    double raised = level + MARGIN * Math.abs(level);
    left = outermost(curve, raised, lo, hi, -1);
    right = outermost(curve, raised, lo, hi, 1);
    for (int k = 0; k < curve.poles().size(); k++) {
      Pole pole = curve.poles().get(k);
      if (pole.fallsWithin(lo, hi)) {
        left = Math.min(left, Math.max(lo, pole.lower()));
        right = Math.max(right, Math.min(hi, pole.upper()));
      }
    }
    return left <= right;
  }

  private double outermost(Curve curve, double level, double lo, double hi, int side) {
    int first = curve.segmentFrom(lo);
    int last = Math.min(curve.segmentFrom(hi), curve.size() - 1);
    for (int s = side < 0 ? first : last; s >= first && s <= last; s -= side) {
      double a = Math.max(lo, curve.lower(s));
      double b = Math.min(hi, curve.upper(s));
      double end = side < 0 ? a : b;
      if (a <= b && Double.isFinite(end) && tangent.value(curve, s, end) <= level) {
        return end;
      }
      if (minimum.find(curve, s, 0, a, b) <= level) {
        return crossing(curve, s, level, end, side);
      }
    }
    return -side * Double.POSITIVE_INFINITY;
  }

  /** The last point above the level, on the way from an end to the minimum just found. */
  private double crossing(Curve curve, int s, double level, double end, int side) {
    double inside = minimum.argument;
    double threshold = Math.max(level, 2 * minimum.best - minimum.bound);
    double outside = end;
    if (Double.isInfinite(end)) {
      outside = side * Doubles.HORIZON;
      boolean concave = curve.curvature(s) != Curvature.CONVEX;
      if (side * inside >= Doubles.HORIZON
          || tangent.value(curve, s, outside) <= level
          || (concave && minimum.fallsOutwards(curve, s, 0, side))) {
        return end;
      }
    }
    if (Double.isNaN(inside) || minimum.bound == Double.NEGATIVE_INFINITY) {
      if (Double.isFinite(inside) && minimum.best > level) {
        return end; // Without slopes, no point is known to lie inside.
      }
      threshold = level;
    }
    inside = Double.isInfinite(inside) ? -side * Math.max(Doubles.HORIZON, -side * end) : inside;
    while (!Double.isNaN(inside)) {
      double middle = Doubles.median(inside, outside);
      if (middle == inside || middle == outside) {
        break;
      }
      double y = tangent.value(curve, s, middle);
      // Overflow, even to NaN, is upwards on a convex segment and downwards on a concave one.
      if (Double.isNaN(y) ? curve.curvature(s) == Curvature.CONVEX : y > threshold) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return outside;
  }
}
