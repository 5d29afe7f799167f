package org.scminlp.internal.interval;

/** The ranges of the elementary functions, over the part of an interval where they are defined. */
public final class IntervalMath {
  /** Twice the worst error that {@link Math} allows itself, which is 2.5 ulps for tanh. */
  private static final double ERROR = 5 * Math.ulp(1.0);

  /** Less than pi: a sine has at most one extremum on an interval this wide. */
  private static final double ONE_TURN = 3;

  /** Whole powers up to this one are multiplied out, which keeps exact results exact. */
  private static final int SMALL_POWER = 8;

  private static final Interval UNIT = new Interval(-1, 1);

  private IntervalMath() {}

  static Interval exp(Interval u) {
    double least = Math.exp(u.lower());
    double most = u.width() == 0 ? least : Math.exp(u.upper());
    return new Interval(
        Math.max(Math.nextDown(least), u.lower() >= 0 ? 1 : 0),
        u.upper() <= 0 ? Math.min(Math.nextUp(most), 1) : Math.nextUp(most));
  }

  public static Interval log(Interval u) {
    if (u.upper() <= 0) {
      return u.upper() < 0 ? Interval.EMPTY : Interval.OVERFLOW.negate();
    }
    return rounded(Math.log(Math.max(0, u.lower())), Math.log(u.upper()));
  }

  static Interval tanh(Interval u) {
    return padded(Math.tanh(u.lower()), Math.tanh(u.upper()), ERROR).intersect(UNIT);
  }

  static Interval logistic(Interval u) {
    return exp(u.negate()).plus(1).reciprocal();
  }

  /** The range of the logistic function's derivative, which falls on both sides of 0. */
  static Interval logisticSlope(Interval u) {
    Interval e = exp(u.abs().negate());
    return new Interval(bell(e.lower()).lower(), bell(e.upper()).upper());
  }

  private static Interval bell(double e) {
    return Interval.of(e).plus(1).square().reciprocal().times(e);
  }

  /** The ranges of the sine and of the cosine. */
  public record Wave(Interval sin, Interval cos) {}

  public static Wave wave(Interval u) {
    double a = u.lower();
    double b = u.upper();
    if (!(b - a <= ONE_TURN)) {
      double middle = a + (b - a) / 2;
      if (!(b - a < 2 * Math.PI) || middle == a || middle == b) {
        return new Wave(UNIT, UNIT);
      }
      Wave left = wave(new Interval(a, middle));
      Wave right = wave(new Interval(middle, b));
      return new Wave(left.sin.hull(right.sin), left.cos.hull(right.cos));
    }
    double sinA = Math.sin(a);
    double cosA = Math.cos(a);
    double sinB = a == b ? sinA : Math.sin(b);
    double cosB = a == b ? cosA : Math.cos(b);
    Interval cos = u.isZero() ? Interval.ONE : arc(cosA, cosB, -sinA, -sinB);
    return new Wave(arc(sinA, sinB, cosA, cosB), cos);
  }

  /** The range of a sine with at most one extremum, from its values and slopes at the ends. */
  private static Interval arc(double first, double last, double firstSlope, double lastSlope) {
    return rounded(
            firstSlope < 0 && lastSlope > 0 ? -1 : Math.min(first, last),
            firstSlope > 0 && lastSlope < 0 ? 1 : Math.max(first, last))
        .intersect(UNIT);
  }

  static Interval tan(Interval u) {
    return wave(u).cos.hasZero() ? Interval.ALL : rounded(Math.tan(u.lower()), Math.tan(u.upper()));
  }

  public static Interval pow(Interval u, double exponent) {
    if (exponent == 0 || exponent == 1) {
      return exponent == 0 ? Interval.ONE : u;
    }
    if (exponent != Math.rint(exponent)) {
      return u.upper() < 0 ? Interval.EMPTY : positivePow(u.intersect(Interval.POSITIVE), exponent);
    }
    if (exponent % 2 == 0 || u.lower() >= 0) {
      return positivePow(u.abs(), exponent);
    }
    Interval negative = positivePow(u.negate().intersect(Interval.POSITIVE), exponent).negate();
    return u.upper() <= 0
        ? negative
        : negative.hull(positivePow(u.intersect(Interval.POSITIVE), exponent));
  }

  private static Interval positivePow(Interval u, double exponent) {
    if (exponent == Math.rint(exponent) && Math.abs(exponent) <= SMALL_POWER) {
      Interval base = exponent < 0 ? u.reciprocal() : u;
      Interval power = base;
      for (int k = 1; k < Math.abs(exponent); k++) {
        power = power.times(base);
      }
      return power;
    }
    double first = Math.pow(Math.abs(u.lower()), exponent);
    double last = u.width() == 0 ? first : Math.pow(u.upper(), exponent);
    double least = Math.min(first, last);
    double most = Math.max(first, last);
    boolean underflow = most == 0 && !u.isZero();
    Interval range = rounded(least, underflow ? Double.MIN_VALUE : most);
    boolean aboveOne = exponent > 0 ? u.lower() >= 1 : u.upper() <= 1;
    boolean belowOne = exponent > 0 ? u.upper() <= 1 : u.lower() >= 1;
    return range.intersect(new Interval(aboveOne ? 1 : 0, belowOne ? 1 : Double.POSITIVE_INFINITY));
  }

  /** Widens results that are good to an ulp, and exact if they are 0. */
  private static Interval rounded(double lower, double upper) {
    return new Interval(lower == 0 ? 0 : Math.nextDown(lower), upper == 0 ? 0 : Math.nextUp(upper));
  }

  private static Interval padded(double lower, double upper, double error) {
    return new Interval(lower - error * Math.abs(lower), upper + error * Math.abs(upper));
  }
}
