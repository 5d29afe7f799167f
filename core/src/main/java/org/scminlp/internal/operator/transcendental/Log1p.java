package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.operator.Power;

/** {@code log(1 + x)}, with all of a small argument's digits. */
public final class Log1p extends ElementaryFunction {
  private static final Interval DOMAIN = new Interval(-1, Double.POSITIVE_INFINITY);

  @Override
  public String name() {
    return "log1p";
  }

  @Override
  public double value(double x) {
    return Math.log1p(x);
  }

  @Override
  public Wide value(Wide x) {
    return x.exponent() > 0 ? x.log() : valueOrTinyArgument(x);
  }

  @Override
  public double derivative(double x, double f) {
    return 1 / (1 + x);
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return Wide.ONE.dividedBy(Wide.ONE.plus(x));
  }

  @Override
  public Interval[] series(Interval[] u) {
    Interval[] slope = Power.coefficients(u[0].plus(1), -1, u.length - 1);
    Interval range =
        u[0].upper() == -1
            ? Interval.OVERFLOW.negate()
            : Interval.rounded(Math.log1p(u[0].lower()), Math.log1p(u[0].upper()));
    return Series.compose(Series.integral(range, slope), u);
  }

  @Override
  public void markSingularities(Jet jet, Jet u) {
    jet.broken = u.value().lower() <= -1;
    jet.infinite = u.infinite || u.value().upper() == -1;
  }

  @Override
  public Interval domain() {
    return DOMAIN;
  }

  @Override
  public double pole() {
    return -1;
  }

  @Override
  public boolean isIncreasing() {
    return true;
  }

  @Override
  public String scipFormula() {
    return "log(1 + x)";
  }
}
