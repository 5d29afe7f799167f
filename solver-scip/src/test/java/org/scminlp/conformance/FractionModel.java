package org.scminlp.conformance;

import org.scminlp.Expression;
import org.scminlp.Segment;
import org.scminlp.Variable;
import org.scminlp.formulation.Formulation;
import org.scminlp.formulation.Relaxation;

/**
 * A user's formulation, unlike any of the library's: each load is a fraction of the way back from
 * its segment's right end, and the last segment is chosen when no other is.
 */
final class FractionModel implements Formulation {
  @Override
  public Expression formulate(Relaxation term) {
    Expression unchosen = Expression.constant(1);
    Expression loads = Expression.constant(0);
    Expression value = Expression.constant(0);
    int left = term.segments().size();
    for (Segment segment : term.segments()) {
      Expression choice = --left == 0 ? unchosen : term.binary();
      Variable fraction = term.continuous(0, 1);
      term.add(fraction.le(choice));
      Expression load =
          choice.times(segment.upper()).minus(fraction.times(segment.upper() - segment.lower()));
      unchosen = unchosen.minus(choice);
      loads = loads.plus(load);
      value = value.plus(term.piece(segment, load, choice));
    }
    term.add(term.argument().eq(loads));
    return value;
  }
}
