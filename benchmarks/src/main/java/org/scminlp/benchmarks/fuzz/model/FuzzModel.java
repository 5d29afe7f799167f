package org.scminlp.benchmarks.fuzz.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model.
 *
 * @param absoluteGap the gap to solve it to, in the units of its objective
 * @param filed whether it is written to a file and read back before it is solved
 */
public record FuzzModel(
    List<Var> variables,
    List<FuzzRow> rows,
    List<FuzzSet> sets,
    Expr objective,
    boolean maximize,
    double absoluteGap,
    boolean filed) {
  /** The solver's defaults. */
  public static final double RELATIVE_GAP = 1e-4;

  public static final double ABSOLUTE_GAP = 1e-6;

  public FuzzModel(List<Var> variables, List<FuzzRow> rows, Expr objective, boolean maximize) {
    this(variables, rows, List.of(), objective, maximize, ABSOLUTE_GAP, false);
  }

  /** The factor that turns the objective into a cost, of which less is better. */
  public int sign() {
    return maximize ? -1 : 1;
  }

  public double cost(double[] x) {
    return sign() * objective.value(x);
  }

  /** The cost, which a rounding beyond the end of a domain is that at the end. */
  public double lenientCost(double[] x) {
    return sign() * value(objective, x);
  }

  public double gap(double objectiveValue) {
    return Math.max(absoluteGap, RELATIVE_GAP * Math.abs(objectiveValue));
  }

  public Enclosure enclose(Expr expr, double[] x) {
    return Enclosure.of(expr, variables, x);
  }

  /** The value. A rounding beyond the end of a domain it is that at the end, and on a pole NaN. */
  public double value(Expr expr, double[] x) {
    double value = expr.value(x);
    if (!Double.isNaN(value)) {
      return value;
    }
    Enclosure range = enclose(expr, x);
    return (range.low() + range.high()) / 2;
  }

  /** How far rounding can move the objective at a point. */
  public double noise(double[] x) {
    return enclose(objective, x).width();
  }

  public double[] planted() {
    return variables.stream().mapToDouble(Var::planted).toArray();
  }

  /** Returns every node of the objective and the rows. */
  public List<Expr> nodes() {
    return Stream.concat(Stream.of(objective), rows.stream().map(FuzzRow::body))
        .flatMap(e -> e.nodes().stream())
        .toList();
  }

  public FuzzModel withPlanted(double[] x) {
    return withVariables(
        IntStream.range(0, x.length).mapToObj(j -> variables.get(j).withPlanted(x[j])).toList());
  }

  public FuzzModel withVariables(List<Var> others) {
    return new FuzzModel(others, rows, sets, objective, maximize, absoluteGap, filed);
  }

  public FuzzModel withRows(List<FuzzRow> others) {
    return new FuzzModel(variables, others, sets, objective, maximize, absoluteGap, filed);
  }

  public FuzzModel withObjective(Expr other) {
    return withObjective(other, maximize, absoluteGap);
  }

  public FuzzModel withObjective(Expr other, boolean maximized, double gap) {
    return new FuzzModel(variables, rows, sets, other, maximized, gap, filed);
  }

  public FuzzModel withSets(List<FuzzSet> others) {
    return new FuzzModel(variables, rows, others, objective, maximize, absoluteGap, filed);
  }

  public FuzzModel throughFile() {
    return new FuzzModel(variables, rows, sets, objective, maximize, absoluteGap, true);
  }

  /** Whether it has a set, a switch, a step or a symbolic term in pieces. */
  public boolean hasChoices() {
    return !sets.isEmpty()
        || rows.stream().anyMatch(row -> !row.guards().isEmpty())
        || nodes().stream().anyMatch(e -> e.op().chooses());
  }

  /** Returns the rows that are demanded at a point, and of all formulas the branches taken. */
  public FuzzModel taken(double[] x) {
    return withRows(rows.stream().filter(row -> row.isDemanded(x)).toList()).map(e -> e.taken(x));
  }

  /** Keeps the variables of these indices, in this order. The others get their planted values. */
  public FuzzModel select(List<Integer> kept) {
    double[] x = planted();
    List<FuzzRow> left = new ArrayList<>();
    for (FuzzRow row : rows) {
      if (row.guards().stream().allMatch(g -> kept.contains(g.binary()) || g.holds(x))) {
        left.add(
            row.withGuards(
                row.guards().stream()
                    .map(g -> new FuzzRow.Guard(kept.indexOf(g.binary()), g.state()))
                    .filter(g -> g.binary() >= 0)
                    .toList()));
      }
    }
    return withVariables(kept.stream().map(variables::get).toList())
        .withRows(left)
        .withSets(
            sets.stream()
                .map(
                    s ->
                        new FuzzSet(
                            s.type(),
                            s.members().stream().map(kept::indexOf).filter(j -> j >= 0).toList()))
                .filter(s -> s.members().size() > 1)
                .toList())
        .map(
            e ->
                e.substitute(
                    j -> kept.contains(j) ? Expr.variable(kept.indexOf(j)) : Expr.constant(x[j])));
  }

  /** Changes the objective and the body of each row. */
  public FuzzModel map(UnaryOperator<Expr> change) {
    return withObjective(change.apply(objective))
        .withRows(rows.stream().map(r -> r.withBody(change.apply(r.body()))).toList());
  }

  @Override
  public String toString() {
    return Source.line(this);
  }
}
