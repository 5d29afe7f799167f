package org.scminlp.scip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.scminlp.internal.analysis.Lifting;
import org.scminlp.internal.cut.Tolerance;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.relax.Segments;

/**
 * Moves a point that nearly meets the rows onto them, by Newton's method with the shortest steps.
 * Its objective then owes nothing to any tolerance.
 */
final class Projection {
  /** A point that has further than this to go to a row, in the normal form, is left alone. */
  private static final double FAR = 0.1;

  private static final int MAX_STEPS = 12;

  /** The steps that may pass without halving the violation. */
  private static final int PATIENCE = 3;

  /** An inequality is overshot by this share of its violation, since a curved one bends away. */
  private static final double OVERSHOOT = 0.01;

  /** And by this share of its terms, which is well above their rounding. */
  private static final double ROUNDING = 0x1p-46;

  /** A step that leaves this share of a value was meant to reach 0. */
  private static final double CANCELLED = 1e-6;

  /** Beyond this slope, an argument stays where it is. */
  private static final double VERTICAL = 1e12;

  /** After this many more failures than successes, only so many-th a point is tried. */
  private static final int FAILURES = 16;

  /** The columns that a pass may move, besides the continuous ones between their bounds. */
  private enum Freedom {
    NONE,
    AT_BOUNDS,
    WIDE_INTEGERS
  }

  /** A convex part or a general row, as a function that is 0 where its column has its value. */
  private record Function(Program body, List<Integer> columns) {
    Function(Program body) {
      this(body, IntStream.of(body.variables()).boxed().toList());
    }
  }

  private final Problem problem;
  private final Lifting lifting;

  /** The problem's, and for each argument of ours one that keeps it in its term's domain. */
  private final List<Row> rows;

  private final Probe probe = new Probe();
  private final List<Problem.Term> terms = new ArrayList<>();
  private final List<Function> functions = new ArrayList<>();

  private final List<Freedom> passes = new ArrayList<>(List.of(Freedom.NONE, Freedom.AT_BOUNDS));
  private int failures;
  private int skipped;
  private double violation;

  Projection(Problem problem, Lifting lifting) {
    this.problem = problem;
    this.lifting = lifting;
    rows = new ArrayList<>(problem.rows());
    double[] weights = Tolerance.weights(problem);
    for (int t = 0; t < weights.length; t++) {
      Problem.Term term = problem.terms().get(t);

      if (lifting.isDerived(term.argument())) {
        rows.add(
            new Row(
                new int[] {term.argument()},
                new double[] {1},
                term.curve().lower(),
                term.curve().upper()));
      }
      if (weights[t] == 0 && term.sign() > 0) {
        terms.add(term);
      }
    }
    for (Problem.ConvexPart part : problem.convexParts()) {
      functions.add(
          new Function(new Program(part.function().plus(-1, Node.variable(part.value())))));
    }
    problem.generalRows().forEach(row -> functions.add(new Function(new Program(row.body()))));
    if (IntStream.range(0, problem.columns().size()).anyMatch(j -> lifting.step(j) > 0)) {
      passes.addAll(List.of(Freedom.WIDE_INTEGERS, Freedom.AT_BOUNDS));
    }
  }

  /**
   * Shows each step's point, in the user's variables, to the judge until it has seen enough.
   *
   * @return whether it has
   */
  boolean run(double[] userPoint, Predicate<double[]> judge) {
    double[] start = lifted(userPoint);
    if (rows.stream().anyMatch(row -> isFar(row, start))
        || (failures > FAILURES && ++skipped % FAILURES != 0)) {
      return false;
    }
    double[] point = start;
    for (Freedom freedom : passes) {
      point = freedom == Freedom.AT_BOUNDS && passes.size() == 2 ? start : point;
      BitSet fixed = fixed(point, freedom);
      var active = new BitSet();
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0, idle = 0; k < MAX_STEPS && idle <= PATIENCE; k++) {

        double[] next = step(point, fixed, active);
        if (Arrays.equals(next, point) || !Arrays.stream(next).allMatch(Double::isFinite)) {
          break;
        }
        idle = violation < least / 2 ? 0 : idle + 1;
        least = Math.min(least, violation);
        double[] user = lifting.toUser(next);
        if (judge.test(user)) {
          failures = Math.max(0, failures - 1);
          return true;
        }
        point = lifted(user);
      }
    }
    failures++;
    return false;
  }

  /** The columns at a point, where a term that is just outside its domain has its nearest value. */
  private double[] lifted(double[] userPoint) {
    double[] point = lifting.toColumns(userPoint);
    for (Problem.Term term : problem.terms()) {
      if (!Double.isFinite(point[term.value()]) && term.sign() > 0) {
        point[term.value()] =
            probe.value(term.curve(), Segments.snap(term.curve(), point[term.argument()]));
      }
    }
    return point;
  }

  private static boolean isFar(Row row, double[] point) {
    double activity = row.activity(point);
    double excess = Math.max(row.lower() - activity, activity - row.upper());
    return !(excess <= 0 || excess <= FAR * Arrays.stream(row.coefficients()).map(Math::abs).sum());
  }

  private BitSet fixed(double[] point, Freedom freedom) {
    var fixed = new BitSet();
    for (int j = 0; j < point.length; j++) {
      Problem.Column column = problem.columns().get(j);
      boolean atBound =
          point[j] <= column.lower() || point[j] >= column.upper() || lifting.isAtJump(j, point[j]);
      fixed.set(
          j,
          column.integer()
              || column.lower() == column.upper()
              || (lifting.step(j) > 0 && freedom != Freedom.WIDE_INTEGERS)
              || (atBound && freedom == Freedom.NONE && !lifting.isDerived(j)));
    }
    return fixed;
  }

  /**
   * One step. A row that was ever broken stays active, and a column that hits a bound stays there.
   */
  private double[] step(double[] point, BitSet fixed, BitSet active) {
    List<Row> equations = new ArrayList<>();
    violation = 0;
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      double move = move(row, point);
      violation += Math.abs(move);
      if (move != 0 || row.lower() == row.upper() || active.get(r)) {
        active.set(r);
        equations.add(new Row(row.columns(), row.coefficients(), move, move));
      }
    }
    for (Problem.Term term : terms) {
      probe.evaluate(term.curve(), point[term.argument()]);
      double slope = term.factor() * probe.slope();
      if (!(Math.abs(slope) < VERTICAL)) {
        fixed.set(
            term.argument(), fixed.get(term.argument()) || !lifting.isDerived(term.argument()));
        slope = 0;
      }
      equations.add(
          new Row(new int[] {term.value(), term.argument()}, new double[] {1, -slope}, 0, 0));
    }
    double[] gradient = new double[functions.isEmpty() ? 0 : point.length];
    functions.forEach(function -> equations.add(tangent(function, point, gradient)));
    return moved(point, LeastSquares.solve(equations, fixed, point.length), fixed);
  }

  /** How far the row's activity should move. */
  private static double move(Row row, double[] point) {
    double activity = 0;
    double size = 0;
    for (int k = 0; k < row.columns().length; k++) {
      double term = row.coefficients()[k] * point[row.columns()[k]];
      activity += term;
      size += Math.abs(term);
    }
    double move = Segments.clamp(activity, row.lower(), row.upper()) - activity;
    double beyond =
        OVERSHOOT * Math.abs(move) + ROUNDING * Math.max(size, row.columns().length == 1 ? 1 : 0);
    return move + Math.signum(move) * Math.min(beyond, (row.upper() - row.lower()) / 2);
  }

  private static Row tangent(Function function, double[] point, double[] gradient) {
    function.body().value(point);
    function.body().addGradient(gradient);
    int[] columns = function.columns().stream().mapToInt(j -> j).toArray();
    double[] slopes = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      slopes[k] = Double.isFinite(gradient[columns[k]]) ? gradient[columns[k]] : 0;
      gradient[columns[k]] = 0;
    }
    return new Row(columns, slopes, 0, 0);
  }

  private double[] moved(double[] point, double[] step, BitSet fixed) {
    // Rounding would undo a step of less than 1 in the wide integers, so the longest is made whole.
    int longest = -1;
    double most = 0;
    for (int j = 0; j < step.length; j++) {
      if (lifting.step(j) > 0
          && !lifting.isDerived(j)
          && Math.abs(step[j]) / lifting.step(j) > most) {
        longest = j;
        most = Math.abs(step[j]) / lifting.step(j);
      }
    }
    double[] next = new double[point.length];
    for (int j = 0; j < next.length; j++) {
      Problem.Column column = problem.columns().get(j);
      double move = step[j];
      if (lifting.step(j) > 0 && most < 1) {
        move = j == longest ? Math.copySign(lifting.step(j), move) : 0;
      }
      double x = Math.abs(point[j] + move) < CANCELLED * Math.abs(move) ? 0 : point[j] + move;
      next[j] =
          move == 0 || lifting.isDerived(j) ? x : Segments.clamp(x, column.lower(), column.upper());
      if (next[j] != x) {
        fixed.set(j);
      }
    }
    return next;
  }
}
