package org.scminlp.benchmarks.fuzz.family;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;
import org.scminlp.benchmarks.fuzz.model.Var.Kind;

/** The structures that the decomposition recognises, and small departures from them. */
final class Blocks {
  private final ModelWriter d;
  private final List<Expr> items = new ArrayList<>();
  private final List<Expr> links = new ArrayList<>();
  private final List<Expr> charged = new ArrayList<>();

  /** Whether the items share a range and a cost, up to a factor, so that some dominate others. */
  private final boolean alike;

  private final double upper;
  private final UnaryOperator<Expr> shared;

  Blocks(ModelWriter draft) {
    d = draft;
    alike = d.chance(0.35);
    upper = d.whole(2, 10);
    shared = shape(upper);
  }

  void write() {
    switch (d.whole(0, 8)) {
      case 7, 8 -> {
        contested();
        return;
      }
      case 0, 1, 2 -> row(block(d.whole(2, 5), true));
      case 3 -> {
        row(block(d.whole(2, 3), true));
        row(block(2, true));
      }
      case 4, 5 -> linked(false);
      default -> linked(true);
    }
    if (d.chance(0.2)) {
      d.anyRow(d.oneOf(items).plus(d.oneOf(items).times(d.oneOf(-2, 1, 2))));
    }
    if (d.chance(links.isEmpty() ? 0.1 : 0.4)) {
      outerTerm();
    }
  }

  /** Items that share two or three rows, which may hold terms, or count the items that are on. */
  void writeSharedRows() {
    List<Expr> xs = block(d.whole(4, 5), true);
    row(xs);
    for (int more = d.whole(1, 2); more > 0; more--) {
      List<Expr> parts = new ArrayList<>(xs.subList(d.whole(0, 1), xs.size() - d.whole(0, 1)));
      int kind = d.whole(0, 5);
      if (kind == 0) {
        parts.replaceAll(x -> x.minus(x.pow(2).times(d.number(0.01, 0.08))));
      } else if (kind == 1) {
        parts.replaceAll(
            x -> x.plus(-d.number(1, 3)).apply(ExprKind.LOGISTIC).times(d.whole(1, 5)));
      }
      if (kind == 2 && charged.size() > 1) {
        d.add(FuzzRow.le(Expr.sum(charged), charged.size() - 1));
      } else {
        row(parts);
      }
    }
  }

  private List<Expr> block(int size, boolean charges) {
    List<Expr> xs = new ArrayList<>();
    boolean whole = d.chance(0.2);
    for (int j = 0; j < size; j++) {
      double top = alike && d.chance(0.8) ? upper : d.whole(2, 10);
      Expr x =
          d.variable(whole && d.chance(0.8) ? Kind.WHOLE : Kind.REAL, d.chance(0.1) ? 1 : 0, top);
      d.cost(alike ? shared.apply(x).times(d.oneOf(1, 1, 1, 1.5, 2)) : shape(top).apply(x));
      if (charges && d.chance(0.2)) {
        Expr open = d.binary();
        d.cost(open.times(d.number(0.5, 5)));
        connect(x, open);
        charged.add(open);
      }
      xs.add(x);
    }
    items.addAll(xs);
    return xs;
  }

  private void connect(Expr x, Expr open) {
    double top = d.about(x).upper();
    d.plant(open, 1);
    if (d.chance(0.1)) {
      d.add(FuzzRow.ge(x.plus(open.times(top)), top));
      return;
    }
    d.add(
        FuzzRow.le(
            x.minus((d.chance(0.8) ? Expr.bigM(top) : Expr.constant(top - 1)).times(open)), 0));
    if (d.chance(0.15)) {
      d.add(FuzzRow.ge(x.minus(open.times(d.oneOf(0.5, 1))), 0));
    }
  }

  private void row(List<Expr> xs) {
    boolean plain = d.chance(0.5);
    Expr body =
        Expr.sum(
            xs.stream().map(x -> x.times(plain ? 1 : d.oneOf(1, 1, 2, 3, 0.3, 1.7, -1))).toList());
    double side =
        d.chance(0.6) ? Math.rint(d.planted(body)) : ModelWriter.round(d.planted(body), 3);
    d.add(
        switch (d.whole(0, 5)) {
          case 0, 1 -> FuzzRow.eq(body, side);
          case 2, 3 -> FuzzRow.ge(body, side);
          case 4 -> FuzzRow.le(body, side);
          default -> new FuzzRow(side - 0.5, body, side + 1);
        });
  }

  /** Customers that are served from facilities, which may have capacities. */
  private void linked(boolean capacities) {
    int facilities = d.whole(2, 3);
    List<List<Expr>> blocks = new ArrayList<>();
    for (int i = facilities == 2 && (capacities || d.chance(0.3)) ? 3 : 2; i > 0; i--) {
      blocks.add(block(facilities, false));
      row(blocks.get(blocks.size() - 1));
    }
    for (int f = 0; f < facilities; f++) {
      List<Expr> served = new ArrayList<>();
      for (List<Expr> block : blocks) {
        served.add(block.get(f));
      }
      if (f == 0 || d.chance(0.8)) {
        Expr open = d.binary();
        links.add(open);
        d.cost(open.times(d.number(0.5, 9)));
        served.forEach(x -> connect(x, open));
      }
      if (capacities && f < blocks.size() - 1) {
        d.add(FuzzRow.le(Expr.sum(served), Math.ceil(d.planted(Expr.sum(served)))));
      }
    }
    if (links.size() > 1 && d.chance(0.2)) {
      d.add(FuzzRow.le(Expr.sum(links), links.size() - 1));
    }
  }

  /** Customers whose facilities all have links, and share rows that are likely to bind. */
  private void contested() {
    int facilities = d.whole(2, 3);
    int customers = 5 - facilities;
    for (int i = 0; i < customers; i++) {
      Expr demand = Expr.sum(block(facilities, false));
      double side = ModelWriter.round(d.planted(demand), 3);
      d.add(d.chance(0.7) ? FuzzRow.eq(demand, side) : FuzzRow.ge(demand, side));
    }
    for (int f = 0; f < facilities; f++) {
      Expr open = d.binary();
      d.cost(open.times(d.number(0.5, 9)));
      List<Expr> served = new ArrayList<>();
      for (int i = 0; i < customers; i++) {
        Expr x = items.get(facilities * i + f);
        connect(x, d.chance(0.1) ? chargeUnder(open) : open);
        served.add(x.times(d.oneOf(1, 1, 1, 2, 0.3, -1)));
      }
      if (f < customers - 1) {
        bind(Expr.sum(served).plus(relief(open)));
      }
    }
  }

  /** A binary with a cost, which can be 1 only where the link is. */
  private Expr chargeUnder(Expr link) {
    Expr own = d.binary();
    d.cost(own.times(d.number(-1, 3)));
    d.plant(link, 1);
    d.add(FuzzRow.le(own.minus(link), 0));
    return own;
  }

  /** What else a shared row may hold: its link, a penalty, or whole units at a price. */
  private Expr relief(Expr link) {
    int kind = d.whole(0, 5);
    if (kind > 1) {
      return kind == 2 ? link.times(-d.whole(1, 9)) : Expr.constant(0);
    }
    Expr extra = d.variable(kind == 0 ? Kind.REAL : Kind.WHOLE, 0, kind == 0 ? 40 : 2);
    d.plant(extra, 0);
    d.cost(extra.times(d.number(0.5, 9)));
    if (kind == 0) {
      d.loosen(extra, 0, ModelWriter.INFINITY);
    }
    return extra.times(d.sign());
  }

  private void bind(Expr body) {
    double side = ModelWriter.round(d.planted(body), 3);
    d.add(
        switch (d.whole(0, 5)) {
          case 0 -> FuzzRow.le(body, side);
          case 1 -> FuzzRow.ge(body, side);
          case 2 -> FuzzRow.eq(body, side);
          default -> new FuzzRow(side - 0.5, body, side + 0.5);
        });
  }

  /** A term outside the blocks, tied to an item, a link or a switch of its own. */
  private void outerTerm() {
    Expr w = d.real(0, 4);
    d.plant(w, 0);
    d.cost(
        w.pow(2).minus(w.times(d.whole(3, 6))).plus(w.apply(ExprKind.SQRT).times(d.whole(0, 2))));
    if (d.chance(0.4)) {
      d.add(FuzzRow.le(w.minus(d.oneOf(items)), 0));
      return;
    }
    Expr on = links.isEmpty() || d.chance(0.5) ? d.binary() : d.oneOf(links);
    d.plant(on, 1);
    d.cost(on);
    d.add(
        FuzzRow.le(
            w.plus(d.chance(0.6) ? d.oneOf(items) : Expr.constant(0))
                .minus(Expr.bigM(14).times(on)),
            0));
  }

  /** A cost on the range from 0 to the top. */
  private UnaryOperator<Expr> shape(double top) {
    double c = d.number(0.5, 4) * (d.chance(0.25) ? -1 : 1);
    double at = d.number(0.2 * top, 0.8 * top);
    double slope = d.chance(0.5) ? 0 : d.number(-1, 1);
    double rate = d.number(1, 4);
    UnaryOperator<Expr> curve =
        switch (d.whole(0, 11)) {
          case 0, 1 -> x -> x.apply(ExprKind.SQRT).times(c);
          case 2 -> x -> x.plus(-at).pow(2).times(c / 4);
          case 3 -> x -> x.plus(-at).times(rate).apply(ExprKind.LOGISTIC).times(2 * c);
          case 4 -> x -> x.times(rate / 2).apply(ExprKind.SIN).times(c);
          case 5 -> x -> x.plus(-at).pow(3).times(c / 16);
          case 6 -> x -> x.plus(1).apply(ExprKind.LOG).times(c);
          case 7 -> x -> x.plus(-at).apply(ExprKind.ABS).times(c);
          case 8 ->
              x -> x.times(ModelWriter.round(32 / top, 2)).plus(-28).apply(ExprKind.EXP).times(c);
          case 9 -> x -> x.plus(-at / 2).times(x.plus(-at)).apply(ExprKind.SQRT).times(c);
          default -> {
            var range = new Var("t", Kind.REAL, 0, top, 0, top, 0);
            Expr jump = d.jump(Expr.variable(0), range, 2 * Math.abs(c));
            yield x -> jump.substitute(j -> x);
          }
        };
    return x -> curve.apply(x).plus(slope == 0 ? Expr.constant(0) : x.times(slope));
  }
}
