package org.scminlp.internal.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
    for (Row row : problem.rows()) {
      int[] columns = new int[row.columns().length];
      double[] coefficients = new double[columns.length];
      int size = 0;
      double constant = 0;
      double least = 0;
      double most = 0;
      double magnitude = 0;
      boolean hasValue = false;
      for (int k = 0; k < columns.length; k++) {
        int j = row.columns()[k];
        double a = row.coefficients()[k];
        Column column = problem.columns().get(j);
        if (a == 0) {
          continue;
        }
        if (column.lower() == column.upper() && !isValue[j]) {
          constant += a * column.lower();
          magnitude += Math.abs(a * column.lower());
        } else {
          least += a * (a > 0 ? column.lower() : column.upper());
          most += a * (a > 0 ? column.upper() : column.lower());
          hasValue |= isValue[j];
          columns[size] = j;
          coefficients[size++] = a;
        }
      }
      double lower = row.lower() - constant;
      double upper = row.upper() - constant;
      double noise = ACTIVITY_TOLERANCE * magnitude;
      if (hasValue || least < lower - noise || most > upper + noise) {
        live.add(
            size == columns.length
                ? row
                : new Row(
                    Arrays.copyOf(columns, size), Arrays.copyOf(coefficients, size), lower, upper));
      }
    }
    return live;
  }
}
