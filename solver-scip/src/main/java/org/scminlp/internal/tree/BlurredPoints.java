package org.scminlp.internal.tree;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.ConvexPart;
import org.scminlp.internal.problem.Problem.GeneralRow;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/**
 * Fixes the columns whose range is a point that rounding has widened. Such a range is about as wide
 * as what SCIP takes for zero, so it would be a point to one step of its reasoning and an interval
 * to the next. Each row is widened by as much as the fixed columns could have moved it, so no point
 * is lost. Only SCIP sees this: points are mended on the rows as they were.
 */
final class BlurredPoints {
  private BlurredPoints() {}

  static Problem fixed(Problem problem) {
    if (problem.columns().stream().noneMatch(Problem.Column::isBlurred)) {
      return problem;
    }
    var columns = new ArrayList<>(problem.columns());
    var terms = new ArrayList<Term>();
    var nonlinear = new BitSet();
    for (Term term : problem.terms()) {
      if (!boundsItsValue(term, problem, columns)) {
        terms.add(term);
        nonlinear.set(term.argument());
        nonlinear.set(term.value());
      }
    }
    for (ConvexPart part : problem.convexParts()) {
      nonlinear.set(part.value());
      IntStream.of(new Program(part.function()).variables()).forEach(nonlinear::set);
    }
    for (GeneralRow row : problem.generalRows()) {
      IntStream.of(new Program(row.body()).variables()).forEach(nonlinear::set);
    }
    double[] radius = new double[columns.size()];

    for (int j = 0; j < radius.length; j++) {
      Problem.Column column = columns.get(j);
      double width = column.upper() - column.lower();
      if (column.isBlurred()
          && !nonlinear.get(j)
          && Math.abs(column.cost()) * width < Tolerances.FEASIBILITY / 10) {
        radius[j] = column.cost() == 0 ? width / 2 : width;
        double at =
            column.cost() > 0
                ? column.lower()
                : column.cost() < 0 ? column.upper() : column.lower() + radius[j];
        columns.set(j, column.withBounds(at, at));
      }
    }
    return new Problem(
        List.copyOf(columns),
        problem.rows().stream().map(row -> widened(row, radius)).toList(),
        List.copyOf(terms),
        problem.convexParts(),
        problem.generalRows(),
        problem.offset());
  }

  /** Turns a term of a blurred point into a bound on its value, unless that value is still open. */
  private static boolean boundsItsValue(Term term, Problem problem, List<Problem.Column> columns) {
    Problem.Column x = problem.columns().get(term.argument());
    if (!x.isBlurred() || term.curve().size() > 1) {
      return false;
    }
    var probe = new Probe();
    double least = probe.minimize(term.curve(), 0, x.lower(), x.upper(), false);
    double rise = probe.value(term.curve(), x.upper()) - probe.value(term.curve(), x.lower());
    Problem.Column value = columns.get(term.value());
    if (!Double.isFinite(least)
        || !(Math.min(Math.abs(rise), value.upper() - value.lower())
            < Tolerances.FEASIBILITY / 10)) {
      return false;
    }

    double bound = term.sign() * least;
    double lower = term.sign() > 0 ? Math.max(bound, value.lower()) : value.lower();
    double upper = term.sign() < 0 ? Math.min(bound, value.upper()) : value.upper();
    if (lower <= upper) {
      columns.set(term.value(), value.withBounds(lower, upper));
    }
    return lower <= upper;
  }

  private static Row widened(Row row, double[] radius) {
    double room = 0;
    for (int k = 0; k < row.columns().length; k++) {
      room += Math.abs(row.coefficients()[k]) * radius[row.columns()[k]];
    }
    return new Row(row.columns(), row.coefficients(), row.lower() - room, row.upper() + room);
  }
}
