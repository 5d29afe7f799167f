package org.scminlp.internal.envelope;

import org.scminlp.Curvature;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/**
 * Finds the line that supports a curve's convex envelope at a point. It tries the tangent. If that
 * cuts the curve, it takes the chord between a point on each side, and moves each to where the
 * curve lies lowest under that chord, until they rest. Every line is lowered to a valid one.
 */
final class Envelope {

  /** Chords converge like Newton's method, but gain only a factor e a step on an exponential. */
  private static final int MAX_CHORDS = 200;

  private final TangentLine tangent;
  private final Minimum minimum;

  double slope;
  double intercept;
  double left;
  double right;

  /** The best line's height at the point. */
  private double height;

  // The chord's ends.
  private double p;
  private double q;
  private double atP;
  private double atQ;

  Envelope(TangentLine tangent, Minimum minimum) {
    this.tangent = tangent;
    this.minimum = minimum;
  }

  boolean support(Curve curve, double point, double from, double to, boolean integer) {
    double lo = curve.pointFrom(from, integer);
    double hi = curve.pointUpTo(to, integer);
    double x = Math.max(lo, Math.min(hi, point));
    if (!(lo <= hi) || !Double.isFinite(x)) {
      return false;
    }
    height = Double.NEGATIVE_INFINITY;
    if (lo < hi) {
      double inset = integer ? 0 : TangentLine.inset(x, hi - lo);
      double inner = Math.max(lo + inset, Math.min(hi - inset, x));
      if (search(curve, x, lo, hi, integer, inner != x)) {
        return true;
      }
      if (inner != x && search(curve, inner, lo, hi, integer, false)) {
        if (left == right) {
          left = right = x;
        }
        return true;
      }
    }
    double floor = minimum.find(curve, 0, lo, hi, integer);
    keep(x, 0, floor, lo, hi);
    return Double.isFinite(height);
  }

  /** Returns whether it found a line. At an edge, a nearly vertical one does not count. */
  private boolean search(
      Curve curve, double x, double lo, double hi, boolean integer, boolean edge) {
    height = Double.NEGATIVE_INFINITY;
    int s = curve.segmentFrom(x);
    s += x == lo && x == curve.upper(s) && s + 1 < curve.size() && curve.lower(s + 1) == x ? 1 : 0;
    boolean onCurve = curve.lower(s) <= x && (!integer || x == Math.rint(x));
    double below = curve.pointUpTo(x, integer);
    double above = curve.pointFrom(x, integer);
    double y;
    if (!integer && onCurve && curve.curvature(s) == Curvature.CONVEX) {
      tangent.touch(curve, s, x);
      if (edge && !(Math.abs(tangent.slope) <= TangentLine.STEEP)) {
        return false;
      }
      y = tangent.point == x ? tangent.value : Double.NaN;
      if (Double.isFinite(tangent.intercept()) || tangent.retreat(curve, s)) {
        if (tryTangent(curve, s, x, lo, hi)) {
          return true;
        }
      } else {
        chord(curve, Math.max(lo, curve.lower(s)), Math.min(hi, curve.upper(s)));
      }
      y = Double.isNaN(y) ? tangent.value(curve, s, x) : y;
    } else {
      y = onCurve ? tangent.value(curve, s, x) : Double.POSITIVE_INFINITY;
      if (!integer && onCurve) {
        // No point inside a concave segment is lower under a chord than both its ends.
        below = Math.max(lo, curve.lower(s));
        above = Math.min(hi, curve.upper(s));
      }
      firstChord(curve, below, above, lo, hi, integer);
      if (Double.isInfinite(above - below)) {
        below = above = x;
        tangent.touch(curve, s, x);
        double m = tangent.slope;
        keep(x, m, minimum.find(curve, m, lo, hi, false), x, x);
      }
    }
    for (int k = 0; k < MAX_CHORDS; k++) {
      double oldP = p;
      double oldQ = q;
      if (!improve(curve, x, y, lo, below, above, hi, integer) || (p == oldP && q == oldQ)) {
        break;
      }
    }
    return Double.isFinite(height) && !(edge && Math.abs(slope) > TangentLine.STEEP);
  }

  /** Tries the tangent. If it cuts the curve, begins a chord to where it does so most. */
  private boolean tryTangent(Curve curve, int s, double x, double lo, double hi) {
    double m = tangent.slope;
    double own = tangent.intercept();
    double error = Tolerances.UNNOTICED * (Math.abs(tangent.value) + Math.abs(m * x));
    keep(x, m, minimum.findOutside(curve, s, m, lo, hi, own), x, x);
    if (minimum.best >= own - error) {
      return Double.isFinite(height);
    }
    left = Math.min(x, minimum.argument);
    right = Math.max(x, minimum.argument);
    chord(curve, left, right);
    return false;
  }

  private void firstChord(Curve curve, double a, double b, double lo, double hi, boolean integer) {
    if (a < b) {
      chord(curve, a, b);
    } else if (b < hi) {
      chord(curve, a, curve.pointFrom(Math.nextUp(b), integer));
    } else {
      chord(curve, Math.max(lo, curve.pointUpTo(Math.nextDown(a), integer)), b);
    }
  }

  private void chord(Curve curve, double a, double b) {
    p = a;
    q = b;
    atP = Double.isFinite(a) ? tangent.value(curve, curve.segmentFrom(a), a) : Double.NaN;
    atQ = Double.isFinite(b) ? tangent.value(curve, curve.segmentFrom(b), b) : Double.NaN;
  }

  /** Moves the chord's ends within [lo, below] and [above, hi]. Returns whether to go on. */
  private boolean improve(
      Curve curve,
      double x,
      double y,
      double lo,
      double below,
      double above,
      double hi,
      boolean integer) {
    double m = p == q ? 0 : (atQ - atP) / (q - p);
    if (!Double.isFinite(m)) {
      return false;
    }
    double chord = p == q ? y : x - p <= q - x ? atP + m * (x - p) : atQ - m * (q - x);
    double error = Tolerances.UNNOTICED * (Math.abs(chord) + Math.abs(m * x)) + Tolerances.NOTHING;
    // An end moves only for a real gain. Ties would let the chord swing to and fro for ever.
    double bound = minimum.find(curve, m, lo, below, integer);
    double lowest = minimum.best + m * x;
    if (lowest < chord - error) {
      p = minimum.argument;
      atP = minimum.value;
    }
    bound = Math.min(bound, minimum.find(curve, m, above, hi, integer));
    if (minimum.best + m * x < chord - error) {
      q = minimum.argument;
      atQ = minimum.value;
    }
    lowest = Math.min(lowest, minimum.best + m * x);
    boolean touches = lowest >= y - error;
    keep(x, m, bound, touches ? x : p, touches ? x : q);
    return !touches && lowest < chord - error && Double.isFinite(bound);
  }

  private void keep(double x, double m, double bound, double from, double to) {
    double reached = bound + m * x;
    // A later line of the same height is taken for its better touching points.
    if (Double.isFinite(reached) && reached >= height - Tolerances.UNNOTICED * Math.abs(reached)) {
      height = reached;
      slope = m;
      intercept = bound;
      left = from;
      right = to;
    }
  }
}
