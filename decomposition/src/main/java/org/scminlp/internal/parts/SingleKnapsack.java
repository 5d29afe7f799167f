package org.scminlp.internal.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.blocks.ItemColumns;
import org.scminlp.internal.blocks.RowFactory;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.ItemCosts;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.knapsack.KnapsackSearch;
import org.scminlp.internal.knapsack.SearchGoal;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Witness;

/** A problem that is one knapsack, and so needs no LP. */
public final class SingleKnapsack {
  /**
   * With integers or switches, the search gives way to SCIP after this many evaluations, and so
   * many more for each item: cutting planes see what no Lagrangian does, such as that even weights
   * cannot add up to an odd total.
   */
  private static final long MAX_EVALUATIONS = 20_000_000;

  private static final long MAX_EVALUATIONS_PER_ITEM = 10_000;

  /** The share of that within which it must have found a point. */
  private static final double SHARE_WITHOUT_POINT = 0.02;

  /** Polishing ends at this share of the gap, or after so many evaluations for each item. */
  private static final double POLISHED = 0.002;

  private static final int POLISHING_WORK = 100;

  /** Above this many items, tidier digits are not worth a second search. */
  private static final int POLISHED_ITEMS = 300;

  private final Block block;
  private final int columns;
  private final double offset;

  /** The problem of a block that owns all of so many columns, and whose objective has an offset. */
  public SingleKnapsack(Block block, int columns, double offset) {
    this.block = block;
    this.columns = columns;
    this.offset = offset;
  }

  /** Recognises a problem with some curve and, its switches aside, at most one row. */
  public static @Nullable SingleKnapsack of(Problem problem) {
    if (problem.terms().isEmpty()
        || !problem.convexParts().isEmpty()
        || !problem.generalRows().isEmpty()) {
      return null;
    }
    if (hasLongRows(problem.rows()) && hasLongRows(RowFactory.live(problem))) {
      return null;
    }
    var items = new ItemColumns(problem);
    int n = problem.columns().size();
    double[] weights = new double[n];
    Row home = null;
    for (int r = 0; r < items.rows().size(); r++) {
      if (items.isSwitchRow(r)) {
        continue;
      }
      if (home != null) {
        return null;
      }
      home = items.rows().get(r);
      for (int k = 0; k < home.columns().length; k++) {
        weights[home.columns()[k]] = home.coefficients()[k];
      }
    }
    int[] columns = IntStream.range(0, n).filter(items::isEligible).toArray();
    Block block =
        items.block(
            new Row(
                columns,
                IntStream.of(columns).mapToDouble(j -> weights[j]).toArray(),
                home == null ? Double.NEGATIVE_INFINITY : home.lower(),
                home == null ? Double.POSITIVE_INFINITY : home.upper()));
    // Links and whatever is not eligible are nobody's own.
    int owned = 0;
    for (Block.Place place : block.places()) {
      owned += place.own().length;
    }
    return owned == n ? new SingleKnapsack(block, n, problem.offset()) : null;
  }

  /** Whether several rows are too long to be switches. */
  private static boolean hasLongRows(List<Row> rows) {
    return rows.stream().filter(row -> row.columns().length > 2).count() > 1;
  }

  /**
   * Searches until the monitor is closed. It returns earlier where SCIP is the better judge: for an
   * unbounded problem, a row that the bounds seem to rule out, or integers that take too long.
   */
  public void solve(Monitor monitor) {
    var costs = new ItemCosts(block.knapsack(), monitor::checkpoint);
    var search = new KnapsackSearch(costs, block.witnessOf(monitor.witness()));
    var goal = new Reporter(monitor, true);
    List<Item> items = block.knapsack().items();
    boolean discrete = items.stream().anyMatch(item -> item.integer() || item.hasSwitch());
    monitor.checkpoint();
    monitor.work().blockSolves.increment();
    try {
      long patience =
          discrete ? MAX_EVALUATIONS + MAX_EVALUATIONS_PER_ITEM * items.size() : Long.MAX_VALUE;
      double bound = search.run(goal, (long) (SHARE_WITHOUT_POINT * patience));
      if (!search.isComplete() && Double.isFinite(goal.target())) {
        bound = search.run(goal, patience);
      }
      if (bound < Double.POSITIVE_INFINITY || search.nodes() > 1) {
        goal.bounded(bound);
      }
    } finally {
      monitor.work().nodes.add(search.nodes());
    }
    double gap = monitor.upperBound() - monitor.lowerBound();
    if (items.size() <= POLISHED_ITEMS
        && monitor.isClosed()
        && gap > POLISHED * monitor.tolerance(monitor.upperBound())) {
      double[] start = goal.last != null || discrete ? null : monitor.incumbent();
      if (goal.last != null) {
        polish(near(goal.last), search.rootMultiplier(), monitor);
      } else if (start != null) {
        polish(near(start), search.rootMultiplier(), monitor);
      }
    }
  }

  /** The items, each kept to its segment or its whole value. */
  private List<Item> near(KnapsackPoint point) {
    List<Item> near = new ArrayList<>();
    for (Item item : block.knapsack().items()) {
      double x = point.value(near.size());
      near.add(
          !point.isOn(near.size())
              ? item.alwaysOff()
              : item.integer() ? item.within(x, x) : item.onSegmentAt(x));
    }
    return near;
  }

  /** The same for continuous items, at a point that was within the gap before the search. */
  private List<Item> near(double[] point) {
    List<Item> items = block.knapsack().items();
    return IntStream.range(0, items.size())
        .mapToObj(i -> items.get(i).onSegmentAt(point[block.places().get(i).column()]))
        .toList();
  }

  /** From within the gap to the local optimum. */
  private void polish(List<Item> near, double multiplier, Monitor monitor) {
    Knapsack whole = block.knapsack();
    var search =
        new KnapsackSearch(
            new ItemCosts(new Knapsack(near, whole.lower(), whole.upper()), monitor::checkpoint));
    search.startFrom(multiplier);
    search.run(new Reporter(monitor, false), (long) POLISHING_WORK * near.size());
  }

  private final class Reporter implements SearchGoal {
    private final Monitor monitor;

    /** Whether the search is over all points, and not only those that polishing looks at. */
    private final boolean global;

    /** Only the search's cutoff. The gap is closed against what the monitor has accepted. */
    private double target;

    private @Nullable KnapsackPoint last;

    Reporter(Monitor monitor, boolean global) {
      this.monitor = monitor;
      this.global = global;
      target = monitor.upperBound() - offset;
    }

    @Override
    public double target() {
      return target;
    }

    @Override
    public double tolerance(double cost) {
      return (global ? 1 : POLISHED) * monitor.tolerance(cost + offset);
    }

    @Override
    public boolean accept(KnapsackPoint point) {
      double[] values = new double[columns];
      block.write(point, values);
      monitor.offer(values);
      target = point.cost();
      last = point.copy();
      return true;
    }

    @Override
    public void bounded(double bound) {
      if (!global) {
        return;
      }
      double total = offset + (last == null ? bound : last.covering(bound));
      Witness witness = monitor.witness();
      if (witness.isPresent()) {
        witness.checkBound("The search of one row", total, monitor.tolerance(witness.objective()));
      }
      monitor.raiseBound(total);
    }
  }
}
