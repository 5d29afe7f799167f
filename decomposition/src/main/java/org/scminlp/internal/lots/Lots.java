package org.scminlp.internal.lots;

import static org.scminlp.internal.network.Network.ROOT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.network.Arc;
import org.scminlp.internal.network.ArcCost;
import org.scminlp.internal.network.Digraph;
import org.scminlp.internal.network.Limits;
import org.scminlp.internal.network.Network;

/**
 * A network whose nodes form lines, one for each product. Arcs without economies join neighbours,
 * as stocks and late deliveries do, and all other arcs come from the root. A <em>lot</em> on such a
 * supply meets all demands of a stretch around its head, and a product's <em>plan</em> covers its
 * line with lots. The plans are its extreme flows, so any flow that has no cycle and delivers just
 * the demands is a mixture of them. Nothing is ever changed.
 */
final class Lots {
  /** The tables of the costs reach down to this share of an arc's greatest flow. */
  private static final double LEAST_FLOW = 1e-6;

  /** The most flows and uses of all lots. With late deliveries they grow as a line's length^4. */
  private static final int MOST_ENTRIES = 4_000_000;

  private static final int NONE = -1;

  /** A sparse vector. */
  @SuppressWarnings("ArrayRecordComponent") // Flat arrays, never changed or compared.
  record Amounts(int[] indices, double[] values) {
    /** Adds a multiple to a vector in which its indices begin at an offset. */
    void addTo(double[] sum, int offset, double factor) {
      for (int k = 0; k < indices.length; k++) {
        sum[offset + indices[k]] += factor * values[k];
      }
    }

    double times(double[] vector, int offset) {
      double sum = 0;
      for (int k = 0; k < indices.length; k++) {
        sum += vector[offset + indices[k]] * values[k];
      }
      return sum;
    }
  }

  /**
   * A lot on an arc, which covers the places from {@code first} up to before {@code end}.
   *
   * @param holding what its flows on the other arcs cost
   * @param flows by arc
   * @param uses by limit
   */
  record Lot(
      int number,
      int arc,
      int first,
      int end,
      double size,
      double holding,
      Amounts flows,
      Amounts uses) {}

  /** For each product, its lots by rising first place. */
  final List<Lot[]> byProduct = new ArrayList<>();

  /** For each arc, its lots by rising size. */
  final List<List<Lot>> byArc;

  final ArcCost[] costs;

  /** The limits' sides, in units in which no flow takes more than its own size. */
  final double[] sides;

  private final Network network;
  private final Limits limits;
  private final double[] units;

  /** The nodes along all lines. A node's number here is its place. */
  private final List<Integer> nodes = new ArrayList<>();

  /** For each node, its neighbours and the arcs to them, or {@link #NONE}. */
  private final List<Map<Integer, Integer>> links;

  private final Runnable checkpoint;
  private int count;
  private int entries;

  /**
   * Returns null unless the network is such lines, with no openers and not too many lots.
   *
   * @param most for each arc, the demand of all nodes that it can serve
   */
  static @Nullable Lots of(Network network, double[] most, Limits limits, Runnable checkpoint) {
    Digraph graph = network.graph();
    List<Map<Integer, Integer>> links =
        Stream.<Map<Integer, Integer>>generate(TreeMap::new).limit(graph.nodes()).toList();
    var served = new BitSet();
    for (int a = 0; a < graph.arcs(); a++) {
      Arc arc = network.arcs().get(a);
      if (arc.opener() != null) {
        return null;
      }
      if (most[a] > 0) {
        served.set(arc.head());
      }
      if (most[a] > 0 && arc.tail() != ROOT) {
        if (arc.isCurved() || links.get(arc.tail()).getOrDefault(arc.head(), NONE) != NONE) {
          return null;
        }
        links.get(arc.tail()).put(arc.head(), a);
        links.get(arc.head()).putIfAbsent(arc.tail(), NONE);
      }
    }
    if (links.stream().anyMatch(neighbours -> neighbours.size() > 2)) {
      return null;
    }

    var lots = new Lots(network, most, limits, links, checkpoint);
    for (int end : served.stream().filter(node -> links.get(node).size() < 2).toArray()) {
      if (served.get(end)) {
        lots.addProduct(end, served, most);
      }
    }
    return served.isEmpty() && !lots.isOverfull() ? lots : null; // Any others are on a ring.
  }

  private Lots(
      Network network,
      double[] most,
      Limits limits,
      List<Map<Integer, Integer>> links,
      Runnable checkpoint) {
    this.links = links;
    this.checkpoint = checkpoint;
    this.network = network;
    this.limits = limits;
    byArc = Stream.<List<Lot>>generate(ArrayList::new).limit(most.length).toList();
    costs = new ArcCost[most.length];
    units = new double[limits.size()];
    for (int a = 0; a < most.length; a++) {
      checkpoint.run();
      costs[a] = ArcCost.of(network.arcs().get(a), LEAST_FLOW * most[a], most[a]);
      for (Limits.Use use : limits.uses(a)) {
        units[use.limit()] = Math.max(units[use.limit()], use.perFlow());
      }
    }
    sides = IntStream.range(0, units.length).mapToDouble(i -> limits.side(i) / units[i]).toArray();
  }

  /** Follows a line from one end, and takes its nodes out of those that are left. */
  private void addProduct(int start, BitSet left, double[] most) {
    int from = nodes.size();
    for (int node = start; node != NONE; ) {
      nodes.add(node);
      left.clear(node);
      node = links.get(node).keySet().stream().filter(left::get).findFirst().orElse(NONE);
    }

    List<Lot> lots = new ArrayList<>();
    for (int place = from; place < nodes.size(); place++) {
      for (int arc : network.graph().entering(nodes.get(place))) {
        if (network.graph().tail(arc) == ROOT && most[arc] > 0) {
          addLots(arc, place);
          lots.addAll(byArc.get(arc));
        }
      }
    }
    lots.sort(Comparator.comparingInt(Lot::first).thenComparingInt(Lot::end));
    byProduct.add(lots.toArray(Lot[]::new));
  }

  private void addLots(int arc, int place) {
    for (int first = place; first == place || link(first + 1, first) != NONE; first--) {
      checkpoint.run();
      for (int last = place; last == place || link(last - 1, last) != NONE; last++) {
        if (isOverfull()) {
          return;
        }
        byArc.get(arc).add(lot(arc, place, first, last + 1));
      }
    }
    byArc.get(arc).sort(Comparator.comparingDouble(Lot::size));
  }

  private boolean isOverfull() {
    return entries > MOST_ENTRIES;
  }

  /** The arc from one place to a neighbouring one. */
  private int link(int from, int to) {
    return to < 0 || to == nodes.size()
        ? NONE
        : links.get(nodes.get(from)).getOrDefault(nodes.get(to), NONE);
  }

  private Lot lot(int supply, int place, int first, int end) {
    int[] arcs = new int[end - first];
    double[] flows = new double[arcs.length];
    Arrays.setAll(
        arcs,
        k ->
            first + k == place
                ? supply
                : link(first + k + Integer.signum(place - first - k), first + k));
    Arrays.setAll(flows, k -> network.demands()[nodes.get(first + k)]);
    for (int k = 0; k < place - first; k++) {
      flows[k + 1] += flows[k];
    }
    for (int k = flows.length - 1; k > place - first; k--) {
      flows[k - 1] += flows[k];
    }

    Map<Integer, Double> taken = new TreeMap<>();
    double holding = 0;
    for (int k = 0; k < arcs.length; k++) {
      holding += arcs[k] == supply ? 0 : costs[arcs[k]].at(flows[k]);
      for (Limits.Use use : limits.uses(arcs[k])) {
        taken.merge(use.limit(), flows[k] * use.perFlow() / units[use.limit()], Double::sum);
      }
    }
    entries += arcs.length + taken.size();
    return new Lot(
        count++,
        supply,
        first,
        end,
        flows[place - first],
        holding,
        new Amounts(arcs, flows),
        new Amounts(
            taken.keySet().stream().mapToInt(i -> i).toArray(),
            taken.values().stream().mapToDouble(amount -> amount).toArray()));
  }

  int count() {
    return count;
  }

  int places() {
    return nodes.size();
  }
}
