package org.scminlp.internal.pricing;

import java.util.Arrays;

/**
 * A positive definite system in some chosen multipliers, solved by elimination that passes over
 * zeros.
 */
final class Curvatures {
  /** A square of so many entries takes long enough to let the solve stop first. */
  private static final int LONG = 100;

  long work;

  private final Runnable checkpoint;

  /** By multiplier, its place in the system, or -1. */
  private final int[] places;

  private final int[] chosen;
  private int size;

  /** The upper triangle. */
  private final double[][] matrix;

  private final int[] filled;
  private final double[] packed;

  Curvatures(int multipliers, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    places = new int[multipliers];
    chosen = new int[multipliers];
    matrix = new double[multipliers][multipliers];
    filled = new int[multipliers];
    packed = new double[multipliers];
  }

  void clear() {
    Arrays.fill(places, -1);
    for (int p = 0; p < size; p++) {
      Arrays.fill(matrix[p], p, size, 0);
    }
    size = 0;
  }

  /**
   * Takes in a multiplier, with a positive entry on the diagonal. They are eliminated in this
   * order.
   */
  void choose(int multiplier, double diagonal) {
    places[multiplier] = size;
    matrix[size][size] = diagonal;
    chosen[size++] = multiplier;
  }

  /** Adds to one entry. Its mirror image must be added too. */
  void add(int first, int second, double value) {
    int p = places[first];
    if (p >= 0 && p <= places[second]) {
      matrix[p][places[second]] += value;
    }
  }

  /** Adds a multiple of a vector times its transpose. */
  void addSquare(double factor, double[] vector) {
    Arrays.setAll(packed, p -> p < size ? vector[chosen[p]] : 0);
    addSquare(factor, packed, 0);
  }

  private void addSquare(double factor, double[] vector, int from) {
    int count = 0;
    for (int p = from; p < size; p++) {
      if (vector[p] != 0) {
        filled[count++] = p;
      }
    }
    if (count >= LONG) {
      checkpoint.run();
    }
    for (int a = 0; a < count; a++) {
      double[] row = matrix[filled[a]];
      double multiple = factor * vector[filled[a]];
      for (int b = a; b < count; b++) {
        row[filled[b]] += multiple * vector[filled[b]];
      }
    }
    work += size + (long) count * count / 2;
  }

  /** Solves for a right side by multiplier, once. Those that were not chosen get 0. */
  void solve(double[] side, double[] solution) {
    Arrays.setAll(packed, p -> p < size ? side[chosen[p]] : 0);
    for (int p = 0; p < size; p++) {
      double[] row = matrix[p];
      row[p] = row[p] > 0 ? row[p] : Double.POSITIVE_INFINITY; // Rounding has made it singular.
      addSquare(-1 / row[p], row, p + 1);
      double multiple = packed[p] / row[p];
      for (int q = p + 1; q < size; q++) {
        packed[q] -= multiple * row[q];
      }
    }
    Arrays.fill(solution, 0);
    for (int p = size - 1; p >= 0; p--) {
      double rest = packed[p];
      for (int q = p + 1; q < size; q++) {
        rest -= matrix[p][q] * packed[q];
      }
      packed[p] = rest / matrix[p][p];
      solution[chosen[p]] = packed[p];
    }
  }
}
