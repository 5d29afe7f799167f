package org.scminlp.internal.relax;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.internal.cut.LinearForm;
import org.scminlp.internal.cut.Perspective;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.problem.Problem;

/** A problem to which a formulation is adding columns and rows. */
final class RelaxationBuilder {
  final Problem original;
  final List<Problem.Column> columns;
  final List<Perspective> perspectives = new ArrayList<>();
  final Probe probe = new Probe();
  private final List<Problem.Row> rows;
  private double offset;

  RelaxationBuilder(Problem original) {
    this.original = original;
    columns = new ArrayList<>(original.columns());
    rows = new ArrayList<>(original.rows());
    offset = original.offset();
  }

  int addColumn(double lower, double upper, boolean integer) {
    columns.add(new Problem.Column(lower, upper, integer, 0));
    return columns.size() - 1;
  }

  /** Adds {@code lower <= form <= upper}, unless the columns' bounds already say so. */
  void addRow(LinearForm form, double lower, double upper) {
    int[] indices = form.columns();
    double[] coefficients = form.coefficients();
    double least = form.constant();
    double most = form.constant();
    for (int k = 0; k < indices.length; k++) {
      Problem.Column column = columns.get(indices[k]);
      least += coefficients[k] * (coefficients[k] > 0 ? column.lower() : column.upper());
      most += coefficients[k] * (coefficients[k] > 0 ? column.upper() : column.lower());
    }
    if (least < lower || most > upper) {
      rows.add(
          new Problem.Row(indices, coefficients, lower - form.constant(), upper - form.constant()));
    }
  }

  /** Puts a form in the objective in the place of a column that is in no row. */
  void replaceInObjective(int column, LinearForm form) {
    double cost = columns.get(column).cost();
    columns.set(column, new Problem.Column(0, 0, false, 0));
    offset += cost * form.constant();
    for (int j : form.columns()) {
      columns.set(j, columns.get(j).withCost(columns.get(j).cost() + cost * form.coefficient(j)));
    }
  }

  Problem toProblem(List<Problem.Term> terms) {
    return new Problem(
        columns, rows, terms, original.convexParts(), original.generalRows(), offset);
  }
}
