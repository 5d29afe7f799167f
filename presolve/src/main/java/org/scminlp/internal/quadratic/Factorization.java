package org.scminlp.internal.quadratic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Tolerances;

/** The sparse LDL' factorisation of a semidefinite matrix, which is a sum of squares. */
public final class Factorization {

  /** A pivot that has shrunk to this share waits for the others, since it amplifies errors. */
  private static final double WEAK = 0.01;

  /** {@code weight * form^2}. The pivot has the coefficient 1, and is in no later form. */
  public record Square(double weight, Node form, int pivot) {}

  /** Pivots are taken by least fill, and weak ones by size. */
  private record Candidate(int degree, double share, int row, int version) {}

  private final Draft draft;
  private final int[] columns;
  private final int[][] neighbours;
  private final double[][] entries;
  private final double[] diagonal;
  private final double[] original;
  private final int[] versions;
  private final PriorityQueue<Candidate> candidates =
      new PriorityQueue<>(
          Comparator.comparingInt(Candidate::degree)
              .thenComparingDouble(candidate -> -candidate.share)
              .thenComparingInt(Candidate::row));

  private Factorization(int[] columns, Draft draft) {
    this.draft = draft;
    this.columns = columns;
    neighbours = new int[columns.length][];
    entries = new double[columns.length][];
    diagonal = new double[columns.length];
    original = new double[columns.length];
    versions = new int[columns.length];
  }

  /** The squares of the symmetric matrix on these ascending columns; none if it is indefinite. */
  static @Nullable List<Square> of(
      int[] columns, IntFunction<NavigableMap<Integer, Double>> rows, Draft draft) {
    var matrix = new Factorization(columns, draft);
    double sign = Math.signum(rows.apply(columns[0]).getOrDefault(columns[0], 0.0));
    for (int i = 0; i < columns.length; i++) {
      int own = columns[i];
      NavigableMap<Integer, Double> row = rows.apply(own);
      matrix.original[i] = matrix.diagonal[i] = sign * row.getOrDefault(own, 0.0);
      if (matrix.diagonal[i] <= 0) {
        return null;
      }
      var others = row.entrySet().stream().filter(entry -> entry.getKey() != own).toList();
      matrix.neighbours[i] =
          others.stream().mapToInt(e -> Arrays.binarySearch(columns, e.getKey())).toArray();
      matrix.entries[i] = others.stream().mapToDouble(e -> sign * e.getValue()).toArray();
      matrix.offer(i);
    }
    return matrix.eliminate(sign);
  }

  private void offer(int i) {
    double share = diagonal[i] / original[i];
    int degree = share < WEAK ? Integer.MAX_VALUE : neighbours[i].length;
    candidates.add(new Candidate(degree, share, i, ++versions[i]));
  }

  private @Nullable List<Square> eliminate(double sign) {
    var squares = new ArrayList<Square>();
    while (!candidates.isEmpty()) {
      Candidate candidate = candidates.remove();
      int p = candidate.row;
      if (candidate.version != versions[p]) {
        continue;
      }
      if (candidate.share <= Tolerances.ROUNDING) {
        if (candidate.share < -Tolerances.ROUNDING || hasEntries(p)) {
          return null;
        }
        continue;
      }
      var form = new Sum().add(1, draft.column(columns[p]).centred());
      for (int k = 0; k < neighbours[p].length; k++) {
        draft.checkpoint.run();
        int i = neighbours[p][k];
        if (!isNoise(p, k)) {
          form.add(entries[p][k] / diagonal[p], draft.column(columns[i]).centred());
        }
        subtract(i, entries[p][k] / diagonal[p], p);
        diagonal[i] -= entries[p][k] / diagonal[p] * entries[p][k];
        offer(i);
      }
      squares.add(new Square(sign * diagonal[p], form.toNode(), columns[p]));
    }
    return squares;
  }

  private boolean hasEntries(int i) {
    return IntStream.range(0, entries[i].length).anyMatch(k -> !isNoise(i, k));
  }

  private boolean isNoise(int i, int k) {
    double size = Math.sqrt(original[i]) * Math.sqrt(original[neighbours[i][k]]);
    return Math.abs(entries[i][k]) <= Tolerances.ROUNDING * size;
  }

  /** Subtracts a multiple of the pivot's row from row i, outside the columns i and p. */
  private void subtract(int i, double multiple, int p) {
    int[] own = neighbours[i];
    int[] other = neighbours[p];
    int[] merged = new int[Math.min(own.length + other.length, columns.length)];
    double[] values = new double[merged.length];
    int size = 0;
    int a = 0;
    int b = 0;
    while (a < own.length || b < other.length) {
      int nextOwn = a < own.length ? own[a] : Integer.MAX_VALUE;
      int nextOther = b < other.length ? other[b] : Integer.MAX_VALUE;
      int j = Math.min(nextOwn, nextOther);
      double value = j == nextOwn ? entries[i][a++] : 0;
      value -= j == nextOther ? multiple * entries[p][b++] : 0;
      if (j != i && j != p) {
        merged[size] = j;
        values[size++] = value;
      }
    }
    neighbours[i] = Arrays.copyOf(merged, size);
    entries[i] = Arrays.copyOf(values, size);
  }
}
