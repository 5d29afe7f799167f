package org.scminlp.internal.blocks;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.curve.Probe;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Work;

/**
 * The monitor of a problem that stands for a piece of another. It checks points by itself, since
 * the monitor of the whole can judge only when every piece has one.
 */
abstract class LocalMonitor implements Monitor {
  /** Half of what the user's model allows, so that the whole passes when its parts have. */
  private static final double FEASIBILITY = 5e-7;

  private final Problem problem;
  private final Monitor whole;
  private double @Nullable [] incumbent;
  private double upperBound = Double.POSITIVE_INFINITY;
  private double lowerBound = Double.NEGATIVE_INFINITY;

  LocalMonitor(Problem problem, Monitor whole) {
    this.problem = problem;
    this.whole = whole;
  }

  /** Has the last word on a better point that fails the check here. */
  abstract boolean appeal(double[] point);

  /** Runs when the point or the bound has improved. */
  abstract void progress();

  @Override
  public boolean offer(double[] proposal) {
    double[] point = completed(proposal);
    double objective = problem.objective(point);
    if (!(Double.isFinite(objective) && objective < upperBound)
        || !(isFeasible(point) || appeal(point))) {
      return false;
    }
    adopt(point);
    progress();
    return true;
  }

  /** Takes a point that is known to be feasible, if it is better. */
  void adopt(double[] point) {
    double objective = problem.objective(point);
    if (objective < upperBound) {
      incumbent = point;
      upperBound = objective;
    }
  }

  private double[] completed(double[] proposal) {
    double[] point = new double[problem.columns().size()];
    for (int j = 0; j < point.length; j++) {
      Column column = problem.columns().get(j);
      double x = column.integer() ? Math.rint(proposal[j]) : proposal[j];
      point[j] = Math.max(column.lower(), Math.min(column.upper(), x));
    }
    var probe = new Probe();
    for (Problem.Term term : problem.terms()) {
      point[term.value()] =
          term.sign() * term.factor() * probe.value(term.curve(), point[term.argument()]);
    }
    for (Problem.ConvexPart part : problem.convexParts()) {
      point[part.value()] = new Program(part.function()).value(point);
    }
    return point;
  }

  private boolean isFeasible(double[] point) {
    for (int j = 0; j < point.length; j++) {
      Column column = problem.columns().get(j);
      if (!holds(point[j], column.lower(), column.upper(), Math.abs(point[j]))) {
        return false;
      }
    }
    if (!problem.rows().stream().allMatch(row -> holds(row, point))) {
      return false;
    }
    for (Problem.GeneralRow row : problem.generalRows()) {
      var program = new Program(row.body());
      double value = program.value(point);
      if (!holds(value, row.lower(), row.upper(), program.largestTerm())) {
        return false;
      }
    }
    return true;
  }

  static boolean holds(Row row, double[] point) {
    double largest = 0;
    for (int k = 0; k < row.columns().length; k++) {
      largest = Math.max(largest, Math.abs(row.coefficients()[k] * point[row.columns()[k]]));
    }
    return holds(row.activity(point), row.lower(), row.upper(), largest);
  }

  private static boolean holds(double value, double lower, double upper, double largestTerm) {
    double tolerance = FEASIBILITY * Math.max(1, largestTerm);
    return Double.isFinite(value) && value >= lower - tolerance && value <= upper + tolerance;
  }

  @Override
  public void raiseBound(double bound) {
    if (bound > lowerBound) {
      lowerBound = bound;
      progress();
    }
  }

  @Override
  public double @Nullable [] incumbent() {
    return incumbent;
  }

  @Override
  public double upperBound() {
    return upperBound;
  }

  @Override
  public double lowerBound() {
    return Math.min(lowerBound, upperBound);
  }

  @Override
  public void checkpoint() {
    whole.checkpoint();
  }

  @Override
  public double secondsLeft() {
    return whole.secondsLeft();
  }

  @Override
  public Work work() {
    return whole.work();
  }
}
