package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;

/** The exponential function. */
public final class Exp extends ElementaryFunction {

  @Override
  public String name() {
    return "exp";
  }

  @Override
  public double value(double x) {
    return Math.exp(x);
  }

  @Override
  public Wide value(Wide x) {
    return x.exp();
  }

  @Override
  public double derivative(double x, double f) {
    return f;
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return f;
  }

  /** The exponential is factored out, so that it cannot blur the signs. */
  @Override
  public Interval[] series(Interval[] u) {
    return Series.scaled(Series.relativeExp(u), range(u[0]));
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
  public boolean isInScip() {
    return true;
  }

  static Interval range(Interval u) {
    double least = Math.exp(u.lower());
    double most = u.width() == 0 ? least : Math.exp(u.upper());
    return new Interval(
        Math.max(Math.nextDown(least), u.lower() >= 0 ? 1 : 0),
        u.upper() <= 0 ? Math.min(Math.nextUp(most), 1) : Math.nextUp(most));
  }
}
