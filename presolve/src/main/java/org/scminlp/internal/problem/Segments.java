package org.scminlp.internal.problem;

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

  /** The nearest point of an interval. */
  public static double clamp(double x, double lower, double upper) {
    return x < lower ? lower : x > upper ? upper : x;
  }
}
