package org.scminlp.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.fewrows.CoreMonitor;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.problem.Witness;

/**
 * Solves a transportation problem with economies of scale. The graphs of a {@link Matching} are
 * small only where the cutoff is close to the bound. So it runs one {@link GridTree} after another,
 * each with a slightly higher cutoff, and each that finds no point proves its cutoff as a bound.
 */
public final class GridSearch {
  private static final int FEWEST_LANES = 6;
  private static final int MOST_LANES = 10_000;

  /** The first grid has at most so many arcs, and so many steps in a row. */
  private static final double MOST_ARCS = 1e7;

  private static final double MOST_STEPS = 4000;

  /** Other methods close a problem with fewer lanes at once, so it must have few arcs for each. */
  private static final int MANY_LANES = 50;

  private static final int FEW_ARCS_PER_LANE = 1000;

  /** This share of the lanes with terms must make small quantities dear. */
  private static final double SCALE_ECONOMIES = 0.75;

  /** The first grid may lose this share of the costs. */
  private static final double MOST_LOSS = 0.1;

  private static final int ROOT_SWEEPS = 30;

  /** The first cutoff lies this share of the costs above the bound. */
  private static final double FIRST_RISE = 0.002;

  /** Each tree should take this many times the work of the last, unless that was next to none. */
  private static final double GROWTH = 4;

  private static final double LITTLE_WORK = 2e7;

  /** A tree may take this much work, and several times as much if it is among the last few. */
  private static final long MOST_WORK = 3_000_000_000L;

  private static final int LAST_TREES = 3;
  private static final int OVERTIME = 10;

  /** The limit with few lanes, where a jump between the points would have it halve on and on. */
  private static final long FEW_LANES_WORK = 100_000_000;

  private final Transportation model;
  private final WholeCosts costs;
  private final double step;

  private GridSearch(Transportation model, double step) {
    this.model = model;
    this.step = step;
    costs = WholeCosts.of(model);
  }

  /** Recognises a transportation problem that suits a grid. */
  public static @Nullable GridSearch of(Problem problem) {
    boolean fits = problem.terms().size() >= FEWEST_LANES && problem.terms().size() <= MOST_LANES;
    Transportation model = fits ? TransportationReader.read(problem) : null;
    if (model == null || model.lanes().size() > MOST_LANES || !hasEconomiesOfScale(model)) {
      return null;
    }
    int lanes = model.lanes().size();
    double step = model.commonStep();
    // Rounded sides would leave each row the slack of all, and small lanes would cost nothing.
    if (!model.hasSidesOn(step)
        || Arrays.stream(model.sides(step)).anyMatch(sides -> sides[1] > MOST_STEPS)
        || model.arcs(step) > (lanes < MANY_LANES ? FEW_ARCS_PER_LANE * lanes : MOST_ARCS)) {
      return null;
    }
    var search = new GridSearch(model, step);
    return search.costs.quantum() > 0 && Double.isFinite(search.costs.quantum()) ? search : null;
  }

  /** Otherwise the best points spread small quantities over many lanes, and a grid misses them. */
  private static boolean hasEconomiesOfScale(Transportation model) {
    return model.lanes().stream().filter(Lane::isDearAtFirst).count()
        >= SCALE_ECONOMIES * model.problem().terms().size();
  }

  /**
   * Searches until the monitor is closed, or the search does not pay.
   *
   * @param descent offers a local optimum near a point, which need not be feasible
   * @param tree is given the core that the finest grids leave open, if any, and a monitor for it
   */
  public void solve(
      Monitor monitor, Consumer<double[]> descent, BiConsumer<Problem, Monitor> tree) {
    GridTree last;
    try {
      last = search(monitor, descent);
    } catch (WholeCosts.OutOfRange e) {
      return;
    }
    double[] point = monitor.incumbent();
    if (last != null && point != null && !monitor.isClosed()) {
      Problem core = core(last, point);
      Witness witness = monitor.witness();
      boolean holdsWitness =
          model.lanes().stream()
              .map(lane -> lane.column)
              .allMatch(
                  j ->
                      witness.liesIn(
                          j, core.columns().get(j).lower(), core.columns().get(j).upper()));
      double floor = costs.objective(last.cutoff());
      if (!holdsWitness) {
        witness.checkBound("The core of a grid", floor, monitor.tolerance(floor) / 10);
      }
      tree.accept(core, new CoreMonitor(monitor, floor, holdsWitness ? witness : Witness.NONE));
    }
  }

  /** Returns the tree whose cutoff was the best point's, or null if it gave up before that. */
  private @Nullable GridTree search(Monitor monitor, Consumer<double[]> descent) {
    var grid = new Grid(model, step, costs, monitor.witness());
    Menu[] menus = grid.menus();
    // Above this total there is no point, or the grid is of no use. Only SCIP says which.
    long ceiling = 1;
    long cheapest = 0;
    for (Menu menu : menus) {
      var range = IntStream.range(0, menu.size()).mapToLong(menu::cost).summaryStatistics();
      ceiling += menu.size() == 0 ? 0 : 2 * range.getMax() - range.getMin();
      cheapest += menu.size() == 0 ? 0 : range.getMin();
    }
    long proven = sweepRoot(grid, menus, ceiling, monitor);
    if (proven >= ceiling) {
      return null;
    }
    monitor.raiseBound(costs.objective(proven));
    descent.accept(grid.point(new GreedyRepair(model, grid, menus).points));
    double rise = FIRST_RISE * (proven - cheapest) + 1;
    if (grid.loss(menus, Menu.chances(menus, rise)) > MOST_LOSS * costs.size(proven - cheapest)) {
      return null;
    }
    for (long lastWork = 0; proven < ceiling; ) {
      double treesLeft = (Math.min(ceiling, costs.cutoff(monitor)) - proven) / rise;
      long aspiration = treesLeft < 1.5 ? ceiling : proven + (long) Math.ceil(rise);
      var tree = new GridTree(model, monitor, descent, costs, aspiration);
      if (!tree.search(grid, menus, allowance(treesLeft))) {
        return null;
      }
      proven = tree.cutoff();
      if (monitor.incumbent() != null || proven < ceiling) {
        monitor.raiseBound(costs.objective(Math.min(proven, tree.openBound)));
      }

      if (proven >= costs.cutoff(monitor)) {
        return tree;
      }
      double growth = Math.max(1.01, (double) tree.work() / Math.max(1, lastWork));
      rise *=
          tree.work() < LITTLE_WORK
              ? 1.5
              : Segments.clamp(Math.log(GROWTH) / Math.log(growth), 0.5, 1.5);
      lastWork = tree.work();
    }
    return null;
  }

  /** The work that a tree may take. */
  private long allowance(double treesLeft) {
    if (model.lanes().size() < MANY_LANES) {
      return FEW_LANES_WORK;
    }
    return treesLeft < LAST_TREES ? OVERTIME * MOST_WORK : MOST_WORK;
  }

  /** Shares the costs on the whole grid, where every tree starts. Returns the bound. */
  private long sweepRoot(Grid grid, Menu[] menus, long ceiling, Monitor monitor) {
    var matching = new Matching(model, grid.sides, menus, ceiling, new RowGraph.Scratch());
    long first = matching.bound;
    long gain = Menu.NEVER;
    for (int k = 0;
        k < ROOT_SWEEPS && matching.bound < ceiling && gain > FIRST_RISE * (matching.bound - first);
        k += 2) {
      monitor.checkpoint();
      long before = matching.bound;
      matching.sweep(ceiling);
      matching.sweep(ceiling);
      gain = matching.bound - before;
    }
    return matching.bound;
  }

  /** The problem within the box of a tree's open leaves, widened to hold a point. */
  private Problem core(GridTree tree, double[] point) {
    List<Column> columns = new ArrayList<>(model.problem().columns());
    for (int k = 0; k < model.lanes().size(); k++) {
      int j = model.lanes().get(k).column;
      Column column = columns.get(j);
      double x = Segments.clamp(point[j], column.lower(), column.upper());
      columns.set(
          j,
          column.withBounds(
              Segments.clamp(tree.openLower[k], column.lower(), x),
              Segments.clamp(tree.openUpper[k], x, column.upper())));
    }
    return model.problem().narrowed(columns);
  }
}
