package org.scminlp.internal.shares;

import static org.scminlp.internal.network.Network.ROOT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.network.Arc;
import org.scminlp.internal.network.ArcCost;
import org.scminlp.internal.network.Digraph;
import org.scminlp.internal.network.Limits;
import org.scminlp.internal.network.Network;
import org.scminlp.internal.problem.Problem;

/**
 * A network, once for each destination. A <i>share</i> is the part of a destination's demand that
 * an arc carries, from 0 to 1. Any flow is a sum of simple paths from the root that deliver the
 * demands, and a rest that is not negative. So the shares of each destination are a unit flow, and
 * an arc's flow is at least the sum of its shares times their demands. Nothing is ever changed.
 */
final class Shares {
  /** Beyond this many shares, the smaller demands are left in the rest. */
  private static final int MOST = 1_500_000;

  final Network network;

  /** The copies, which have only the root in common. Their arcs are the shares. */
  final Digraph copies;

  /** For each destination, its node in the network and in its copy. */
  final int[] destinations;

  final int[] sinks;

  /** An arc's shares are those from its start up to the next arc's. */
  final int[] starts;

  /** For each arc, the share that is bound for its own head, or -1. */
  final int[] own;

  /** For each share, its arc, its destination, and that destination's demand. */
  final int[] arcOf;

  final int[] destinationOf;
  final double[] demands;

  /** For each arc, the demands of all its shares. */
  final double[] most;

  final ArcCost[] costs;
  final Limits limits;

  /** The objective with no flow, no arc open, and each other column at its cheapest. */
  final double base;

  /** False if the base leaves out a cost that has no bound. Sums with it then prove nothing. */
  final boolean isBounded;

  Shares(Network network, Runnable checkpoint) {
    this.network = network;
    Digraph graph = network.graph();
    List<int[]> routes = new ArrayList<>();
    destinations = chooseDestinations(routes, checkpoint);
    starts = new int[graph.arcs() + 1];
    routes.forEach(arcs -> Arrays.stream(arcs).forEach(arc -> starts[arc + 1]++));
    for (int arc = 0; arc < graph.arcs(); arc++) {
      starts[arc + 1] += starts[arc];
    }
    arcOf = new int[starts[graph.arcs()]];
    destinationOf = new int[arcOf.length];
    demands = new double[arcOf.length];
    sinks = new int[destinations.length];
    own = new int[graph.arcs()];
    copies = copy(routes);
    most = new double[graph.arcs()];
    costs = new ArcCost[graph.arcs()];
    for (int arc = 0; arc < graph.arcs(); arc++) {
      checkpoint.run();
      var sizes = Arrays.stream(demands, starts[arc], starts[arc + 1]).summaryStatistics();
      most[arc] = sizes.getSum();
      costs[arc] = ArcCost.of(network.arcs().get(arc), sizes.getMin(), most[arc]);
    }
    limits = new Limits(network, most);
    double[] parts = leastParts();
    base = network.problem().offset() + Arrays.stream(parts).filter(Double::isFinite).sum();
    isBounded = Arrays.stream(parts).allMatch(Double::isFinite);
  }

  int size() {
    return arcOf.length;
  }

  int arcs() {
    return own.length;
  }

  double demand(int destination) {
    return network.demands()[destinations[destination]];
  }

  private int[] chooseDestinations(List<int[]> routes, Runnable checkpoint) {
    double[] wanted = network.demands();
    List<Integer> largestFirst =
        IntStream.range(0, wanted.length)
            .filter(node -> wanted[node] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(node -> -wanted[node]))
            .toList();
    var chosen = IntStream.builder();
    for (int i = 0, size = 0; i < largestFirst.size() && size < MOST; i++) {
      checkpoint.run();
      int[] arcs = Routes.to(network.graph(), largestFirst.get(i));
      if (arcs.length > 0) {
        chosen.add(largestFirst.get(i));
        routes.add(arcs);
        size += arcs.length;
      }
    }
    return chosen.build().toArray();
  }

  private Digraph copy(List<int[]> routes) {
    Digraph graph = network.graph();
    int[] tails = new int[size()];
    int[] heads = new int[size()];
    int[] next = starts.clone();
    int[] image = new int[graph.nodes()];
    Arrays.fill(own, -1);
    int nodes = 1;
    for (int k = 0; k < destinations.length; k++) {
      int first = nodes;
      for (int arc : routes.get(k)) {
        if (image[graph.head(arc)] < first) {
          image[graph.head(arc)] = nodes++;
        }
      }
      sinks[k] = image[destinations[k]];
      for (int arc : routes.get(k)) {
        int share = next[arc]++;
        tails[share] = graph.tail(arc) == ROOT ? ROOT : image[graph.tail(arc)];
        heads[share] = image[graph.head(arc)];
        arcOf[share] = arc;
        destinationOf[share] = k;
        demands[share] = demand(k);
        own[arc] = heads[share] == sinks[k] ? share : own[arc];
      }
    }
    return new Digraph(nodes, tails, heads);
  }

  /** The least that each column and each arc's floor add to the objective, with no flow. */
  private double[] leastParts() {
    Problem problem = network.problem();
    double[] parts = problem.columns().stream().mapToDouble(Problem.Column::leastCost).toArray();
    var probe = new Probe();
    for (Arc arc : network.arcs()) {
      var column = arc.column();
      if (column != null) {
        parts[column.index()] = column.cost(column.origin(), probe);
        if (column.term() != null) {
          parts[column.term().value()] = 0;
        }
      }
      var opener = arc.opener();
      if (opener != null) {
        parts[opener.column()] = opener.closed() * problem.columns().get(opener.column()).cost();
      }
    }
    return DoubleStream.concat(
            Arrays.stream(parts), Arrays.stream(costs).mapToDouble(ArcCost::floor))
        .toArray();
  }

  /** What prices on the limits add to a unit of an arc's flow. */
  double toll(int arc, double[] prices) {
    double toll = 0;
    for (Limits.Use use : limits.uses(arc)) {
      toll += prices[use.limit()] * use.perFlow();
    }
    return toll;
  }

  /** What it costs to open an arc under such prices, which may be negative. */
  double charge(int arc, double[] prices) {
    double charge = limits.charge(arc);
    for (Limits.Use use : limits.uses(arc)) {
      charge += prices[use.limit()] * use.perOpening();
    }
    return charge;
  }

  /** What the shares at a point put on each arc. */
  double[] flows(ShareDual.Point point) {
    double[] flows = new double[arcs()];
    for (int share = 0; share < size(); share++) {
      flows[arcOf[share]] += demands[share] * point.shares()[share];
    }
    return flows;
  }

  /** Some flows as a point of the problem, with the other columns at their cheapest. */
  double[] point(IntToDoubleFunction flow) {
    double[] point = network.problem().columns().stream().mapToDouble(Shares::cheapest).toArray();
    for (Arc arc : network.arcs()) {
      if (arc.column() != null) {
        point[arc.column().index()] = arc.column().origin();
      }
    }
    for (int a = 0; a < arcs(); a++) {
      Arc arc = network.arcs().get(a);
      if (arc.opener() != null && limits.charge(a) >= 0) {
        point[arc.opener().column()] = arc.opener().closed();
      }
    }
    for (int a = 0; a < arcs(); a++) {
      Arc arc = network.arcs().get(a);
      if (flow.applyAsDouble(a) > 0 && arc.column() != null) {
        point[arc.column().index()] += flow.applyAsDouble(a) / arc.rate();
        if (arc.opener() != null) {
          point[arc.opener().column()] = 1 - arc.opener().closed();
        }
      }
    }
    return point;
  }

  private static double cheapest(Problem.Column x) {
    double end = x.cost() > 0 ? x.lower() : x.cost() < 0 ? x.upper() : 0;
    return Math.max(x.lower(), Math.min(x.upper(), Double.isFinite(end) ? end : 0));
  }
}
