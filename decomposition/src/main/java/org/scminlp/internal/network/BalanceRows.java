package org.scminlp.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Chooses rows, and a factor for each, such that a column is in at most two of them and then with
 * opposite coefficients. Rows join greedily, equalities and short ones first. Those that share
 * columns form a group, whose factors are fixed up to a common one. A row that would close a cycle
 * with a gain stays out.
 */
final class BalanceRows {
  /** The normal form widens an equality by at most this, to allow for rounding. */
  private static final double WIDENED = Tolerances.FEASIBILITY / 4;

  /** Gains compound along a chain. No factor in a group is further than this from its first. */
  private static final double WIDEST_RATIO = 0x1p40;

  private final Problem problem;

  /** A union-find forest of rows, with each row's factor over its parent's. */
  private final int[] parents;

  private final double[] ratios;
  private final int[] sizes;
  private final BitSet chosen = new BitSet();

  /** For each column, how many chosen rows have it, the first of them, and its entry there. */
  private final int[] uses;

  private final int[] firstRows;
  private final double[] firstEntries;

  BalanceRows(Problem problem) {
    this.problem = problem;
    int rows = problem.rows().size();
    parents = IntStream.range(0, rows).toArray();
    ratios = new double[rows];
    sizes = new int[rows];
    Arrays.fill(ratios, 1);
    Arrays.fill(sizes, 1);
    uses = new int[problem.columns().size()];
    firstRows = new int[uses.length];
    firstEntries = new double[uses.length];

    var noFlows = new BitSet();
    problem.terms().forEach(term -> noFlows.set(term.value()));
    problem.convexParts().forEach(part -> noFlows.set(part.value()));
    for (int j = 0; j < uses.length; j++) {
      noFlows.set(j, noFlows.get(j) || problem.columns().get(j).isBinary());
    }
    IntStream.range(0, rows)
        .filter(i -> isCandidate(row(i), noFlows))
        .boxed()
        .sorted(
            Comparator.comparing((Integer i) -> !isEquality(row(i)))
                .thenComparingInt(i -> row(i).columns().length))
        .forEachOrdered(this::tryToAdd);
  }

  static boolean isEquality(Row row) {
    return row.upper() - row.lower() <= WIDENED;
  }

  private static boolean isCandidate(Row row, BitSet noFlows) {
    for (int k = 0; k < row.columns().length; k++) {
      if (noFlows.get(row.columns()[k]) || row.coefficients()[k] == 0) {
        return false;
      }
    }
    return row.columns().length > 1;
  }

  /** The chosen rows, in rising order. */
  int[] rows() {
    return chosen.stream().toArray();
  }

  /** Whether any flow passes from one chosen row to another. */
  boolean shareAColumn() {
    return Arrays.stream(uses).anyMatch(count -> count == 2);
  }

  /** The row that stands for the group of this one. */
  int group(int row) {
    return parents[row] == row ? row : group(parents[row]);
  }

  /** The row's factor, if that of its group is 1. */
  double factor(int row) {
    return parents[row] == row ? 1 : ratios[row] * factor(parents[row]);
  }

  private Row row(int i) {
    return problem.rows().get(i);
  }

  private void tryToAdd(int i) {
    Row row = row(i);
    // The factor that each neighbouring group needs, if this row's is 1.
    Map<Integer, Double> needed = new HashMap<>();
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      if (uses[j] == 2) {
        return;
      }
      if (uses[j] == 1) {
        double factor = -row.coefficients()[k] / (firstEntries[j] * factor(firstRows[j]));
        double before = needed.computeIfAbsent(group(firstRows[j]), group -> factor);
        double size = Math.abs(factor);
        if (!(Math.abs(factor - before) <= Tolerances.ROUNDING * size)
            || Math.max(size, 1 / size) > WIDEST_RATIO) {
          return;
        }
      }
    }
    needed.forEach((group, factor) -> join(group(i), group, factor * factor(i)));
    chosen.set(i);
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      if (uses[j]++ == 0) {
        firstRows[j] = i;
        firstEntries[j] = row.coefficients()[k];
      }
    }
  }

  /** Joins two groups, given the second's factor over the first's. */
  private void join(int first, int second, double ratio) {
    if (sizes[first] < sizes[second]) {
      join(second, first, 1 / ratio);
    } else {
      parents[second] = first;
      ratios[second] = ratio;
      sizes[first] += sizes[second];
    }
  }
}
