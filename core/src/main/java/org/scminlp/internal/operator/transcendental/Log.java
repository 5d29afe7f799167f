package org.scminlp.internal.operator.transcendental;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.operator.Power;

/** The natural logarithm. */
public final class Log extends ElementaryFunction {

  @Override
  public String name() {
    return "log";
  }

  @Override
  public double value(double x) {
    return Math.log(x);
  }

  @Override
  public Wide value(Wide x) {
    return x.log();
  }

  @Override
  public double derivative(double x, double f) {
    return 1 / x;
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return Wide.ONE.dividedBy(x);
  }

  @Override
  public Interval[] series(Interval[] u) {
    Interval[] slope = Power.coefficients(u[0], -1, u.length - 1);
    return Series.compose(Series.integral(range(u[0]), slope), u);
  }

  @Override
  public void markSingularities(Jet jet, Jet u) {
    jet.broken = u.value().hasZero();
    jet.infinite = u.infinite || u.value().isZero();
  }

  @Override
  public Interval domain() {
    return Interval.POSITIVE;
  }

  @Override
  public double pole() {
    return 0;
  }

  @Override
  public boolean isIncreasing() {
    return true;
  }

  @Override
  public boolean isInScip() {
    return true;
  }

  public static Interval range(Interval u) {
    if (u.upper() <= 0) {
      return u.upper() < 0 ? Interval.EMPTY : Interval.OVERFLOW.negate();
    }
    return Interval.rounded(Math.log(Math.max(0, u.lower())), Math.log(u.upper()));
  }

  /** The series of log(exp(u) + exp(v)), whose second term is not negative if theirs are not. */
  public static Interval[] sumOfExponentials(Interval[] u, Interval[] v) {
    Interval[] lead = Series.sum(v, -1, u);
    Interval[] f = Softplus.coefficients(lead[0], u.length - 1);
    Interval[] terms = Series.sum(u, 1, Series.compose(f, lead));
    if (terms.length > 2) {
      Interval mean = Logistic.range(lead[0].negate()).times(u[2]).plus(f[1].times(v[2]));
      terms[2] = mean.plus(f[2].times(lead[1].square()));
    }
    return terms;
  }
}
