package org.scminlp.internal.operator;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Wide;

/** The lesser or the greater of two operands. */
public final class Extremum implements Operator {
  public static final Extremum MIN = new Extremum(false);
  public static final Extremum MAX = new Extremum(true);

  private final boolean max;

  private Extremum(boolean max) {
    this.max = max;
  }

  @Override
  public String name() {
    return max ? "max" : "min";
  }

  @Override
  public double value(double a, double b) {
    return max ? Math.max(a, b) : Math.min(a, b);
  }

  @Override
  public Wide value(Wide a, Wide b) {
    double lead = a.plus(b.negate()).signum();
    if (lead == 0 || Double.isNaN(lead)) {
      return new Wide(value(a.mantissa(), b.mantissa()), a.exponent());
    }
    return (lead > 0) == max ? a : b;
  }

  @Override
  public double partial(int input, double a, double b, double f) {
    return (f == a) == (input == 0) ? 1 : 0;
  }

  @Override
  public Wide partial(int input, Wide a, Wide b, Wide f) {
    return f.equals(a) == (input == 0) ? Wide.ONE : Wide.ZERO;
  }

  /** The jet of the result, given the values of {@code u - v}. */
  public Jet jet(Jet u, Jet v, Interval lead) {
    Interval advantage = max ? lead : lead.negate();
    Jet jet;
    // Where the loser's own kink touches the winner, rounding may give the result the loser's
    // slope.
    boolean touches =
        advantage.hasZero() && !advantage.isZero() && (advantage.lower() >= 0 ? v : u).kinked;
    if ((advantage.lower() >= 0 || advantage.upper() <= 0) && !touches) {
      Jet winner = advantage.lower() >= 0 ? u : v;
      jet = new Jet(winner.terms.clone());
      jet.infinite = winner.infinite;
    } else {
      Interval a = u.value();
      Interval b = v.value();
      var range = new Interval(value(a.lower(), b.lower()), value(a.upper(), b.upper()));
      Interval jumps = max ? Interval.POSITIVE : Interval.POSITIVE.negate();
      jet = new Jet(Series.kink(range, u.terms, v.terms, jumps));
      jet.kinked = true;
    }
    jet.sharp = advantage.hasZero();
    return jet;
  }
}
