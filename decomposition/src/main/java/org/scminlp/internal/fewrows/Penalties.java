package org.scminlp.internal.fewrows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Gives an end to the penalties of soft rows. A penalty is a continuous column in one row and no
 * term, with one finite bound, which costs no less the further it is from that bound.
 *
 * <p>Let all the unbounded columns of a row be penalties, and take any feasible point. Two that
 * move the row in opposite directions can both go back towards their bounds, and one alone can go
 * back until the row meets a side. Neither costs more. So some optimum has them all pushing one
 * way, and no further than from the rest of the row to a side.
 */
public final class Penalties {
  private Penalties() {}

  /** A problem with the same optimum, whose points are points of this one. */
  public static Problem capped(Problem problem) {
    List<Column> columns = new ArrayList<>(problem.columns());
    int[] uses = new int[columns.size()];
    problem.rows().forEach(row -> IntStream.of(row.columns()).forEach(j -> uses[j]++));
    for (Problem.Term term : problem.terms()) {
      uses[term.argument()] += 2;
      uses[term.value()] += 2;
    }
    for (Row row : problem.rows()) {
      double reach = 1 + finiteSize(row.lower()) + finiteSize(row.upper());
      for (int k = 0; k < row.columns().length; k++) {
        int j = row.columns()[k];
        Column x = columns.get(j);
        double size =
            isPenalty(x, uses[j])
                ? finiteSize(x.lower()) + finiteSize(x.upper())
                : Math.max(Math.abs(x.lower()), Math.abs(x.upper()));
        reach += Math.abs(row.coefficients()[k]) * size;
      }
      for (int k = 0; k < row.columns().length && Double.isFinite(reach); k++) {
        int j = row.columns()[k];
        Column x = columns.get(j);
        if (isPenalty(x, uses[j])) {
          double room = 2 * reach / Math.abs(row.coefficients()[k]); // Twice, for rounding.
          columns.set(
              j,
              Double.isFinite(x.lower())
                  ? x.withBounds(x.lower(), x.lower() + room)
                  : x.withBounds(x.upper() - room, x.upper()));
        }
      }
    }
    return problem.withColumns(columns);
  }

  private static boolean isPenalty(Column x, int uses) {
    boolean rises = Double.isFinite(x.lower());
    return uses == 1
        && !x.integer()
        && rises != Double.isFinite(x.upper())
        && (rises ? x.cost() >= 0 : x.cost() <= 0);
  }

  private static double finiteSize(double x) {
    return Double.isFinite(x) ? Math.abs(x) : 0;
  }
}
