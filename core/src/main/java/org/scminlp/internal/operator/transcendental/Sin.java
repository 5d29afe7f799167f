package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;

/** The sine. */
public final class Sin extends ElementaryFunction {
  /** Less than pi: a sine has at most one extremum on an interval this wide. */
  private static final double ONE_TURN = 3;

  /** The ranges of the sine and of the cosine. */
  record Wave(Interval sin, Interval cos) {}

  @Override
  public String name() {
    return "sin";
  }

  @Override
  public double value(double x) {
    return Math.sin(x);
  }

  @Override
  public Wide value(Wide x) {
    return valueOrTinyArgument(x);
  }

  @Override
  public double derivative(double x, double f) {
    return Math.cos(x);
  }

  @Override
  public Interval[] series(Interval[] u) {
    Wave wave = wave(u[0]);
    return Series.compose(Series.wave(wave.sin, wave.cos, u.length - 1), u);
  }

  @Override
  public boolean isPeriodic() {
    return true;
  }

  @Override
  public boolean isInScip() {
    return true;
  }

  static Wave wave(Interval u) {
    double a = u.lower();
    double b = u.upper();
    if (!(b - a <= ONE_TURN)) {
      double middle = a + (b - a) / 2;
      if (!(b - a < 2 * Math.PI) || middle == a || middle == b) {
        return new Wave(Interval.UNIT, Interval.UNIT);
      }
      Wave left = wave(new Interval(a, middle));
      Wave right = wave(new Interval(middle, b));
      return new Wave(left.sin.hull(right.sin), left.cos.hull(right.cos));
    }
    double sinA = Math.sin(a);
    double cosA = Math.cos(a);
    double sinB = a == b ? sinA : Math.sin(b);
    double cosB = a == b ? cosA : Math.cos(b);
    Interval cos = u.isZero() ? Interval.ONE : arc(cosA, cosB, -sinA, -sinB);
    return new Wave(arc(sinA, sinB, cosA, cosB), cos);
  }

  /** The range of a sine with at most one extremum, from its values and slopes at the ends. */
  private static Interval arc(double first, double last, double firstSlope, double lastSlope) {
    return Interval.rounded(
            firstSlope < 0 && lastSlope > 0 ? -1 : Math.min(first, last),
            firstSlope > 0 && lastSlope < 0 ? 1 : Math.max(first, last))
        .intersect(Interval.UNIT);
  }
}
