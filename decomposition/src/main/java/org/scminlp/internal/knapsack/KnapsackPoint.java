package org.scminlp.internal.knapsack;

/** A value and a state for each item of a {@link Knapsack}. */
public final class KnapsackPoint {
  public final double[] x;
  public final boolean[] on;
  final double[] costs;
  public double cost;
  double activity;

  /** See {@link Knapsack#excess}. */
  double excess;

  /** The sum of the row's terms without their signs, which is the scale of its rounding errors. */
  double magnitude;

  KnapsackPoint(int size) {
    x = new double[size];
    on = new boolean[size];
    costs = new double[size];
  }

  public double value(int item) {
    return x[item];
  }

  public boolean isOn(int item) {
    return on[item];
  }

  /** The total cost, with the charges and prices that held when the point was found. */
  public double cost() {
    return cost;
  }

  /**
   * Extends a bound on the points that meet the row to this one, which may be a little cheaper for
   * missing it within the tolerance. If it does not miss, a bound above its cost is a fault, and is
   * left for the caller to see.
   */
  public double covering(double bound) {
    return excess == 0 ? bound : Math.min(bound, cost);
  }

  public KnapsackPoint copy() {
    var copy = new KnapsackPoint(x.length);
    for (int i = 0; i < x.length; i++) {
      copy.take(i, this);
    }
    copy.cost = cost;
    copy.activity = activity;
    copy.excess = excess;
    copy.magnitude = magnitude;
    return copy;
  }

  void set(int item, double value, boolean isOn, double itsCost) {
    x[item] = value;
    on[item] = isOn;
    costs[item] = itsCost;
  }

  void take(int item, KnapsackPoint other) {
    set(item, other.x[item], other.on[item], other.costs[item]);
  }

  boolean agrees(int item, KnapsackPoint other) {
    return x[item] == other.x[item] && on[item] == other.on[item];
  }

  void addUp(ItemCosts all) {
    cost = 0;
    activity = 0;
    magnitude = all.grain;
    for (int i = 0; i < x.length; i++) {
      double term = all.weights[i] * x[i];
      cost += costs[i];
      activity += term;
      magnitude += Math.abs(term);
    }
    excess = all.knapsack.excess(activity);
  }

  /** Whether a difference in the row's activity is mere rounding. */
  public boolean isNegligible(double difference) {
    return Math.abs(difference) <= Knapsack.ROW_TOLERANCE * magnitude;
  }
}
