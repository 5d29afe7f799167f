package org.scminlp.internal.operator;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Wide;

/** A base to a constant exponent. */
public final class Power implements Operator {
  /** Whole powers up to this one are multiplied out, which keeps exact results exact. */
  private static final int SMALL_POWER = 8;

  @Override
  public String name() {
    return "pow";
  }

  @Override
  public double value(double a, double b) {
    return Doubles.power(a, b);
  }

  @Override
  public Wide value(Wide a, Wide b) {
    return a.power(b.value());
  }

  @Override
  public double partial(int input, double a, double b, double f) {
    return b * Math.pow(a, b - 1);
  }

  @Override
  public Wide partial(int input, Wide a, Wide b, Wide f) {
    return (a.isSpecial() ? a.power(b.value() - 1) : f.dividedBy(a)).times(b);
  }

  /** As {@link ElementaryFunction#domain}. */
  public static Interval domain(double exponent) {
    return exponent % 1 == 0 ? Interval.ALL : Interval.POSITIVE;
  }

  /** As {@link ElementaryFunction#markSingularities}. */
  public static void markSingularities(Jet jet, Jet u, double exponent) {
    jet.broken = exponent < 0 && u.value().hasZero();
    jet.sharp = exponent % 1 != 0 && u.value().hasZero();
    jet.infinite = exponent > 0 ? u.infinite : u.value().isZero();
  }

  /** The series of a power of u. */
  public static Interval[] series(Interval[] u, double exponent) {
    return Series.compose(coefficients(u[0], exponent, u.length - 1), u);
  }

  /** The power's own Taylor coefficients over the values u. */
  public static Interval[] coefficients(Interval u, double exponent, int order) {
    Interval[] f = Jet.series(range(u, exponent), Interval.ZERO, order);
    Interval binomial = Interval.ONE;
    for (int k = 1; k <= order && exponent != k - 1; k++) {
      binomial = binomial.times(Interval.of(exponent).plus(1 - k)).times(Series.inverse(k));
      Interval lowered = Interval.of(exponent).plus(-k);
      Interval power = range(u, lowered.lower());
      if (lowered.width() > 0) {
        power = power.hull(range(u, lowered.upper()));
      }
      f[k] = binomial.times(power);
    }
    return f;
  }

  /** The values over the part of u where the power is defined. */
  public static Interval range(Interval u, double exponent) {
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
    Interval range = Interval.rounded(least, underflow ? Double.MIN_VALUE : most);
    boolean aboveOne = exponent > 0 ? u.lower() >= 1 : u.upper() <= 1;
    boolean belowOne = exponent > 0 ? u.upper() <= 1 : u.lower() >= 1;
    return range.intersect(new Interval(aboveOne ? 1 : 0, belowOne ? 1 : Double.POSITIVE_INFINITY));
  }
}
