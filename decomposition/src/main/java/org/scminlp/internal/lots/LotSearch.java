package org.scminlp.internal.lots;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.lots.Lots.Lot;
import org.scminlp.internal.lots.PlanMixture.Column;
import org.scminlp.internal.network.ArcCost;
import org.scminlp.internal.network.Limits;
import org.scminlp.internal.network.Network;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Segments;

/**
 * Branch-and-price on the sizes of {@link Lots}. A node mixes the products' plans, and splits the
 * range of a flow that costs more than the lots that it mixes. It solves the network under its
 * limits and its arcs' concave bounds, and ends early if that proves cheaper than the problem.
 */
public final class LotSearch {

  /** With more products and limits, a dense basis is too slow. */
  private static final int MOST_ROWS = 200;

  /** Nodes within this share of the gap are pruned. */
  private static final double PRUNED_SHARE = 0.9;

  /** The arcs' tables may understate a concave cost by this share. */
  private static final double TABLE_ERROR = 2e-5;

  /** Once the open nodes' bases have so many columns in all, the search goes depth first. */
  private static final int REMEMBERED = 1_000_000;

  /** An arc's pseudo-costs are trusted after so many trials. */
  private static final int RELIABLE = 6;

  /** The most splits that are tried at a node. */
  private static final int TRIALS = 6;

  /** Each child keeps at least this share of the range. */
  private static final double LEAST_SHARE = 0.01;

  /** A lower bound is near a flow from this share of it. */
  private static final double NEAR_FLOW = 0.7;

  /** A range that is less than this share of its upper end is not split. */
  private static final double NARROWEST = LotCosts.NEAR / LEAST_SHARE;

  /** A child is taken next if its bound is within this share of the gap from the least. */
  private static final double DIVE = 0.3;

  /**
   * A child's gain counts up to this multiple of the excess, lest an infeasible one skew the mean.
   */
  private static final double MOST_GAIN = 10;

  /** An arc whose flow costs more than its lots do, by an excess. */
  private record Doubt(int arc, double at, double excess) {}

  @SuppressWarnings("ArrayRecordComponent") // A flat array, never changed or compared.
  private record Node(
      @Nullable FlowBound split, double bound, Column[] basis, List<Doubt> doubts) {}

  private final Lots lots;
  private final LotCosts costs;
  private final PlanMixture mixture;
  private final Monitor monitor;
  private final Consumer<double[]> offer;
  private final double base;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));

  /** The nodes that come before those, depth first. */
  private final ArrayDeque<Node> dive = new ArrayDeque<>();

  /**
   * By arc, and last for all: the gains of the lower and the upper child for each unit of excess.
   */
  private final double[][] gains;

  private final int[] trials;

  /** The least bound of all that has been pruned or cannot be split. */
  private double floor = Double.POSITIVE_INFINITY;

  private double bestOffered = Double.POSITIVE_INFINITY;

  /**
   * Searches if the network is such lots, and reports its bounds.
   *
   * @param most for each arc, the demand of all nodes that it can serve
   * @param base the objective with no flow and each other column at its cheapest, but for the arcs'
   *     floors
   * @param offer takes the arcs' flows, which may be the best so far
   */
  public static void solve(
      Network network,
      double[] most,
      Limits limits,
      double base,
      Monitor monitor,
      Consumer<double[]> offer) {
    Lots lots =
        limits.size() < MOST_ROWS ? Lots.of(network, most, limits, monitor::checkpoint) : null;
    if (lots != null && lots.byProduct.size() + limits.size() <= MOST_ROWS) {
      long start = System.nanoTime();
      new LotSearch(lots, base, monitor, offer).run();
      monitor.work().plugin("method", "LotSearch").count(start, monitor.isClosed() ? 1 : 0);
    }
  }

  private LotSearch(Lots lots, double base, Monitor monitor, Consumer<double[]> offer) {
    this.lots = lots;
    this.monitor = monitor;
    this.offer = offer;
    this.base = base + Stream.of(lots.costs).mapToDouble(ArcCost::floor).sum();
    costs = new LotCosts(lots);
    double typical = Stream.of(lots.costs).mapToDouble(cost -> cost.at(1)).max().orElse(1);
    mixture = new PlanMixture(lots, costs, typical);
    gains = new double[lots.costs.length + 1][2];
    trials = new int[gains.length];
  }

  private void run() {
    dive.push(solve(null, new Column[0], Double.NEGATIVE_INFINITY));
    while (true) {
      double bound = Math.min(floor, open.isEmpty() ? Double.POSITIVE_INFINITY : open.peek().bound);
      for (Node node : dive) {
        bound = Math.min(bound, node.bound);
      }
      if (Double.isFinite(bound)) {
        monitor.witness().checkBound("The search over lots", bound, monitor.tolerance(bound) / 10);
        monitor.raiseBound(bound);
      }
      Node node = dive.isEmpty() ? open.poll() : dive.pop();
      if (node == null || monitor.isClosed() || !isTight()) {
        return;
      }

      monitor.work().nodes.increment();
      if (node.bound >= cutoff() || node.doubts.isEmpty()) {
        floor = Math.min(floor, node.bound);
        continue;
      }
      Node[] children = branch(node);
      int better = children[0].bound <= children[1].bound ? 0 : 1;
      boolean full = open.size() * node.basis.length > REMEMBERED;
      boolean dives = full || children[better].bound < bound + DIVE * (cutoff() - bound);
      keep(children[1 - better], full);
      keep(children[better], dives);
    }
  }

  private void keep(Node node, boolean next) {
    if (node.bound >= cutoff()) {
      floor = Math.min(floor, node.bound);
    } else if (next) {
      dive.push(node);
    } else {
      open.add(node);
    }
  }

  /** Whether all that it has found to be cheap is a point of the problem. */
  private boolean isTight() {
    double shortfall = TABLE_ERROR * Math.abs(monitor.upperBound() - base);
    return monitor.incumbent() != null && Math.min(floor, bestOffered) >= cutoff() - shortfall;
  }

  private double cutoff() {
    double best = monitor.upperBound();
    return best == Double.POSITIVE_INFINITY ? best : best - PRUNED_SHARE * monitor.tolerance(best);
  }

  /**
   * Tries the most promising splits until one's pseudo-costs can be trusted, and takes the best.
   */
  private Node[] branch(Node node) {
    List<Doubt> doubts = new ArrayList<>(node.doubts);
    doubts.sort(
        Comparator.comparingDouble(
            doubt ->
                -doubt.excess
                    * doubt.excess
                    * pseudoCost(doubt.arc, 0)
                    * pseudoCost(doubt.arc, 1)));
    Node[] best = {};
    double bestScore = -1;
    for (Doubt doubt : doubts.subList(0, Math.min(TRIALS, doubts.size()))) {
      boolean trusted = trials[doubt.arc] >= RELIABLE;
      var children = new Node[2];
      double score = 1;
      for (int side = 0; side < 2; side++) {
        children[side] =
            solve(
                new FlowBound(doubt.arc, 1 - 2 * side, doubt.at, node.split),
                node.basis,
                node.bound);
        double gain =
            Math.min(
                    children[side].bound, Math.min(cutoff(), node.bound + MOST_GAIN * doubt.excess))
                - node.bound;
        gain = Math.max(gain, monitor.tolerance(node.bound) / 100);
        score *= children[side].bound >= cutoff() ? 2 * gain : gain;
        gains[doubt.arc][side] += gain / doubt.excess;
        gains[gains.length - 1][side] += gain / doubt.excess;
      }
      trials[doubt.arc]++;
      trials[trials.length - 1]++;
      if (score > bestScore) {
        bestScore = score;
        best = children;
      }
      if (trusted) {
        break;
      }
    }
    return best;
  }

  private double pseudoCost(int arc, int side) {
    double mean = (gains[gains.length - 1][side] + 1) / (trials[trials.length - 1] + 1);
    return (gains[arc][side] + mean) / (trials[arc] + 1);
  }

  private Node solve(@Nullable FlowBound split, Column[] start, double parentBound) {
    monitor.checkpoint();
    double bound =
        Math.max(parentBound, base + mixture.solve(FlowBound.path(split), start, cutoff() - base));
    Column[] basis = mixture.basis();
    return new Node(split, bound, basis, bound >= cutoff() ? List.of() : examine(basis, bound));
  }

  /** Offers the flow that has just been mixed if it is cheap, and returns where to split it. */
  private List<Doubt> examine(Column[] basis, double bound) {
    double[] flows = new double[lots.costs.length];
    double[] paid = costs.idle.clone();
    boolean meetsRows = true;
    for (int i = 0; i < basis.length; i++) {
      double share = Math.max(0, mixture.amount(i));
      meetsRows &= basis[i].sign() > 0 || share <= Tolerances.LP_ZERO;
      for (Lot lot : basis[i].lots()) {
        lot.flows().addTo(flows, 0, share);
        paid[lot.arc()] += share * costs.making[lot.number()];
      }
    }

    double value = base;
    List<Doubt> doubts = new ArrayList<>();
    for (int arc = 0; arc < flows.length; arc++) {
      flows[arc] = flows[arc] < Tolerances.UNNOTICED ? 0 : flows[arc];
      double cost = lots.costs[arc].at(flows[arc]);
      value += cost;
      double excess = cost - paid[arc];
      if (excess > monitor.tolerance(bound) / flows.length / 10
          && costs.upper[arc] - costs.lower[arc] > NARROWEST * costs.upper[arc]) {
        doubts.add(new Doubt(arc, splitPoint(arc, flows[arc]), excess));
      }
    }
    if (meetsRows && value < Math.min(bestOffered, monitor.upperBound())) {
      bestOffered = value;
      offer.accept(flows);
    }
    return doubts;
  }

  /**
   * Halfway up to the flow, where the lower child loses much of a concave cost's economies. A flow
   * that is near its lower bound may rest at a kink, which only a split right there takes out.
   */
  private double splitPoint(int arc, double flow) {
    double lower = costs.lower[arc];
    double margin = LEAST_SHARE * (costs.upper[arc] - lower);
    double at = lower < NEAR_FLOW * flow ? (lower + flow) / 2 : flow;
    return Segments.clamp(at, lower + margin, costs.upper[arc] - margin);
  }
}
