package org.scminlp.internal.benders;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Curvature;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.ItemCosts;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.knapsack.KnapsackSearch;
import org.scminlp.internal.knapsack.SearchGoal;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/**
 * Finds prices at which the optimum for some open items, the anchor, is the cheapest of all points.
 * The cut with those prices is then exact for those open items.
 *
 * <p>A closed item pays its price for being on, and an open one earns its price by being off. The
 * prices start from a hopeful guess. Whenever the search meets a point that beats the anchor, the
 * closed items that it uses get dearer and the open ones that it leaves earn less. No point gets
 * cheaper by that, so what the search has pruned stays pruned, and one tree is enough.
 */
final class CutLifting implements SearchGoal {
  /** Prices rise a little more than they must, since exact ties are slow to prove. */
  private static final double OVERSHOOT = 1.1;

  /** The evaluations of each item that the first search may take. */
  private static final long MAX_EVALUATIONS_PER_ITEM = 200;

  /** After a search that took too long, all prices become this much less hopeful. */
  private static final double RETREAT = 0.7;

  private static final int ATTEMPTS = 4;

  /** The rises for each item after which the prices are taken not to settle. */
  private static final int MAX_RISES = 50;

  /** What many rises may have lost of the prices, which steep costs make far larger than a cost. */
  private static final double PRICE_TOLERANCE = Tolerances.ROUNDING / 10;

  /** The stake of an item that changes its state but not the row. */
  private static final double MIN_STAKE = 1e-100;

  private final ItemCosts costs;
  private final BitSet linked;
  private final BitSet open;
  private final BitSet dead;
  private final KnapsackPoint anchor;
  private final double tolerance;
  private final double[] prices;
  private int rises;
  private double target;

  CutLifting(
      ItemCosts costs,
      BitSet linked,
      BitSet open,
      BitSet dead,
      KnapsackPoint anchor,
      double tolerance) {
    this.costs = costs;
    this.linked = linked;
    this.open = open;
    this.dead = dead;
    this.anchor = anchor;
    this.tolerance = tolerance;
    prices = new double[costs.size()];
    target = anchor.cost;
  }

  @Nullable BendersCut lift(BendersCut convex, KnapsackSearch search) {
    guess(convex);
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
      double bound =
          search.runWhilePricesRise(this, attempt * MAX_EVALUATIONS_PER_ITEM * prices.length);
      if (bound >= target - tolerance) {
        double credit = linked.stream().filter(open::get).mapToDouble(i -> prices[i]).sum();
        return new BendersCut(
            DoubleStream.of(prices).map(price -> (1 + PRICE_TOLERANCE) * price).toArray(),
            Math.min(bound, target) + credit - PRICE_TOLERANCE * (Math.abs(target) + credit));
      }
      double keep = Math.pow(RETREAT, attempt);
      linked.stream().forEach(i -> raise(i, prices[i] * (open.get(i) ? 1 - keep : 1 / keep - 1)));
    }
    return null;
  }

  /**
   * An item that takes a small amount changes the optimum by what it gains at the anchor's own
   * multiplier. One that takes a large amount competes with the others as in the convex cut.
   */
  private void guess(BendersCut convex) {
    double multiplier = localMultiplier();
    double[] gains = new double[prices.length];
    linked.stream().forEach(i -> gains[i] = smallGain(i, multiplier));
    for (int i = linked.nextSetBit(0); i >= 0; i = linked.nextSetBit(i + 1)) {
      if (open.get(i)) {
        prices[i] = anchor.on[i] ? Math.max(gains[i], convex.prices()[i]) : 0;
        costs.priceState(i, false, -prices[i]);
      } else if (dead.get(i)) {
        costs.priceState(i, true, Double.POSITIVE_INFINITY);
      } else {
        prices[i] = Math.max(gains[i], convex.prices()[i]);
        costs.priceState(i, true, prices[i]);
      }
    }
  }

  /** The marginal cost of the row at the anchor, or NaN if every item is at an end of its range. */
  private double localMultiplier() {
    int largest = -1;
    double amount = 0;
    for (int i = 0; i < prices.length; i++) {
      Item item = costs.items[i];
      double x = anchor.x[i];
      double room = Math.abs(item.weight()) * Math.min(x - item.lower(), item.upper() - x);
      if (anchor.on[i] && !item.integer() && room > amount && !anchor.isNegligible(room)) {
        largest = i;
        amount = room;
      }
    }
    if (largest < 0) {
      return Double.NaN;
    }
    Item item = costs.items[largest];
    Curve curve = item.curve();
    double slope = item.slope();
    if (curve != null) {
      costs.probe.evaluate(curve, anchor.x[largest]);
      slope += item.factor() * costs.probe.slope();
    }
    return slope / item.weight();
  }

  /** What an item gains at a multiplier within the convex segment around its off value. */
  private double smallGain(int i, double multiplier) {
    Item item = costs.items[i];
    Curve curve = item.curve();
    for (int s = 0; curve != null && Double.isFinite(multiplier) && s < curve.size(); s++) {
      double lo = Math.max(item.lower(), curve.lower(s));
      double hi = Math.min(item.upper(), curve.upper(s));
      if (curve.curvature(s) == Curvature.CONVEX && lo <= item.off() && item.off() <= hi) {
        return Math.max(
            0, costs.reducedWhenOff(i, multiplier) - costs.minimize(i, multiplier, lo, hi));
      }
    }
    return 0;
  }

  @Override
  public double target() {
    return target;
  }

  @Override
  public double tolerance(double cost) {
    return tolerance;
  }

  /**
   * Shares the point's advantage out among the items that differ, by the amounts that they move.
   */
  @Override
  public boolean accept(KnapsackPoint point) {
    double advantage = target - point.cost;
    if (advantage < 0.5 * tolerance || rises++ > MAX_RISES * prices.length) {
      return false;
    }
    double due = OVERSHOOT * advantage;
    double total = linked.stream().mapToDouble(i -> stake(i, point)).sum();
    if (total == 0) {
      target = point.cost;
      return true;
    }
    for (int i = linked.nextSetBit(0); i >= 0; i = linked.nextSetBit(i + 1)) {
      raise(i, due * stake(i, point) / total);
    }
    return true;
  }

  private double stake(int i, KnapsackPoint point) {
    boolean differs = open.get(i) ? !point.on[i] && prices[i] > 0 : point.on[i];
    double moved = Math.abs(costs.weights[i] * (point.x[i] - anchor.x[i]));
    return differs ? Math.max(moved, MIN_STAKE) : 0;
  }

  /** Makes it dearer for an item to differ from the anchor. */
  private void raise(int i, double amount) {
    boolean isOpen = open.get(i);
    double step = isOpen ? Math.min(amount, prices[i]) : amount;
    prices[i] += isOpen ? -step : step;
    costs.priceState(i, !isOpen, step);
  }
}
