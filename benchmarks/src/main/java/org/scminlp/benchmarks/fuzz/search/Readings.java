package org.scminlp.benchmarks.fuzz.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;

/**
 * The ways to read a formula at a point where it is {@link Clearance#UNDECIDED}, or a rounding
 * beyond its domain. A result may rest on any of them, but on nothing else.
 */
public final class Readings {
  /** A formula with more readings than this is not judged. */
  private static final int MOST = 1024;

  /** An argument whose rounding is wider than this may be on more than two steps. */
  private static final double WIDEST = 0.1;

  private final FuzzModel problem;
  private final double[] x;

  public Readings(FuzzModel problem, double[] x) {
    this.problem = problem;
    this.x = x;
  }

  /** The reading whose value has the least fault, or nothing if rounding leaves too many. */
  public Optional<Expr> kindest(Expr e, DoubleUnaryOperator fault) {
    // NaN, the fault of a reading that has no value, sorts last.
    return of(e).stream()
        .min(Comparator.comparingDouble(r -> fault.applyAsDouble(problem.value(r, place(r)))));
  }

  /**
   * Where to evaluate a reading. Where two domains end together, a neighbouring double stands for a
   * point that is a rounding beyond. None does for a point on a pole, or across a jump from it.
   */
  public double[] place(Expr e) {
    if (!Double.isNaN(problem.value(e, x))
        || Footing.isOnABrink(problem, x)
        || Posedness.isOnPole(e, x)) {
      return x;
    }
    for (int j : e.variables()) {
      for (double next : new double[] {Math.nextUp(x[j]), Math.nextDown(x[j])}) {
        double[] near = x.clone();
        near[j] = problem.variables().get(j).clamp(next);
        if (!Double.isNaN(e.value(near)) && e.nodes().stream().noneMatch(n -> jumps(n, near))) {
          return near;
        }
      }
    }
    return x;
  }

  private boolean jumps(Expr e, double[] near) {
    if (e.op() == ExprKind.PIECES) {
      return !e.piece(e.arg(0).value(x)).equals(e.piece(e.arg(0).value(near)));
    }
    return (e.op().isComparison() || e.op().isStep()) && Math.abs(e.value(near) - e.value(x)) > 0;
  }

  /** Each has a constant in place of every test, step and limit that is undecided. */
  private List<Expr> of(Expr expr) {
    if (Clearance.at(problem, expr, x) != Clearance.UNDECIDED) {
      return List.of(expr);
    }
    Expr e = expr.meaning();
    List<Expr> readings =
        switch (e.op()) {
          case WHEN -> replace(List.of(e), 0);
          case PIECES -> of(e.piece(e.arg(0).value(x)));
          case IF -> replace(List.of(e), 0).stream().flatMap(this::ofBranch).toList();
          default -> ofOperation(e);
        };
    return readings.size() > MOST ? List.of() : readings;
  }

  private Stream<Expr> ofBranch(Expr choice) {
    double holds = choice.arg(0).value(x);
    return Double.isNaN(holds)
        ? Stream.of(choice)
        : replace(List.of(choice), holds == 1 ? 1 : 2).stream();
  }

  private List<Expr> ofOperation(Expr e) {
    List<Expr> readings = List.of(e);
    for (int i = 0; i < e.args().size(); i++) {
      readings = replace(readings, i);
    }
    return readings.stream().flatMap(this::decide).toList();
  }

  /** Each of some nodes with each reading of its argument i. */
  private List<Expr> replace(List<Expr> nodes, int i) {
    List<Expr> replaced = new ArrayList<>();
    for (Expr node : nodes) {
      of(node.arg(i)).forEach(reading -> replaced.add(node.withArg(i, reading)));
    }
    return replaced;
  }

  /** The readings of a node whose arguments are decided. */
  private Stream<Expr> decide(Expr e) {
    if (Clearance.mayHaveOnlyALimit(e, x) && Double.isFinite(e.limit(x))) {
      return Stream.of(Expr.constant(e.limit(x)));
    }
    if (Clearance.ofJump(problem, e, x) != Clearance.UNDECIDED) {
      return Stream.of(e);
    }
    if (e.op().isComparison()) {
      return Stream.of(Expr.constant(0), Expr.constant(1));
    }
    double jump = Math.rint(e.arg(0).value(x));
    double other = e.op() == ExprKind.FLOOR ? jump - 1 : jump + 1;
    return problem.enclose(e.arg(0), x).width() > WIDEST
        ? Stream.empty()
        : Stream.of(Expr.constant(jump), Expr.constant(other));
  }
}
