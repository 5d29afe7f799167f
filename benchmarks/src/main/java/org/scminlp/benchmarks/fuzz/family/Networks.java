package org.scminlp.benchmarks.fuzz.family;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var.Kind;

/**
 * Networks and lot sizing, and small departures from them. The planted flow is a sum of paths, and
 * the balances and capacities are written around it.
 */
final class Networks {
  private static final int OUTSIDE = -1;
  private static final int PERIODS = 3;

  /** An arc and its planted flow. */
  private static final class Pipe {
    final int from;
    final int to;
    final boolean linear;
    double planted;

    Pipe(int from, int to, boolean linear) {
      this.from = from;
      this.to = to;
      this.linear = linear;
    }
  }

  private final ModelWriter d;
  private final List<Pipe> pipes = new ArrayList<>();
  private final List<Expr> openers = new ArrayList<>();
  private final boolean whole;

  /** How likely each departure from a plain network with concave costs is. */
  private final double odd;

  /** Whether two products share a tight line in each period, as branch-and-price likes. */
  private final boolean factory;

  private int nodes;
  private double total;

  Networks(ModelWriter draft) {
    d = draft;
    whole = d.chance(0.15);
    factory = d.chance(0.35);
    odd = d.oneOf(0, 0.05, 0.1, 0.25) / (factory ? 2 : 1);
  }

  void write() {
    boolean lots = factory || d.chance(0.5);
    if (lots) {
      product(factory ? PERIODS : d.whole(PERIODS, PERIODS + 1));
      if (factory || (nodes == PERIODS && d.chance(0.5))) {
        product(PERIODS);
      }
    } else {
      graph(d.whole(3, 5));
    }
    for (int node = 0; node < nodes; node++) {
      for (int paths = d.chance(0.15) ? 0 : d.whole(1, 2); paths > 0; paths--) {
        deliver(node, whole || d.chance(0.5) ? d.whole(1, 4) : d.number(0.2, 4));
      }
    }
    List<Expr> flows = pipes.stream().map(this::flow).toList();
    for (int node = 0; node < nodes; node++) {
      balance(node, flows);
    }
    for (int t = 0; factory && t < PERIODS; t++) {
      line(t, flows);
    }
    for (int rows = d.whole(0, lots && !factory ? 2 : 1); rows > 0; rows--) {
      sideRow(flows);
    }
  }

  /** A chain of stocks, each with its own lot, and perhaps a way back for late demand. */
  private void product(int periods) {
    boolean late = nodes == 0 && d.chance(0.25);
    for (int t = 0; t < periods; t++, nodes++) {
      pipes.add(new Pipe(OUTSIDE, nodes, false));
      if (t > 0) {
        pipes.add(new Pipe(nodes - 1, nodes, factory || d.chance(0.9)));
      }
      if (t > 0 && late) {
        pipes.add(new Pipe(nodes, nodes - 1, true));
      }
    }
    if (d.chance(0.3)) {
      pipes.add(new Pipe(nodes - 1, OUTSIDE, true));
    }
  }

  /** A tree, and some more arcs in any direction. */
  private void graph(int size) {
    for (nodes = 0; nodes < size; nodes++) {
      pipes.add(new Pipe(d.whole(Math.max(OUTSIDE, nodes - 2), nodes - 1), nodes, d.chance(0.15)));
    }
    for (int more = d.whole(2, 5); more > 0; more--) {
      int from = d.whole(OUTSIDE, size - 1);
      int to = d.whole(d.chance(odd) ? OUTSIDE : 0, size - 1);
      if (from != to) {
        pipes.add(new Pipe(from, to, d.chance(0.15)));
      }
    }
  }

  /** Plants a path to a node, which now and then starts at another, and makes that a source. */
  private void deliver(int node, double amount) {
    total += amount;
    for (int at = node; at != OUTSIDE; ) {
      int head = at;
      Pipe pipe = d.oneOf(pipes.stream().filter(p -> p.to == head && p.from < head).toList());
      pipe.planted += amount;
      at = d.chance(odd) ? OUTSIDE : pipe.from;
    }
  }

  private Expr flow(Pipe pipe) {
    double planted = ModelWriter.round(pipe.planted, 6);
    double top = Math.ceil(d.chance(0.2) ? planted + d.number(0.1, 2) : total + d.whole(1, 2));
    boolean bothWays = d.chance(odd / 2);
    double bottom = bothWays ? -top : d.chance(odd) ? Math.floor(planted / 2) : 0;
    Expr x = d.variable(whole && d.chance(0.8) ? Kind.WHOLE : Kind.REAL, bottom, top);
    d.plant(x, planted);
    if (pipe.linear) {
      d.cost(x.times(d.chance(odd) ? d.oneOf(0, -0.5) : d.number(0.1, 1.5)));
      if (bottom == 0 && pipe.from < pipe.to && d.chance(0.3)) {
        d.loosen(x, 0, ModelWriter.INFINITY);
      }
    } else if (!bothWays && !factory && openers.size() < 4 && d.chance(0.25)) {
      charge(x, top);
    } else {
      d.cost(cost(bothWays ? x.apply(ExprKind.ABS) : x, top, bothWays));
    }
    return x;
  }

  /** A fixed charge on a binary, which may be shared, negated, or tied to a least lot. */
  private void charge(Expr x, double top) {
    boolean shared = !openers.isEmpty() && d.chance(0.2);
    Expr y = shared ? d.oneOf(openers) : d.binary();
    boolean negated = !shared && d.chance(odd);
    Expr open = negated ? y.times(-1).plus(1) : y;
    d.plant(y, negated ? 0 : 1);
    if (!shared && !negated) {
      openers.add(y);
    }
    d.cost(open.times(d.chance(odd) ? -1 : d.number(1, 8)));
    d.cost(d.chance(0.3) ? cost(x, top, false) : x.times(d.number(0, 1)));
    d.add(FuzzRow.le(x.minus(Expr.bigM(top).times(open)), 0));
    if (d.planted(x) >= 1 && d.chance(odd)) {
      d.add(FuzzRow.ge(x.minus(open), 0));
    }
  }

  private Expr cost(Expr x, double top, boolean isFormula) {
    double c = d.number(1, 6);
    if (!d.chance(2 * odd)) {
      return switch (d.whole(0, 3)) {
        case 0 -> x.apply(ExprKind.SQRT).times(c);
        case 1 -> x.plus(1).apply(ExprKind.LOG).times(c);
        case 2 -> x.pow(0.6).times(c);
        default -> x.pow(0.3).times(c).plus(x.times(d.number(0, 0.5)));
      };
    }
    return switch (d.whole(0, isFormula ? 4 : 6)) {
      case 0 -> x.pow(2).times(c / 10);
      case 1 -> x.apply(ExprKind.SQRT).times(c).plus(x.pow(2).times(d.number(0.01, 0.2)));
      case 2 -> x.apply(ExprKind.SQRT).times(c).minus(x.times(d.number(0.3, 2)));
      case 3 -> x.apply(ExprKind.SIN).times(c / 2).plus(x.times(d.number(0, 2)));
      case 4 -> x.plus(-ModelWriter.round(top / 3, 2)).apply(ExprKind.LOGISTIC).times(2 * c);
      default -> d.jump(x, 2 * c);
    };
  }

  /** Inflow less outflow, in any unit. A gain or a wrong sign may spoil it. */
  private void balance(int node, List<Expr> flows) {
    List<Expr> parts = new ArrayList<>();
    for (int a = 0; a < pipes.size(); a++) {
      if (pipes.get(a).to == node) {
        parts.add(flows.get(a).times(!whole && d.chance(odd / 2) ? d.oneOf(0.9, 0.5, 2, -1) : 1));
      } else if (pipes.get(a).from == node) {
        parts.add(flows.get(a).times(-1));
      }
    }
    double unit = d.chance(0.6) ? 1 : d.oneOf(-1, 2, -0.5, 10);
    Expr body = Expr.sum(parts).times(unit);
    double side = Math.rint(1e8 * d.planted(body)) / 1e8;
    d.add(
        switch (d.chance(2 * odd) ? d.whole(0, 3) : -1) {
          case 0, 1 -> unit > 0 ? FuzzRow.ge(body, side) : FuzzRow.le(body, side);
          case 2 -> unit > 0 ? FuzzRow.le(body, side) : FuzzRow.ge(body, side);
          case 3 -> new FuzzRow(side - 0.5, body, side + 1);
          default -> FuzzRow.eq(body, side);
        });
  }

  /** A capacity for a period's lots, with a little more room than the planted ones take. */
  private void line(int period, List<Expr> flows) {
    List<Expr> lots = new ArrayList<>();
    for (int a = 0; a < pipes.size(); a++) {
      if (pipes.get(a).from == OUTSIDE && pipes.get(a).to % PERIODS == period) {
        lots.add(flows.get(a).times(d.oneOf(1, 1, 2, 0.5)));
      }
    }
    Expr load = Expr.sum(lots);
    d.add(FuzzRow.le(load, ModelWriter.round(d.planted(load) + d.number(0.1, 2), 4)));
  }

  /** Mostly a capacity that a few arcs share, perhaps with set-up times or overtime. */
  private void sideRow(List<Expr> flows) {
    Expr body = d.oneOf(flows).plus(d.oneOf(flows).times(d.oneOf(1, 1, 2, 0.5)));
    if (!openers.isEmpty() && d.chance(0.4)) {
      body = body.plus(d.oneOf(openers).times(d.oneOf(1, 2, -1)));
    }
    if (d.chance(0.2)) {
      Expr overtime = d.real(0, 3);
      d.plant(overtime, 0);
      d.cost(d.chance(0.5) ? overtime.times(d.number(0.2, 2)) : overtime.pow(2));
      body = body.minus(overtime);
    }
    if (d.chance(2 * odd)) {
      d.atLeast(body.minus(d.oneOf(flows).times(d.whole(0, 1))));
    } else {
      d.atMost(body);
    }
  }
}
