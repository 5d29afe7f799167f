package org.scminlp.internal.envelope;

import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Interpreter;

/**
 * Finds a line that touches a curve at a point of a segment. If the segment is convex, the line
 * through {@code (point, value - slack)} with the {@code slope} lies below all of it.
 */
final class TangentLine {
  /** A slope above this, at the very end of a segment, is taken for a vertical tangent. */
  static final double STEEP = 1e4;

  /** How far a line keeps from a vertical tangent. For a square root it then misses by 5e-7. */
  private static final double INSET = 1e-12;

  /** The first step of a difference, as a share of the segment: the cube root of the epsilon. */
  private static final double STEP = 8e-6;

  final Interpreter interpreter = new Interpreter();
  double point;
  double value;
  double slope;

  /** What an estimated slope costs. It is 0 for a computed one. */
  double slack;

  /** The best estimate of the derivative at the point, set when the slope is a secant's. */
  double estimate;

  /** The distance to keep from a vertical tangent at x, on an interval of the given length. */
  static double inset(double x, double length) {
    return Math.min(length / 2, Math.max(INSET * Math.min(1, length), 4 * Math.ulp(x)));
  }

  /** The value at a point of a segment, which at its ends is known. */
  double value(Curve curve, int segment, double x) {
    if (x == curve.lower(segment)) {
      return curve.lowerValue(segment);
    }
    return x == curve.upper(segment)
        ? curve.upperValue(segment)
        : interpreter.value(curve.tape(), x);
  }

  /** Touches at the nearest point to x where slopes are trusted. This one need not be finite. */
  void touch(Curve curve, int segment, double x) {
    double a = curve.coreLower(segment);
    double b = curve.coreUpper(segment);
    double t = x < a ? a : x > b ? b : x;
    point = t;
    if (curve.tape().hasSlopes()) {
      value = interpreter.valueAndSlope(curve.tape(), t, inwards(t, a, b));
      slope = interpreter.slope();
      slack = 0;
    } else {
      secant(curve, segment, t);
    }
  }

  /** The side from which to take slopes, so that a kink at the nearer end is seen from inside. */
  static int inwards(double x, double a, double b) {
    // The sign is copied, not tested: a branch here would be mispredicted half the time.
    return (int) (Double.doubleToRawLongBits((b - x) - (x - a)) >> 63) | 1;
  }

  double intercept() {
    return intercept(point, value - slack, slope);
  }

  /** The intercept of a line through a point. Far from the origin it is lowered for rounding. */
  static double intercept(double x, double y, double slope) {
    double rise = slope * x;
    double error = 2 * Tolerances.EPSILON * Math.abs(rise);
    return error > Tolerances.UNNOTICED ? y - rise - error : y - rise;
  }

  /**
   * After {@link #touch}, moves away from a vertical tangent or an overflow, and returns whether
   * the line is then finite.
   */
  boolean retreat(Curve curve, int segment) {
    double a = curve.coreLower(segment);
    double b = curve.coreUpper(segment);
    double x = Math.max(-Doubles.HORIZON, Math.min(Doubles.HORIZON, point));
    double step = inset(x, b - a);
    if (Double.isFinite(intercept()) && (Math.min(x - a, b - x) >= step || slack > 0)) {
      return true;
    }
    boolean leftwards = Double.isNaN(slope) ? isRight(x, a, b) : slope > 0;
    for (; step > 0 && step < Doubles.HORIZON; step *= 4) {
      touch(curve, segment, leftwards ? x - step : x + step);
      if (Double.isFinite(intercept())) {
        return true;
      }
      if (point == (leftwards ? a : b)) {
        break;
      }
    }
    return false;
  }

  /** Whether x is in the right half of [a, b], either end of which may be infinite. */
  static boolean isRight(double x, double a, double b) {
    if (Double.isInfinite(a) == Double.isInfinite(b)) {
      return Double.isInfinite(a) ? x > 0 : x - a > b - x;
    }
    return Double.isInfinite(a) ? b - x < 1 : x - a > 1;
  }

  /**
   * A convex function lies above a secant outside the secant's window, and inside it by at most
   * twice its sag in the middle. The window shrinks until the sag costs no more than the noise in
   * the slope does over the whole segment.
   */
  private void secant(Curve curve, int segment, double x) {
    double a = curve.coreLower(segment);
    double b = curve.coreUpper(segment);
    double noise = curve.noise(segment);
    double size = Math.abs(curve.lowerValue(segment)) + Math.abs(curve.upperValue(segment));
    double share =
        noise > 16 * Tolerances.EPSILON * size ? Math.min(0.1, Math.cbrt(noise / size)) : STEP;
    // Far from the origin, the argument's own rounding is noise too.
    double coarseness = Tolerances.EPSILON * Math.abs(x) / (b - a);
    share =
        coarseness > 16 * Tolerances.EPSILON
            ? Math.max(share, Math.min(0.1, Math.cbrt(coarseness)))
            : share;
    value = value(curve, segment, x);
    slope = estimate = a == b ? 0 : Double.NaN;
    slack = Double.POSITIVE_INFINITY;
    if (a == b) {
      slack = Math.max(0, value - Math.min(curve.lowerValue(segment), curve.upperValue(segment)));
      return;
    }
    double reach = Math.max(x - a, b - x);
    double finest = 4 * Math.ulp(x);
    for (double step = Math.max(share * (b - a), finest); step >= finest; step /= 8) {
      double from = Math.max(a, Math.min(x - step, b - 2 * step));
      double to = Math.min(b, Math.max(x + step, a + 2 * step));
      double middle = Math.min(x - a, b - x) >= step ? x : from / 2 + to / 2;
      double first = value(curve, segment, from);
      double last = value(curve, segment, to);
      double chord = (last - first) / (to - from);
      double center = middle == x ? value : value(curve, segment, middle);
      double sag = first + chord * (middle - from) - center;
      double rounding =
          Tolerances.EPSILON * (Math.abs(first) + Math.abs(last) + Math.abs(chord * x));
      double error = (rounding + noise) * (reach / (to - from));
      double loss = value - (first + chord * (x - from)) + 2 * Math.abs(sag) + error;
      if (loss < slack) {
        slack = Math.max(0, loss);
        slope = chord;
        estimate = chord + 8 * sag / (to - from) * ((x - middle) / (to - from));
      }
      if (Math.abs(sag) <= 4 * error) {
        return;
      }
    }
  }
}
