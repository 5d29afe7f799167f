package org.scminlp.benchmarks.fuzz.search;

import java.util.Arrays;
import org.scminlp.benchmarks.fuzz.model.Enclosure;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;

/** Says whether a point is feasible beyond doubt, and how large a row is at a point. */
public final class Feasibility {
  /** What a row may be off by, as a share of its own size. */
  public static final double TOLERANCE = 1e-6;

  /** The rounding of a sum in any order, as a share of its terms. */
  public static final double ROUNDING = 8 * Math.ulp(1.0);

  /** The share of a window by which a point may miss a boundary that rounding blurs. */
  private static final double BLUR = 1e-8;

  private static final int BLUR_ULPS = 64;

  private Feasibility() {}

  /**
   * Whether the objective has a value and all rows and sets hold, clear of jumps. The caller keeps
   * to the bounds.
   */
  public static boolean holds(FuzzModel problem, double[] x) {
    for (FuzzRow row : problem.rows()) {
      if (row.isDemanded(x) && !holds(problem, row, x)) {
        return false;
      }
    }
    return Double.isFinite(problem.cost(x) + problem.noise(x))
        && problem.sets().stream().allMatch(set -> set.holds(x))
        && isClear(problem, x);
  }

  /** Beside a jump, a row's rounding may be worth the whole of it. */
  private static boolean isClear(FuzzModel problem, double[] x) {
    return switch (Clearance.at(problem, x)) {
      case CLEAR -> true;
      case BESIDE ->
          problem.rows().stream()
              .allMatch(row -> !row.isDemanded(x) || isInside(row, problem.enclose(row.body(), x)));
      case UNDECIDED -> false;
    };
  }

  private static boolean isInside(FuzzRow row, Enclosure range) {
    return range.low() >= row.lower() && range.high() <= row.upper();
  }

  /**
   * A row that holds only up to rounding must be steep there, so that a point next door holds it
   * exactly. Otherwise {@code tanh(x) >= 1} would be feasible.
   */
  private static boolean holds(FuzzModel problem, FuzzRow row, double[] x) {
    Enclosure range = problem.enclose(row.body(), x);
    double value = row.body().value(x);
    if (!Double.isFinite(value + range.width())
        || range.low() > row.upper()
        || range.high() < row.lower()) {
      return false;
    }
    if (isInside(row, range)) {
      return true;
    }
    Expr body = row.body().taken(x);
    double[] moved = x.clone();
    for (int j : body.variables()) {
      Var v = problem.variables().get(j);
      for (int side = -1; side <= 1 && !v.isInteger(); side += 2) {
        moved[j] = x[j] + side * (BLUR * v.width() + BLUR_ULPS * Math.ulp(x[j]));
        if (Math.abs(body.value(moved) - value) > range.width()) {
          return true;
        }
      }
      moved[j] = x[j];
    }
    return isWhole(problem, body) && body.terms().stream().allMatch(t -> t.expr().args().isEmpty());
  }

  /** The rounding of a row's sum, and of its variables if they were computed over their windows. */
  public static double rounding(FuzzModel problem, FuzzRow row, double[] x) {
    return ROUNDING * (size(row.body(), x) + linearChange(problem, row));
  }

  /** How much the linear terms of a row's continuous variables change over their windows. */
  static double linearChange(FuzzModel problem, FuzzRow row) {
    double change = 0;
    for (Expr.Term term : row.body().terms()) {
      if (term.expr().op() == ExprKind.VARIABLE) {
        Var v = problem.variables().get(term.expr().index());
        change += v.isInteger() ? 0 : Math.abs(term.factor()) * v.width();
      }
    }
    return change;
  }

  /** The size of what is left of a row, once its integer terms have joined the side. */
  public static double ownSize(FuzzModel problem, FuzzRow row, double[] x) {
    double side = row.nearestSide(problem.value(row.body(), x));
    double size = 0;
    for (Expr.Term term : row.body().terms()) {
      if (isWhole(problem, term.expr())) {
        side -= term.factor() * problem.value(term.expr(), x);
      } else {
        size += Math.abs(term.factor()) * size(term.expr(), x);
      }
    }
    return Math.max(size, Math.abs(side));
  }

  /** The sum of the magnitudes of the terms, with products and squares multiplied out. */
  public static double size(Expr e, double[] x) {
    return switch (e.op()) {
      case PLUS, MINUS -> size(e.arg(0), x) + size(e.arg(1), x);
      case TIMES -> size(e.arg(0), x) * size(e.arg(1), x);
      case DIVIDED_BY ->
          e.arg(1).isConstant() ? size(e.arg(0), x) / size(e.arg(1), x) : magnitude(e, x);
      case POW ->
          e.arg(1).isConstant() && e.arg(1).number() == 2
              ? Math.pow(size(e.arg(0), x), 2)
              : magnitude(e, x);
      case AT -> size(e.meaning(), x);
      case IF, WHEN -> size(e.branch(x), x);
      case NEGATE, ABS -> size(e.arg(0), x);
      default -> magnitude(e, x);
    };
  }

  /** What has no value, as a rounding beyond the end of its domain, adds nothing to a size. */
  private static double magnitude(Expr e, double[] x) {
    double value = e.value(x);
    return Double.isNaN(value) ? 0 : Math.abs(value);
  }

  static boolean isWhole(FuzzModel problem, Expr e) {
    return Arrays.stream(e.variables()).allMatch(j -> problem.variables().get(j).isInteger());
  }
}
