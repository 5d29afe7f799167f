package org.scminlp.internal.envelope;

import org.scminlp.internal.tape.Tape;

/**
 * Inverts the slope of an S-curve on its convex side. With {@code w = (p / q) exp(a x + b)},
 *
 * <pre>
 * g = h / (1 + w),    g' = -a h w / (1 + w)^2,
 * </pre>
 *
 * <p>so g' = m is a quadratic in w, whose roots are reciprocal. The curve is convex where {@code h
 * (w - 1)} is positive.
 */
final class SigmoidSlope {
  private SigmoidSlope() {}

  /**
   * Where a tape that {@link Tape#isSigmoid is an S-curve} has the slope m, or comes closest to it.
   * That is infinitely far out for a slope of the wrong sign.
   */
  static double inverse(Tape tape, double m) {
    double a = tape.factor(0, 0);
    double q = tape.offset(1, 0);
    double height = tape.scale() * tape.parameter(1) / q;
    double c = -m / (a * height);
    if (c <= 0) {
      return a * height * Double.POSITIVE_INFINITY;
    }
    double root = c >= 0.25 ? 1 : 2 * c / (1 - 2 * c + Math.sqrt(1 - 4 * c));
    double w = height > 0 ? 1 / root : root;
    return (Math.log(w * q / tape.factor(1, 0)) - tape.offset(0, 0)) / a;
  }
}
