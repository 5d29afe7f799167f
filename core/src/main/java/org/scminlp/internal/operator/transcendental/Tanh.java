package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;

/** The hyperbolic tangent. */
public final class Tanh extends ElementaryFunction {
  /** Twice the error of 2.5 ulps that {@link Math#tanh} allows itself. */
  private static final double ERROR = 5 * Tolerances.EPSILON;

  @Override
  public String name() {
    return "tanh";
  }

  @Override
  public double value(double x) {
    return Math.tanh(x);
  }

  @Override
  public Wide value(Wide x) {
    return valueOrTinyArgument(x);
  }

  @Override
  public double derivative(double x, double f) {
    return 1 - f * f;
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return Logistic.bell(x.times(2)).times(4);
  }

  @Override
  public double slope(double u, double f, double du, int side) {
    return 4 * Logistic.bell(2 * u, du);
  }

  @Override
  public Interval[] series(Interval[] u) {
    Interval f = range(u[0]);
    Interval slope = Logistic.bell(u[0].times(2)).times(4);
    return Series.compose(Series.riccati(f, slope, f.times(-2), -1, u.length - 1), u);
  }

  @Override
  public String scipFormula() {
    return "2 * (exp(-2 * x) + 1)^-1 - 1";
  }

  @Override
  public boolean isIncreasing() {
    return true;
  }

  @Override
  public boolean isSigmoid() {
    return true;
  }

  static Interval range(Interval u) {
    double lower = Math.tanh(u.lower());
    double upper = Math.tanh(u.upper());
    return new Interval(lower - ERROR * Math.abs(lower), upper + ERROR * Math.abs(upper))
        .intersect(Interval.UNIT);
  }
}
