package org.scminlp.internal.interval;

/**
 * A closed set of reals. Arithmetic rounds outwards, but leaves exact results exact, and takes zero
 * times infinity for zero. Only {@link #isEmpty} may be asked of an empty one.
 */
public record Interval(double lower, double upper) {
  public static final Interval ZERO = of(0);
  public static final Interval ONE = of(1);
  public static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Interval EMPTY =
      new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** What lies beyond the doubles. */
  public static final Interval OVERFLOW = new Interval(Double.MAX_VALUE, Double.POSITIVE_INFINITY);

  public static final Interval UNIT = new Interval(-1, 1);

  /** The bit that a normal double has before its fraction. */
  private static final long LEADING_BIT = 1L << 52;

  public static Interval of(double point) {
    return new Interval(point, point);
  }

  /** Widens results that are good to an ulp, and exact if they are 0. */
  public static Interval rounded(double lower, double upper) {
    return new Interval(lower == 0 ? 0 : Math.nextDown(lower), upper == 0 ? 0 : Math.nextUp(upper));
  }

  public boolean isEmpty() {
    return lower > upper;
  }

  /** Whether some of it lies outside the other. */
  public boolean leaves(Interval other) {
    return lower < other.lower || upper > other.upper;
  }

  public boolean isZero() {
    return lower == 0 && upper == 0;
  }

  public boolean hasZero() {
    return lower <= 0 && upper >= 0;
  }

  public boolean isBounded() {
    return magnitude() < Double.POSITIVE_INFINITY;
  }

  public double width() {
    return upper - lower;
  }

  /** The greatest absolute value. */
  public double magnitude() {
    return Math.max(-lower, upper);
  }

  /** The least absolute value. */
  public double mignitude() {
    return lower > 0 ? lower : upper < 0 ? -upper : 0;
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  public Interval intersect(Interval other) {
    return new Interval(Math.max(lower, other.lower), Math.min(upper, other.upper));
  }

  public Interval negate() {
    return new Interval(-upper, -lower);
  }

  public Interval abs() {
    return new Interval(mignitude(), magnitude());
  }

  public Interval plus(Interval other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return new Interval(sumDown(lower, other.lower), -sumDown(-upper, -other.upper));
  }

  public Interval plus(double shift) {
    return shift == 0 ? this : new Interval(sumDown(lower, shift), -sumDown(-upper, -shift));
  }

  public Interval minus(Interval other) {
    return plus(other.negate());
  }

  public Interval times(double factor) {
    if (factor == 1 || isZero()) {
      return this;
    }
    return factor >= 0
        ? new Interval(productDown(lower, factor), productUp(upper, factor))
        : new Interval(productDown(upper, factor), productUp(lower, factor));
  }

  public Interval times(Interval other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    double c = other.lower;
    double d = other.upper;
    if (lower >= 0) {
      return new Interval(
          productDown(c >= 0 ? lower : upper, c), productUp(d >= 0 ? upper : lower, d));
    }
    if (upper <= 0) {
      return new Interval(
          productDown(d >= 0 ? lower : upper, d), productUp(c >= 0 ? upper : lower, c));
    }
    return new Interval(
        Math.min(productDown(lower, d), productDown(upper, c)),
        Math.max(productUp(lower, c), productUp(upper, d)));
  }

  public Interval dividedBy(double divisor) {
    return times(of(divisor).reciprocal());
  }

  public Interval square() {
    double least = mignitude();
    double most = magnitude();
    return new Interval(productDown(least, least), productUp(most, most));
  }

  public Interval reciprocal() {
    if (lower < 0) {
      return upper > 0 ? ALL : negate().reciprocal().negate();
    }
    double least = 1 / Math.abs(upper);
    double most = 1 / Math.abs(lower);
    return new Interval(
        least == 0 || (isPowerOfTwo(upper) && Double.isFinite(least))
            ? least
            : Math.nextDown(least),
        isPowerOfTwo(lower) ? most : Math.nextUp(most));
  }

  private static double sumDown(double a, double b) {
    double sum = a + b;
    double part = sum - a;
    double error = (a - (sum - part)) + (b - part);
    return error >= 0 ? sum : Math.nextDown(sum);
  }

  private static double productDown(double a, double b) {
    double product = a * b;
    double size = Math.abs(product);
    // The least normal double may itself be a rounded underflow.
    if (size > Double.MIN_NORMAL && size <= Double.MAX_VALUE) {
      // Math.fma would tell the error, but takes microseconds on processors that lack it.
      boolean exact =
          (double) lastBit(a) * lastBit(b) > LEADING_BIT || isPowerOfTwo(a) || isPowerOfTwo(b);
      return exact ? product : Math.nextDown(product);
    }
    return a == 0 || b == 0 || (product == 0 && (a > 0) == (b > 0)) ? 0 : Math.nextDown(product);
  }

  private static double productUp(double a, double b) {
    return -productDown(-a, b);
  }

  private static boolean isPowerOfTwo(double a) {
    return lastBit(a) == LEADING_BIT;
  }

  /** The lowest bit that is set in the significand. */
  private static long lastBit(double a) {
    return Long.lowestOneBit(Double.doubleToRawLongBits(a) | LEADING_BIT);
  }
}
