package org.scminlp.internal.grid;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Monitor;

/**
 * One depth-first search for the points that cost less than a cutoff.
 *
 * <p>Each such point has, on every grid, a neighbour that costs less too. Branching divides a
 * grid's solutions, and halving the step takes in all the cells next to a node's points, so the
 * search follows one neighbour down to a leaf. There it finds a cheaper point, or else leaves the
 * cells open.
 */
final class GridTree {
  /** Sweeps go on while two of them close this share of the distance to the cutoff. */
  private static final double STALL = 0.05;

  /** The graphs are made anew once only this share of the points is left, unless they are small. */
  private static final double SHRUNK = 0.5;

  private static final int FEW_ARCS = 5000;

  /** A point whose excess is this share of the distance to the cutoff is e times less likely. */
  private static final double TEMPERATURE = 0.1;

  /** The step is halved once the lowering loses this share of the distance to the cutoff. */
  private static final double COARSE = 0.55;

  /** A node with more arcs is split before its step is halved. */
  private static final int MOST_ARCS = 3_000_000;

  /** The least bound of the leaves that were left open, and the box that holds them, by lane. */
  long openBound = Menu.NEVER;

  final double[] openLower;
  final double[] openUpper;

  private final Transportation model;
  private final Monitor monitor;
  private final Consumer<double[]> descent;
  private final WholeCosts costs;
  private final long aspiration;
  private final RowGraph.Scratch scratch = new RowGraph.Scratch();
  private long work;
  private long workLimit;
  private long cheapestTried = Menu.NEVER;

  /** A search that takes no interest in points that cost the aspiration or more. */
  GridTree(
      Transportation model,
      Monitor monitor,
      Consumer<double[]> descent,
      WholeCosts costs,
      long aspiration) {
    this.model = model;
    this.monitor = monitor;
    this.descent = descent;
    this.costs = costs;
    this.aspiration = aspiration;
    openLower = new double[model.lanes().size()];
    openUpper = new double[openLower.length];
    Arrays.fill(openLower, Double.POSITIVE_INFINITY);
    Arrays.fill(openUpper, Double.NEGATIVE_INFINITY);
  }

  /** It only falls, so every point outside the open leaves costs at least its last value. */
  long cutoff() {
    return Math.min(aspiration, costs.cutoff(monitor));
  }

  long work() {
    return work;
  }

  /** Searches below some menus, which it does not change. Returns false if the work ran out. */
  boolean search(Grid grid, Menu[] menus, long limit) {
    workLimit = limit;
    visit(grid, Menu.copy(menus));
    return work <= workLimit;
  }

  private void visit(Grid grid, Menu[] start) {
    if (work > workLimit) {
      return;
    }
    monitor.work().nodes.increment();
    Bounded node = bound(grid, start);
    if (node == null) {
      return;
    }
    boolean solved = offer(grid, node);
    long room = cutoff() - node.bound;
    if (room <= 0) {
      return;
    }
    double[][] chances = Menu.chances(node.menus, TEMPERATURE * room);
    Split split = Split.best(node.menus, chances, false);
    if (solved || split == null || grid.loss(node.menus, chances) > COARSE * costs.size(room)) {
      Grid finer = grid.finer();
      if (finer != null && node.arcs < MOST_ARCS) {
        visit(finer, finer.refine(node.menus));
        return;
      }
      split = Split.best(node.menus, chances, true);
    }
    if (split == null) {
      leaveOpen(grid, node);
      return;
    }
    visit(grid, split.child(node.menus, true));
    if (node.bound < cutoff()) {
      visit(grid, split.child(node.menus, false));
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Bounded(Menu[] menus, long bound, int arcs) {}

  /** Sweeps a node until that stalls. Returns null if its bound reaches the cutoff. */
  private @Nullable Bounded bound(Grid grid, Menu[] start) {
    Menu[] menus = start;
    long cutoff = cutoff();
    while (true) {
      var matching = new Matching(model, grid.sides, menus, cutoff, scratch);
      int choices = Menu.choices(menus);
      boolean stalled = false;
      boolean shrunk = false;
      while (matching.bound < cutoff && !stalled && !shrunk) {
        monitor.checkpoint();
        long before = matching.bound;
        matching.sweep(cutoff);
        shrunk = matching.sweep(cutoff) < SHRUNK * choices && matching.arcs > FEW_ARCS;
        stalled = matching.bound - before <= STALL * (cutoff - before);
      }
      work += matching.takeWork();
      if (matching.bound >= cutoff) {
        return null;
      }
      menus = Menu.copy(menus);
      if (stalled) {
        return new Bounded(menus, matching.bound, matching.arcs);
      }
    }
  }

  /**
   * Makes a point from a node. Returns whether its likeliest points meet the grid's rows as they
   * are.
   */
  private boolean offer(Grid grid, Bounded node) {
    var repair = new GreedyRepair(model, grid, node.menus);
    // A solution of the node must be offered as it is. Exchanges take about one sweep of so many
    // arcs.
    if (!repair.unchanged && node.arcs > 10L * grid.sides.length * grid.sides.length) {
      repair.exchange();
    }
    long cost = repair.meetsRows() ? repair.cost() : Menu.NEVER;
    if (cost < costs.cutoff(monitor)) {
      double[] point = grid.point(repair.points);
      // A point that the grid overprices may still descend to the best, so the cheapest yet gets a
      // try.
      if (monitor.offer(point) || cost < cheapestTried) {
        cheapestTried = Math.min(cheapestTried, cost);
        descent.accept(point);
      }
    }
    return repair.unchanged;
  }

  private void leaveOpen(Grid grid, Bounded node) {
    openBound = Math.min(openBound, node.bound);
    for (int j = 0; j < openLower.length; j++) {
      Lane lane = model.lanes().get(j);
      int[] points = node.menus[j].points;
      openLower[j] = Math.min(openLower[j], lane.x(points[0] - 1, grid.step));
      openUpper[j] = Math.max(openUpper[j], lane.x(points[points.length - 1] + 1, grid.step));
    }
  }
}
