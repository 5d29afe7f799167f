package org.scminlp.internal.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;

/**
 * The flow conservation in a problem: at every feasible point, each node but the root takes in at
 * least its demand more than it sends on. The root stands for all that is outside, and feeds each
 * source by an arc. Nothing in it is ever changed.
 *
 * @param demands by node, none of them negative
 * @param sideRows the rows that are neither a node nor tie an arc to its opener
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Network(
    Problem problem, List<Arc> arcs, Digraph graph, double[] demands, List<Row> sideRows) {
  public static final int ROOT = 0;

  /** At least one in this many of a problem's non-convex terms or binaries has to gain. */
  private static final int RAREST = 8;

  /** The problem's network, or null if telling its flows apart by destination gains little. */
  public static @Nullable Network of(Problem problem) {
    long items =
        Math.max(
            problem.terms().stream().filter(term -> !term.curve().isConvex()).count(),
            problem.columns().stream().filter(x -> x.isBinary() && x.lower() < x.upper()).count());
    if (items == 0 || problem.rows().size() < 3) {
      return null;
    }
    var balances = new BalanceRows(problem);
    if (!balances.shareAColumn()) {
      return null;
    }
    Network network = new NetworkReader(problem, balances).read();
    return RAREST * network.trunks() >= items ? network : null;
  }

  /**
   * Counts the terms, or else the openers, of arcs whose flow can go on, by one arc, towards
   * several destinations. Elsewhere, as in transportation and facility location, the model's own
   * columns already say where a flow is bound.
   */
  private long trunks() {
    int several = -1;
    int[] destination = new int[graph.nodes()]; // 0 for none
    Arrays.setAll(destination, node -> demands[node] > 0 ? node : 0);
    boolean[] feedsSeveral = new boolean[graph.nodes()];
    var changed = new ArrayDeque<Integer>();
    Arrays.stream(destination).filter(node -> node > 0).forEach(changed::add);
    while (!changed.isEmpty()) {
      int node = changed.poll();
      for (int arc : graph.entering(node)) {
        int tail = graph.tail(arc);
        if (tail != ROOT) {
          feedsSeveral[tail] |= destination[node] == several;
          if (destination[tail] != several && destination[tail] != destination[node]) {
            destination[tail] = destination[tail] == 0 ? destination[node] : several;
            changed.add(tail);
          }
        }
      }
    }
    return arcs.stream()
        .filter(arc -> arc.hasEconomies() && feedsSeveral[arc.head()])
        .mapToInt(
            arc ->
                arc.isCurved()
                    ? requireNonNull(arc.column()).index()
                    : requireNonNull(arc.opener()).column())
        .distinct()
        .count();
  }

  /** The columns whose costs are the arcs': their flows, the values of their terms, and openers. */
  public BitSet columns() {
    var columns = new BitSet();
    for (Arc arc : arcs) {
      if (arc.column() != null) {
        columns.set(arc.column().index());
        if (arc.column().term() != null) {
          columns.set(arc.column().term().value());
        }
      }
      if (arc.opener() != null) {
        columns.set(arc.opener().column());
      }
    }
    return columns;
  }
}
