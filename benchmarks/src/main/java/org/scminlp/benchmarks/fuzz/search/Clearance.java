package org.scminlp.benchmarks.fuzz.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.scminlp.benchmarks.fuzz.model.Enclosure;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;

/** Where a point lies as to the jumps of terms, from the best to the worst. */
public enum Clearance {
  /** Well away from each, or exactly on it. */
  CLEAR,
  /** So near to one that only the rounding of the rows may keep it on its side. */
  BESIDE,
  /**
   * So near that rounding decides which side it is on, or where {@code 1 / (1 / x)} has only a
   * limit.
   */
  UNDECIDED;

  /** The share of its variables' windows, and the multiple of its rounding, that is near. */
  private static final double NEAR = 1e-7;

  private static final double NEAR_ROUNDINGS = 4;

  /** Branches that differ by this share meet. */
  private static final double SAME = 1e-9;

  private static final int STEPS = 12;
  private static final Expr ONE = Expr.constant(1);

  public static Clearance at(FuzzModel problem, double[] x) {
    Clearance worst = at(problem, problem.objective(), x);
    for (FuzzRow row : problem.rows()) {
      worst = row.isDemanded(x) ? worst.or(at(problem, row.body(), x)) : worst;
    }
    return worst;
  }

  /**
   * Whether each jump that counts, and is near or within a share of the windows, comes out as it
   * would exactly on it.
   */
  static boolean isOnClosedSides(FuzzModel problem, double[] x, double share) {
    double reach = Math.max(NEAR, share);
    return isOnClosedSides(problem, problem.objective(), x, reach)
        && problem.rows().stream()
            .allMatch(row -> !row.isDemanded(x) || isOnClosedSides(problem, row.body(), x, reach));
  }

  private static boolean isOnClosedSides(FuzzModel problem, Expr expr, double[] x, double reach) {
    Expr e = expr.meaning();
    if (ofJump(problem, e, x, reach) != CLEAR
        && (e.op() == ExprKind.PIECES || e.value(x) != valueOnJump(e, x))) {
      return false;
    }
    List<Expr> parts =
        switch (e.op()) {
          case WHEN -> List.of(e.branch(x));
          case IF -> List.of(e.arg(0), e.branch(x));
          default -> e.args();
        };
    return parts.stream().allMatch(part -> isOnClosedSides(problem, part, x, reach));
  }

  private static double valueOnJump(Expr e, double[] x) {
    return e.op().isStep() ? Math.rint(e.arg(0).value(x)) : Expr.of(e.op(), ONE, ONE).value(x);
  }

  /** Whether a numeric term's piece is about to end, at a breakpoint that has another value. */
  private static boolean isAtAnOpenEnd(FuzzModel problem, Expr e, double[] x, double reach) {
    int j = e.arg(0).index();
    Var v = problem.variables().get(j);
    double[] end = x.clone();
    for (double breakpoint : e.breakpoints()) {
      end[j] = breakpoint;
      if (!v.isInteger()
          && Math.abs(breakpoint - x[j]) < reach * v.width()
          && !meet(e.piece(x[j]).value(end), e.value(end))) {
        return true;
      }
    }
    return false;
  }

  private static boolean meet(double a, double b) {
    return Math.abs(a - b) <= SAME * Math.abs(a);
  }

  private Clearance or(Clearance other) {
    return compareTo(other) > 0 ? this : other;
  }

  public static Clearance at(FuzzModel problem, Expr expr, double[] x) {
    Expr e = expr.meaning();
    if (e.op() == ExprKind.WHEN) {
      return at(problem, e.branch(x), x);
    }
    if (mayHaveOnlyALimit(e, x)) {
      return UNDECIDED;
    }
    if (e.op() == ExprKind.IF) {
      Clearance test = at(problem, e.arg(0), x);
      if (test == CLEAR) {
        return at(problem, e.branch(x), x);
      }
      return meet(e.arg(1).value(x), e.arg(2).value(x))
          ? at(problem, e.arg(1), x).or(at(problem, e.arg(2), x))
          : test.or(at(problem, e.branch(x), x));
    }
    Clearance worst = ofJump(problem, e, x);
    for (Expr part : e.args()) {
      worst = worst.or(at(problem, part, x));
    }
    return worst;
  }

  /** Whether a node may divide by an infinite operand, or pass over it, as doubles do. */
  static boolean mayHaveOnlyALimit(Expr e, double[] x) {
    Expr operand = e.op() == ExprKind.MIN || e.op() == ExprKind.MAX ? e : divisor(e);
    return Double.isNaN(operand.value(x))
        && operand.nodes().stream().anyMatch(inner -> isAtPole(inner, x));
  }

  private static boolean isAtPole(Expr e, double[] x) {
    return (e.op() == ExprKind.LOG ? e.arg(0) : divisor(e)).value(x) == 0;
  }

  /** As to the jumps of a node itself, and not those in its arguments. */
  static Clearance ofJump(FuzzModel problem, Expr e, double[] x) {
    return ofJump(problem, e, x, NEAR);
  }

  private static Clearance ofJump(FuzzModel problem, Expr e, double[] x, double reach) {
    if (e.op() == ExprKind.PIECES) {
      return isAtAnOpenEnd(problem, e, x, reach) ? BESIDE : CLEAR;
    }
    if (!e.op().isComparison() && !e.op().isStep()) {
      return CLEAR;
    }
    Expr a = e.arg(0);
    Expr b = e.op().isStep() ? Expr.constant(Math.rint(a.value(x))) : e.arg(1);
    double distance = Math.abs(a.value(x) - b.value(x));
    double rounding = rounding(problem, a, x, distance > 0) + rounding(problem, b, x, distance > 0);
    if (distance <= NEAR_ROUNDINGS * rounding) {
      return rounding == 0 ? CLEAR : UNDECIDED;
    }
    Expr difference = a.minus(b).taken(x);
    double near = 0;
    for (int j : difference.variables()) {
      Var v = problem.variables().get(j);
      double[] moved = x.clone();
      moved[j] += v.isInteger() ? 0 : reach * v.width();
      near += Math.abs(difference.value(moved) - difference.value(x));
    }
    return distance < near ? BESIDE : CLEAR;
  }

  /**
   * The values of variable j at which a test that is linear in it changes, and some to each side.
   */
  static DoubleStream places(FuzzModel problem, int j) {
    Var v = problem.variables().get(j);
    double aside = v.isInteger() ? 1 : 2 * NEAR * v.width();
    return problem.nodes().stream()
        .filter(e -> e.op().isComparison() || e.op().isStep())
        .filter(e -> Arrays.equals(e.variables(), new int[] {j}))
        .flatMapToDouble(e -> places(e, v, new double[problem.variables().size()], j))
        .filter(Double::isFinite)
        .flatMap(t -> DoubleStream.of(t, t - aside, t + aside));
  }

  private static DoubleStream places(Expr e, Var v, double[] x, int j) {
    double start = e.arg(0).value(x);
    x[j] = Math.scalb(1.0, Math.getExponent(v.width()));
    double slope = (e.arg(0).value(x) - start) / x[j];
    DoubleStream levels =
        e.op().isStep()
            ? IntStream.rangeClosed(0, STEPS)
                .mapToDouble(k -> Math.rint(start + slope * (v.from() + v.width() * k / STEPS)))
            : DoubleStream.of(e.arg(1).value(x));
    return levels.map(level -> (level - start) / slope);
  }

  /**
   * A threshold is the double that was given. A formula may miss it by its variables' last digits.
   */
  private static double rounding(FuzzModel problem, Expr e, double[] x, boolean misses) {
    if (e.args().isEmpty()) {
      return 0;
    }
    return (misses ? problem.enclose(e, x) : Enclosure.ofOperations(e, problem.variables(), x))
        .width();
  }

  /** What a node divides by, or else 1. */
  private static Expr divisor(Expr e) {
    boolean inverts = e.op() == ExprKind.POW && e.arg(1).isConstant() && e.arg(1).number() < 0;
    return e.op() == ExprKind.DIVIDED_BY ? e.arg(1) : inverts ? e.arg(0) : ONE;
  }
}
