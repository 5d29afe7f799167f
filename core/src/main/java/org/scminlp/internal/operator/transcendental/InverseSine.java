package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.operator.Power;

/** The inverse sine, and the inverse cosine, which is a right angle less that. */
public final class InverseSine extends ElementaryFunction {
  public static final InverseSine ASIN = new InverseSine(1);
  public static final InverseSine ACOS = new InverseSine(-1);

  /** The sign of the slope. */
  private final int sign;

  private InverseSine(int sign) {
    this.sign = sign;
  }

  @Override
  public String name() {
    return sign > 0 ? "asin" : "acos";
  }

  @Override
  public double value(double x) {
    return sign > 0 ? Math.asin(x) : Math.acos(x);
  }

  @Override
  public Wide value(Wide x) {
    return sign > 0 ? valueOrTinyArgument(x) : super.value(x);
  }

  @Override
  public double derivative(double x, double f) {
    return sign / Math.sqrt((1 - x) * (1 + x));
  }

  @Override
  public Interval[] series(Interval[] u) {
    Interval[] base =
        Series.scaled(Series.square(Series.identity(u[0], u.length - 1)), Interval.of(-1));
    Interval size = u[0].abs();
    Interval factored = size.negate().plus(1).times(size.plus(1));
    base[0] = base[0].plus(1).intersect(factored).intersect(Interval.POSITIVE);
    Interval[] slope = Series.scaled(Power.series(base, -0.5), Interval.of(sign));
    double first = value(u[0].lower());
    double last = value(u[0].upper());
    Interval range = Interval.rounded(Math.min(first, last), Math.max(first, last));
    return Series.compose(Series.integral(range, slope), u);
  }

  @Override
  public void markSingularities(Jet jet, Jet u) {
    jet.sharp = u.value().magnitude() >= 1;
  }

  @Override
  public Interval domain() {
    return Interval.UNIT;
  }

  @Override
  public boolean isIncreasing() {
    return sign > 0;
  }
}
