package org.scminlp.examples;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.Expression;
import org.scminlp.Result;
import org.scminlp.Segment;
import org.scminlp.Variable;
import org.scminlp.formulation.Formulation;
import org.scminlp.formulation.Relaxation;
import org.scminlp.scip.ScipSolver;

/**
 * A formulation of one's own: multiple choice with a logarithmic number of binaries, which spell
 * out the number of the chosen segment.
 */
public final class LogarithmicModel implements Formulation {
  private LogarithmicModel() {}

  @Override
  public Expression formulate(Relaxation term) {
    List<Expression> choices = new ArrayList<>();
    Expression loads = Expression.constant(0);
    Expression value = Expression.constant(0);
    for (Segment segment : term.segments()) {
      Variable choice = term.continuous(0, 1);
      Variable load = term.continuous(Math.min(0, segment.lower()), Math.max(0, segment.upper()));
      term.add(load.ge(choice.times(segment.lower())));
      term.add(load.le(choice.times(segment.upper())));
      choices.add(choice);
      loads = loads.plus(load);
      value = value.plus(term.piece(segment, load, choice));
    }
    term.add(term.argument().eq(loads));
    term.add(Expression.sum(choices).eq(1));
    for (int bit = 1; bit < choices.size(); bit *= 2) {
      Expression withBit = Expression.constant(0);
      for (int s = 0; s < choices.size(); s++) {
        withBit = (s & bit) == 0 ? withBit : withBit.plus(choices.get(s));
      }
      term.add(withBit.eq(term.binary()));
    }
    return value;
  }

  /** Prints the cost of the power dispatch, solved with this formulation. */
  public static void main(String[] args) {
    var solver = new ScipSolver().withFormulation(new LogarithmicModel());
    Result result = solver.withRelativeGap(1e-6).solve(PowerDispatch.model(850));
    System.out.printf("%s: %.2f an hour%n", result.status(), result.objective());
  }
}
