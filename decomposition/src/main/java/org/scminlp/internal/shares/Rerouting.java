package org.scminlp.internal.shares;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.scminlp.internal.network.Network.ROOT;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.scminlp.internal.network.Digraph;
import org.scminlp.internal.network.ShortestPaths;
import org.scminlp.internal.number.Tolerances;

/** Finds cheap trees by shortest paths: slope scaling for a start, and moves of whole loads. */
final class Rerouting {
  private static final int SCALINGS = 8;

  private final Shares all;
  private final Digraph graph;
  private final FlowTree tree;
  private final ShortestPaths toRoot;
  private long work;

  Rerouting(Shares all, FlowTree tree) {
    this.all = all;
    this.tree = tree;
    graph = all.network.graph();
    toRoot = new ShortestPaths(graph.reversed());
  }

  /** How many arcs it has looked at. */
  long work() {
    return work + tree.work();
  }

  /** Grows trees of shortest paths, in which each arc has its mean cost at its last flow. */
  void scaleSlopes() {
    double[] flows = all.most.clone();
    for (int round = 0; round < SCALINGS; round++) {
      tree.grow(arc -> tree.cost(arc, flows[arc]) / flows[arc]);
      Arrays.setAll(flows, arc -> tree.flow(arc) > 0 ? tree.flow(arc) : flows[arc]);
    }
  }

  /** Moves each node's whole load to its cheapest path, until no move helps. */
  void improve(Runnable checkpoint) {
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int node = ROOT + 1; node < graph.nodes(); node++) {
        checkpoint.run();
        improved |= tree.feeder(node) >= 0 && tree.flow(tree.feeder(node)) > 0 && reroute(node);
      }
    }
  }

  private boolean reroute(int node) {
    double load = tree.flow(tree.feeder(node));
    double saved = -tree.send(node, -load);
    toRoot.between(arc -> addedCost(arc, load), node, ROOT);
    tree.send(node, load);
    double least = Tolerances.FEASIBILITY * Math.abs(saved);
    if (!(toRoot.distance(ROOT) < saved - least)) {
      return false;
    }
    // The path may cross the tree, and the nodes on it bring their loads with them.
    var replaced = new ArrayDeque<Integer>();
    double change = 0;
    for (int at = ROOT; at != node; at = graph.head(toRoot.lastArc(at))) {
      int arc = toRoot.lastArc(at);
      if (tree.canHang(arc)) {
        replaced.push(tree.feeder(graph.head(arc)));
        change += tree.hang(arc);
      }
    }
    if (change < -least) {
      return true;
    }
    replaced.forEach(tree::hang);
    return false;
  }

  private double addedCost(int arc, double load) {
    work++;
    double flow = tree.flow(arc);
    return all.most[arc] == 0
        ? POSITIVE_INFINITY
        : Math.max(0, tree.cost(arc, flow + load) - tree.cost(arc, flow));
  }
}
