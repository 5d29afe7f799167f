package org.scminlp.internal.knapsack;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Branch-and-bound on a knapsack's {@link KnapsackDual}. For one thread, and for any number of
 * runs.
 *
 * <p>It takes the node with the least bound, but goes depth first while it has no point and once
 * its nodes have used up their memory.
 */
public final class KnapsackSearch {
  /** The share of the tolerance that pruning uses. The rest is for rounding in the caller. */
  private static final double PRUNING = 0.9;

  /** The share of the tolerance to which a node's bound is computed. */
  private static final double ACCURACY = 0.01;

  /** And to which the first bound and point of a knapsack that is large enough for a sample are. */
  private static final double SAMPLED_ACCURACY = 0.3;

  /** A node that will be split needs its bound only to this share of its gap. */
  private static final double ROUGH = 0.05;

  /** Nodes and their narrowings take about 40 bytes each, so this keeps them under 100 MB. */
  private static final long MEMORY = 2_000_000;

  /** A multiplier that is far larger than it need be is sought again, from this share of it. */
  private static final double MULTIPLIER_SHRINK = 1e-5;

  private static final int RETRIES = 3;

  private static final int NODES_BETWEEN_REPORTS = 256;

  private record Node(
      ItemDomains.@Nullable Change history, double bound, double multiplier, long id) {}

  private final ItemCosts costs;
  private final ItemDomains domains;
  private final KnapsackDual dual;
  private final KnapsackRounding rounding;
  private final ReducedCostFixing reduction;
  private final Dominance dominance;
  private final @Nullable KnapsackWitness witness;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(Node::id));
  private final Deque<Node> stack = new ArrayDeque<>();

  /** The least bound of all that was dropped. */
  private double floor;

  private double rootMultiplier;

  private long nodes;
  private long made;
  private long changesAtStart;
  private long revisionsAtStart;
  private boolean twinsOnly;
  private boolean usedDominance;
  private KnapsackWitness.@Nullable Run watched;

  public KnapsackSearch(ItemCosts costs) {
    this(costs, null);
  }

  /** A search that, given a witness, checks each of its steps against it. */
  public KnapsackSearch(ItemCosts costs, @Nullable KnapsackWitness witness) {
    this.costs = costs;
    this.witness = witness;
    domains = new ItemDomains(costs);
    dual = new KnapsackDual(costs, domains);
    rounding = new KnapsackRounding(costs, domains, dual);
    reduction = new ReducedCostFixing(costs, domains);
    dominance = new Dominance(costs);
  }

  /** The number of nodes of all runs. */
  public long nodes() {
    return nodes;
  }

  /** Whether the last run left no node open. */
  public boolean isComplete() {
    return stack.isEmpty() && queue.isEmpty();
  }

  /** The row's multiplier at the root of the last run. */
  public double rootMultiplier() {
    return rootMultiplier;
  }

  /** Gives the next run a guess at the row's multiplier, in place of the last run's. */
  public void startFrom(double multiplier) {
    rootMultiplier = multiplier;
  }

  /**
   * Searches until no point can beat the goal, or until it has evaluated items so many times.
   *
   * @return a bound on the cost of every point; infinity if there is none
   */
  public double run(SearchGoal goal, long workLimit) {
    twinsOnly = false;
    return search(goal, workLimit);
  }

  /**
   * Like {@link #run}, for a goal that raises prices as it accepts points. That keeps what was
   * pruned by its bound, but not what was pruned by dominance.
   */
  public double runWhilePricesRise(SearchGoal goal, long workLimit) {
    twinsOnly = true;
    while (true) {
      double bound = search(goal, workLimit);
      if (!usedDominance || costs.revisions() == revisionsAtStart) {
        return bound;
      }
    }
  }

  private double search(SearchGoal goal, long workLimit) {
    long start = costs.work();
    floor = Double.POSITIVE_INFINITY;
    usedDominance = false;
    revisionsAtStart = costs.revisions();
    changesAtStart = domains.changes() + made;
    queue.clear();
    stack.clear();
    watched = witness == null ? null : witness.new Run(costs, domains, goal);
    if (watched != null) {
      watched.sort(this::mayOrder);
    }
    visit(new Node(null, Double.NEGATIVE_INFINITY, rootMultiplier, made++), goal, true);
    for (long k = 0; !isComplete(); k++) {
      if (k % NODES_BETWEEN_REPORTS == 0) {
        goal.bounded(bound());
      }
      if (costs.work() - start > workLimit) {
        break;
      }
      if (!goesDeep(goal)) {
        queue.addAll(stack);
        stack.clear();
      }
      Node node = stack.isEmpty() ? queue.remove() : stack.pop();
      if (node.bound() >= cutoff(goal)) {
        drop(node.bound());
      } else {
        visit(node, goal, false);
      }
    }
    return bound();
  }

  private boolean goesDeep(SearchGoal goal) {
    return goal.target() == Double.POSITIVE_INFINITY
        || domains.changes() + made - changesAtStart > MEMORY;
  }

  private double bound() {
    double bound = queue.isEmpty() ? floor : Math.min(floor, queue.element().bound());
    for (Node node : stack) {
      bound = Math.min(bound, node.bound());
    }
    return bound;
  }

  private static double cutoff(SearchGoal goal) {
    double target = goal.target();
    return Double.isInfinite(target) ? target : target - PRUNING * goal.tolerance(target);
  }

  private void drop(double bound) {
    floor = Math.min(floor, bound);
  }

  private void visit(Node node, SearchGoal goal, boolean root) {
    nodes++;
    domains.restore(node.history());
    if (watched != null) {
      watched.look();
    }
    boolean hasPoints = domains.propagate();
    if (watched != null) {
      watched.checkKept("Propagation in a block", hasPoints);
    }
    if (!hasPoints) {
      return;
    }
    double multiplier = node.multiplier();
    double bound = node.bound();
    // With so many items, the first point is nearly always within a rough bound's gap.
    boolean sampled = false;
    if (root && multiplier == 0) {
      multiplier = ItemSample.multiplier(costs);
      sampled = multiplier != 0;
    }
    double rough;
    boolean open;
    do {
      open =
          dual.bracket(
              multiplier,
              sampled ? ItemSample.error(costs.size()) : KnapsackDual.GUESS_ERROR,
              cutoff(goal));
      rough = sampled ? SAMPLED_ACCURACY * goal.tolerance(dual.bound()) : 0;
      sampled = false;
      for (int k = 0;
          open && k < RETRIES && dual.isBlurred(ACCURACY * goal.tolerance(dual.bound()));
          k++) {
        bound = Math.max(bound, dual.bound());
        open = dual.bracket(MULTIPLIER_SHRINK * dual.multiplier(), cutoff(goal));
      }
      if (open) {
        dual.refine(cutoff(goal), Math.max(rough, ACCURACY * goal.tolerance(dual.bound())), ROUGH);
        open = dual.bound() < cutoff(goal);
      }
      multiplier = dual.multiplier();
      bound = Math.max(bound, dual.bound());
      if (watched != null) {
        watched.checkBound("The Lagrangian of a block", bound, multiplier);
      }
      if (root) {
        rootMultiplier = multiplier;

        goal.bounded(bound);
      }
    } while (open && (improves(goal, rough) || rough > 0) && bound < cutoff(goal));
    if (!open || bound >= cutoff(goal) || rounding.culprit < 0) {
      drop(bound);
      return;
    }
    if (goal.target() < Double.POSITIVE_INFINITY) {
      KnapsackDual.Choice best = dual.low.bound > dual.high.bound ? dual.low : dual.high;
      double removed = reduction.apply(best, cutoff(goal));
      drop(removed);
      if (watched != null) {
        watched.checkRemoved("Reduced costs in a block", removed, best.multiplier);
      }
    }
    branch(bound, multiplier);
  }

  private boolean improves(SearchGoal goal, double harmless) {
    rounding.round(harmless);
    return rounding.point.cost < goal.target() && goal.accept(rounding.point);
  }

  private void branch(double bound, double multiplier) {
    int i = rounding.culprit;
    Item item = costs.items[i];
    KnapsackPoint low = dual.low.point;
    KnapsackPoint high = dual.high.point;
    double x = rounding.between(i, rounding.fraction);
    double below;
    double above;
    if (low.on[i] != high.on[i] && isChargeToBlame(i, x)) {
      below = Double.NEGATIVE_INFINITY;
      above = Double.NEGATIVE_INFINITY;
    } else {
      double at = rounding.between(i, Math.max(0.2, Math.min(0.8, rounding.fraction)));
      // Both ends come from one split, so no value with a cost lies between them.
      double split = item.hasCostAt(x) ? at : x;
      below = item.roundDown(split);
      above = item.roundUp(item.integer() ? below + 1 : split);
      if (below >= Math.max(low.x[i], high.x[i]) || above <= Math.min(low.x[i], high.x[i])) {
        drop(bound); // The two values are neighbours among the doubles.
        return;
      }
    }
    ItemDomains.Change parent = domains.history();
    for (int j = 0; j < costs.size(); j++) {
      if (j == i || (domains.upper[j] > below && leads(i, j))) {
        domains.narrow(j, Double.NEGATIVE_INFINITY, below, true);
      }
    }
    var down = new Node(domains.history(), bound, multiplier, made++);
    domains.restore(parent);
    for (int j = 0; j < costs.size(); j++) {
      if (j == i || ((domains.mayBeOff[j] || domains.lower[j] < above) && leads(j, i))) {
        domains.narrow(j, above, Double.POSITIVE_INFINITY, false);
      }
    }
    var up = new Node(domains.history(), bound, multiplier, made++);
    // Once prices have risen the order may be another, and a run that used it is repeated.
    if (watched != null && !(usedDominance && costs.revisions() > revisionsAtStart)) {
      watched.checkChildren(down.history(), up.history());
    }
    boolean upFirst = (rounding.fraction > 0.5) == (high.x[i] > low.x[i]);
    stack.push(upFirst ? down : up);
    stack.push(upFirst ? up : down);
  }

  /** Whether an item that is off at one end should be split by its state, and not by its value. */
  private boolean isChargeToBlame(int i, double x) {
    Item item = costs.items[i];
    double offWeight = dual.low.point.on[i] ? rounding.fraction : 1 - rounding.fraction;
    return item.off() != item.lower()
        || Double.isInfinite(rounding.error)
        || x == item.off()
        || offWeight * (costs.onCharges[i] - costs.offCharges[i]) >= 0.5 * rounding.error;
  }

  private boolean leads(int i, int j) {
    boolean leads = mayOrder(i, j);
    usedDominance |= leads;
    return leads;
  }

  private boolean mayOrder(int i, int j) {
    return twinsOnly ? i < j && dominance.areTwins(i, j) : dominance.leads(i, j);
  }
}
