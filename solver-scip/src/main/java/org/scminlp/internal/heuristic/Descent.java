package org.scminlp.internal.heuristic;

import static org.scminlp.internal.problem.Segments.clamp;

import java.util.ArrayList;
import java.util.Arrays;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;

/**
 * Descends from a point to a local optimum of the true problem, with the integers fixed, by a
 * sequence of LPs. Every step is offered to the monitor, which alone judges feasibility.
 */
public final class Descent {
  private static final int MAX_STEPS = 40;

  /** A step that changes the objective by less than this share of the gap has converged. */
  private static final double CONVERGED = 0.002;

  /** Steps that may pass without mending infeasibility, or after convergence, before giving up. */
  private static final int PATIENCE = 3;

  /** The first trust region, as a share of a column's range, and how it shrinks at each step. */
  private static final double FIRST_RADIUS = 0.2;

  private static final double SHRINK = 0.7;

  /** A total violation that the monitor's check will pass. */
  private static final double FEASIBLE = Tolerances.FEASIBILITY / 100;

  private final Problem problem;
  private final Monitor monitor;
  private long work;

  /** The objective of the last step that broke no linearisation. */
  private double reached = Double.POSITIVE_INFINITY;

  public Descent(Problem problem, Monitor monitor) {
    this.problem = problem;
    this.monitor = monitor;
  }

  /**
   * The objective that points approach from a feasible one, with the same integers and without a
   * term's crossing a jump. It may be that of an open end, which no point attains.
   */
  public static double limitWithinJumps(Problem problem, Monitor monitor, double[] start) {
    var columns = new ArrayList<>(problem.columns());
    for (Problem.Term term : problem.terms()) {
      Curve curve = term.curve();
      int first = Segments.nearest(curve, start[term.argument()]);
      int last = first;
      while (first > 0 && isJoint(curve, first)) {
        first--;
      }
      while (last + 1 < curve.size() && isJoint(curve, last + 1)) {
        last++;
      }
      Problem.Column x = columns.get(term.argument());
      columns.set(
          term.argument(),
          x.withBounds(
              clamp(curve.lower(first), x.lower(), x.upper()),
              clamp(curve.upper(last), x.lower(), x.upper())));
    }
    var descent = new Descent(problem.withColumns(columns), monitor);
    descent.run(start, Double.POSITIVE_INFINITY);
    return descent.reached;
  }

  private static boolean isJoint(Curve curve, int segment) {
    return curve.upper(segment - 1) == curve.lower(segment) && !curve.jumpsTo(segment);
  }

  /** The work of all descents so far, in simplex iterations or their equivalent. */
  long work() {
    return work;
  }

  /**
   * Descends from a point that need not be feasible, and may have further columns.
   *
   * @param budget the work after which it takes no further step
   */
  public void run(double[] start, double budget) {
    double[] point = Arrays.copyOf(start, problem.columns().size());
    for (int j = 0; j < point.length; j++) {
      Problem.Column column = problem.columns().get(j);
      double x = Double.isFinite(point[j]) ? point[j] : 0;
      point[j] = clamp(column.integer() ? Math.rint(x) : x, column.lower(), column.upper());
    }
    work += 5 + point.length / 50;
    var slice = new FixedIntegers(problem, point);
    if (!slice.isEmpty()) {
      try (var model = new LocalModel(problem, slice, monitor)) {
        descend(model, point, slice.holds(point), budget);
        work += model.work();
      }
    }
  }

  private void descend(LocalModel model, double[] point, boolean meetsRows, double budget) {
    if (!meetsRows && !model.relax(point)) {
      return;
    }
    // A linearisation's error is about the square of the step, so a nearly feasible start takes
    // short steps, and keeps its quality.
    double miss = meetsRows ? model.error(point) : 0;
    double radius = miss > FEASIBLE ? Math.min(FIRST_RADIUS, Math.sqrt(miss)) : FIRST_RADIUS;
    double lastValue = Double.POSITIVE_INFINITY;
    double lastSlack = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int step = 0; step < MAX_STEPS && idle < PATIENCE && model.work() <= budget; step++) {
      monitor.checkpoint();
      if (!model.step(point, radius)) {
        return;
      }
      double value = problem.objective(point);
      double slack = model.slack();
      double error = model.error(point);
      monitor.offer(point);
      double tolerance = monitor.tolerance(value);
      if (slack > FEASIBLE) {
        idle = slack > 0.9 * lastSlack ? idle + 1 : 0;
        radius = Math.min(FIRST_RADIUS, 2 * radius);
      } else {
        radius *= SHRINK;
        reached = value;
        double change = Math.abs(value - lastValue);
        if (model.isConvex() && value > monitor.upperBound() - CONVERGED * tolerance) {
          return; // The LP's value is a bound for these integers.
        }
        if (model.wouldCross(point)) {
          change = Double.POSITIVE_INFINITY;
        }
        if (value - 4 * change > monitor.upperBound() + tolerance) {
          return;
        }
        boolean still = change <= CONVERGED * tolerance;
        if (still && (error <= FEASIBLE || monitor.upperBound() <= value + CONVERGED * tolerance)) {
          return;
        }
        idle = 0;
      }
      lastValue = value;
      lastSlack = slack;
    }
  }
}
