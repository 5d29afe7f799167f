package org.scminlp.internal.pricing;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.blocks.Block.Place;
import org.scminlp.internal.blocks.RowFactory;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.ItemCosts;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.KnapsackIncumbent;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.knapsack.KnapsackSearch;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Witness;

/** A block that pays for what it uses of the linking rows, and a share of each link's cost. */
final class PricedBlock {
  /** The evaluations of each item after which a search settles for the bound that it has. */
  private static final long MAX_EVALUATIONS_PER_ITEM = 1000;

  final Block block;

  /** For each item, its claim on its link's cost, against those of the link's other items. */
  final double[] claims;

  final SubgradientAverage[] subgradients;
  private final Runnable checkpoint;
  private Knapsack knapsack;
  private ItemCosts costs;
  private KnapsackSearch search;

  /** The nodes of the last solve. */
  long nodes;

  /** For each item, what it paid for its link in the last solve. */
  final double[] fees;

  @Nullable KnapsackPoint point;
  double bound;

  PricedBlock(Block block, Witness witness, Runnable checkpoint) {
    this.block = block;
    this.checkpoint = checkpoint;
    knapsack = block.knapsack();
    costs = new ItemCosts(knapsack, checkpoint);
    search = new KnapsackSearch(costs, block.witnessOf(witness));
    claims = new double[block.places().size()];
    fees = new double[claims.length];
    subgradients = new SubgradientAverage[claims.length];
    for (int i = 0; i < claims.length; i++) {
      claims[i] = 1;
      subgradients[i] = new SubgradientAverage();
    }
  }

  /**
   * Finds the point and the bound.
   *
   * @param prices by column: for the block's own, what the rows add to the cost, and for a link,
   *     the fee for each unit of claim
   */
  void solve(double[] prices, double tolerance) {
    costs.reset();
    for (int i = 0; i < fees.length; i++) {
      Place place = block.places().get(i);
      fees[i] = place.link() == Block.NONE ? 0 : claims[i] * prices[place.link()];
      costs.priceUnit(i, prices[place.column()]);
      costs.priceState(i, true, fees[i]);
    }
    var best = new KnapsackIncumbent(tolerance);
    long before = search.nodes();
    bound = best.covering(search.run(best, MAX_EVALUATIONS_PER_ITEM * fees.length));
    point = best.point();
    nodes = search.nodes() - before;
  }

  /** How much more the last solve's bound was than the items' envelopes give. */
  double gain() {
    return bound - search.rootBound();
  }

  /** The size of an item's marginal cost: that of the row, or else the item's mean one. */
  double typicalSlope(int i) {
    Item item = knapsack.items().get(i);
    double marginal = Math.abs(search.rootMultiplier() * item.weight());
    return marginal > 0 ? marginal : costs.meanSlope(i);
  }

  /** Replaces the items. From then on, bounds and cuts no longer hold for the block. */
  void restrict(IntFunction<Item> items) {
    knapsack =
        new Knapsack(
            IntStream.range(0, fees.length).mapToObj(items).toList(),
            knapsack.lower(),
            knapsack.upper());
    costs = new ItemCosts(knapsack, checkpoint);
    search = new KnapsackSearch(costs);
  }

  /** Keeps the items of some links off. */
  void close(IntPredicate links) {
    List<Item> items = knapsack.items();
    restrict(
        i -> links.test(block.places().get(i).link()) ? items.get(i).alwaysOff() : items.get(i));
  }

  /** Keeps each item on the segment on which the last solve put it. */
  void holdToSegments() {
    KnapsackPoint last = Objects.requireNonNull(point);
    List<Item> items = knapsack.items();
    restrict(i -> items.get(i).onSegmentAt(last.value(i)));
  }

  /** Says that at the prices of the last solve, the block costs at least its bound. */
  Row cut(Problem problem, double[] prices) {
    Map<Integer, Double> terms = new TreeMap<>();
    for (int i = 0; i < fees.length; i++) {
      Place place = block.places().get(i);
      for (int j : place.own()) {
        terms.put(j, problem.columns().get(j).cost() + prices[j]);
      }
      if (fees[i] > 0) {
        terms.merge(place.link(), fees[i], Double::sum);
      }
    }
    return RowFactory.atLeast(terms, bound);
  }
}
