package org.scminlp.internal.handler;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.scip.jni.lp.Lp;
import org.scminlp.scip.jni.lp.LpStatus;

/**
 * Gives a one-sided row the other side that all rows together imply. Where supply only just meets
 * demand, every supplier must send nearly all it has, and that makes its row's hull far smaller.
 */
final class ImpliedSides {
  /** It gives up once this many more rows have stayed loose than have become tight. */
  private static final int PATIENCE = 4;

  /** A row is tight if its range is at most this share of what its columns' bounds leave it. */
  private static final double TIGHT = 0.5;

  private ImpliedSides() {}

  /** Returns some of a problem's rows, each with a side that an LP's duals prove, or as it is. */
  static List<Row> add(List<Row> rows, Problem problem, Monitor monitor) {
    if (rows.stream().noneMatch(ImpliedSides::lacksSide)) {
      return rows;
    }
    List<Row> result = new ArrayList<>();
    try (Lp lp = relaxation(problem)) {
      int credit = PATIENCE;
      for (Row row : rows) {
        monitor.checkpoint();
        if (credit > 0 && lacksSide(row)) {
          Row both = withOtherSide(row, lp, monitor);
          boolean tight = both.upper() - both.lower() <= TIGHT * range(row, problem);
          credit += tight ? 1 : -1;
          monitor.witness().checkRow("ImpliedSides", both);
          result.add(tight ? both : row);
        } else {
          result.add(row);
        }
      }
    }
    return result;
  }

  private static boolean lacksSide(Row row) {
    return Double.isFinite(row.lower()) != Double.isFinite(row.upper());
  }

  private static Lp relaxation(Problem problem) {
    List<Column> columns = problem.columns();
    List<Row> rows = problem.rows();
    var lp =
        new Lp(
            columns.stream().mapToDouble(Column::lower).toArray(),
            columns.stream().mapToDouble(Column::upper).toArray(),
            new double[columns.size()]);
    try {
      lp.addRows(
          rows.stream().map(Row::columns).toList(),
          rows.stream().map(Row::coefficients).toList(),
          rows.stream().mapToDouble(Row::lower).toArray(),
          rows.stream().mapToDouble(Row::upper).toArray());
      return lp;
    } catch (RuntimeException | Error e) {
      lp.close();
      throw e;
    }
  }

  private static Row withOtherSide(Row row, Lp lp, Monitor monitor) {
    int sign = Double.isFinite(row.upper()) ? 1 : -1;
    setCosts(lp, row, sign);
    boolean solved = lp.solve(monitor.secondsLeft()) == LpStatus.OPTIMAL;
    double least = solved ? lp.provenBound() : Double.NEGATIVE_INFINITY;
    setCosts(lp, row, 0);
    return new Row(
        row.columns(),
        row.coefficients(),
        sign > 0 ? Math.min(least, row.upper()) : row.lower(),
        sign > 0 ? row.upper() : Math.max(-least, row.lower()));
  }

  private static void setCosts(Lp lp, Row row, int factor) {
    for (int k = 0; k < row.columns().length; k++) {
      lp.setCost(row.columns()[k], factor * row.coefficients()[k]);
    }
  }

  private static double range(Row row, Problem problem) {
    double least = 0;
    double most = 0;
    for (int k = 0; k < row.columns().length; k++) {
      Column column = problem.columns().get(row.columns()[k]);
      double a = row.coefficients()[k];
      least += Math.min(a * column.lower(), a * column.upper());
      most += Math.max(a * column.lower(), a * column.upper());
    }
    double range = Math.min(most, row.upper()) - Math.max(least, row.lower());
    return Double.isFinite(range) ? range : 0;
  }
}
