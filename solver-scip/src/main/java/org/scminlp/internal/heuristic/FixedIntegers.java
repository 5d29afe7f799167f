package org.scminlp.internal.heuristic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;

/** A problem's bounds and linear rows with its integers fixed. A row of one column is a bound. */
final class FixedIntegers {
  final double[] lower;
  final double[] upper;
  final List<Problem.Row> rows = new ArrayList<>();
  private boolean empty;

  FixedIntegers(Problem problem, double[] point) {
    lower = new double[point.length];
    upper = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      Problem.Column column = problem.columns().get(j);
      lower[j] = column.integer() ? point[j] : column.lower();
      upper[j] = column.integer() ? point[j] : column.upper();
    }
    for (int i = 0; i < problem.rows().size() && !empty; i++) {
      add(problem.rows().get(i));
    }
  }

  /** Whether the fixed integers plainly leave no point. */
  boolean isEmpty() {
    return empty;
  }

  boolean isFixed(int column) {
    return lower[column] == upper[column];
  }

  /** Whether a point meets the bounds and rows, but for rounding. */
  boolean holds(double[] point) {
    for (int j = 0; j < point.length; j++) {
      if (outside(point[j], lower[j], upper[j])) {
        return false;
      }
    }
    return rows.stream().noneMatch(row -> outside(row.activity(point), row.lower(), row.upper()));
  }

  /** Narrows a column's bounds. */
  void restrict(int column, double from, double to) {
    double low = Math.max(lower[column], from);
    double high = Math.min(upper[column], to);
    if (low > high) {
      empty |= outside(low, Double.NEGATIVE_INFINITY, high);
      low = Math.min(low, upper[column]);
      high = low;
    }
    lower[column] = low;
    upper[column] = high;
  }

  private void add(Problem.Row row) {
    int[] columns = new int[row.columns().length];
    double[] coefficients = new double[columns.length];
    int size = 0;
    double fixed = 0;
    for (int k = 0; k < columns.length; k++) {
      int j = row.columns()[k];
      if (isFixed(j)) {
        fixed += row.coefficients()[k] * lower[j];
      } else if (row.coefficients()[k] != 0) {
        columns[size] = j;
        coefficients[size++] = row.coefficients()[k];
      }
    }
    double from = row.lower() - fixed;
    double to = row.upper() - fixed;
    if (size == 0) {
      empty |= outside(fixed, row.lower(), row.upper());
    } else if (size == 1) {
      double a = coefficients[0];
      restrict(columns[0], (a > 0 ? from : to) / a, (a > 0 ? to : from) / a);
    } else {
      rows.add(
          new Problem.Row(
              Arrays.copyOf(columns, size), Arrays.copyOf(coefficients, size), from, to));
    }
  }

  private static boolean outside(double value, double from, double to) {
    return Math.max(from - value, value - to)
        > Tolerances.FEASIBILITY * Math.max(1, Math.abs(value));
  }
}
