package org.scminlp.internal.shares;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.scminlp.internal.network.Network.ROOT;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.scminlp.internal.network.Digraph;
import org.scminlp.internal.network.Limits;
import org.scminlp.internal.network.ShortestPaths;
import org.scminlp.internal.number.Tolerances;

/**
 * An extreme flow, in which each node is fed by one arc. Its costs are the arcs' concave bounds. It
 * may break the limits, and pays a price for their use and a penalty for any excess.
 */
final class FlowTree {
  private final Shares all;
  private final Digraph graph;
  private final ShortestPaths fromRoot;

  /** For each node, the arc that feeds it or -1, and the demand at and below it. */
  private final int[] feeders;

  private final double[] loads;
  private final double[] charges;
  private final double[] tolls;

  /** Flows below this are what rounding has left of none. */
  private final double nothing;

  /** For each limit, by how much the flow exceeds it, and what a unit of that costs. */
  private final double[] excesses;

  private final double[] penalties;
  private int broken;
  private long work;

  FlowTree(Shares all) {
    this.all = all;
    graph = all.network.graph();
    fromRoot = new ShortestPaths(graph);
    feeders = new int[graph.nodes()];
    loads = new double[graph.nodes()];
    charges = new double[graph.arcs()];
    tolls = new double[graph.arcs()];
    excesses = new double[all.limits.size()];
    penalties = new double[excesses.length];
    nothing = Arrays.stream(all.network.demands()).filter(d -> d > 0).min().orElse(0) / 2;
    setPrices(new double[all.limits.size()]);
  }

  /** How many arcs it has looked at. */
  long work() {
    return work;
  }

  void setPrices(double[] prices) {
    Arrays.setAll(charges, arc -> Math.max(0, all.charge(arc, prices)));
    Arrays.setAll(tolls, arc -> all.toll(arc, prices));
  }

  /** Sets what a unit over a limit costs. */
  void setPenalty(int limit, double penalty) {
    penalties[limit] = penalty;
  }

  /** Starts from the tree of shortest paths for these lengths. */
  void grow(IntToDoubleFunction length) {
    fromRoot.from(arc -> all.most[arc] > 0 ? length.applyAsDouble(arc) : POSITIVE_INFINITY, ROOT);
    restore(IntStream.range(0, graph.nodes()).map(fromRoot::lastArc).toArray());
  }

  /** A copy of each node's feeder. */
  int[] feeders() {
    return feeders.clone();
  }

  void restore(int[] saved) {
    System.arraycopy(saved, 0, feeders, 0, feeders.length);
    Arrays.fill(loads, 0);
    Arrays.setAll(excesses, limit -> -all.limits.side(limit));
    broken = (int) IntStream.range(0, excesses.length).filter(this::breaks).count();
    for (int node = ROOT + 1; node < graph.nodes(); node++) {
      if (feeders[node] >= 0) {
        send(node, all.network.demands()[node]);
      }
    }
    work += graph.arcs();
  }

  /** The arc that feeds a node, or -1 if none can. */
  int feeder(int node) {
    return feeders[node];
  }

  double flow(int arc) {
    int head = graph.head(arc);
    return feeders[head] == arc && loads[head] > nothing ? loads[head] : 0;
  }

  /** Whether the arc can take the place of its head's feeder, and leave a tree. */
  boolean canHang(int arc) {
    int head = graph.head(arc);
    if (all.most[arc] == 0 || feeders[head] == arc) {
      return false;
    }
    int at = graph.tail(arc);
    while (at != ROOT && at != head) {
      at = graph.tail(feeders[at]);
    }
    return at == ROOT;
  }

  /** Makes an arc the feeder of its head, and returns the change in cost. */
  double hang(int arc) {
    int node = graph.head(arc);
    double load = loads[node];
    double change = send(node, -load);
    feeders[node] = arc;
    return change + send(node, load);
  }

  /** Adds a load to the path to a node, and returns the change in cost. */
  double send(int node, double load) {
    double change = 0;
    for (int at = node; at != ROOT; at = graph.tail(feeders[at])) {
      int arc = feeders[at];
      double before = loads[at];
      double after = before + load;
      loads[at] = after;
      change += cost(arc, after) - cost(arc, before);
      int opening = (after > nothing ? 1 : 0) - (before > nothing ? 1 : 0);
      for (Limits.Use use : all.limits.uses(arc)) {
        change += use(use.limit(), use.perFlow() * load + use.perOpening() * opening);
      }
      work++;
    }
    return change;
  }

  private double use(int limit, double amount) {
    double before = Math.max(0, excesses[limit]);
    broken -= breaks(limit) ? 1 : 0;
    excesses[limit] += amount;
    broken += breaks(limit) ? 1 : 0;
    return penalties[limit] * (Math.max(0, excesses[limit]) - before);
  }

  /** What an arc would cost with this flow, without penalties. */
  double cost(int arc, double flow) {
    return flow > nothing ? charges[arc] + all.costs[arc].at(flow) + tolls[arc] * flow : 0;
  }

  boolean breaks(int limit) {
    return excesses[limit] > Tolerances.LP_ZERO * (1 + Math.abs(all.limits.side(limit)));
  }

  boolean meetsLimits() {
    return broken == 0;
  }

  /** The objective by the arcs' bounds, with nothing paid for the limits. */
  double objective() {
    double sum = all.base;
    for (int arc = 0; arc < graph.arcs(); arc++) {
      double charge = all.limits.charge(arc);
      sum += flow(arc) > 0 ? all.costs[arc].at(flow(arc)) + charge : Math.min(0, charge);
    }
    return sum;
  }

  double[] point() {
    return all.point(this::flow);
  }

  /** What the excesses over the limits cost. */
  double penalty() {
    return IntStream.range(0, excesses.length)
        .mapToDouble(limit -> penalties[limit] * Math.max(0, excesses[limit]))
        .sum();
  }
}
