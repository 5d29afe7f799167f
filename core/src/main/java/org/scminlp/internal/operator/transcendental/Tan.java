package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;

/** The tangent. */
public final class Tan extends ElementaryFunction {

  @Override
  public String name() {
    return "tan";
  }

  @Override
  public double value(double x) {
    return Math.tan(x);
  }

  @Override
  public Wide value(Wide x) {
    return valueOrTinyArgument(x);
  }

  @Override
  public double derivative(double x, double f) {
    return 1 + f * f;
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return Wide.ONE.plus(f.times(f));
  }

  @Override
  public Interval[] series(Interval[] u) {
    Interval f = range(u[0]);
    return Series.compose(Series.riccati(f, f.square().plus(1), f.times(2), 1, u.length - 1), u);
  }

  @Override
  public String scipFormula() {
    return "sin(x) * cos(x)^-1";
  }

  @Override
  public boolean isPeriodic() {
    return true;
  }

  private static Interval range(Interval u) {
    return Sin.wave(u).cos().hasZero()
        ? Interval.ALL
        : Interval.rounded(Math.tan(u.lower()), Math.tan(u.upper()));
  }
}
