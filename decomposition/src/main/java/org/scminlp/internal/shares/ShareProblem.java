package org.scminlp.internal.shares;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.scminlp.internal.network.Network.ROOT;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.network.Arc;
import org.scminlp.internal.network.Digraph;
import org.scminlp.internal.network.FlowColumn;
import org.scminlp.internal.network.ShortestPaths;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;

/**
 * A problem with its shares written out as columns, after its own. The new rows say
 *
 * <pre>
 * each destination's shares are a unit flow
 * flow = sum demand * share + rest,   rest &gt;= 0
 * share &lt;= open
 * cost &gt;= sum fare * demand * share
 * </pre>
 *
 * The second makes a concave term's argument a load, whose envelope the tree's cuts then find. The
 * last is the first of those cuts. A linear arc that is the only way on from its tail needs no
 * shares, since the problem's own row makes it carry all that came in.
 */
final class ShareProblem {
  private final Shares all;
  private final Digraph copies;
  private final Problem given;
  private final List<Column> columns;
  private final List<Row> rows;

  /** The column of each share, and of each arc's rest, or -1. */
  private final int[] shareColumns;

  private final int[] restColumns;
  private final Problem problem;

  /**
   * Writes the shares.
   *
   * @param potentials from which the first cuts are made
   * @param near the shares that get a row each for their opener, where the others have one together
   */
  ShareProblem(Shares all, double[] potentials, BitSet near) {
    this.all = all;
    copies = all.copies;
    given = all.network.problem();
    columns = new ArrayList<>(given.columns());
    rows = new ArrayList<>(given.rows());
    shareColumns = new int[all.size()];
    restColumns = new int[all.arcs()];
    Arrays.fill(restColumns, -1);
    Arrays.setAll(shareColumns, share -> isImplied(all, all.arcOf[share]) ? -1 : addColumn(1));
    addConservation();
    var pooling = new Pooling(all.demands, all.destinations.length);
    for (int arc = 0; arc < all.arcs(); arc++) {
      FlowColumn column = all.network.arcs().get(arc).column();
      if (all.most[arc] > 0 && !isImplied(all, arc)) {
        addLoad(arc);
        addOpenings(arc, near);
        if (column != null && all.network.arcs().get(arc).isCurved()) {
          addCut(arc, column, potentials, pooling);
        }
      }
    }
    problem =
        new Problem(
            List.copyOf(columns),
            List.copyOf(rows),
            given.terms(),
            given.convexParts(),
            given.generalRows(),
            given.offset());
  }

  Problem problem() {
    return problem;
  }

  /** The number of shares that would be written. */
  static long size(Shares all) {
    return Arrays.stream(all.arcOf).filter(arc -> !isImplied(all, arc)).count();
  }

  private static boolean isImplied(Shares all, int a) {
    Arc arc = all.network.arcs().get(a);
    return !arc.hasEconomies()
        && arc.tail() != ROOT
        && all.network.graph().leaving(arc.tail()).length == 1;
  }

  private int addColumn(double upper) {
    columns.add(new Column(0, upper, false, 0));
    return columns.size() - 1;
  }

  private void addRow(Map<Integer, Double> entries, double lower, double upper) {
    entries.values().removeIf(coefficient -> coefficient == 0);
    if (!entries.isEmpty()) {
      rows.add(
          new Row(
              entries.keySet().stream().mapToInt(j -> j).toArray(),
              entries.values().stream().mapToDouble(c -> c).toArray(),
              lower,
              upper));
    }
  }

  /** One row for each node of the copies, with those that implied shares lead to it. */
  private void addConservation() {
    for (int node = ROOT + 1; node < copies.nodes(); node++) {
      int[] leaving = copies.leaving(node);
      if (leaving.length != 1 || shareColumns[leaving[0]] >= 0) {
        Map<Integer, Double> entries = new TreeMap<>();
        Arrays.stream(leaving).forEach(share -> entries.put(shareColumns[share], -1.0));
        var waiting = new ArrayDeque<>(List.of(node));
        while (!waiting.isEmpty()) {
          for (int share : copies.entering(waiting.poll())) {
            if (shareColumns[share] < 0) {
              waiting.add(copies.tail(share));
            } else {
              entries.merge(shareColumns[share], 1.0, Double::sum);
            }
          }
        }
        double side = node == all.sinks[all.destinationOf[copies.entering(node)[0]]] ? 1 : 0;
        addRow(entries, side, side);
      }
    }
  }

  /** In the units of the arc's column, whose entry is 1 or -1. */
  private void addLoad(int a) {
    Arc arc = all.network.arcs().get(a);
    FlowColumn column = arc.column();
    double unit = Math.abs(arc.rate());
    Map<Integer, Double> entries = new TreeMap<>();
    for (int share = all.starts[a]; share < all.starts[a + 1]; share++) {
      entries.put(shareColumns[share], all.demands[share] / unit);
    }
    if (column == null || goesBothWays(column)) {
      if (arc.capacity() < all.most[a]) {
        addRow(entries, Double.NEGATIVE_INFINITY, arc.capacity() / unit);
      }
      return;
    }
    double way = Math.signum(arc.rate());
    entries.put(column.index(), -way);
    double side = -way * column.origin();
    if (arc.isCurved()) {
      restColumns[a] = addColumn(arc.capacity() / unit);
      entries.put(restColumns[a], 1.0);
    }
    addRow(entries, arc.isCurved() ? side : Double.NEGATIVE_INFINITY, side);
  }

  private boolean goesBothWays(FlowColumn column) {
    Column x = given.columns().get(column.index());
    return x.lower() < column.origin() && column.origin() < x.upper();
  }

  private void addOpenings(int arc, BitSet near) {
    Arc.Opener opener = all.network.arcs().get(arc).opener();
    if (opener != null) {
      int[] shares = IntStream.range(all.starts[arc], all.starts[arc + 1]).toArray();
      IntStream.of(shares).filter(near::get).forEach(share -> addOpening(opener, share));
      addOpening(opener, IntStream.of(shares).filter(share -> !near.get(share)).toArray());
    }
  }

  private void addOpening(Arc.Opener opener, int... shares) {
    Map<Integer, Double> entries = new TreeMap<>();
    IntStream.of(shares).forEach(share -> entries.put(shareColumns[share], 1.0));
    entries.put(opener.column(), (double) -opener.step() * shares.length);
    addRow(entries, Double.NEGATIVE_INFINITY, opener.closed() * shares.length);
  }

  /** In the units of the term's value. */
  private void addCut(int arc, FlowColumn column, double[] potentials, Pooling pooling) {
    Problem.Term term = Objects.requireNonNull(column.term());
    pooling.clear();
    for (int share = all.starts[arc]; share < all.starts[arc + 1]; share++) {
      pooling.add(share, potentials[copies.head(share)] - potentials[copies.tail(share)]);
    }
    pooling.solve(all.costs[arc], 0, 1);
    Map<Integer, Double> entries = new TreeMap<>();
    entries.put(term.value(), (double) term.sign());
    entries.put(column.index(), column.slope() / column.weight());
    for (int place = 0; place < pooling.size(); place++) {
      int share = pooling.share(place);
      entries.put(
          shareColumns[share], -pooling.price(place) * all.demands[share] / column.weight());
    }
    double least = column.cost(column.origin(), new Probe()) + floor(arc);
    if (Double.isFinite(least)) {
      addRow(entries, least / column.weight(), POSITIVE_INFINITY);
    }
  }

  /** How far the cost of an arc's column can fall, on either side of its origin. */
  private double floor(int arc) {
    List<Arc> arcs = all.network.arcs();
    return IntStream.of(all.network.graph().leaving(arcs.get(arc).head()))
            .filter(back -> Objects.equals(arcs.get(back).column(), arcs.get(arc).column()))
            .mapToDouble(back -> all.costs[back].floor())
            .sum()
        + all.costs[arc].floor();
  }

  /** Adds the shares to a feasible point of the given problem, by taking paths out of its flow. */
  double[] lift(double[] point) {
    double[] lifted = Arrays.copyOf(point, columns.size());
    Digraph graph = all.network.graph();
    double[] rest = all.network.arcs().stream().mapToDouble(arc -> arc.flow(point)).toArray();
    var paths = new ShortestPaths(copies.reversed());
    for (int k = 0; k < all.sinks.length; k++) {
      for (double wanted = all.demand(k); wanted > 0; ) {
        paths.between(
            share -> rest[all.arcOf[share]] > 0 ? 1 : POSITIVE_INFINITY, all.sinks[k], ROOT);
        if (paths.distance(ROOT) == POSITIVE_INFINITY) {
          break;
        }
        double amount = wanted;
        for (int at = ROOT; at != all.sinks[k]; at = copies.head(paths.lastArc(at))) {
          amount = Math.min(amount, rest[all.arcOf[paths.lastArc(at)]]);
        }
        for (int at = ROOT; at != all.sinks[k]; at = copies.head(paths.lastArc(at))) {
          int share = paths.lastArc(at);
          rest[all.arcOf[share]] -= amount;
          if (shareColumns[share] >= 0) {
            lifted[shareColumns[share]] += amount / all.demand(k);
          }
        }
        wanted -= amount;
      }
    }
    for (int arc = 0; arc < graph.arcs(); arc++) {
      if (restColumns[arc] >= 0) {
        lifted[restColumns[arc]] = rest[arc] / Math.abs(all.network.arcs().get(arc).rate());
      }
    }
    return lifted;
  }
}
