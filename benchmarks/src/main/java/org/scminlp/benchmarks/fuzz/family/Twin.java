package org.scminlp.benchmarks.fuzz.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;

/** A way to say the same problem. A twin's planted point is the image of the original's. */
public enum Twin {
  ORIGINAL,
  RESCALED,
  SHIFTED,
  REORDERED,
  RESPELT,
  LARGER_M,
  BINARIES,
  FILED;

  /** Twins keep their numbers within these, well away from the solver's infinity of 1e20. */
  private static final double LARGEST = 1e15;

  private static final double SMALLEST = 1e-12;

  /** The twin's objective is the original's times the ratio of their absolute gaps, and signs. */
  public FuzzModel of(FuzzModel problem, long seed) {
    var dice = new ModelWriter(new SplittableRandom(seed).split());
    return switch (this) {
      case ORIGINAL -> problem;
      case RESCALED -> rescale(problem, dice);
      case SHIFTED -> shift(problem, dice);
      case REORDERED -> reorder(problem, new Random(seed));
      case RESPELT -> Spelling.vary(problem, dice);
      case LARGER_M -> problem.map(e -> enlarge(e, dice.magnitude(10, 1e4)));
      case BINARIES -> Binaries.spell(problem, dice);
      case FILED -> problem.throughFile();
    };
  }

  public boolean appliesTo(FuzzModel problem) {
    return switch (this) {
      case LARGER_M -> problem.nodes().stream().anyMatch(e -> e.op() == ExprKind.BIG_M);
      case BINARIES -> problem.hasChoices();
      case FILED ->
          problem.nodes().stream().anyMatch(e -> e.op().compareTo(ExprKind.FLOOR) >= 0)
              || problem.hasChoices();
      default -> true;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static double factor(ModelWriter dice, double size) {
    double factor = dice.chance(0.25) ? 1 : dice.magnitude(1e-6, 1e9);
    return size * factor > LARGEST || (size > 0 && size * factor < SMALLEST) ? 1 : factor;
  }

  private static FuzzModel rescale(FuzzModel problem, ModelWriter dice) {
    FuzzModel p = problem;
    for (int j = 0; j < p.variables().size(); j++) {
      Var v = p.variables().get(j);
      double size = Double.isFinite(v.upper()) ? Math.max(v.upper(), v.width()) : v.width();
      p = v.isInteger() ? p : move(p, j, factor(dice, size), 0);
    }
    double[] x = p.planted();
    List<FuzzRow> rows = new ArrayList<>();
    for (FuzzRow row : p.rows()) {
      double k = factor(dice, size(row.body(), x));
      rows.add(row.withBody(row.body().times(k)).withSides(row.lower() * k, row.upper() * k));
    }
    double k = factor(dice, size(p.objective(), x));
    return p.withRows(rows)
        .withObjective(p.objective().times(k), p.maximize(), p.absoluteGap() * k);
  }

  /** The largest term, or coefficient of a variable. */
  private static double size(Expr e, double[] x) {
    return e.terms().stream()
        .mapToDouble(
            t ->
                Math.abs(t.factor())
                    * Math.max(
                        t.expr().op() == ExprKind.VARIABLE ? 1 : 0, Math.abs(t.expr().value(x))))
        .filter(Double::isFinite)
        .max()
        .orElse(1);
  }

  private static FuzzModel shift(FuzzModel problem, ModelWriter dice) {
    FuzzModel p = problem;
    for (int j = 0; j < p.variables().size(); j++) {
      Var v = p.variables().get(j);
      double shift = dice.sign() * ModelWriter.round(v.width() * dice.magnitude(1, 1e7), 2);
      boolean movable = v.kind() == Var.Kind.REAL || v.kind() == Var.Kind.WHOLE;
      int index = j;
      boolean member = p.sets().stream().anyMatch(set -> set.members().contains(index));
      if (movable && !member && Math.abs(shift) < LARGEST && dice.chance(0.8)) {
        p = move(p, j, 1, v.isInteger() ? Math.rint(shift) : shift);
      }
    }
    return p;
  }

  /** Replaces variable j by {@code factor * x + shift}. */
  private static FuzzModel move(FuzzModel problem, int j, double factor, double shift) {
    List<Var> variables = new ArrayList<>(problem.variables());
    Var v = variables.get(j);
    variables.set(
        j,
        new Var(
            v.name(),
            v.kind(),
            factor * v.lower() + shift,
            factor * v.upper() + shift,
            factor * v.from() + shift,
            factor * v.to() + shift,
            factor * v.planted() + shift));
    return problem.withVariables(variables).map(e -> move(e, j, factor, shift));
  }

  private static Expr move(Expr e, int j, double factor, double shift) {
    if (e.op() == ExprKind.VARIABLE && e.index() == j) {
      return e.plus(-shift).over(factor);
    }
    if (e.op() != ExprKind.PIECES || e.arg(0).index() != j) {
      return e.map(a -> move(a, j, factor, shift));
    }
    List<Expr> parts = new ArrayList<>();
    for (int i = 1; i < e.args().size(); i++) {
      Expr part = e.arg(i);
      parts.add(
          i % 3 == 2
              ? Expr.constant(factor * part.number() + shift)
              : move(part, j, factor, shift));
    }
    return Expr.pieces(e.arg(0), parts);
  }

  private static FuzzModel reorder(FuzzModel problem, Random random) {
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, problem.variables().size()).boxed().toList());
    Collections.shuffle(order, random);
    List<FuzzRow> rows = new ArrayList<>(problem.rows());
    Collections.shuffle(rows, random);
    return problem.withRows(rows).select(order).map(e -> commute(e, random));
  }

  private static Expr commute(Expr expr, Random random) {
    Expr e = expr.map(a -> commute(a, random));
    boolean commutes =
        List.of(ExprKind.PLUS, ExprKind.TIMES, ExprKind.MIN, ExprKind.MAX).contains(e.op());
    return commutes && random.nextBoolean() ? Expr.of(e.op(), e.arg(1), e.arg(0)) : e;
  }

  private static Expr enlarge(Expr e, double factor) {
    if (e.op() == ExprKind.BIG_M) {
      return Expr.bigM(
          e.number() * factor < LARGEST ? ModelWriter.round(e.number() * factor, 3) : e.number());
    }
    return e.map(a -> enlarge(a, factor));
  }
}
