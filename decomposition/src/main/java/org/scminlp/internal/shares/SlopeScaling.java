package org.scminlp.internal.shares;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.internal.network.Arc;
import org.scminlp.internal.network.FlowColumn;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;

/**
 * Turns a flow that may break some rows into a feasible one near it, by LPs in which each arc has
 * the slope of its cost at the last flow. So it finds the flows that split to fill a capacity,
 * which no tree does. An arc with an opener stays open or closed.
 */
final class SlopeScaling {
  private static final int MOST_STEPS = 6;

  /** Slopes are those of chords over this much flow, where a typical demand is 1. */
  private static final double CHORD = 0.1;

  private final Shares all;
  private final Problem problem;
  private final Monitor monitor;
  private final NetworkKernel.Solvers solvers;
  private long work;

  SlopeScaling(Shares all, Monitor monitor, NetworkKernel.Solvers solvers) {
    this.all = all;
    this.monitor = monitor;
    this.solvers = solvers;
    problem = all.network.problem();
  }

  /** The columns and rows of all its LPs. */
  long work() {
    return work;
  }

  void run(double[] start) {
    long began = System.nanoTime();
    double[] point = start;
    double last = Double.POSITIVE_INFINITY;
    boolean better = false;
    for (int step = 0; step < MOST_STEPS; step++) {
      work += problem.columns().size() + problem.rows().size();
      point = solvers.minimize(linearized(point));
      double value = point == null ? last : objective(point);
      if (point == null || !(value < last - monitor.tolerance(value) / 10)) {
        break;
      }
      better |= value < monitor.upperBound() && monitor.offer(point);
      last = value;
    }
    monitor.work().plugin("heuristic", "slope scaling").count(began, better ? 1 : 0);
  }

  private List<Problem.Column> linearized(double[] point) {
    List<Problem.Column> columns = new ArrayList<>(problem.columns());
    for (int a = 0; a < all.arcs(); a++) {
      Arc arc = all.network.arcs().get(a);
      FlowColumn column = arc.column();
      if (column != null
          && column.term() != null
          && all.most[a] > 0
          && arc.rate() * (point[column.index()] - column.origin()) >= 0) {
        double from = Math.max(0, arc.flow(point) - CHORD / 2);
        double slope = (all.costs[a].at(from + CHORD) - all.costs[a].at(from)) / CHORD;
        columns.set(column.index(), columns.get(column.index()).withCost(slope * arc.rate()));
      }
      if (arc.opener() != null) {
        int y = arc.opener().column();
        columns.set(y, columns.get(y).withBounds(Math.rint(point[y]), Math.rint(point[y])));
      }
    }
    return columns;
  }

  /** By the arcs' bounds, and with the other columns at their cheapest. */
  private double objective(double[] point) {
    double sum = all.base;
    for (int a = 0; a < all.arcs(); a++) {
      Arc arc = all.network.arcs().get(a);
      sum += arc.column() == null ? 0 : all.costs[a].at(arc.flow(point));
      if (arc.opener() != null && point[arc.opener().column()] != arc.opener().closed()) {
        sum += all.limits.charge(a);
      }
    }
    return sum;
  }
}
