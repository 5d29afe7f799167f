package org.scminlp.internal.fewrows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Chooses the rows to nest. Each row that binds leaves about one decision between two points, and a
 * tree needs the product of their searches to close the sum of their gaps. Nesting needs the sum.
 */
final class Nesting {
  /** A longer row has so many ways to fill it that its own gap is small, and its search long. */
  private static final int MAX_LENGTH = 200;

  private Nesting() {}

  /** Binding rows that share no decision, the shortest first. */
  static List<Row> choose(Budget budget, IntPredicate binds) {
    int longest = Math.min(MAX_LENGTH, budget.decisions.size() / 2);
    List<Row> binding =
        IntStream.range(0, budget.rows.size())
            .filter(binds)
            .mapToObj(budget.rows::get)
            .filter(row -> row.columns().length <= longest && NestedRow.suits(budget, row))
            .sorted(Comparator.comparingInt(row -> row.columns().length))
            .toList();
    List<Row> nested = new ArrayList<>();
    var taken = new BitSet();
    for (Row row : binding) {
      if (IntStream.of(row.columns()).noneMatch(taken::get)) {
        IntStream.of(row.columns()).forEach(taken::set);
        nested.add(row);
      }
    }
    return nested;
  }
}
