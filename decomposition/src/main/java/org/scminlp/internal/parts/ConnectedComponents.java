package org.scminlp.internal.parts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.scminlp.internal.blocks.RowFactory;
import org.scminlp.internal.blocks.Submodel;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/** The groups of columns that no constraint connects. */
final class ConnectedComponents {
  private final int[] parents;

  private ConnectedComponents(int columns) {
    parents = IntStream.range(0, columns).toArray();
  }

  /**
   * Splits a problem, or returns nothing if it is all of a piece. A constraint with no column goes
   * with the first.
   */
  static List<Submodel> of(Problem problem) {
    var sets = new ConnectedComponents(problem.columns().size());
    List<Row> rows = RowFactory.live(problem);
    int[] rowColumns = rows.stream().mapToInt(row -> sets.join(row.columns())).toArray();
    for (Term term : problem.terms()) {
      OnOff onOff = term.onOff();
      sets.join(term.argument(), term.value(), onOff == null ? term.value() : onOff.column());
    }
    problem.convexParts().forEach(part -> sets.join(part.value(), sets.join(part.function())));
    int[] bodyColumns =
        problem.generalRows().stream().mapToInt(row -> sets.join(row.body())).toArray();

    if (IntStream.range(0, problem.columns().size()).allMatch(j -> sets.root(j) == sets.root(0))) {
      return List.of();
    }
    Map<Integer, Submodel> submodels = new LinkedHashMap<>();
    IntFunction<Submodel> around =
        j -> submodels.computeIfAbsent(sets.root(j), r -> new Submodel());
    for (int j = 0; j < problem.columns().size(); j++) {
      around.apply(j).columns.add(j);
    }
    for (int r = 0; r < rowColumns.length; r++) {
      around.apply(rowColumns[r]).rows.add(rows.get(r));
    }
    problem.terms().forEach(term -> around.apply(term.value()).terms.add(term));
    problem.convexParts().forEach(part -> around.apply(part.value()).convexParts.add(part));
    for (int r = 0; r < bodyColumns.length; r++) {
      around.apply(bodyColumns[r]).generalRows.add(problem.generalRows().get(r));
    }
    return new ArrayList<>(submodels.values());
  }

  private int join(Node node) {
    return join(new Program(node).variables());
  }

  /** Connects the columns, and returns one of them. */
  private int join(int... columns) {
    for (int j : columns) {
      parents[root(j)] = root(columns[0]);
    }
    return columns.length == 0 ? 0 : columns[0];
  }

  private int root(int column) {
    int j = column;
    while (parents[j] != j) {
      parents[j] = parents[parents[j]];
      j = parents[j];
    }
    return j;
  }
}
