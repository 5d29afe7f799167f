package org.scminlp.internal.tree;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.Status;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.run.LpRun;
import org.scminlp.internal.run.Options;
import org.scminlp.scip.jni.lp.Lp;
import org.scminlp.scip.jni.lp.LpStatus;

/**
 * Finds out what an unbounded relaxation means. The problem itself is unbounded if it has a point
 * from which an improving ray leaves every non-linear part as it is.
 */
public final class Unboundedness {
  /** The relaxation runs off along a non-linear part, which may or may not have a limit. */
  public static final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private Unboundedness() {}

  /**
   * Returns if the problem is infeasible.
   *
   * @throws Stop if it is unbounded
   * @throws Undecided if it is feasible, and not known to be unbounded
   */
  static void decide(Problem problem, Monitor monitor, Options options) {
    if (monitor.incumbent() == null) {
      Problem free = AnyPoint.withoutObjective(problem);
      if (free.columns().equals(problem.columns())) {
        throw new Stop(Status.IMPRECISE); // With no objective, nothing can be unbounded.
      }
      Refinement.solve(free, new AnyPoint(monitor, true), options, scip -> {});
    }
    if (monitor.incumbent() != null) {
      throw hasRay(problem, monitor) ? new Stop(Status.UNBOUNDED) : new Undecided();
    }
  }

  /** Searches the rows' cone of directions, within a unit box, for one that lowers the cost. */
  private static boolean hasRay(Problem problem, Monitor monitor) {
    List<Problem.Column> columns = problem.columns();
    double[] lower = columns.stream().mapToDouble(c -> Math.max(-1, cone(c.lower()))).toArray();
    double[] upper = columns.stream().mapToDouble(c -> Math.min(1, cone(c.upper()))).toArray();
    for (Problem.Term term : problem.terms()) {
      freeze(new int[] {term.argument(), term.value()}, lower, upper);
    }
    for (Problem.ConvexPart part : problem.convexParts()) {
      freeze(new Program(part.function()).variables(), lower, upper);
      lower[part.value()] = 0;
    }
    for (Problem.GeneralRow row : problem.generalRows()) {
      freeze(new Program(row.body()).variables(), lower, upper);
    }
    double[] costs = columns.stream().mapToDouble(Problem.Column::cost).toArray();
    try (var lp = new Lp(lower, upper, costs)) {
      List<Problem.Row> rows = problem.rows();
      lp.addRows(
          rows.stream().map(Problem.Row::columns).toList(),
          rows.stream().map(Problem.Row::coefficients).toList(),
          rows.stream().mapToDouble(row -> cone(row.lower())).toArray(),
          rows.stream().mapToDouble(row -> cone(row.upper())).toArray());
      lp.setTolerance(0);
      if (LpRun.solve(lp, monitor) != LpStatus.OPTIMAL) {
        return false;
      }
      double[] ray = lp.values();
      Arrays.setAll(ray, j -> Segments.clamp(ray[j], lower[j], upper[j]));
      var objective = new Problem.Row(IntStream.range(0, costs.length).toArray(), costs, 0, 0);
      return trend(objective, ray) < 0 && rows.stream().allMatch(row -> allows(row, ray));
    }
  }

  private static boolean allows(Problem.Row row, double[] ray) {
    double trend = trend(row, ray);
    return trend >= cone(row.lower()) && trend <= cone(row.upper());
  }

  /** How a row changes along a ray, which is 0 if its terms cancel but for rounding. */
  private static double trend(Problem.Row row, double[] ray) {
    double size = 0;
    for (int k = 0; k < row.columns().length; k++) {
      size += Math.abs(row.coefficients()[k] * ray[row.columns()[k]]);
    }
    double change = row.activity(ray);
    return Math.abs(change) <= Tolerances.ROUNDING * size ? 0 : change;
  }

  private static double cone(double bound) {
    return Double.isInfinite(bound) ? bound : 0;
  }

  private static void freeze(int[] columns, double[] lower, double[] upper) {
    for (int column : columns) {
      lower[column] = 0;
      upper[column] = 0;
    }
  }
}
