package org.scminlp.internal.knapsack;

import org.jspecify.annotations.Nullable;

/** The values that each item may still take at a node of the search. */
public final class ItemDomains {
  /** The row narrows a range only by this share of it or more, so that it cannot creep for ever. */
  private static final double MIN_TIGHTENING = 1e-3;

  private static final int PROPAGATION_ROUNDS = 4;

  /** Replaying a history counts as work, since in a very deep tree it is most of it. */
  private static final int CHANGES_PER_EVALUATION = 64;

  /** One narrowing, after earlier ones. Nodes share what their ancestors did. */
  static final class Change {
    private final @Nullable Change previous;
    private final int item;
    private final double lower;
    private final double upper;
    private final boolean mayBeOff;

    private Change(@Nullable Change previous, int item, ItemDomains now) {
      this.previous = previous;
      this.item = item;
      lower = now.lower[item];
      upper = now.upper[item];
      mayBeOff = now.mayBeOff[item];
    }
  }

  /** An item's range when it is on, which is empty if it cannot be. */
  public final double[] lower;

  public final double[] upper;
  public final boolean[] mayBeOff;
  private final ItemCosts costs;
  private @Nullable Change last;
  private long changes;

  public ItemDomains(ItemCosts costs) {
    this.costs = costs;
    lower = new double[costs.size()];
    upper = new double[costs.size()];
    mayBeOff = new boolean[costs.size()];
  }

  /** The narrowings that lead from the whole knapsack to these domains. */
  @Nullable Change history() {
    return last;
  }

  /** How many narrowings were ever recorded. */
  long changes() {
    return changes;
  }

  public void restore(@Nullable Change history) {
    for (int i = 0; i < lower.length; i++) {
      Item item = costs.items[i];
      boolean mayBeOn = costs.onCharges[i] < Double.POSITIVE_INFINITY;
      lower[i] = mayBeOn ? item.roundUp(item.lower()) : Double.POSITIVE_INFINITY;
      upper[i] = mayBeOn ? item.roundDown(item.upper()) : Double.NEGATIVE_INFINITY;
      mayBeOff[i] = item.hasSwitch() && costs.whenOff(i) < Double.POSITIVE_INFINITY;
    }
    last = history;
    int steps = 0;
    for (Change change = history; change != null; change = change.previous) {
      if (++steps % CHANGES_PER_EVALUATION == 0) {
        costs.count();
      }
      lower[change.item] = Math.max(lower[change.item], change.lower);
      upper[change.item] = Math.min(upper[change.item], change.upper);
      mayBeOff[change.item] &= change.mayBeOff;
    }
  }

  /** Whether no narrowing of a history removes a point. */
  static boolean keeps(@Nullable Change history, KnapsackPoint point) {
    for (Change change = history; change != null; change = change.previous) {
      double x = point.x[change.item];
      if (!(point.on[change.item] ? change.lower <= x && x <= change.upper : change.mayBeOff)) {
        return false;
      }
    }
    return true;
  }

  public boolean mayBeOn(int i) {
    return lower[i] <= upper[i];
  }

  boolean allows(int i, double x) {
    return lower[i] <= x && x <= upper[i];
  }

  /** Keeps an item within a range when it is on, and forbids it to be off unless that is kept. */
  void narrow(int i, double lo, double hi, boolean keepOff) {
    boolean cutsRange = mayBeOn(i) && (lo > lower[i] || hi < upper[i]);
    if (!cutsRange && (keepOff || !mayBeOff[i])) {
      return;
    }
    if (cutsRange) {
      boolean empty = lo > hi || lo == Double.POSITIVE_INFINITY || hi == Double.NEGATIVE_INFINITY;
      Item item = costs.items[i];
      lower[i] = empty ? Double.POSITIVE_INFINITY : item.roundUp(Math.max(lo, lower[i]));
      upper[i] = empty ? Double.NEGATIVE_INFINITY : item.roundDown(Math.min(hi, upper[i]));
    }
    mayBeOff[i] &= keepOff;
    last = new Change(last, i, this);
    changes++;
  }

  /** Narrows each item to what the row leaves it. Returns false if there is no point. */
  boolean propagate() {
    for (int round = 0; ; round++) {
      var least = new Sum(costs.grain);
      var most = new Sum(costs.grain);
      for (int i = 0; i < lower.length; i++) {
        if (!mayBeOn(i) && !mayBeOff[i]) {
          return false;
        }
        least.add(extreme(i, -1));
        most.add(extreme(i, 1));
      }
      double roomAbove = least.room(costs.knapsack.upper(), 1);
      double roomBelow = most.room(costs.knapsack.lower(), -1);
      if ((least.infinite == 0 && roomAbove < 0) || (most.infinite == 0 && roomBelow < 0)) {
        return false;
      }
      long before = changes;
      for (int i = 0; i < lower.length && round < PROPAGATION_ROUNDS; i++) {
        if (costs.weights[i] != 0) {
          confineTerm(
              i,
              most.limit(extreme(i, 1), -roomBelow, Double.NEGATIVE_INFINITY),
              least.limit(extreme(i, -1), roomAbove, Double.POSITIVE_INFINITY));
        }
      }
      if (changes == before) {
        return true;
      }
    }
  }

  /** The least (direction -1) or greatest (1) value of an item's term in the row. */
  private double extreme(int i, int direction) {
    double weight = costs.weights[i];
    if (weight == 0) {
      return 0;
    }
    double off = costs.items[i].off();
    if (!mayBeOn(i)) {
      return weight * off;
    }
    if (weight * direction > 0) {
      return weight * (mayBeOff[i] && off > upper[i] ? off : upper[i]);
    }
    return weight * (mayBeOff[i] && off < lower[i] ? off : lower[i]);
  }

  private void confineTerm(int i, double least, double most) {
    double weight = costs.weights[i];
    double lo = (weight > 0 ? least : most) / weight;
    double hi = (weight > 0 ? most : least) / weight;
    double off = costs.items[i].off();
    double width = upper[i] - lower[i];
    double step = Double.isFinite(width) ? MIN_TIGHTENING * width : 0;
    boolean keepOff = lo <= off && off <= hi;
    if (lo > lower[i] + step || hi < upper[i] - step || (mayBeOff[i] && !keepOff)) {
      narrow(i, lo, hi, keepOff);
    }
  }

  /** A sum of the terms' extremes, some of which may be infinite. */
  private static final class Sum {
    double finite;
    double magnitude;
    int infinite;

    Sum(double grain) {
      magnitude = grain;
    }

    void add(double term) {
      if (Double.isInfinite(term)) {
        infinite++;
      } else {
        finite += term;
        magnitude += Math.abs(term);
      }
    }

    /**
     * How far the finite terms may move towards a side of the row. The allowance for rounding is
     * well inside the tolerance for points, so that a point at a narrowed end still passes.
     */
    double room(double side, int direction) {
      return direction * (side - finite)
          + 0.01 * Knapsack.ROW_TOLERANCE * (magnitude + Math.abs(side));
    }

    /** The value of one term when it takes all the room. */
    double limit(double term, double move, double none) {
      if (Double.isInfinite(term)) {
        return infinite == 1 ? move : none;
      }
      return infinite == 0 ? term + move : none;
    }
  }
}
