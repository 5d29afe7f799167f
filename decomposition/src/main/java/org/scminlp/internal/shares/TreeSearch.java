package org.scminlp.internal.shares;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.network.Digraph;
import org.scminlp.internal.problem.Monitor;

/**
 * Branch-and-bound over trees of paths, on the question of which arc feeds a node. The root prices
 * the limits, and the nodes below it leave them out, so that in both some tree is optimal. The
 * nodes can close the gap only if the best tree is a feasible point that costs what the arcs'
 * bounds say, and the search ends when that proves false.
 */
final class TreeSearch {
  /** Nodes within this share of the gap are pruned. */
  private static final double PRUNED_SHARE = 0.9;

  /** A node ends when the last half of its steps has closed less than this share of its gap. */
  private static final double STALL = 0.1;

  private static final double ROOT_STALL = 0.03;

  /** The same for a root that no nodes will follow, and whose best point may be poor. */
  private static final double LAST_STALL = 0.005;

  private static final int LEAST_ROUNDS = 4;
  private static final int LEAST_ROOT_ROUNDS = 8;
  private static final int MOST_ROUNDS = 400;

  /** Open nodes keep their parents' multipliers while those have at most this many numbers. */
  private static final long REMEMBERED = 8_000_000;

  /** A feeder with less than this part of a node's inflow is not worth branching on. */
  private static final double FRACTION = 1e-3;

  private record Node(double bound, BitSet closed, ShareDual.@Nullable Point start) {}

  private final Shares all;
  private final Digraph graph;
  private final Monitor monitor;
  private final ShareDual dual;
  private final ShareBound prover;
  private final FlowTree tree;
  private final Rerouting rerouting;
  private final SlopeScaling repair;
  private final double givenObjective;
  private final SplittableRandom random = new SplittableRandom(0);
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));

  /** The least bound of what has been pruned or closed. */
  private double floor = POSITIVE_INFINITY;

  /** The least objective of a tree, by the arcs' bounds and whatever the limits say. */
  private double bestTree = POSITIVE_INFINITY;

  private double bestOffered = POSITIVE_INFINITY;
  private int brokenTrees;
  private double rootBound = NEGATIVE_INFINITY;
  private ShareDual.Point root;

  TreeSearch(Shares all, Monitor monitor, SlopeScaling repair) {
    this.repair = repair;
    this.all = all;
    this.monitor = monitor;
    givenObjective = monitor.upperBound();
    graph = all.network.graph();
    dual = new ShareDual(all);
    prover = new ShareBound(all);
    tree = new FlowTree(all);
    rerouting = new Rerouting(all, tree);
    root = dual.point();
  }

  /** The shares and multipliers at the root. */
  ShareDual.Point root() {
    return root;
  }

  double rootBound() {
    return rootBound;
  }

  /** The last tree that it has tried. */
  int[] feeders() {
    return tree.feeders();
  }

  /** Whether there was a point before it began, which nothing has beaten since. */
  boolean keepsGivenPoint() {
    return givenObjective < POSITIVE_INFINITY && monitor.upperBound() >= givenObjective;
  }

  void solveRoot() {
    rerouting.scaleSlopes();
    improveTree();
    rootBound = solve(new Node(NEGATIVE_INFINITY, new BitSet(), null), true);
    root = dual.point().copy();
  }

  void branchAndBound() {
    // Prices that differ by node would prune trees that break a limit, and lose the flows between.
    dual.dropLimits();
    open.add(new Node(rootBound, new BitSet(), root));
    while (!open.isEmpty() && !monitor.isClosed() && isTight()) {
      Node node = open.poll();
      monitor.work().nodes.increment();
      double bound = node.bound >= cutoff() ? node.bound : solve(node, false);
      if (bound >= cutoff() || !branch(node.closed, bound)) {
        floor = Math.min(floor, bound);
      }
      report(open.isEmpty() ? POSITIVE_INFINITY : open.peek().bound);
    }
  }

  private boolean isTight() {
    return all.isBounded && monitor.incumbent() != null && Math.min(bestTree, floor) >= cutoff();
  }

  private double cutoff() {
    double best = monitor.upperBound();
    return best == POSITIVE_INFINITY ? best : best - PRUNED_SHARE * monitor.tolerance(best);
  }

  private void report(double ofOpenNodes) {
    double bound = Math.min(floor, ofOpenNodes);
    if (all.isBounded && Double.isFinite(bound)) {
      monitor
          .witness()
          .checkBound("The bound by destination", bound, monitor.tolerance(bound) / 10);
      monitor.raiseBound(bound);
    }
  }

  /** Improves a node's bound until it stalls. Below the root, it closes shares on the way. */
  private double solve(Node node, boolean isRoot) {
    dual.start(node.start == null ? dual.point() : node.start, node.closed);
    List<Double> history = new ArrayList<>();
    double bound = node.bound;
    double best = NEGATIVE_INFINITY;
    while (bound < cutoff() && !monitor.isClosed() && !hasStalled(history, isRoot)) {
      dual.advance(monitor::checkpoint);
      best = Math.max(best, prover.prove(dual.point(), node.closed));
      history.add(best);
      bound = Math.max(bound, best);
      report(open.isEmpty() ? bound : Math.min(bound, open.peek().bound));
      if (bound < cutoff() && 4 * rerouting.work() <= dual.work()) {
        followShares();
      }
    }
    if (!isRoot && bound < cutoff()) {
      floor = Math.min(floor, cutoff());
      prover.closeBeyond(cutoff(), node.closed);
    }
    return bound;
  }

  private boolean hasStalled(List<Double> history, boolean isRoot) {
    int rounds = history.size();
    if (rounds < (isRoot ? LEAST_ROOT_ROUNDS : LEAST_ROUNDS)) {
      return false;
    }
    double bound = history.get(rounds - 1);
    double gain = bound - history.get(rounds / 2 - 1);
    double gap = monitor.incumbent() == null || !all.isBounded ? 0 : cutoff() - bound;
    double share = !isRoot ? STALL : isTight() || keepsGivenPoint() ? ROOT_STALL : LAST_STALL;
    return rounds >= MOST_ROUNDS || !(gain > Math.max(share * gap, monitor.tolerance(bound) / 4));
  }

  /** Grows a tree along the arcs that bring their heads the most, a little at random. */
  private void followShares() {
    double[] parts = partsOfInflow();
    double[] lengths = new double[parts.length];
    for (int arc = 0; arc < parts.length; arc++) {
      lengths[arc] =
          -Math.log(FRACTION + parts[arc] * (1 - 2 * FRACTION)) * random.nextDouble(0.5, 1.5);
    }
    tree.setPrices(dual.point().prices());
    tree.grow(arc -> lengths[arc]);
    improveTree();
  }

  private void improveTree() {
    rerouting.improve(monitor::checkpoint);
    double objective = tree.objective();
    bestTree = Math.min(bestTree, objective);
    if (!tree.meetsLimits()) {
      if (objective < monitor.upperBound() && Integer.bitCount(++brokenTrees) == 1) {
        repair.run(tree.point());
      }
    } else if (objective < Math.min(bestOffered, monitor.upperBound())) {
      bestOffered = objective;
      long start = System.nanoTime();
      boolean better = monitor.offer(tree.point());
      monitor.work().plugin("heuristic", "trees of paths").count(start, better ? 1 : 0);
    }
  }

  /** For each arc, its part of all that the shares bring to its head. */
  private double[] partsOfInflow() {
    double[] parts = all.flows(dual.point());
    double[] inflows = new double[graph.nodes()];
    for (int arc = 0; arc < parts.length; arc++) {
      inflows[graph.head(arc)] += parts[arc];
    }
    for (int arc = 0; arc < parts.length; arc++) {
      parts[arc] = parts[arc] > 0 ? parts[arc] / inflows[graph.head(arc)] : 0;
    }
    return parts;
  }

  /** Either the most doubtful arc is closed, or all others into its head. False if none is. */
  private boolean branch(BitSet closed, double bound) {
    double[] parts = partsOfInflow();
    double[] flows = all.flows(dual.point());
    int chosen = -1;
    double best = 0;
    for (int arc = 0; arc < parts.length; arc++) {
      double doubt = Math.min(parts[arc], 1 - parts[arc]);
      if (doubt > FRACTION) {
        double cost = all.costs[arc].at(flows[arc] / parts[arc]) + Math.abs(all.limits.charge(arc));
        if (doubt * cost > best) {
          best = doubt * cost;
          chosen = arc;
        }
      }
    }
    if (chosen < 0) {
      return false;
    }
    var without = (BitSet) closed.clone();
    var alone = (BitSet) closed.clone();
    for (int arc : graph.entering(graph.head(chosen))) {
      (arc == chosen ? without : alone).set(all.starts[arc], all.starts[arc + 1]);
    }
    ShareDual.Point start =
        (long) open.size() * all.size() < REMEMBERED ? dual.point().copy() : null;
    open.add(new Node(bound, without, start));
    open.add(new Node(bound, alone, start));
    return true;
  }
}
