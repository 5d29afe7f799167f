package org.scminlp.formulation;

import org.scminlp.Expression;
import org.scminlp.Segment;
import org.scminlp.Variable;

/**
 * Chooses one segment and puts all of {@code x} on it. Its continuous relaxation is the convex
 * envelope. With segments {@code [l_s, u_s]}:
 *
 * <pre>
 * x = sum x_s,   sum y_s = 1,   y_s binary
 * l_s y_s &lt;= x_s &lt;= u_s y_s
 * g(x) &gt;= sum g(x_s / y_s) y_s     (secants where concave)
 * </pre>
 */
public final class MultipleChoiceModel implements Formulation {
  /** Makes the formulation, which has no options. */
  public MultipleChoiceModel() {}

  @Override
  public Expression formulate(Relaxation term) {
    Expression loads = Expression.constant(0);
    Expression choices = Expression.constant(0);
    Expression value = Expression.constant(0);
    for (Segment segment : term.segments()) {
      Variable y = term.binary();
      Variable x = term.continuous(Math.min(0, segment.lower()), Math.max(0, segment.upper()));
      term.add(x.ge(y.times(segment.lower())));
      term.add(x.le(y.times(segment.upper())));
      loads = loads.plus(x);
      choices = choices.plus(y);
      value = value.plus(term.piece(segment, x, y));
    }
    term.add(term.argument().eq(loads));
    term.add(choices.eq(1));
    return value;
  }

  @Override
  public String toString() {
    return "multiple-choice";
  }
}
