package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;

/** The S-curve {@code 1 / (1 + exp(-x))}. */
public final class Logistic extends ElementaryFunction {

  @Override
  public String name() {
    return "logistic";
  }

  @Override
  public double value(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  @Override
  public Wide value(Wide x) {
    return of(x);
  }

  @Override
  public double derivative(double x, double f) {
    return f * (1 - f);
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return bell(x);
  }

  @Override
  public double slope(double u, double f, double du, int side) {
    return u <= 0 && f > 0 ? f * (1 - f) * du : bell(u, du);
  }

  @Override
  public Interval[] series(Interval[] u) {
    return Series.compose(coefficients(u[0], u.length - 1), u);
  }

  @Override
  public String scipFormula() {
    return "(exp(-x) + 1)^-1";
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
  public boolean isSigmoid() {
    return true;
  }

  static Wide of(Wide x) {
    return Wide.ONE.dividedBy(Wide.ONE.plus(x.negate().exp()));
  }

  static Interval range(Interval u) {
    return Exp.range(u.negate()).plus(1).reciprocal();
  }

  /** The function's own Taylor coefficients over the values u. */
  static Interval[] coefficients(Interval u, int order) {
    return Series.riccati(range(u), bell(u), Tanh.range(u.times(-0.5)), -1, order);
  }

  /** The slope, without the cancellation in {@code f (1 - f)}. */
  static double bell(double u, double du) {
    double e = Math.exp(-Math.abs(u));
    return e == 0 ? 0 : e / ((1 + e) * (1 + e)) * du;
  }

  static Wide bell(Wide x) {
    return of(x).times(of(x.negate()));
  }

  /** The range of the derivative, which falls on both sides of 0. */
  static Interval bell(Interval u) {
    Interval e = Exp.range(u.abs().negate());
    return new Interval(bellAt(e.lower()).lower(), bellAt(e.upper()).upper());
  }

  private static Interval bellAt(double e) {
    return Interval.of(e).plus(1).square().reciprocal().times(e);
  }
}
