package org.scminlp.internal.problem;

import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/** Finds points on a curve's segments. */
public final class Segments {
  private Segments() {}

  /** The segment that holds the point, or else the nearest one. */
  public static int nearest(Curve curve, double x) {
    int low = 0;
    int high = curve.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (x - curve.upper(middle) <= curve.lower(middle + 1) - x) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** The nearest point at which the curve is defined. */
  public static double snap(Curve curve, double x) {
    int s = nearest(curve, x);
    return clamp(x, curve.lower(s), curve.upper(s));
  }

  /** A solver's lower bound, moved back if its rounding has carried it past a jump's closed end. */
  public static double lowerBound(Curve curve, double bound) {
    int s = curve.size() > 1 ? curve.segmentFrom(bound) : 0;
    boolean past = s > 0 && s < curve.size() && isRounding(bound, curve.upper(s - 1));
    return past && curve.openSide(s) >= 0 ? curve.upper(s - 1) : bound;
  }

  /** The same for an upper bound. */
  public static double upperBound(Curve curve, double bound) {
    int s = curve.size() > 1 ? curve.segmentFrom(bound) : 0;
    s += s < curve.size() && curve.lower(s) <= bound ? 1 : 0;
    boolean past = s > 0 && s < curve.size() && isRounding(bound, curve.lower(s));
    return past && curve.openSide(s) <= 0 ? curve.lower(s) : bound;
  }

  /**
   * What a computed value stands for: the closed end of a jump that only rounding parts from it, or
   * else itself. It is NaN if the curve does not say which end is closed.
   */
  public static double closedEnd(Curve curve, double x) {
    double below = lowerBound(curve, x);
    double above = upperBound(curve, x);
    int s = nearest(curve, x);
    if ((below == x && above == x) || (curve.lower(s) == x && curve.upper(s) == x)) {
      return x;
    }
    double end = below < x ? below : above;
    return curve.openSide(curve.segmentFrom(end) + (below < x ? 1 : 0)) == 0 ? Double.NaN : end;
  }

  private static boolean isRounding(double bound, double end) {
    return Math.abs(bound - end) <= Tolerances.LP_ZERO * Math.max(1, Math.abs(end));
  }

  /** The nearest point of an interval. */
  public static double clamp(double x, double lower, double upper) {
    return x < lower ? lower : x > upper ? upper : x;
  }
}
