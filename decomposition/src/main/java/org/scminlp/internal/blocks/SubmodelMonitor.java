package org.scminlp.internal.blocks;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.ForwardingMonitor;
import org.scminlp.internal.problem.Gate;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Witness;

/**
 * The monitor of a problem that stands for a piece of another. It checks points by itself, since
 * the monitor of the whole can judge only when every piece has one.
 */
public abstract class SubmodelMonitor extends ForwardingMonitor {
  /** Half of what the user's model allows, so that the whole passes when its parts have. */
  private static final double FEASIBILITY = Tolerances.FEASIBILITY / 2;

  private final Problem problem;

  private final String name;
  private final Witness witness;
  private final double witnessTolerance;
  private double @Nullable [] incumbent;
  private double upperBound = Double.POSITIVE_INFINITY;
  private double lowerBound = Double.NEGATIVE_INFINITY;

  /**
   * A monitor with its image of the whole's witness, and a name for the problem if that is lost.
   */
  public SubmodelMonitor(String name, Problem problem, Monitor whole, Witness witness) {
    super(whole);
    this.name = name;
    this.problem = problem;

    this.witness = witness;
    witnessTolerance = witness.isPresent() ? whole.tolerance(whole.witness().objective()) : 0;
    problem.rows().forEach(row -> witness.checkRow(name, row));
  }

  /** Has the last word on a better point, given whether it has passed the check here. */
  public abstract boolean accepts(double[] point, boolean passed);

  /** Runs when the point or the bound has improved. */
  public abstract void progress();

  @Override
  public boolean offer(double[] proposal) {
    double[] point = completed(proposal);
    double objective = problem.objective(point);
    if (!(Double.isFinite(objective) && objective < upperBound)
        || !accepts(point, isFeasible(point))) {
      return false;
    }
    adopt(point);
    progress();
    return true;
  }

  /** Takes a point that is known to be feasible, if it is better. */
  public void adopt(double[] point) {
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
      point[term.value()] = term.sign() * probe.value(term.curve(), point[term.argument()]);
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
    if (!problem.rows().stream().allMatch(row -> holds(problem, row, point))) {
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

  /** The terms of integers count as part of the row's side, so a big M buys no slack. */
  public static boolean holds(Problem problem, Row row, double[] point) {
    double largest = 0;
    double magnitude = 0;
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      double term = Math.abs(row.coefficients()[k] * point[j]);
      largest = problem.columns().get(j).integer() ? largest : Math.max(largest, term);
      magnitude += term;
    }
    double rounding = Gate.ROUNDING * magnitude;
    return holds(row.activity(point), row.lower() - rounding, row.upper() + rounding, largest);
  }

  private static boolean holds(double value, double lower, double upper, double largestTerm) {
    double tolerance = FEASIBILITY * Math.max(1, largestTerm);
    return Double.isFinite(value) && value >= lower - tolerance && value <= upper + tolerance;
  }

  @Override
  public void raiseBound(double bound) {
    if (bound > lowerBound) {
      witness.checkBound(name, bound, witnessTolerance);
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
    return lowerBound;
  }

  @Override
  public Witness witness() {
    return witness;
  }

  /** The end of one piece's search is not the end of the whole's. */
  @Override
  public void settle() {}
}
