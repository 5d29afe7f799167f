package org.scminlp.internal.network;

import static org.scminlp.internal.network.Network.ROOT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Gate;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/** Turns a problem's {@link BalanceRows} into nodes, and their columns into arcs. */
final class NetworkReader {
  /** A point may leave a demand of this share of its row's size unmet, so it counts as none. */
  private static final double SLIGHT = 10 * Tolerances.FEASIBILITY;

  /** An origin is preferred if it leaves a row less than this share of its demand or supply. */
  private static final double BALANCED = 0.25;

  private final Problem problem;
  private final BalanceRows balances;
  private final Map<Integer, FlowColumn> flows = new HashMap<>();
  private final Map<Integer, List<Integer>> gateRows = new HashMap<>();

  /** For each opener, the one value at which it closes its arcs. */
  private final Map<Integer, Integer> closedAt = new HashMap<>();

  private final List<Arc> arcs = new ArrayList<>();
  private final BitSet used = new BitSet();

  NetworkReader(Problem problem, BalanceRows balances) {
    this.problem = problem;
    this.balances = balances;
  }

  Network read() {
    int[] rows = balances.rows();
    findGateRows();
    findFlows(rows);
    turnFreeFlows(rows);
    double[] units = groupUnits(rows);
    int columns = problem.columns().size();
    int[] tails = new int[columns];
    int[] heads = new int[columns];
    double[] rates = new double[columns];
    double[] demands = new double[rows.length + 1];
    int nodes = 1;
    for (int i : rows) {
      Row row = problem.rows().get(i);
      double factor = balances.factor(i) * units[balances.group(i)];
      double demand = demand(row, factor);
      if (demand < 0 && isLimit(row, factor)) {
        continue;
      }
      int node = nodes++;
      used.set(i);
      demands[node] = Math.max(0, demand);
      if (demand < 0) {
        arcs.add(new Arc(ROOT, node, null, 1, -demand, null));
      }
      for (int k = 0; k < row.columns().length; k++) {
        double entry = factor * row.coefficients()[k];
        (entry > 0 ? heads : tails)[row.columns()[k]] = node;
        rates[row.columns()[k]] = Math.abs(entry);
      }
    }
    for (int j = 0; j < columns; j++) {
      if (rates[j] > 0) {
        addArc(tails[j], heads[j], flow(j), rates[j]);
        addArc(heads[j], tails[j], flow(j), -rates[j]);
      }
    }
    return new Network(
        problem,
        List.copyOf(arcs),
        new Digraph(
            nodes,
            arcs.stream().mapToInt(Arc::tail).toArray(),
            arcs.stream().mapToInt(Arc::head).toArray()),
        Arrays.copyOf(demands, nodes),
        IntStream.range(0, problem.rows().size())
            .filter(i -> !used.get(i))
            .mapToObj(problem.rows()::get)
            .toList());
  }

  private FlowColumn flow(int column) {
    return Objects.requireNonNull(flows.get(column));
  }

  private void findFlows(int[] rows) {
    @Nullable Term[] terms = new Term[problem.columns().size()];
    var taken = new BitSet();
    for (Term term : problem.terms()) {
      if (term.sign() * problem.columns().get(term.value()).cost() > 0
          && terms[term.argument()] == null
          && !taken.get(term.value())) {
        terms[term.argument()] = term;
        taken.set(term.value());
      }
    }
    var probe = new Probe();
    for (int i : rows) {
      for (int column : problem.rows().get(i).columns()) {
        flows.computeIfAbsent(
            column, j -> FlowColumn.of(problem, j, terms[j], startsBelow(j), probe));
      }
    }
  }

  /**
   * Whether a flow looks as if it starts at its lower bound: by an opener, or as that is nearer 0.
   */
  private boolean startsBelow(int column) {
    Problem.Column x = problem.columns().get(column);
    for (int i : gateRows.getOrDefault(column, List.of())) {
      Gate gate = gate(i, column);
      boolean below = isAt(Math.min(gate.upper(0), gate.upper(1)), x.lower());
      if (below || isAt(Math.max(gate.lower(0), gate.lower(1)), x.upper())) {
        return below;
      }
    }
    return Math.abs(x.lower()) <= Math.abs(x.upper());
  }

  /** A flow with no cost and no opener starts at its other bound if its shortest row says so. */
  private void turnFreeFlows(int[] rows) {
    var seen = new BitSet();
    List<Row> shortestFirst =
        IntStream.of(rows)
            .mapToObj(problem.rows()::get)
            .sorted(Comparator.comparingInt(row -> row.columns().length))
            .toList();
    for (Row row : shortestFirst) {
      double left = Double.isFinite(row.lower()) ? row.lower() : row.upper();
      for (int k = 0; k < row.columns().length; k++) {
        left -= row.coefficients()[k] * flow(row.columns()[k]).origin();
      }
      for (int k = 0; k < row.columns().length; k++) {
        int j = row.columns()[k];
        Problem.Column x = problem.columns().get(j);
        FlowColumn flow = flow(j);
        double other = flow.origin() == x.lower() ? x.upper() : x.lower();
        double turned = left - row.coefficients()[k] * (other - flow.origin());
        if (!seen.get(j)
            && x.cost() == 0
            && flow.term() == null
            && !gateRows.containsKey(j)
            && Math.abs(turned) < BALANCED * Math.abs(left)) {
          flows.put(j, new FlowColumn(j, other, 0, null, 0));
          left = turned;
        }
        seen.set(j);
      }
    }
  }

  private static boolean isAt(double end, double bound) {
    return Double.isFinite(bound) && Math.abs(end - bound) <= rounding(bound);
  }

  /** How far the rounding in a row may leave a closed flow from its origin. */
  private static double rounding(double origin) {
    return Tolerances.LP_ZERO + Tolerances.UNNOTICED * Math.abs(origin);
  }

  private Gate gate(int i, int column) {
    Problem.Column x = problem.columns().get(column);
    Row row = problem.rows().get(i);
    var gate = new Gate(x.lower(), x.upper(), x.integer());
    gate.add(row, row.columns()[0] == column ? 0 : 1);
    return gate;
  }

  /** Notes the rows in just a column and a binary. */
  private void findGateRows() {
    for (int i = 0; i < problem.rows().size(); i++) {
      int[] columns = problem.rows().get(i).columns();
      for (int k = 0; k < 2 && columns.length == 2; k++) {
        if (problem.columns().get(columns[1 - k]).isBinary()) {
          gateRows.computeIfAbsent(columns[k], j -> new ArrayList<>()).add(i);
        }
      }
    }
  }

  /**
   * The factor of each group. Its sign gives the group the most destinations, so that many sources
   * and one sink are read backwards. Its size makes their mean demand 1.
   */
  private double[] groupUnits(int[] rows) {
    double[] units = new double[problem.rows().size()];
    int[][] counts = new int[2][units.length];
    double[][] totals = new double[2][units.length];
    for (int i : rows) {
      for (int way = 0; way < 2; way++) {
        double demand = demand(problem.rows().get(i), (1 - 2 * way) * balances.factor(i));
        if (demand > 0) {
          counts[way][balances.group(i)]++;
          totals[way][balances.group(i)] += demand;
        }
      }
    }
    for (int group : rows) {
      int way = counts[0][group] >= counts[1][group] ? 0 : 1;
      units[group] =
          counts[way][group] == 0 ? 1 : (1 - 2 * way) * counts[way][group] / totals[way][group];
    }
    return units;
  }

  /** The least net inflow that a row with this factor allows, or 0 if that is next to none. */
  private double demand(Row row, double factor) {
    double side = factor > 0 ? row.lower() : row.upper();
    if (Double.isInfinite(side)) {
      return Double.NEGATIVE_INFINITY;
    }
    double size = 1 + Math.abs(side);
    for (int k = 0; k < row.columns().length; k++) {
      double atOrigin = row.coefficients()[k] * flow(row.columns()[k]).origin();
      side -= atOrigin;
      size += Math.abs(atOrigin);
    }
    double inflow = Math.signum(factor) * side;
    return inflow > SLIGHT * size || inflow < -Tolerances.UNNOTICED * size ? factor * side : 0;
  }

  /** Whether an inequality only limits flows out of it, which makes it cheaper as a side row. */
  private boolean isLimit(Row row, double factor) {
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      if (room(flow(j), factor * row.coefficients()[k]) > 0) {
        return false;
      }
    }
    return !BalanceRows.isEquality(row);
  }

  /** The greatest flow of a column at a rate. */
  private double room(FlowColumn flow, double rate) {
    Problem.Column x = problem.columns().get(flow.index());
    return rate * ((rate > 0 ? x.upper() : x.lower()) - flow.origin());
  }

  private void addArc(int tail, int head, FlowColumn flow, double rate) {
    double capacity = room(flow, rate);
    if (capacity <= 0) {
      return;
    }
    for (int i : gateRows.getOrDefault(flow.index(), List.of())) {
      Gate gate = gate(i, flow.index());
      double[] most = new double[2];
      Arrays.setAll(most, y -> rate * ((rate > 0 ? gate.upper(y) : gate.lower(y)) - flow.origin()));
      int closed = most[0] <= most[1] ? 0 : 1;
      double rounding = Math.abs(rate) * rounding(flow.origin());
      int[] pair = problem.rows().get(i).columns();
      int binary = pair[pair[0] == flow.index() ? 1 : 0];
      if (most[closed] <= rounding
          && most[1 - closed] > rounding
          && closedAt.computeIfAbsent(binary, y -> closed) == closed) {
        used.set(i);
        var opener = new Arc.Opener(binary, closed);
        arcs.add(new Arc(tail, head, flow, rate, Math.min(capacity, most[1 - closed]), opener));
        return;
      }
    }
    arcs.add(new Arc(tail, head, flow, rate, capacity, null));
  }
}
