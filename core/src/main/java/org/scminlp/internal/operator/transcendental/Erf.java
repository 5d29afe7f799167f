package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;

/** The error function. */
public final class Erf extends ElementaryFunction {
  private static final double SLOPE_AT_ZERO = 2 / Math.sqrt(Math.PI);

  /** Bounds the relative error of {@link #of}, which is a few roundings for each of its steps. */
  private static final double ERROR = 32 * Tolerances.EPSILON;

  /** From here on, the continued fraction is exact to the last digit at its depth. */
  private static final double TAIL = 2;

  private static final int DEPTH = 60;

  /** The value, by formulas 7.1.6 and 7.1.14 of Abramowitz and Stegun, in which nothing cancels. */
  public static double of(double x) {
    double size = Math.abs(x);
    if (size < TAIL) {
      double sum = 0;
      double term = size;
      for (int n = 3; sum + term > sum; n += 2) {
        sum += term;
        term *= 2 * x * x / n;
      }
      return Math.copySign(bell(x) * sum, x);
    }
    double fraction = size;
    for (int n = DEPTH; n > 0; n--) {
      fraction = size + n / (2 * fraction);
    }
    return Math.copySign(1 - bell(x) / (2 * fraction), x);
  }

  private static double bell(double x) {
    return SLOPE_AT_ZERO * Math.exp(-x * x);
  }

  @Override
  public String name() {
    return "erf";
  }

  @Override
  public double value(double x) {
    return of(x);
  }

  @Override
  public Wide value(Wide x) {
    return x.exponent() < 0 ? x.times(SLOPE_AT_ZERO) : super.value(x);
  }

  @Override
  public double derivative(double x, double f) {
    return bell(x);
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return x.times(x).negate().exp().times(SLOPE_AT_ZERO);
  }

  @Override
  public Interval[] series(Interval[] u) {
    Interval[] exponent =
        Series.scaled(Series.square(Series.identity(u[0], u.length - 1)), Interval.of(-1));
    Interval height = Exp.range(exponent[0]).times(enclosure(SLOPE_AT_ZERO));
    Interval[] slope = Series.scaled(Series.relativeExp(exponent), height);
    Interval range = enclosure(of(u[0].lower())).hull(enclosure(of(u[0].upper())));
    return Series.compose(Series.integral(range.intersect(Interval.UNIT), slope), u);
  }

  private static Interval enclosure(double value) {
    return new Interval(1 - ERROR, 1 + ERROR).times(value);
  }

  @Override
  public boolean isIncreasing() {
    return true;
  }

  @Override
  public boolean isSigmoid() {
    return true;
  }
}
