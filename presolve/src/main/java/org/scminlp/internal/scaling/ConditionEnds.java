package org.scminlp.internal.scaling;

import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Implication;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;

/** The open ends of conditions of several variables, from which a stalled solve keeps a margin. */
record ConditionEnds(
    List<Implication> strict, List<Column> columns, Scaling scaling, Nudges nudges) {
  /** A margin is less than this share of the length of its test. */
  private static final double WIDEST = 0x1p-17;

  /** The share of a margin that is left. */
  private static final double LEFT = 0x1p-12;

  /** The point with each test that only just fails taken almost to where it would pass. */
  double[] throughMargins(double[] point) {
    double[] limit = point;
    for (Implication failing : strict) {
      Node body = failing.body();
      double length =
          IntStream.range(0, body.terms())
              .mapToDouble(
                  k ->
                      Math.abs(body.coefficient(k))
                          * scaling.length(columns.get(body.term(k).variable())))
              .sum();
      var test = new Program(nudges.inUsersVariables(body));
      double value = test.value(limit);
      if (value < 0
          && -value < WIDEST * length
          && new Program(nudges.inUsersVariables(failing.on())).value(limit) == 1) {
        double[] moved = limit.clone();
        nudges.move(test, moved, (LEFT - 1) * value);
        limit = test.value(moved) < 0 ? moved : limit;
      }
    }
    return limit;
  }
}
