package org.scminlp.internal.hull;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Term;

/**
 * One decision of a row: a column x, perhaps with a term {@code z >= g(x)} and that term's switch
 * y. Here z is the term's value column times its sign. The item adds {@code weight * x +
 * valueWeight * z + switchWeight * y} to the row.
 *
 * @param valueWeight not negative, and 0 unless the row has no lower side
 * @param worth what a unit of z is taken to cost. It steers the choice of a cut, not its validity.
 */
public record RowItem(
    int column,
    boolean integer,
    @Nullable Term term,
    double weight,
    double valueWeight,
    double switchWeight,
    double worth) {
  @Nullable OnOff onOff() {
    return term == null ? null : term.onOff();
  }

  boolean isNonConvex() {
    return term != null && !term.curve().isConvex();
  }

  RowItem withWorth(double newWorth) {
    return new RowItem(column, integer, term, weight, valueWeight, switchWeight, newWorth);
  }
}
