package org.scminlp.internal.knapsack;

import java.util.stream.Stream;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/** The costs of a knapsack's items, with prices that a caller may add. For one thread. */
public final class ItemCosts {
  /** A reduced slope below this share of the slope is rounding, and must not meet an infinity. */
  private static final double SLOPE_TOLERANCE = Tolerances.ROUNDING / 100;

  public final Knapsack knapsack;
  public final Item[] items;
  public final double[] weights;
  final double[] slopes;
  final double[] onCharges;
  final double[] offCharges;
  public final Probe probe = new Probe();
  final Runnable checkpoint;

  /**
   * The least that an item moves the row by a step of 1, or by its whole range if that is less. A
   * side that should be 0 may be the rounding error of earlier sums, so the row's size is never
   * taken to be less.
   */
  final double grain;

  /** Where the last {@link #minimize} found its minimum. */
  double argument;

  /** The cost at {@link #argument}. */
  double attained;

  private final double[] offCurveCosts;
  private final RecentMinima minima;
  private long work;
  private long revisions;

  public ItemCosts(Knapsack knapsack, Runnable checkpoint) {
    this.knapsack = knapsack;
    this.checkpoint = checkpoint;
    items = knapsack.items().toArray(Item[]::new);
    weights = new double[items.length];
    slopes = new double[items.length];
    onCharges = new double[items.length];
    offCharges = new double[items.length];
    offCurveCosts = new double[items.length];
    minima = new RecentMinima(items.length, probe);
    for (int i = 0; i < items.length; i++) {
      weights[i] = items[i].weight();
      if (items[i].hasSwitch()) {
        offCurveCosts[i] = curveCost(i, items[i].off());
      }
    }
    grain = Stream.of(items).mapToDouble(ItemCosts::step).filter(w -> w > 0).min().orElse(0);
    reset();
  }

  private static double step(Item item) {
    double width = item.upper() - item.lower();
    return Math.abs(item.weight()) * (width > 0 ? Math.min(1, width) : 1);
  }

  /** Takes all prices away. */
  public void reset() {
    for (int i = 0; i < items.length; i++) {
      slopes[i] = items[i].slope();
      onCharges[i] = items[i].charge();
      offCharges[i] = 0;
    }
  }

  /** Adds a price for each unit of an item. */
  public void priceUnit(int item, double price) {
    slopes[item] += price;
  }

  /** Adds a price for an item's being on, or off. Infinity forbids that state. */
  public void priceState(int item, boolean on, double price) {
    (on ? onCharges : offCharges)[item] += price;
    revisions++;
  }

  /** The number of times so far that a state was priced. */
  long revisions() {
    return revisions;
  }

  /** The number of times so far that an item was evaluated or minimised. */
  public long work() {
    return work;
  }

  public int size() {
    return items.length;
  }

  /** The cost of an item that is on at x; infinite if x is fractional or has no cost. */
  double whenOn(int item, double x) {
    return curveCost(item, x) + slopes[item] * x + onCharges[item];
  }

  double whenOff(int item) {
    return offCurveCosts[item] + slopes[item] * items[item].off() + offCharges[item];
  }

  public double reducedWhenOff(int item, double multiplier) {
    return whenOff(item) - multiplier * weights[item] * items[item].off();
  }

  /**
   * A tight lower bound on {@code cost - multiplier * weight * x} for an item that is on within a
   * range. If it is finite, it sets {@link #argument} and {@link #attained}.
   */
  public double minimize(int i, double multiplier, double lo, double hi) {
    count();
    Item item = items[i];
    Curve curve = item.curve();
    double reward = multiplier * weights[i] - slopes[i];
    if (curve == null) {
      argument = reward > 0 ? hi : lo;
      if (Double.isInfinite(argument)) {
        if (Math.abs(reward) > SLOPE_TOLERANCE * Math.abs(slopes[i])) {
          return Double.NEGATIVE_INFINITY;
        }
        argument = Double.isFinite(lo) ? lo : Double.isFinite(hi) ? hi : 0;
      }
      attained = slopes[i] * argument + onCharges[i];
      return onCharges[i] - reward * argument;
    }
    minima.find(i, item, reward / item.factor(), lo, hi);
    argument = minima.argument();
    attained = item.factor() * minima.value() + slopes[i] * argument + onCharges[i];
    return item.factor() * minima.bound() + onCharges[i];
  }

  private double curveCost(int i, double x) {
    count();
    Item item = items[i];
    Curve curve = item.curve();
    if (!item.hasCostAt(x)) {
      return Double.POSITIVE_INFINITY;
    }
    return curve == null ? 0 : item.factor() * probe.value(curve, x);
  }

  /** Adds one to the work, and now and then lets the solve stop. */
  void count() {
    if ((++work & 255) == 0) {
      checkpoint.run();
    }
  }
}
