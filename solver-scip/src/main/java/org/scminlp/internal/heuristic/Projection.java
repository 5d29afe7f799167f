package org.scminlp.internal.heuristic;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.cut.CutTolerance;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.run.LpRun;
import org.scminlp.internal.run.SolveThread;
import org.scminlp.internal.scaling.Postsolve;
import org.scminlp.scip.jni.lp.Lp;
import org.scminlp.scip.jni.lp.LpStatus;

/**
 * Moves a point that nearly meets the rows onto them, by Newton's method, so that its objective
 * owes nothing to any tolerance. Each step is the shortest that an LP finds in units of the point's
 * violation, which makes the LP's own tolerance count for nothing.
 */
public final class Projection {
  /** A point that has further than this to go to a row, in the normal form, is left alone. */
  private static final double FAR = 0.01;

  /** One that is this near is always tried, however many have failed. */
  private static final double NEAR = 10 * Tolerances.FEASIBILITY;

  /** After this many more failures than successes, only so many-th a point is tried. */
  private static final int FAILURES = 8;

  private static final int MAX_STEPS = 10;

  /** The steps that may pass without halving the violation. */
  private static final int PATIENCE = 2;

  /** A row or a bound that is this many violations away is left out of a step. */
  private static final double HORIZON = 1e9;

  /** An inequality is overshot by this share of its violation, since a curved one bends away. */
  private static final double OVERSHOOT = 0.01;

  /** And by this share of its terms, which is well above their rounding. */
  private static final double ROUNDING = 8 * Tolerances.FEW_ROUNDINGS;

  /** A step that leaves this share of a value was meant to reach 0. */
  private static final double CANCELLED = 1e-6;

  /** Beyond this slope, a term is taken to be level, and its argument is left where it is. */
  private static final double VERTICAL = 1e9;

  /** How much dearer it is to move a wide integer, or off a bound or a jump. */
  private static final double RELUCTANCE = 1e3;

  private final Problem problem;
  private final Postsolve postsolve;
  private final Monitor monitor;
  private final Probe probe = new Probe();
  private final List<Problem.Term> terms = new ArrayList<>();

  /** The problem's, and for each argument of ours one that keeps it in its term's domain. */
  private final List<Row> rows;

  /** How many of the rows hold for every point. The others keep one point on its steps. */
  private final int lasting;

  /** The convex parts and general rows, each of which is 0 where its column has its value. */
  private final List<Program> functions = new ArrayList<>();

  private int failures;
  private int skipped;

  public Projection(Problem problem, Postsolve postsolve, Monitor monitor) {
    this.problem = problem;
    this.postsolve = postsolve;
    this.monitor = monitor;
    rows = new ArrayList<>(problem.rows());
    double[] weights = CutTolerance.weights(problem);
    for (int t = 0; t < weights.length; t++) {
      Problem.Term term = problem.terms().get(t);
      if (postsolve.isDerived(term.argument())) {
        int[] argument = {term.argument()};
        rows.add(new Row(argument, new double[] {1}, term.curve().lower(), term.curve().upper()));
      }
      if (weights[t] == 0 && term.sign() > 0) {
        terms.add(term);
      }
    }
    lasting = rows.size();
    for (Problem.ConvexPart part : problem.convexParts()) {
      functions.add(new Program(part.function().plus(-1, Node.variable(part.value()))));
    }
    problem.generalRows().forEach(row -> functions.add(new Program(row.body())));
  }

  /**
   * Shows each step's point, in the user's variables, to the judge until it has seen enough.
   *
   * @return whether it has
   */
  public boolean run(double[] userPoint, Predicate<double[]> judge) {
    rows.subList(lasting, rows.size()).clear();
    rows.addAll(postsolve.stepRows(userPoint));
    double[] point = lifted(userPoint);
    double violation = violation(point);
    if (!(violation <= FAR)
        || (violation > NEAR && failures > FAILURES && ++skipped % FAILURES != 0)) {
      return false;
    }
    for (int k = 0, idle = 0; k < MAX_STEPS && idle <= PATIENCE && violation > 0; k++) {
      double[] next = step(point, violation, true);
      next = next == null ? step(point, violation, false) : next;
      if (next == null) {
        break;
      }
      double[] user = postsolve.toUser(next);
      if (judge.test(user)) {
        failures = Math.max(0, failures - 1);
        return true;
      }
      point = lifted(user);
      idle = violation(point) < violation / 2 ? 0 : idle + 1;
      violation = violation(point);
    }
    failures++;
    return false;
  }

  /** The columns at a point, where a term that is just outside its domain has its nearest value. */
  private double[] lifted(double[] userPoint) {
    double[] point = postsolve.toColumns(userPoint);
    for (Problem.Term term : problem.terms()) {
      if (!Double.isFinite(point[term.value()]) && term.sign() > 0) {
        double nearest = Segments.snap(term.curve(), point[term.argument()]);
        point[term.value()] = probe.value(term.curve(), nearest);
      }
    }
    return point;
  }

  /** About how far the point is from the row that it misses most; NaN if it is not a point. */
  private double violation(double[] point) {
    double worst = 0;
    for (Row row : rows) {
      double activity = row.activity(point);
      double excess = Math.max(row.lower() - activity, activity - row.upper());
      if (!(excess <= 0)) {
        worst = Math.max(worst, excess / Arrays.stream(row.coefficients()).map(Math::abs).sum());
      }
    }
    return worst;
  }

  /** The next point, if the rows' tangents have one. The LP has a column for each way to move. */
  private double @Nullable [] step(double[] point, double unit, boolean overshoots) {
    int n = point.length;
    double[] room = new double[2 * n];
    double[] costs = new double[2 * n];
    for (int j = 0; j < n; j++) {
      Problem.Column column = problem.columns().get(j);
      boolean free = postsolve.isDerived(j);
      room[j] =
          column.integer() ? 0 : free ? POSITIVE_INFINITY : near(column.upper() - point[j], unit);
      room[n + j] =
          column.integer() ? 0 : free ? POSITIVE_INFINITY : near(point[j] - column.lower(), unit);
      boolean atJump = postsolve.isAtJump(j, point[j]);
      if (free) {
        // Postsolve would take an argument back to its side of the jump, and undo the step.
        costs[j] = atJump ? RELUCTANCE * RELUCTANCE : 1 / RELUCTANCE;
      } else {
        boolean settled = atJump || room[j] <= 0 || room[n + j] <= 0 || postsolve.step(j) > 0;
        costs[j] = settled ? RELUCTANCE : 1;
      }
      costs[n + j] = costs[j];
    }
    List<Row> tangents = new ArrayList<>();
    rows.forEach(row -> tangents.add(inMoves(row, point, unit, overshoots)));
    for (Problem.Term term : terms) {
      probe.evaluate(term.curve(), point[term.argument()]);
      boolean vertical = !(Math.abs(probe.slope()) < VERTICAL);
      costs[term.argument()] *= vertical ? RELUCTANCE : 1;
      costs[n + term.argument()] *= vertical ? RELUCTANCE : 1;
      double[] slopes = {1, vertical ? 0 : -probe.slope()};
      tangents.add(new Row(new int[] {term.value(), term.argument()}, slopes, 0, 0));
    }
    double[] gradient = new double[functions.isEmpty() ? 0 : n];
    functions.forEach(function -> tangents.add(tangent(function, point, gradient)));
    tangents.removeIf(row -> row.lower() == NEGATIVE_INFINITY && row.upper() == POSITIVE_INFINITY);
    Arrays.setAll(room, k -> Math.max(0, room[k]));
    try (var lp = new Lp(new double[2 * n], room, costs)) {
      LpRun.addRows(lp, tangents.stream().map(row -> bothWays(row, n)).toList());
      LpStatus status = SolveThread.watched(() -> lp.solve(monitor.secondsLeft()), lp::interrupt);
      return status == LpStatus.OPTIMAL ? moved(point, lp.values(), unit) : null;
    }
  }

  private static double near(double distance, double unit) {
    return distance > HORIZON * unit ? POSITIVE_INFINITY : distance / unit;
  }

  /** A row in terms of the moves from a point. */
  private static Row inMoves(Row row, double[] point, double unit, boolean overshoots) {
    double activity = 0;
    double size = row.columns().length == 1 ? 1 : 0;
    for (int k = 0; k < row.columns().length; k++) {
      double term = row.coefficients()[k] * point[row.columns()[k]];
      activity += term;
      size += Math.abs(term);
    }
    double excess = Math.max(row.lower() - activity, activity - row.upper());
    double beyond = Math.min(OVERSHOOT * excess + ROUNDING * size, (row.upper() - row.lower()) / 2);
    // Without overshooting, rows that contradict each other by their rounding are given room.
    double margin = !overshoots ? -ROUNDING * size : excess > 0 ? beyond : 0;
    return new Row(
        row.columns(),
        row.coefficients(),
        -near(activity - row.lower() - margin, unit),
        near(row.upper() - activity - margin, unit));
  }

  private static Row tangent(Program function, double[] point, double[] gradient) {
    function.value(point);
    function.addGradient(gradient);
    int[] columns = function.variables();
    double[] slopes = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      slopes[k] = Math.abs(gradient[columns[k]]) < VERTICAL ? gradient[columns[k]] : 0;
      gradient[columns[k]] = 0;
    }
    return new Row(columns, slopes, 0, 0);
  }

  private static Row bothWays(Row row, int n) {
    int size = row.columns().length;
    int[] columns = Arrays.copyOf(row.columns(), 2 * size);
    double[] coefficients = Arrays.copyOf(row.coefficients(), 2 * size);
    for (int k = 0; k < size; k++) {
      columns[size + k] = n + columns[k];
      coefficients[size + k] = -coefficients[k];
    }
    return new Row(columns, coefficients, row.lower(), row.upper());
  }

  private double[] moved(double[] point, double[] moves, double unit) {
    double[] next = point.clone();
    for (int j = 0; j < next.length; j++) {
      double move = unit * (moves[j] - moves[next.length + j]);
      double whole = postsolve.step(j);
      // Rounding would undo a wide integer's move of less than a half.
      move =
          whole > 0
              ? Math.signum(move) * whole * Math.ceil(Math.abs(move) / whole - CANCELLED)
              : move;
      next[j] = Math.abs(point[j] + move) < CANCELLED * Math.abs(move) ? 0 : point[j] + move;
    }
    return next;
  }
}
