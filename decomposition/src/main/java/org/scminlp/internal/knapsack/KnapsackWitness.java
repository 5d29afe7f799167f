package org.scminlp.internal.knapsack;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Witness;

/**
 * Follows a witness through a {@link KnapsackSearch}, and names the step that loses it. It counts
 * no work, so the search goes as it would without it.
 */
public final class KnapsackWitness {
  /** A miss of the row that is surely within what {@link ItemDomains} allows for rounding. */
  private static final double ON_THE_ROW = 1e-3 * Knapsack.ROW_TOLERANCE;

  /** The rounding error of a cost, as a share of the items' costs. */
  private static final double COST_TOLERANCE = 1e3 * Tolerances.ROUNDING;

  /** The share of the tolerance by which a bound may pass the witness. */
  private static final double OVERSTEP = 0.1;

  private final double[] values;
  private final boolean[] states;

  /** A witness by item. It may miss the items' ranges and the row a little. */
  public KnapsackWitness(double[] values, boolean[] on) {
    this.values = values;
    states = on;
  }

  /** The witness in one run of a search. */
  final class Run {
    private final ItemCosts costs;
    private final ItemDomains domains;
    private final SearchGoal goal;
    private final KnapsackPoint point = new KnapsackPoint(values.length);
    private final boolean feasible;

    /** Whether the current node had the witness when it was last looked at. */
    private boolean held;

    Run(ItemCosts costs, ItemDomains domains, SearchGoal goal) {
      this.costs = costs;
      this.domains = domains;
      this.goal = goal;
      for (int i = 0; i < values.length; i++) {
        Item item = costs.items[i];
        point.set(i, states[i] ? nearest(item, values[i]) : item.off(), states[i], 0);
      }
      price();
      for (int i = 0; i < values.length && !meetsRow(); i++) {
        makeUpWith(i);
      }
      feasible = meetsRow() && Double.isFinite(point.cost);
    }

    /** Swaps values until the witness is in the order that the search keeps, at no greater cost. */
    void sort(BiPredicate<Integer, Integer> leads) {
      for (boolean sorted = !feasible; !sorted; ) {
        sorted = true;
        for (int i = 0; i < values.length; i++) {
          costs.checkpoint.run();
          for (int j = 0; j < values.length; j++) {
            if (rank(i) < rank(j) && leads.test(i, j)) {
              swap(i, j);
              sorted = false;
            }
          }
        }
      }
    }

    /** Notes whether the domains have the witness, and returns that. */
    boolean look() {
      held = feasible;
      for (int i = 0; i < values.length && held; i++) {
        held = point.on[i] ? domains.allows(i, point.x[i]) : domains.mayBeOff[i];
      }
      return held;
    }

    /** Checks a step that claims to keep every point of the node, unless it has none. */
    void checkKept(String step, boolean hasPoints) {
      if (held && !(hasPoints && look())) {
        throw new Witness.Lost(step, "it is no longer in the items' ranges");
      }
    }

    /** Checks a step that claims a bound for the points that it has removed from the node. */
    void checkRemoved(String step, double bound, double multiplier) {
      if (held && !look()) {
        check(step, bound, multiplier);
      }
    }

    /** Checks a bound on the node. */
    void checkBound(String step, double bound, double multiplier) {
      if (held) {
        check(step, bound, multiplier);
      }
    }

    /** Checks that one of a node's children has the witness, if the node had. */
    void checkChildren(ItemDomains.@Nullable Change down, ItemDomains.@Nullable Change up) {
      if (held && !ItemDomains.keeps(down, point) && !ItemDomains.keeps(up, point)) {
        throw new Witness.Lost("Branching in a block", "neither child has it");
      }
    }

    private void check(String step, double bound, double multiplier) {
      price();
      double slack = OVERSTEP * goal.tolerance(point.cost) + COST_TOLERANCE * size();
      if (bound > point.cost + slack + Math.abs(multiplier) * ON_THE_ROW * point.magnitude) {
        throw new Witness.Lost(step, "it costs " + point.cost + ", below the bound " + bound);
      }
    }

    private double rank(int i) {
      return point.on[i] ? point.x[i] : Double.NEGATIVE_INFINITY;
    }

    private void swap(int i, int j) {
      double before = point.cost + COST_TOLERANCE * size();
      double miss = Math.abs(point.excess) + ON_THE_ROW * point.magnitude;
      double x = point.x[i];
      boolean on = point.on[i];
      point.set(i, point.x[j], point.on[j], 0);
      point.set(j, x, on, 0);
      point.costs[i] = cost(i);
      point.costs[j] = cost(j);
      point.addUp(costs);
      if (!(point.cost <= before && Math.abs(point.excess) <= miss)) {
        throw new Witness.Lost("Dominance", "items " + i + " and " + j + " are worse swapped");
      }
    }

    private void makeUpWith(int i) {
      double x = point.x[i];
      point.x[i] = x - point.excess / costs.weights[i];
      if (!point.on[i] || !Double.isFinite(cost(i))) {
        point.x[i] = x;
      } else {
        price();
      }
    }

    private boolean meetsRow() {
      return Math.abs(point.excess) <= ON_THE_ROW * point.magnitude;
    }

    private void price() {
      for (int i = 0; i < values.length; i++) {
        point.costs[i] = cost(i);
      }
      point.addUp(costs);
    }

    private double cost(int i) {
      Item item = costs.items[i];
      double x = point.x[i];
      if (!point.on[i]) {
        return costs.whenOff(i);
      }
      if (!(item.lower() <= x && x <= item.upper() && item.hasCostAt(x))) {
        return Double.POSITIVE_INFINITY;
      }
      Curve curve = item.curve();
      double curved = curve == null ? 0 : item.factor() * costs.probe.value(curve, x);
      return curved + costs.slopes[i] * x + costs.onCharges[i];
    }

    private double size() {
      double size = 0;
      for (int i = 0; i < values.length; i++) {
        size += Math.abs(point.costs[i]) + Math.abs(costs.slopes[i] * point.x[i]);
      }
      return size;
    }
  }

  private static double nearest(Item item, double value) {
    double x = Math.max(item.lower(), Math.min(item.upper(), value));
    double down = item.roundDown(x);
    double up = item.roundUp(x);
    return x - down <= up - x ? down : up;
  }
}
