package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.operator.Power;

/** The inverse tangent. */
public final class Atan extends ElementaryFunction {

  @Override
  public String name() {
    return "atan";
  }

  @Override
  public double value(double x) {
    return Math.atan(x);
  }

  @Override
  public Wide value(Wide x) {
    return valueOrTinyArgument(x);
  }

  @Override
  public double derivative(double x, double f) {
    return 1 / (1 + x * x);
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return Wide.ONE.dividedBy(Wide.ONE.plus(x.times(x)));
  }

  @Override
  public Interval[] series(Interval[] u) {
    Interval[] divisor = Series.square(Series.identity(u[0], u.length - 1));
    divisor[0] = divisor[0].plus(1);
    Interval range = Interval.rounded(Math.atan(u[0].lower()), Math.atan(u[0].upper()));
    return Series.compose(Series.integral(range, Power.series(divisor, -1)), u);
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
