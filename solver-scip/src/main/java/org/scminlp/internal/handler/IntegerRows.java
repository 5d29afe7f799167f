package org.scminlp.internal.handler;

import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.scip.jni.Scip;
import org.scminlp.scip.jni.plugin.ConstraintHandler;
import org.scminlp.scip.jni.plugin.HandlerContext;

/**
 * Holds each row to its tolerance with its integers exactly whole. SCIP takes 1e-7 for 0 and judges
 * a row by its largest number, so a big M lets it accept points that the model does not have. Its
 * bound would then stop short at their value.
 */
public final class IntegerRows implements ConstraintHandler {
  /** After integrality, and before the non-linear terms. */
  private static final int PRIORITY = -50;

  private final Problem problem;
  private final List<Row> rows;
  private final double tolerance;

  private IntegerRows(Problem problem, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
    rows =
        problem.rows().stream()
            .filter(row -> IntStream.of(row.columns()).anyMatch(this::isInteger))
            .toList();
  }

  public static void install(Scip scip, Problem problem, Numerics numerics) {
    var handler = new IntegerRows(problem, 4 * numerics.feasibility());
    int[] columns =
        handler.rows.stream().flatMapToInt(row -> IntStream.of(row.columns())).distinct().toArray();
    if (columns.length > 0) {
      // The rows themselves lock the columns.
      var locks = new boolean[columns.length];
      scip.addHandler("integerrows", handler, columns, locks, locks, PRIORITY);
    }
  }

  @Override
  public boolean check(HandlerContext search, double[] values) {
    return rows.stream().allMatch(row -> holds(row, values));
  }

  @Override
  public boolean enforce(HandlerContext search, double[] values, boolean hasLp) {
    for (Row row : rows) {
      if (!holds(row, values)) {
        int column = leakiest(search, row, values);
        if (column >= 0) {
          double whole = Math.rint(values[column]);
          boolean above = values[column] > whole || whole <= search.lower(column);
          if (search.branch(column, whole + (above ? 0.5 : -0.5))) {
            return false;
          }
        } else if (IntStream.of(row.columns()).allMatch(this::isInteger)) {
          search.cutOff();
          return false;
        }
      }
    }
    return true;
  }

  /** The row's unfixed integer that gains most by not being whole, or -1 if all are fixed. */
  private int leakiest(HandlerContext search, Row row, double[] values) {
    int best = -1;
    double most = -1;
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      double leak = Math.abs(row.coefficients()[k] * (values[j] - Math.rint(values[j])));
      if (isInteger(j) && search.lower(j) < search.upper(j) && leak > most) {
        best = j;
        most = leak;
      }
    }
    return best;
  }

  private boolean holds(Row row, double[] values) {
    double whole = 0;
    double rest = 0;
    double allowed = 0;
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      double term = row.coefficients()[k] * (isInteger(j) ? Math.rint(values[j]) : values[j]);
      whole += isInteger(j) ? term : 0;
      rest += isInteger(j) ? 0 : term;
      allowed +=
          isInteger(j)
              ? Tolerances.FEW_ROUNDINGS * Math.abs(term)
              : tolerance * Math.max(1, Math.abs(term));
    }
    return !(Math.max(row.lower() - whole - rest, rest - (row.upper() - whole)) > allowed);
  }

  private boolean isInteger(int column) {
    return problem.columns().get(column).integer();
  }
}
