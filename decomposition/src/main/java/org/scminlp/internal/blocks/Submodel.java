package org.scminlp.internal.blocks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.ConvexPart;
import org.scminlp.internal.problem.Problem.GeneralRow;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/** Some columns of a problem, and constraints in those alone, gathered into a smaller problem. */
public final class Submodel {
  public final List<Integer> columns = new ArrayList<>();
  public final List<Row> rows = new ArrayList<>();
  public final List<Term> terms = new ArrayList<>();
  public final List<ConvexPart> convexParts = new ArrayList<>();
  public final List<GeneralRow> generalRows = new ArrayList<>();

  public void addAll(Submodel other) {
    columns.addAll(other.columns);
    rows.addAll(other.rows);
    terms.addAll(other.terms);
    convexParts.addAll(other.convexParts);
    generalRows.addAll(other.generalRows);
  }

  /**
   * The smaller problem, which has no offset.
   *
   * @param positions is told each column's place in it; one array serves all submodels of a problem
   */
  public Problem toProblem(Problem whole, int[] positions) {
    List<Column> kept = new ArrayList<>();
    for (int j : columns) {
      positions[j] = kept.size();
      kept.add(whole.columns().get(j));
    }
    IntUnaryOperator place = j -> checked(j, positions[j]);
    Map<Integer, Node> nodes = new HashMap<>();
    IntFunction<Node> rename = j -> nodes.computeIfAbsent(place.applyAsInt(j), Node::variable);
    return new Problem(
        kept,
        rows.stream().map(row -> renumbered(row, place)).toList(),
        terms.stream().map(term -> renumbered(term, place)).toList(),
        convexParts.stream()
            .map(
                part ->
                    new ConvexPart(
                        place.applyAsInt(part.value()), part.function().substitute(rename).flat()))
            .toList(),
        generalRows.stream()
            .map(
                row ->
                    new GeneralRow(row.body().substitute(rename).flat(), row.lower(), row.upper()))
            .toList(),
        0);
  }

  /** The shared array has a stale position for a column that is not one of these. */
  private int checked(int column, int position) {
    if (position >= columns.size() || columns.get(position) != column) {
      throw new IllegalStateException("A submodel uses column " + column + ", which it lacks");
    }
    return position;
  }

  /** The values of these columns in a point of the whole problem. */
  public double[] read(double[] whole) {
    return columns.stream().mapToDouble(j -> whole[j]).toArray();
  }

  public void write(double[] point, double[] whole) {
    for (int k = 0; k < columns.size(); k++) {
      whole[columns.get(k)] = point[k];
    }
  }

  private static Row renumbered(Row row, IntUnaryOperator place) {
    int[] columns = IntStream.of(row.columns()).map(place).toArray();
    return new Row(columns, row.coefficients(), row.lower(), row.upper());
  }

  private static Term renumbered(Term term, IntUnaryOperator place) {
    OnOff onOff = term.onOff();
    return new Term(
        place.applyAsInt(term.argument()),
        place.applyAsInt(term.value()),
        term.sign(),
        term.curve(),
        onOff == null
            ? null
            : new OnOff(
                place.applyAsInt(onOff.column()), onOff.off(), onOff.lower(), onOff.upper()));
  }
}
