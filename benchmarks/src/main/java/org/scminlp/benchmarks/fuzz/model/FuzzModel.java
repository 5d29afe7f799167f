package org.scminlp.benchmarks.fuzz.model;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model, and the absolute gap to solve it to, which is in the units of its objective. */
public record FuzzModel(
    List<Var> variables, List<FuzzRow> rows, Expr objective, boolean maximize, double absoluteGap) {
  /** The solver's defaults. */
  public static final double RELATIVE_GAP = 1e-4;

  public static final double ABSOLUTE_GAP = 1e-6;

  /** The factor that turns the objective into a cost, of which less is better. */
  public int sign() {
    return maximize ? -1 : 1;
  }

  public double cost(double[] x) {
    return sign() * objective.value(x);
  }

  public double gap(double objectiveValue) {
    return Math.max(absoluteGap, RELATIVE_GAP * Math.abs(objectiveValue));
  }

  public Enclosure enclose(Expr expr, double[] x) {
    return Enclosure.of(expr, variables, x);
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
    return new FuzzModel(others, rows, objective, maximize, absoluteGap);
  }

  public FuzzModel withRows(List<FuzzRow> others) {
    return new FuzzModel(variables, others, objective, maximize, absoluteGap);
  }

  public FuzzModel withObjective(Expr other) {
    return new FuzzModel(variables, rows, other, maximize, absoluteGap);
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
