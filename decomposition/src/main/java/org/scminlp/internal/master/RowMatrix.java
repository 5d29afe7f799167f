package org.scminlp.internal.master;

import java.util.List;
import org.scminlp.internal.problem.Problem.Row;

/**
 * The master's rows as equations, {@code a x - s = 0}. Each slack s is a further column, after the
 * problem's, and lies between its row's sides.
 */
final class RowMatrix {
  final Row[] rows;

  /** The number of columns before the slacks. */
  final int columns;

  /** For each row, the most that its terms can add up to without their signs. */
  final double[] sizes;

  /** For each column, the sum of its coefficients without their signs. */
  final double[] norms;

  private final int[] starts;
  private final int[] entryRows;
  private final double[] entries;

  /** The rows over columns whose values are at most so large. */
  RowMatrix(List<Row> list, double[] magnitudes) {
    rows = list.toArray(Row[]::new);
    columns = magnitudes.length;
    sizes = new double[rows.length];
    norms = new double[columns + rows.length];
    starts = new int[norms.length + 1];
    for (int i = 0; i < rows.length; i++) {
      for (int j : rows[i].columns()) {
        starts[j]++;
      }
      starts[columns + i]++;
    }
    for (int j = 1; j < starts.length; j++) {
      starts[j] += starts[j - 1];
    }
    entryRows = new int[starts[norms.length]];
    entries = new double[entryRows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < rows[i].columns().length; k++) {
        int j = rows[i].columns()[k];
        put(i, j, rows[i].coefficients()[k]);
        sizes[i] += Math.abs(rows[i].coefficients()[k]) * magnitudes[j];
      }
      put(i, columns + i, -1);
    }
  }

  private void put(int row, int column, double coefficient) {
    int at = --starts[column];
    entryRows[at] = row;
    entries[at] = coefficient;
    norms[column] += Math.abs(coefficient);
  }

  int entries() {
    return entries.length;
  }

  /** Adds a multiple of a hull's point to the rows' activities. */
  void addPoint(Hull hull, double[] point, double factor, double[] activities) {
    for (int k = 0; k < point.length; k++) {
      addColumn(hull.columns[k], factor * point[k], activities);
    }
  }

  /** Adds what a move between two points of a hull does to the rows' activities. */
  void addMove(Hull hull, double[] from, double[] to, double[] activities) {
    for (int k = 0; k < from.length; k++) {
      addColumn(hull.columns[k], to[k] - from[k], activities);
    }
  }

  private void addColumn(int column, double value, double[] activities) {
    for (int at = starts[column]; value != 0 && at < starts[column + 1]; at++) {
      activities[entryRows[at]] += entries[at] * value;
    }
  }

  /**
   * Writes what a direction of the multipliers does to a hull's prices, with 0 for effects below so
   * much for each unit of a column's norm. Returns whether any is left.
   */
  boolean project(Hull hull, double[] rowDirection, double noise, double[] direction) {
    boolean any = false;
    for (int column : hull.columns) {
      double sum = 0;
      for (int at = starts[column]; at < starts[column + 1]; at++) {
        sum -= entries[at] * rowDirection[entryRows[at]];
      }
      boolean felt = Math.abs(sum) > noise * norms[column];
      direction[column] = felt ? sum : 0;
      any |= felt;
    }
    return any;
  }

  /** Takes the rows, each times its multiplier, off the columns' prices. Returns the work. */
  int subtractRows(double[] multipliers, double[] prices) {
    int work = 0;
    for (int i = 0; i < rows.length; i++) {
      double multiplier = multipliers[i];
      if (multiplier != 0) {
        int[] places = rows[i].columns();
        double[] coefficients = rows[i].coefficients();
        for (int k = 0; k < places.length; k++) {
          prices[places[k]] -= multiplier * coefficients[k];
        }
        prices[columns + i] += multiplier;
        work += places.length;
      }
    }
    return work;
  }
}
