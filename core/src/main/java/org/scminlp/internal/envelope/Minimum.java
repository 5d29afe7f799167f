package org.scminlp.internal.envelope;

import org.scminlp.Curvature;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.partition.Curve;

/** Minimises {@code g(x) - m x} over the points that an interval shares with a curve's segments. */
final class Minimum {
  private final TangentLine tangent;
  private final ConvexMinimum convex;

  /** A lower bound on the minimum. */
  double bound;

  /** The best point found, the function's value there, and that less {@code m x}. */
  double argument;

  double value;
  double best;

  Minimum(TangentLine tangent) {
    this.tangent = tangent;
    convex = new ConvexMinimum(tangent);
  }

  double find(Curve curve, double m, double lo, double hi, boolean integer) {
    reset();
    for (int s = curve.segmentFrom(lo); s < curve.size() && curve.lower(s) <= hi; s++) {
      search(curve, s, m, lo, hi, integer);
    }
    return bound;
  }

  /** The same on one segment. */
  double find(Curve curve, int segment, double m, double lo, double hi) {
    reset();
    search(curve, segment, m, lo, hi, false);
    return bound;
  }

  /** The same, where a tangent with the slope m and the given intercept covers one segment. */
  double findOutside(Curve curve, int covered, double m, double lo, double hi, double intercept) {
    reset();
    bound = best = intercept;
    for (int s = curve.segmentFrom(lo); s < curve.size() && curve.lower(s) <= hi; s++) {
      if (s != covered) {
        search(curve, s, m, lo, hi, false);
      }
    }
    return bound;
  }

  private void reset() {
    bound = best = Double.POSITIVE_INFINITY;
    argument = value = Double.NaN;
  }

  private void search(Curve curve, int s, double m, double lo, double hi, boolean integer) {
    double a = lo > curve.lower(s) ? lo : curve.lower(s);
    double b = hi < curve.upper(s) ? hi : curve.upper(s);
    if (integer) {
      a = Math.ceil(a) + 0.0;
      b = Math.floor(b);
    }
    if (!(a <= b)) {
      return;
    }
    if (curve.curvature(s) == Curvature.CONVEX && (integer ? b - a > 1 : a < b)) {
      searchConvex(curve, s, m, a, b, integer);
    } else {
      offerEnd(curve, s, m, a, b, -1);
      if (a < b) {
        offerEnd(curve, s, m, b, a, 1);
      }
    }
  }

  private void searchConvex(Curve curve, int s, double m, double a, double b, boolean integer) {
    convex.run(curve, s, m, a, b, best);
    double x = convex.point;
    double gap = convex.gap;
    if (Double.isInfinite(x)) {
      fall(curve, m, x, a, b);
    } else if (convex.value - m * x - gap >= best) {
      return;
    } else if (x < a || x > b) {
      x = x < a ? a : b;
      offer(
          x,
          tangent.value(curve, s, x),
          m,
          gap > 0 && !curve.tape().hasSlopes() ? gapAtEnd(curve, s, m, x, gap) : gap);
    } else if (integer && x != Math.rint(x)) {
      offer(Math.floor(x), tangent.value(curve, s, Math.floor(x)), m, gap);
      offer(Math.ceil(x) + 0.0, tangent.value(curve, s, Math.ceil(x) + 0.0), m, gap);
    } else {
      offer(x, convex.value, m, gap);
    }
  }

  /** The doubt of a far-off minimum need not be paid at an end beyond which the function falls. */
  private double gapAtEnd(Curve curve, int s, double m, double end, double gap) {
    double outwards = Math.signum(convex.point - end);
    tangent.touch(curve, s, end);
    boolean falls = tangent.point == end && outwards * (tangent.slope - m) <= 0;
    return falls ? Math.min(gap, tangent.slack) : gap;
  }

  /** Tries an end of a concave or linear stretch. */
  private void offerEnd(Curve curve, int s, double m, double end, double otherEnd, int side) {
    if (Double.isFinite(end)) {
      double y = tangent.value(curve, s, end);
      if (Double.isFinite(y) || curve.curvature(s) == Curvature.CONVEX) {
        offer(end, y, m, 0);
      } else {
        fall(curve, m, end, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      }
    } else if (fallsOutwards(curve, s, m, side)) {
      fall(curve, m, end, Math.min(end, otherEnd), Math.max(end, otherEnd));
    } else if (Double.isInfinite(otherEnd)) {
      offer(0, tangent.value(curve, s, 0), m, 0);
    }
  }

  /** Whether {@code g(x) - m x} is not known to rise, or stay level, towards an infinite end. */
  boolean fallsOutwards(Curve curve, int segment, double m, int side) {
    // A line's slope is taken near 0: far out, the formula of a line can cancel to nothing.
    double near = Math.max(curve.lower(segment) + 1, Math.min(curve.upper(segment) - 1, 0));
    boolean line = curve.curvature(segment) == Curvature.LINEAR;
    tangent.touch(curve, segment, line ? near : side * Doubles.HORIZON);
    return !(side * (tangent.slope - m) >= 0);
  }

  /** Records that no point of [a, b] is best. The function may still have a floor there. */
  private void fall(Curve curve, double m, double x, double a, double b) {
    double floor = m == 0 ? curve.tape().range(a, b).lower() : Double.NEGATIVE_INFINITY;
    bound = Math.min(bound, floor);
    if (floor < best) {
      best = value = floor;
      argument = x;
    }
  }

  private void offer(double x, double y, double m, double gap) {
    double level = y - m * x;
    if (level < best) {
      best = level;
      argument = x;
      value = y;
    }
    // Infinity less infinity says nothing, unless the function itself has overflowed upwards.
    if (y < Double.POSITIVE_INFINITY && !(level - gap >= bound)) {
      bound = Double.isNaN(level - gap) ? Double.NEGATIVE_INFINITY : level - gap;
    }
  }
}
