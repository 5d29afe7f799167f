package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;

/** The smooth hinge {@code log(1 + exp(x))}, which does not overflow. */
public final class Softplus extends ElementaryFunction {
  /** Left of this, it is the exponential to the last digit. */
  public static final double EXPONENTIAL = -40;

  public static double of(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  @Override
  public String name() {
    return "softplus";
  }

  @Override
  public double value(double x) {
    return of(x);
  }

  @Override
  public Wide value(Wide x) {
    return x.value() < EXPONENTIAL ? x.exp() : x.exponent() > 0 ? x : super.value(x);
  }

  @Override
  public double derivative(double x, double f) {
    return 1 / (1 + Math.exp(-x));
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return Logistic.of(x);
  }

  @Override
  public Interval[] series(Interval[] u) {
    return Series.compose(coefficients(u[0], u.length - 1), u);
  }

  /** The function's own Taylor coefficients over the values u. */
  static Interval[] coefficients(Interval u, int order) {
    double lower = Math.nextDown(of(u.lower()) * (1 - Tolerances.FEW_ROUNDINGS));
    double upper = Math.nextUp(of(u.upper()) * (1 + Tolerances.FEW_ROUNDINGS));
    return Series.integral(
        new Interval(Math.max(0, lower), upper), Logistic.coefficients(u, order));
  }

  @Override
  public boolean isPositive() {
    return true;
  }

  @Override
  public boolean isIncreasing() {
    return true;
  }

  @Override
  public String scipFormula() {
    return "(x + abs(x)) / 2 + log(1 + exp(-abs(x)))";
  }
}
