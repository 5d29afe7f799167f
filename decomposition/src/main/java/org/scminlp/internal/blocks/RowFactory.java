package org.scminlp.internal.blocks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;

/** Makes rows. */
public final class RowFactory {
  /** A row holds if the bounds miss it by this share of its terms, which is rounding. */
  private static final double ACTIVITY_TOLERANCE = 10 * Tolerances.ROUNDING;

  private RowFactory() {}

  public static Row atLeast(Map<Integer, Double> terms, double side) {
    return new Row(
        terms.keySet().stream().mapToInt(j -> j).toArray(),
        terms.values().stream().mapToDouble(a -> a).toArray(),
        side,
        Double.POSITIVE_INFINITY);
  }

  /** The rows that really tie columns together: no fixed columns, and no rows that always hold. */
  public static List<Row> live(Problem problem) {
    // A value column's bounds are not to be leant on: blocks replace it by its term.
    var isValue = new boolean[problem.columns().size()];
    problem.terms().forEach(term -> isValue[term.value()] = true);
    List<Row> live = new ArrayList<>();
    IntPredicate isFixed =
        j -> problem.columns().get(j).lower() == problem.columns().get(j).upper() && !isValue[j];
    for (Row row : problem.rows()) {
      int size = 0;
      double constant = 0;
      double least = 0;
      double most = 0;
      double magnitude = 0;
      boolean hasValue = false;
      for (int k = 0; k < row.columns().length; k++) {
        int j = row.columns()[k];
        double a = row.coefficients()[k];
        Column column = problem.columns().get(j);
        if (a == 0) {
          continue;
        }
        if (isFixed.test(j)) {
          constant += a * column.lower();
          magnitude += Math.abs(a * column.lower());
        } else {
          least += a * (a > 0 ? column.lower() : column.upper());
          most += a * (a > 0 ? column.upper() : column.lower());
          hasValue |= isValue[j];
          size++;
        }
      }
      double lower = row.lower() - constant;
      double upper = row.upper() - constant;
      double noise = ACTIVITY_TOLERANCE * magnitude;
      if (hasValue || least < lower - noise || most > upper + noise) {
        live.add(size == row.columns().length ? row : without(row, isFixed, lower, upper));
      }
    }
    return live;
  }

  private static Row without(Row row, IntPredicate isFixed, double lower, double upper) {
    int[] kept =
        IntStream.range(0, row.columns().length)
            .filter(k -> row.coefficients()[k] != 0 && !isFixed.test(row.columns()[k]))
            .toArray();
    return new Row(
        IntStream.of(kept).map(k -> row.columns()[k]).toArray(),
        IntStream.of(kept).mapToDouble(k -> row.coefficients()[k]).toArray(),
        lower,
        upper);
  }
}
