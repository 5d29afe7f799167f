package org.scminlp.benchmarks.fuzz.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;

/** Whether a solver can be expected to settle a problem, and if not, why. */
public enum Posedness {
  WELL_POSED,
  /** A bound is neither given nor plainly implied. */
  NO_BOUND,
  /** An angle takes too many turns. */
  OSCILLATING,
  /** The best point lies next to a pole or a jump, so the optimum may not be attained. */
  NOT_ATTAINED,
  /** The gap is lost in the rounding of the objective's terms. */
  NOISY,
  /** A hair's change of the rows changes the answer. */
  HAIR;

  private static final double LARGEST_ANGLE = 1e3;
  private static final int SAMPLES = 30;

  /** The share of a window that counts as next to a point. */
  static final double NEXT_TO = 1e-6;

  /** A row's tolerance, ten times over, must not make an infeasible problem feasible. */
  private static final double INFEASIBLE_BY = 1e-5;

  /** The share of a row's size that must be worth less than a tenth of the gap. */
  private static final double HAIR_WIDTH = 1e-9;

  /**
   * The share of the objective's terms, and the multiple of its noise, that the gap must exceed.
   */
  private static final double CANCELLATION = 1e-10;

  private static final double NOISE_MARGIN = 30;

  public static Posedness of(FuzzModel problem, Optional<double[]> best) {
    if (!Reach.isBounded(problem, best.isPresent())) {
      return NO_BOUND;
    }
    List<Expr> nodes = problem.nodes();
    if (oscillates(problem, nodes)) {
      return OSCILLATING;
    }
    if (best.isEmpty()) {
      double[] x = problem.planted();
      FuzzModel relaxed =
          relax(problem, row -> INFEASIBLE_BY * Feasibility.ownSize(problem, row, x));
      return new BruteForce(relaxed).search().best().isPresent() ? HAIR : WELL_POSED;
    }
    double[] x = best.get();
    if (isNextToPole(problem, x) || nodes.stream().anyMatch(e -> isNextToJump(problem, e, x))) {
      return NOT_ATTAINED;
    }
    double cost = problem.cost(x);
    double gap = problem.gap(cost);
    if (gap < NOISE_MARGIN * problem.noise(x) || gap < CANCELLATION * termSize(problem, x)) {
      return NOISY;
    }
    FuzzModel relaxed = relax(problem, row -> HAIR_WIDTH * hair(problem, row, x));
    double[] y = new BruteForce(relaxed).refine(x).best().orElse(x);
    // A row that keeps a pole away is no hair, though the least slack would let a point across.
    if (problem.cost(y) >= cost - gap / 10 || isNextToPole(problem, y)) {
      return WELL_POSED;
    }
    // The gain may only show that the first search stopped short.
    double[] back = new BruteForce(problem).refine(y).best().orElse(x);
    return problem.cost(y) < Math.min(cost, problem.cost(back)) - gap / 10 ? HAIR : WELL_POSED;
  }

  /** Whether a point misses no row by more than the change that makes a problem a {@link #HAIR}. */
  public static boolean isWithinAHair(FuzzModel problem, double[] x) {
    return problem.rows().stream()
        .filter(row -> row.isDemanded(x) && !Feasibility.isWhole(problem, row.body()))
        .noneMatch(row -> row.excess(row.body().value(x)) > HAIR_WIDTH * hair(problem, row, x));
  }

  private static double hair(FuzzModel problem, FuzzRow row, double[] x) {
    double change = change(problem, row, x);
    double size = Feasibility.ownSize(problem, row, x);
    return change < size ? change : size;
  }

  /**
   * How much a row changes over its variables' windows, at its slope at x. No origin affects it.
   */
  static double change(FuzzModel problem, FuzzRow row, double[] x) {
    double change = 0;
    Expr body = row.body().taken(x);
    for (int j : body.variables()) {
      Var v = problem.variables().get(j);
      double[] moved = x.clone();
      moved[j] += v.isInteger() ? 0 : NEXT_TO * v.width();
      change += Math.abs(body.value(moved) - body.value(x)) / NEXT_TO;
    }
    return change;
  }

  private static double termSize(FuzzModel problem, double[] x) {
    return problem.objective().terms().stream()
        .filter(t -> !t.expr().args().isEmpty())
        .mapToDouble(t -> Math.abs(t.factor() * t.expr().value(x)))
        .sum();
  }

  private static FuzzModel relax(FuzzModel problem, ToDoubleFunction<FuzzRow> slack) {
    return problem.withRows(
        problem.rows().stream()
            .map(
                row -> {
                  double s =
                      Feasibility.isWhole(problem, row.body()) ? 0 : slack.applyAsDouble(row);
                  return Double.isFinite(s) ? row.withSides(row.lower() - s, row.upper() + s) : row;
                })
            .toList());
  }

  private static boolean oscillates(FuzzModel problem, List<Expr> nodes) {
    var random = new SplittableRandom(1);
    for (Expr e : nodes) {
      if (e.op() != ExprKind.SIN && e.op() != ExprKind.COS && e.op() != ExprKind.TAN) {
        continue;
      }
      for (int k = 0; k < SAMPLES; k++) {
        double[] x = problem.variables().stream().mapToDouble(v -> sample(v, random)).toArray();
        if (Math.abs(e.arg(0).value(x)) > LARGEST_ANGLE) {
          return true;
        }
      }
    }
    return false;
  }

  /** A value in the window, or next to one of its ends or to 0, where poles tend to be. */
  private static double sample(Var v, SplittableRandom random) {
    double[] places = {v.from(), v.to(), 0, v.from() + v.width() * random.nextDouble()};
    return v.clamp(
        places[random.nextInt(places.length)] + NEXT_TO * v.width() * random.nextDouble(-1, 1));
  }

  static boolean isNextToPole(FuzzModel problem, double[] x) {
    return problem.taken(x).nodes().stream().anyMatch(e -> isNextToPole(problem, e, x));
  }

  /** Whether a small move changes a divisor by half of itself. */
  private static boolean isNextToPole(FuzzModel problem, Expr e, double[] x) {
    Expr divisor = divisor(e);
    for (int j : divisor.variables()) {
      Var v = problem.variables().get(j);
      double[] moved = x.clone();
      moved[j] += v.isInteger() ? 0 : NEXT_TO * v.width();
      if (Math.abs(divisor.value(moved) / divisor.value(x) - 1) > 0.5) {
        return true;
      }
    }
    return false;
  }

  static boolean isOnPole(Expr e, double[] x) {
    return e.taken(x).nodes().stream().anyMatch(node -> divisor(node).value(x) == 0);
  }

  /** What is 0 on a node's pole, or else 1. */
  private static Expr divisor(Expr e) {
    return switch (e.op()) {
      case DIVIDED_BY -> e.arg(1);
      case LOG -> e.arg(0);
      case LOG1P -> e.arg(0).plus(1);
      case POW -> e.arg(1).isConstant() && e.arg(1).number() >= 0 ? Expr.constant(1) : e.arg(0);
      case TAN -> e.arg(0).apply(ExprKind.COS);
      default -> Expr.constant(1);
    };
  }

  private static boolean isNextToJump(FuzzModel problem, Expr e, double[] x) {
    if (e.op() != ExprKind.PIECES) {
      return false;
    }
    int j = e.arg(0).index();
    Var v = problem.variables().get(j);
    return !v.isInteger()
        && Arrays.stream(e.breakpoints())
            .anyMatch(b -> b != x[j] && Math.abs(b - x[j]) < NEXT_TO * v.width());
  }
}
