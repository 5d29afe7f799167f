package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;

/** The cosine. */
public final class Cos extends ElementaryFunction {
  private static final Sin SIN = new Sin();

  @Override
  public String name() {
    return "cos";
  }

  @Override
  public double value(double x) {
    return Math.cos(x);
  }

  @Override
  public double derivative(double x, double f) {
    return -Math.sin(x);
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return SIN.value(x).negate();
  }

  @Override
  public Interval[] series(Interval[] u) {
    Sin.Wave wave = Sin.wave(u[0]);
    return Series.compose(Series.wave(wave.cos(), wave.sin().negate(), u.length - 1), u);
  }

  @Override
  public boolean isPeriodic() {
    return true;
  }

  @Override
  public boolean isInScip() {
    return true;
  }
}
