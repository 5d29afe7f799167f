package org.scminlp.internal.operator;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;

/** The absolute value. */
public final class Abs extends ElementaryFunction {

  @Override
  public String name() {
    return "abs";
  }

  @Override
  public double value(double x) {
    return Math.abs(x);
  }

  @Override
  public Wide value(Wide x) {
    return new Wide(Math.abs(x.mantissa()), x.exponent());
  }

  @Override
  public double derivative(double x, double f) {
    return Math.signum(x);
  }

  @Override
  public Wide derivative(Wide x, Wide f) {
    return Wide.of(x.signum());
  }

  @Override
  public double slope(double u, double f, double du, int side) {
    return u == 0 ? side * Math.abs(du) : u < 0 ? -du : du;
  }

  @Override
  public Interval[] series(Interval[] u) {
    if (u[0].lower() >= 0) {
      return u.clone();
    }
    Interval[] opposite = Series.scaled(u, Interval.of(-1));
    return u[0].upper() <= 0 ? opposite : Series.kink(u[0].abs(), u, opposite, Interval.POSITIVE);
  }

  @Override
  public void markSingularities(Jet jet, Jet u) {
    jet.kinked = u.value().lower() < 0 && u.value().upper() > 0;
    jet.sharp = u.value().hasZero();
    jet.infinite = u.infinite;
    if (jet.sharp && u.kinked && !u.value().isZero() && jet.order() >= 2) {
      // Where the operand's own kink touches 0, rounding may give the slope either sign.
      jet.terms[1] = jet.terms[1].hull(jet.terms[1].negate());
      jet.terms[2] = Interval.ALL;
    }
  }

  @Override
  public boolean isInScip() {
    return true;
  }
}
