package org.scminlp.internal.nlp;

import java.util.Arrays;
import org.scminlp.internal.number.Tolerances;

/**
 * Factors symmetric matrices of one pattern as L D L', in an order that is fixed beforehand. That
 * is stable enough for a regularised saddle-point matrix, and the signs of D are its inertia.
 */
final class SparseLdl {
  /** A matrix is refused unless there is work left to factor it this often. */
  private static final int LEAST_FACTORIZATIONS = 20;

  /** A solution is refined while its residual is above this share of the right-hand side. */
  private static final double ACCURATE = Tolerances.UNNOTICED;

  private static final int MAX_REFINEMENTS = 2;

  private final int size;
  private final Effort effort;
  private final int[] places;

  // The strict upper triangle by column, in the new order. Each given entry has a slot in it.
  private final int[] start;
  private final int[] rows;
  private final int[] slots;
  private final double[] matrix;
  private final double[] diagonal;

  // L by column, and the columns of each of its rows in an order in which they can be eliminated.
  private final int[] factorStart;
  private final int[] factorRows;
  private final double[] factor;
  private final int[] patternStart;
  private final int[] pattern;
  private final double[] inversePivots;
  private final int[] filled;
  private final double[] scratch;
  private long operations;

  /** Entry k lies in row {@code first[k]} and column {@code second[k]}, and is mirrored. */
  SparseLdl(int size, int[] first, int[] second, Effort effort) {
    this.size = size;
    this.effort = effort;
    effort.add(60L * (size + first.length));
    int[][] neighbours = neighbours(size, first, second);
    places = MinimumDegree.places(neighbours, effort);
    start = new int[size + 1];
    for (int k = 0; k < first.length; k++) {
      start[Math.max(places[first[k]], places[second[k]]) + 1] += first[k] == second[k] ? 0 : 1;
    }
    accumulate(start);
    filled = Arrays.copyOf(start, size);
    rows = new int[start[size]];
    slots = new int[first.length];
    for (int k = 0; k < first.length; k++) {
      int i = places[first[k]];
      int j = places[second[k]];
      slots[k] = i == j ? ~i : filled[Math.max(i, j)]++;
      if (i != j) {
        rows[slots[k]] = Math.min(i, j);
      }
    }
    factorStart = new int[size + 1];
    patternStart = new int[size + 1];
    int[] parents = eliminationTree();
    pattern = new int[patternStart[size]];
    factorRows = new int[pattern.length];
    findPatterns(parents);
    factor = new double[pattern.length];
    matrix = new double[rows.length];
    diagonal = new double[size];
    inversePivots = new double[size];
    scratch = new double[size];
  }

  private static int[][] neighbours(int size, int[] first, int[] second) {
    int[] counts = new int[size];
    for (int k = 0; k < first.length; k++) {
      counts[first[k]]++;
      counts[second[k]]++;
    }
    int[][] lists = new int[size][];
    Arrays.setAll(lists, i -> new int[counts[i]]);
    for (int k = 0; k < first.length; k++) {
      lists[first[k]][--counts[first[k]]] = second[k];
      lists[second[k]][--counts[second[k]]] = first[k];
    }
    for (int i = 0; i < size; i++) {
      int distinct = 0;
      for (int j : lists[i]) {
        if (j != i && counts[j] != i + 1) {
          counts[j] = i + 1;
          lists[i][distinct++] = j;
        }
      }
      lists[i] = Arrays.copyOf(lists[i], distinct);
    }
    return lists;
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** Returns each column's parent, and counts the entries of L. */
  private int[] eliminationTree() {
    int[] parents = new int[size];
    int[] seen = new int[size];
    for (int j = 0; j < size; j++) {
      seen[j] = j;
      for (int p = start[j]; p < start[j + 1]; p++) {
        for (int i = rows[p]; seen[i] != j; i = parents[i]) {
          parents[i] = parents[i] == 0 ? j : parents[i];
          seen[i] = j;
          operations += 8 + factorStart[i + 1]++;
          patternStart[j + 1]++;
        }
      }
      effort.require((double) LEAST_FACTORIZATIONS * operations);
    }
    accumulate(factorStart);
    accumulate(patternStart);
    return parents;
  }

  private void findPatterns(int[] parents) {
    int[] seen = new int[size];
    int[] path = new int[size];
    System.arraycopy(factorStart, 0, filled, 0, size);
    for (int j = 0; j < size; j++) {
      seen[j] = j;
      int top = patternStart[j + 1];
      for (int p = start[j]; p < start[j + 1]; p++) {
        int length = 0;
        for (int i = rows[p]; seen[i] != j; i = parents[i]) {
          seen[i] = j;
          path[length++] = i;
          factorRows[filled[i]++] = j;
        }
        top -= length;
        System.arraycopy(path, 0, pattern, top, length);
      }
    }
  }

  /**
   * Factors the matrix with these entries, which add up where they coincide, plus a diagonal.
   *
   * @return the number of negative pivots, or -1 if one is 0 or not a number
   */
  int factor(double[] entries, double[] addedDiagonal) {
    effort.add(operations + 4L * slots.length + 15L * size);
    for (int i = 0; i < size; i++) {
      diagonal[places[i]] = addedDiagonal[i];
    }
    for (int k = 0; k < slots.length; k++) {
      if (slots[k] < 0) {
        diagonal[~slots[k]] += entries[k];
      } else {
        matrix[slots[k]] = entries[k];
      }
    }
    System.arraycopy(factorStart, 0, filled, 0, size);
    Arrays.fill(scratch, 0);
    int negative = 0;
    for (int j = 0; j < size; j++) {
      double pivot = eliminate(j);
      if (pivot == 0 || !Double.isFinite(pivot)) {
        return -1;
      }
      inversePivots[j] = 1 / pivot;
      negative += pivot < 0 ? 1 : 0;
    }
    return negative;
  }

  /** Computes a row of L, and returns its pivot. */
  private double eliminate(int j) {
    for (int p = start[j]; p < start[j + 1]; p++) {
      scratch[rows[p]] += matrix[p];
    }
    double pivot = diagonal[j];
    for (int k = patternStart[j]; k < patternStart[j + 1]; k++) {
      int i = pattern[k];
      double value = scratch[i];
      scratch[i] = 0;
      int end = filled[i]++;
      for (int p = factorStart[i]; p < end; p++) {
        scratch[factorRows[p]] -= factor[p] * value;
      }
      factor[end] = value * inversePivots[i];
      pivot -= factor[end] * value;
    }
    return pivot;
  }

  /** Replaces a right-hand side by the solution. */
  void solve(double[] vector) {
    double[] given = new double[size];
    for (int i = 0; i < size; i++) {
      given[places[i]] = vector[i];
    }
    double[] solution = given.clone();
    substitute(solution);
    double enough = ACCURATE * Vectors.largest(given);
    for (int k = 0; k < MAX_REFINEMENTS && residual(given, solution) > enough; k++) {
      substitute(scratch);
      Vectors.add(solution, 1, scratch);
    }
    for (int i = 0; i < size; i++) {
      vector[i] = solution[places[i]];
    }
  }

  /** Leaves the residual in the scratch array, and returns its largest entry. */
  private double residual(double[] given, double[] x) {
    for (int j = 0; j < size; j++) {
      double rest = given[j] - diagonal[j] * x[j];
      for (int p = start[j]; p < start[j + 1]; p++) {
        rest -= matrix[p] * x[rows[p]];
        scratch[rows[p]] -= matrix[p] * x[j];
      }
      scratch[j] = rest;
    }
    return Vectors.largest(scratch);
  }

  private void substitute(double[] x) {
    effort.add(3L * (factor.length + matrix.length) + 15L * size);
    for (int j = 0; j < size; j++) {
      double value = x[j];
      for (int p = factorStart[j]; p < factorStart[j + 1]; p++) {
        x[factorRows[p]] -= factor[p] * value;
      }
    }
    for (int j = size - 1; j >= 0; j--) {
      double value = x[j] * inversePivots[j];
      for (int p = factorStart[j]; p < factorStart[j + 1]; p++) {
        value -= factor[p] * x[factorRows[p]];
      }
      x[j] = value;
    }
  }
}
