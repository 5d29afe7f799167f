package org.scminlp.internal.benders;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.knapsack.ItemCosts;
import org.scminlp.internal.knapsack.ItemDomains;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.KnapsackDual;
import org.scminlp.internal.knapsack.KnapsackIncumbent;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.knapsack.KnapsackSearch;
import org.scminlp.internal.knapsack.KnapsackWitness;
import org.scminlp.internal.number.Tolerances;

/**
 * A knapsack with finite bounds, some of whose items are <em>linked</em>: they can be on only where
 * something outside opens them. It finds its optimum for a set of open items, and cuts that bound
 * that optimum for every set. For one thread at a time.
 */
public final class BendersSubproblem {
  /** The sets of open items whose optima are remembered. */
  private static final int REMEMBERED = 32;

  /** The evaluations after which a search gives up: a block that hard is better left to SCIP. */
  private static final long MAX_EVALUATIONS = 10_000_000;

  /** Opening items this much more keeps the row feasible under an LP's rounding. */
  private static final double OPENING_MARGIN = Tolerances.FEASIBILITY / 10;

  /** The share of its value to which a rough cut is the best one. */
  private static final double ROUGH = 1e-3;

  /**
   * The optimum for some open items.
   *
   * @param point the best point, if there is one
   * @param bound no point is cheaper
   */
  public record Optimum(@Nullable KnapsackPoint point, double bound, double tolerance) {
    /** Whether the point is within the tolerance of the bound, or there is known to be none. */
    public boolean isProven() {
      return point == null ? bound == Double.POSITIVE_INFINITY : bound >= point.cost() - tolerance;
    }
  }

  private final ItemCosts costs;
  private final BitSet linked;
  private final KnapsackSearch search;
  private final ItemDomains domains;
  private final KnapsackDual relaxation;
  private final Map<BitSet, Optimum> optima = new LinkedHashMap<>();
  private double multiplier;
  private long solves;

  public BendersSubproblem(
      Knapsack knapsack, BitSet linked, @Nullable KnapsackWitness witness, Runnable checkpoint) {
    this.linked = linked;
    costs = new ItemCosts(knapsack, checkpoint);
    search = new KnapsackSearch(costs, witness);
    domains = new ItemDomains(costs);
    domains.restore(null);
    relaxation = new KnapsackDual(costs, domains);
  }

  public long solves() {
    return solves;
  }

  public long nodes() {
    return search.nodes();
  }

  /** Whether {@link #solve} would need no search. */
  boolean knows(BitSet open, double tolerance) {
    Optimum known = optima.get(open);
    return known != null && known.tolerance() <= tolerance;
  }

  /** Solves with those linked items open that are in the set, which is kept. */
  public Optimum solve(BitSet open, double tolerance) {
    if (knows(open, tolerance)) {
      return Objects.requireNonNull(optima.get(open));
    }
    costs.reset();
    linked.stream()
        .filter(i -> !open.get(i))
        .forEach(i -> costs.priceState(i, true, Double.POSITIVE_INFINITY));
    var best = new KnapsackIncumbent(tolerance);
    solves++;
    search.startFrom(multiplier);
    double bound = search.run(best, MAX_EVALUATIONS);
    var optimum = new Optimum(best.point(), best.covering(bound), tolerance);
    if (optima.size() == REMEMBERED) {
      optima.remove(optima.keySet().iterator().next());
    }
    optima.put(open, optimum);
    return optimum;
  }

  /**
   * The best cut that the items' perspective envelopes give where each may be on to some extent.
   *
   * @return null if it would not exceed the threshold there, or if the row cannot be met there
   */
  public @Nullable BendersCut convexCut(double[] shares, double threshold, double accuracy) {
    costs.reset();
    for (int i = linked.nextSetBit(0); i >= 0; i = linked.nextSetBit(i + 1)) {
      relaxation.share(i, shares[i] > 0 ? Math.min(1, shares[i] + OPENING_MARGIN) : 0);
    }
    if (!relaxation.bracket(multiplier, Double.POSITIVE_INFINITY)) {
      return null;
    }
    multiplier = relaxation.multiplier();
    if (relaxation.bound() + relaxation.uncertainty() <= threshold) {
      return null;
    }
    relaxation.refine(Double.POSITIVE_INFINITY, accuracy, 0);
    multiplier = relaxation.multiplier();
    return relaxation.bound() > threshold ? cutAtMultiplier() : null;
  }

  /** A rough convex cut with every item open, which shows the size of the costs. */
  @Nullable BendersCut roughCut() {
    costs.reset();
    linked.stream().forEach(i -> relaxation.share(i, 1));
    if (!relaxation.bracket(multiplier, Double.POSITIVE_INFINITY)) {
      return null;
    }
    double least = relaxation.bound();
    double size = Math.min(Math.abs(least), Math.abs(least + relaxation.uncertainty()));
    relaxation.refine(Double.POSITIVE_INFINITY, ROUGH * size, 0);
    multiplier = relaxation.multiplier();
    return cutAtMultiplier();
  }

  private @Nullable BendersCut cutAtMultiplier() {
    Knapsack row = costs.knapsack;
    double bound = multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? row.lower() : row.upper());
    double magnitude = Math.abs(bound);
    double[] prices = new double[costs.size()];
    for (int i = 0; i < prices.length; i++) {
      double on =
          domains.mayBeOn(i)
              ? costs.minimize(i, multiplier, domains.lower[i], domains.upper[i])
              : Double.POSITIVE_INFINITY;
      double off = domains.mayBeOff[i] ? costs.reducedWhenOff(i, multiplier) : on;
      prices[i] = linked.get(i) ? Math.max(0, off - on) : 0;
      double term = linked.get(i) ? off : Math.min(on, off);
      bound += term;
      magnitude += Math.abs(term) + prices[i];
    }
    bound -= KnapsackDual.SUM_ERROR * magnitude;
    return Double.isFinite(bound) ? new BendersCut(prices, bound) : null;
  }

  /**
   * A cut that, for these open items, comes to within the tolerance of their optimum.
   *
   * @param point that optimum
   * @param convex the convex cut for them
   * @param dead linked items that will never be open, for which the cut does not hold
   * @return null if none was found with reasonable work
   */
  public @Nullable BendersCut exactCut(
      BitSet open, KnapsackPoint point, BendersCut convex, BitSet dead, double tolerance) {
    solves++;
    costs.reset();
    return new CutLifting(costs, linked, open, dead, point, tolerance).lift(convex, search);
  }
}
