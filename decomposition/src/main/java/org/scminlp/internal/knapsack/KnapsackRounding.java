package org.scminlp.internal.knapsack;

import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Segments;

/**
 * Turns the mixture of a {@link KnapsackDual}'s two choices into a point, and finds the item to
 * blame for the gap between them.
 *
 * <p>An item whose cost is convex between its two values takes the mixed value. The others jump:
 * they go over to the high choice one by one, which leaves at most one of them half way.
 */
final class KnapsackRounding {
  /** An error below this share of an item's cost is rounding, not a sign that it jumps. */
  private static final double COST_TOLERANCE = 10 * Tolerances.ROUNDING;

  /** A point that misses the row by this share of its terms is as good as exact. */
  private static final double CLEAN = 8 * Tolerances.FEW_ROUNDINGS;

  private final ItemCosts costs;
  private final ItemDomains domains;
  private final KnapsackDual dual;
  private final boolean[] jumps;

  /** The point, whose cost is infinite if it is not feasible. */
  final KnapsackPoint point;

  /** The item to branch on, or -1 if none jumps. */
  int culprit;

  /** How far the culprit is from its low value to its high one, between 0 and 1. */
  double fraction;

  /** How far the culprit's true cost there lies above its mixed cost. */
  double error;

  KnapsackRounding(ItemCosts costs, ItemDomains domains, KnapsackDual dual) {
    this.costs = costs;
    this.domains = domains;
    this.dual = dual;
    jumps = new boolean[costs.size()];
    point = new KnapsackPoint(costs.size());
  }

  /** Makes the point. An error in its cost that is below the harmless one is not repaired. */
  void round(double harmless) {
    KnapsackPoint low = dual.low.point;
    KnapsackPoint high = dual.high.point;
    double mixture = dual.mixture();
    double due = 0;
    culprit = -1;
    error = 0;
    for (int i = 0; i < jumps.length; i++) {
      jumps[i] = false;
      if (low.agrees(i, high)) {
        point.take(i, low);
        continue;
      }
      double itsError = place(i, mixture);
      if (itsError > COST_TOLERANCE * (Math.abs(low.costs[i]) + Math.abs(high.costs[i]))) {
        jumps[i] = true;
        due += mixture * move(i);
        if (itsError > error) {
          blame(i, mixture, itsError);
        }
      }
    }
    int halfWay = fill(due);
    point.addUp(costs);
    if (!point.isNegligible(point.excess)) {
      point.cost = Double.POSITIVE_INFINITY;
    }
    if (halfWay >= 0 && !(error < harmless && point.cost < Double.POSITIVE_INFINITY)) {
      repair(halfWay);
    }
    if (point.cost < Double.POSITIVE_INFINITY && Math.abs(point.excess) > CLEAN * point.magnitude) {
      meetRow();
    }
  }

  /** Moves items by what the row's tolerance has left, which would take the caller an LP. */
  private void meetRow() {
    double excess = point.excess;
    for (int i = 0;
        i < jumps.length && Math.abs(excess) > Tolerances.EPSILON * point.magnitude;
        i++) {
      double x = point.x[i];
      Item item = costs.items[i];
      if (point.on[i] && !item.integer() && item.weight() != 0) {
        // Not from an end, where a cost may be steep, and not over a jump.
        Item stretch = item.onSegmentAt(x);
        if (stretch.lower() < x && x < stretch.upper()) {
          double moved =
              Segments.clamp(x - excess / item.weight(), stretch.lower(), stretch.upper());
          point.set(i, moved, true, costs.whenOn(i, moved));
          excess += item.weight() * (moved - x);
        }
      }
    }
    point.addUp(costs);
  }

  /** The value of an item at a fraction of the way from its low value to its high one. */
  double between(int i, double at) {
    double low = dual.low.point.x[i];
    double high = dual.high.point.x[i];
    return Math.max(Math.min(low, high), Math.min(Math.max(low, high), low + at * (high - low)));
  }

  private double move(int i) {
    return costs.weights[i] * (dual.high.point.x[i] - dual.low.point.x[i]);
  }

  private void blame(int i, double at, double itsError) {
    culprit = i;
    fraction = at;
    error = itsError;
  }

  /** Puts an item part of the way, and returns how far its cost lies above the mixed one. */
  private double place(int i, double at) {
    KnapsackPoint low = dual.low.point;
    KnapsackPoint high = dual.high.point;
    if (at <= 0 || at >= 1) {
      point.take(i, at <= 0 ? low : high);
      return 0;
    }
    double x = between(i, at);
    point.set(i, x, true, costOn(i, x));
    return point.costs[i] - (low.costs[i] + at * (high.costs[i] - low.costs[i]));
  }

  private double costOn(int i, double x) {
    return domains.allows(i, x) ? costs.whenOn(i, x) : Double.POSITIVE_INFINITY;
  }

  /**
   * Shares out an activity among the items that jump, and returns the one left half way, or -1.
   * Earlier items get the greater values, as {@link Dominance} wants of identical ones.
   */
  private int fill(double activity) {
    int n = jumps.length;
    int halfWay = -1;
    double due = activity;
    for (int k = 0; k < 2 * n; k++) {
      int i = k < n ? k : 2 * n - 1 - k;
      if (!jumps[i] || (costs.weights[i] > 0) != (k < n)) {
        continue;
      }
      KnapsackPoint scale = dual.high.point;
      double at = due / move(i);
      if (scale.isNegligible(4 * due) || !(at > 0)) {
        place(i, 0);
      } else if (at >= 1 || scale.isNegligible(4 * (due - move(i)))) {
        place(i, 1);
        due -= move(i);
      } else {
        double itsError = place(i, at);
        if (itsError >= 0.1 * error) {
          blame(i, at, itsError);
        }
        halfWay = i;
        due = 0;
      }
    }
    return halfWay;
  }

  /** Tries an item at the good values on either side, with one other item making up for it. */
  private void repair(int i) {
    double x = point.x[i];
    double others = 0;
    for (int j = 0; j < jumps.length; j++) {
      others += j == i ? 0 : point.costs[j];
    }
    var best = new Swap(point.cost);
    for (KnapsackPoint end : new KnapsackPoint[] {dual.low.point, dual.high.point}) {
      consider(best, i, end.x[i], end.on[i], end.costs[i], others);
      double near = end.x[i] < x ? costs.items[i].roundDown(x) : costs.items[i].roundUp(x);
      if (near != x && near != end.x[i]) {
        consider(best, i, near, true, costOn(i, near), others);
      }
    }
    if (best.total < point.cost) {
      point.set(i, best.x, best.on, best.cost);
      if (best.partner >= 0) {
        point.set(best.partner, best.partnerX, true, costOn(best.partner, best.partnerX));
      }
      point.addUp(costs);
    }
  }

  private void consider(Swap best, int i, double x, boolean on, double cost, double others) {
    double activity = point.activity + costs.weights[i] * (x - point.x[i]);
    double excess = costs.knapsack.excess(activity);
    if (point.isNegligible(excess) && others + cost < best.total) {
      best.set(others + cost, x, on, cost, -1, 0);
    }
    // The partner goes to the side of the row on which the multiplier presses.
    double residual = activity - point.activity;
    for (int j = 0; j < jumps.length; j++) {
      if (j == i || costs.weights[j] == 0 || !domains.mayBeOn(j)) {
        continue;
      }
      double y = point.x[j] - residual / costs.weights[j];
      if (costs.items[j].integer()) {
        y = Math.rint(y);
      }
      double reached = activity + costs.weights[j] * (y - point.x[j]);
      if (domains.allows(j, y) && point.isNegligible(costs.knapsack.excess(reached))) {
        double total = others + cost - point.costs[j] + costs.whenOn(j, y);
        if (total < best.total) {
          best.set(total, x, on, cost, j, y);
        }
      }
    }
  }

  /** New values for the item that was half way and for its partner, if it has one. */
  private static final class Swap {
    double total;
    double x;
    boolean on;
    double cost;
    int partner;
    double partnerX;

    Swap(double total) {
      this.total = total;
    }

    void set(double newTotal, double newX, boolean isOn, double newCost, int other, double otherX) {
      total = newTotal;
      x = newX;
      on = isOn;
      cost = newCost;
      partner = other;
      partnerX = otherX;
    }
  }
}
