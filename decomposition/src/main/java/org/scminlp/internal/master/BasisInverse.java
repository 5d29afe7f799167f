package org.scminlp.internal.master;

import java.util.Arrays;
import org.scminlp.internal.number.Tolerances;

/** A small square matrix, by columns, and its dense inverse, by rows. */
final class BasisInverse {
  /** A pivot below this share of its column means that the matrix is singular. */
  private static final double SINGULAR = 100 * Tolerances.ROUNDING;

  final double[][] columns;
  final double[][] rows;
  private final double[][] scratch;
  private final double[] image;

  /** The columns that were replaced since the inverse was last computed afresh. */
  int updates;

  long work;

  BasisInverse(int size) {
    columns = new double[size][size];
    rows = new double[size][size];
    scratch = new double[size][size];
    image = new double[size];
  }

  /** Makes the matrix the identity. */
  void reset() {
    setIdentity(columns);
    setIdentity(rows);
    updates = 0;
  }

  private static void setIdentity(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      Arrays.fill(matrix[i], 0);
      matrix[i][i] = 1;
    }
  }

  /** Writes the inverse times a vector. */
  void solve(double[] vector, double[] result) {
    for (int b = 0; b < rows.length; b++) {
      result[b] = dot(rows[b], vector);
    }
    work += (long) rows.length * rows.length;
  }

  /** Replaces a column, and returns false if that would make the matrix singular. */
  boolean replace(int position, double[] column) {
    solve(column, image);
    double pivot = image[position];
    if (!(Math.abs(pivot) > SINGULAR * length(rows[position]) * length(column))) {
      return false;
    }
    System.arraycopy(column, 0, columns[position], 0, column.length);
    scale(rows[position], 1 / pivot);
    for (int b = 0; b < rows.length; b++) {
      if (b != position) {
        add(rows[b], -image[b], rows[position]);
      }
    }
    updates++;
    return true;
  }

  /** Takes the column at a position off another. */
  void subtractColumn(int position, int other) {
    add(columns[other], -1, columns[position]);
    add(rows[position], 1, rows[other]);
  }

  void scaleColumn(int position, double factor) {
    scale(columns[position], factor);
    scale(rows[position], 1 / factor);
  }

  /** Computes the inverse afresh by Gauss-Jordan elimination. Returns false if there is none. */
  boolean invert() {
    int size = rows.length;
    setIdentity(rows);
    for (int i = 0; i < size; i++) {
      for (int b = 0; b < size; b++) {
        scratch[i][b] = columns[b][i];
      }
    }
    for (int b = 0; b < size; b++) {
      int best = b;
      for (int i = b + 1; i < size; i++) {
        best = Math.abs(scratch[i][b]) > Math.abs(scratch[best][b]) ? i : best;
      }
      double pivot = scratch[best][b];
      if (!(Math.abs(pivot) > SINGULAR * length(columns[b]))) {
        return false;
      }
      swap(scratch, b, best);
      swap(rows, b, best);
      scale(scratch[b], 1 / pivot);
      scale(rows[b], 1 / pivot);
      for (int i = 0; i < size; i++) {
        double factor = i == b ? 0 : -scratch[i][b];
        add(scratch[i], factor, scratch[b]);
        add(rows[i], factor, rows[b]);
      }
    }
    updates = 0;
    return true;
  }

  private static void swap(double[][] matrix, int i, int j) {
    double[] row = matrix[i];
    matrix[i] = matrix[j];
    matrix[j] = row;
  }

  private void add(double[] to, double factor, double[] vector) {
    if (factor != 0) {
      for (int i = 0; i < to.length; i++) {
        to[i] += factor * vector[i];
      }
      work += to.length / 2;
    }
  }

  private static void scale(double[] vector, double factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
  }

  static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
