package org.scminlp.internal.number;

/**
 * The number {@code mantissa * 2^exponent}, which has a double's precision but neither overflows
 * nor underflows. Within the normal doubles every operation gives just what it does for those. Only
 * a true singularity, or the exponential of a number beyond the doubles, is infinite.
 *
 * @param exponent a whole number, which is 0 if the mantissa alone can hold the number
 */
public record Wide(double mantissa, double exponent) {
  public static final Wide ZERO = of(0);
  public static final Wide ONE = of(1);

  /** The product of two numbers between this and its reciprocal is a normal double. */
  private static final double LARGE = 1e150;

  private static final double LN2 = Math.log(2);

  /** What rounding takes from {@link #LN2}. */
  private static final double LN2_REST = 2.3190468138462996e-17;

  /** A shift that takes any double out of range. */
  private static final int FAR = 4096;

  public static Wide of(double value) {
    return new Wide(value, 0);
  }

  /** Whether a result is so far from overflow and underflow that doubles will do. Not so for 0. */
  public static boolean isOrdinary(double value) {
    double size = Math.abs(value);
    return size <= LARGE && size >= 1 / LARGE;
  }

  private static boolean isNormal(double value) {
    return Math.abs(value) >= Double.MIN_NORMAL && Double.isFinite(value);
  }

  /** The number {@code mantissa * 2^(exponent + places)}, where the places are few. */
  private static Wide scaled(double mantissa, double exponent, int places) {
    double value = shifted(mantissa, exponent + places);
    if (mantissa == 0 || !Double.isFinite(mantissa) || Double.isInfinite(exponent)) {
      return of(value);
    }
    int own = Math.getExponent(mantissa);
    double total = exponent + (places + own);
    // What a vast exponent has no digits for stays in the mantissa.
    double lost = Math.max(-1000, Math.min(1000, places + own - (total - exponent)));
    return isNormal(value) ? of(value) : new Wide(shifted(mantissa, lost - own), total);
  }

  private static double shifted(double value, double places) {
    return Math.scalb(value, (int) Math.max(-FAR, Math.min(FAR, places)));
  }

  /** The nearest double, which may be infinite or 0. */
  public double value() {
    return exponent == 0 ? mantissa : shifted(mantissa, exponent);
  }

  public boolean isZero() {
    return mantissa == 0;
  }

  public boolean isFinite() {
    return Double.isFinite(mantissa);
  }

  public double signum() {
    return Math.signum(mantissa);
  }

  /** The mantissa is {@code fraction() * 2^places()}, with a fraction of about 1. */
  private double fraction() {
    return Math.scalb(mantissa, -Math.getExponent(mantissa));
  }

  private int places() {
    return Math.getExponent(mantissa);
  }

  /** Whether it is 0, infinite or NaN. */
  public boolean isSpecial() {
    return isZero() || !isFinite();
  }

  public Wide negate() {
    return new Wide(-mantissa, exponent);
  }

  public Wide plus(Wide other) {
    double sum = mantissa + other.mantissa;
    if ((exponent == 0 && other.exponent == 0 && isNormal(sum))
        || !isFinite()
        || !other.isFinite()) {
      return of(sum);
    }
    if (isZero() || other.isZero()) {
      return new Wide(sum, exponent + other.exponent);
    }
    double lead = exponent - other.exponent + (places() - other.places());
    return lead < 0
        ? other.plus(this)
        : scaled(fraction() + shifted(other.fraction(), -lead), exponent, places());
  }

  public Wide times(double factor) {
    return times(of(factor));
  }

  public Wide times(Wide other) {
    double product = mantissa * other.mantissa;
    return (exponent == 0 && other.exponent == 0 && isNormal(product))
            || isSpecial()
            || other.isSpecial()
        ? of(product)
        : scaled(
            fraction() * other.fraction(), exponent + other.exponent, places() + other.places());
  }

  public Wide dividedBy(Wide other) {
    return isSpecial() || other.isSpecial()
        ? of(mantissa / other.mantissa)
        : scaled(
            fraction() / other.fraction(), exponent - other.exponent, places() - other.places());
  }

  public Wide exp() {
    double t = value();
    double plain = Math.exp(t);
    if (isNormal(plain) || !Double.isFinite(t / LN2)) {
      return of(plain);
    }
    double order = Math.rint(t / LN2);
    double rest = Math.fma(-order, LN2, t) - order * LN2_REST;
    // Beyond 2^53 the order is too coarse to leave a small rest, and the argument is as coarse.
    return scaled(Math.abs(rest) < 2 ? Math.exp(rest) : 1, order, 0);
  }

  public Wide log() {
    return of(exponent == 0 ? Math.log(mantissa) : Math.log(mantissa) + exponent * LN2);
  }

  public Wide power(double p) {
    double plain = Doubles.power(mantissa, p);
    if (isSpecial() || Double.isNaN(plain) || (exponent == 0 && isNormal(plain))) {
      return of(plain);
    }
    if (exponent != 0 && places() != 0) {
      return new Wide(fraction(), exponent).power(p).times(of(Math.scalb(1.0, places())).power(p));
    }
    double order = exponent + places();
    double high = p * order;
    double whole = Math.rint(high);
    double rest = high - whole + Math.fma(p, order, -high);
    double size = Math.abs(fraction());
    double part = Math.pow(size, p);
    Wide power = isNormal(part) ? of(part) : of(p * Math.log(size)).exp();
    double sign = Math.copySign(1, plain);
    return power.times(scaled(Math.abs(rest) < 1000 ? sign * Math.pow(2, rest) : sign, whole, 0));
  }
}
