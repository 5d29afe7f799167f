package org.scminlp.benchmarks.fuzz.family;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.FuzzSet;
import org.scminlp.benchmarks.fuzz.model.Var;

/**
 * Tariffs, tables, steps, switches and ordered sets, alone and mixed, with rows that are tight
 * exactly at their breakpoints.
 */
final class Constructs {
  private final ModelWriter d;
  private final List<Quantity> quantities = new ArrayList<>();
  private final List<Expr> binaries = new ArrayList<>();

  /** The size of the quantities, and of the costs. */
  private final double scale;

  private final double money;

  private record Quantity(Expr x, double top, Tariffs tariffs) {
    Expr share() {
      return x.over(top);
    }
  }

  Constructs(ModelWriter draft) {
    d = draft;
    scale = d.oneOf(0.01, 0.1, 1, 1, 10, 10, 100, 1e3, 1e4, 1e6);
    money = d.chance(0.3) ? d.oneOf(1, 10, 100) : d.magnitude(0.1, 1e7);
  }

  void write() {
    for (int j = d.whole(1, 3); j > 0; j--) {
      quantities.add(quantity());
    }
    // Conditions in several variables go through a file, which has few of the other constructs.
    boolean filed = d.chance(0.12);
    for (int k = d.whole(1, filed ? 2 : 3); k > 0; k--) {
      place(filed ? conditional() : d.chance(0.3) ? switched() : term(), filed);
    }
    switch (d.whole(0, 11)) {
      case 0 -> set();
      case 1 -> tableOfWeights();
      default -> {}
    }
    for (Quantity q : quantities) {
      d.cost(d.chance(0.7) ? q.x.times(price(d.number(-1.5, 1.5) / q.top)) : Expr.constant(0));
    }
    for (int i = d.whole(0, 2); i > 0; i--) {
      linearRow();
      if (!filed && d.chance(0.25)) {
        guard();
      }
    }
    binaries.forEach(y -> d.cost(y.times(price(d.number(-0.3, 0.6)))));
  }

  private Quantity quantity() {
    double top = ModelWriter.round(scale * d.oneOf(10, 10, 20, 30, 60, 70), 12);
    double tenth = ModelWriter.round(top * d.whole(1, 4) / 10, 12);
    Expr x =
        switch (d.whole(0, 9)) {
          case 0, 1 -> top >= 2 ? d.variable(Var.Kind.WHOLE, 0, top) : d.real(0, top);
          case 2, 3 -> d.variable(Var.Kind.SEMI, tenth, top);
          case 4 -> d.real(d.sign() * tenth, top);
          default -> d.real(0, top);
        };
    if (d.chance(0.08)) {
      d.loosen(x, d.about(x).lower(), d.oneOf(1e3 * top, ModelWriter.INFINITY));
      d.add(FuzzRow.le(x, top));
    }
    return new Quantity(x, top, new Tariffs(d, top));
  }

  private double price(double share) {
    return ModelWriter.round(money * share, 3);
  }

  private Expr binary() {
    if (binaries.isEmpty() || (binaries.size() < 3 && d.chance(0.4))) {
      binaries.add(d.binary());
    }
    return d.oneOf(binaries);
  }

  private void guard() {
    do {
      d.guard(binary(), d.chance(0.6));
    } while (d.chance(0.15));
  }

  private void place(Expr term, boolean filed) {
    if (d.chance(0.65)) {
      d.cost(term.times(price(d.oneOf(1, 1, -1) * d.number(0.5, 2))));
      return;
    }
    Expr body = term.times(price(1));
    d.anyRow(
        d.chance(0.6)
            ? body.plus(d.oneOf(quantities).share().times(price(d.number(-1, 1))))
            : body);
    if (!filed && d.chance(0.3)) {
      guard();
    }
  }

  private Expr term() {
    Quantity q = d.oneOf(quantities);
    Quantity r = d.oneOf(quantities);
    return switch (d.whole(0, 19)) {
      case 0, 1 -> new Tariffs(d, ModelWriter.round(q.top + r.top, 12)).any(q.x.plus(r.x));
      case 2 -> q.tariffs.any(q.x.from(q.top));
      case 3 -> new Tariffs(d, 1).any(q.share());
      case 4 -> q.tariffs.any(q.x).times(r.share().plus(0.5));
      case 5 -> new Tariffs(d, 1).any(q.tariffs.any(q.x));
      case 6 -> Expr.of(d.chance(0.5) ? ExprKind.MIN : ExprKind.MAX, q.tariffs.any(q.x), r.share());
      case 7 -> q.tariffs.any(q.x).plus(d.number(-0.8, 0)).pow(2);
      default -> q.tariffs.any(q.x);
    };
  }

  /** A term that counts only while a binary is on, which may also shut its variable down. */
  private Expr switched() {
    Quantity q = d.oneOf(quantities);
    Quantity r = d.oneOf(quantities);
    Expr on = binary();
    Expr term =
        switch (d.whole(0, 9)) {
          case 0 -> q.share().plus(-d.oneOf(0, 0.2)).apply(ExprKind.SQRT).plus(d.number(0, 0.4));
          case 1 -> q.share().plus(-d.number(0.2, 0.8)).pow(2).times(3).plus(d.number(-0.5, 0.3));
          case 2 -> q.share().apply(ExprKind.LOG).times(-0.3).plus(q.share());
          case 3 -> q.share().times(r.share()).plus(d.number(-0.5, 0.3));
          case 4 -> q.share().minus(r.share().times(d.number(0, 2))).plus(d.number(-0.5, 0.3));
          case 5 -> term();
          case 6 -> q.tariffs.any(q.x).when(binary()).plus(r.share());
          default -> q.tariffs.any(q.x);
        };
    double least = q.tariffs.someMark();
    switch (d.whole(0, 5)) {
      case 0 -> d.add(FuzzRow.le(q.x.minus(Expr.bigM(q.top).times(on)), 0));
      case 1, 2 -> {
        d.add(d.chance(0.7) ? FuzzRow.le(q.x, 0) : FuzzRow.eq(q.x, d.oneOf(0, least)));
        d.guard(on, false);
      }
      default -> {}
    }
    if (d.chance(0.25)) {
      d.add(FuzzRow.ge(q.x, least));
      d.guard(on, true);
    }
    d.plant(on, 1);
    return switch (d.whole(0, 5)) {
      case 0 -> term.times(on);
      case 1 -> d.chance(0.5) ? on.times(term) : term.times(on.from(1));
      default -> term.when(on);
    };
  }

  private Expr conditional() {
    Quantity q = d.oneOf(quantities);
    Quantity r = d.oneOf(quantities);
    Expr condition =
        switch (d.whole(0, 5)) {
          case 0 -> Expr.of(d.chance(0.5) ? ExprKind.LESS : ExprKind.AT_MOST, q.x, r.x);
          case 1 ->
              Expr.of(
                  d.chance(0.5) ? ExprKind.AND : ExprKind.OR,
                  q.tariffs.condition(q.x),
                  r.tariffs.condition(r.x));
          case 2 ->
              Expr.of(ExprKind.LESS, q.share().times(r.share()), Expr.constant(d.number(0.1, 0.6)));
          case 3 -> Expr.of(ExprKind.EQUAL, binary(), Expr.constant(d.whole(0, 1)));
          default -> q.tariffs.condition(q.x.plus(r.x.times(d.oneOf(0, 1, -1, 0.5))));
        };
    if (d.chance(0.2)) {
      Expr lead = q.x.minus(r.x.times(0.5));
      return Expr.choice(
          Expr.of(ExprKind.AT_MOST, Expr.constant(0), lead),
          lead.over(q.top).apply(ExprKind.SQRT),
          branch());
    }
    return Expr.choice(condition, branch(), d.chance(0.15) ? conditional() : branch());
  }

  private Expr branch() {
    Quantity q = d.oneOf(quantities);
    Quantity r = d.oneOf(quantities);
    return switch (d.whole(0, 6)) {
      case 0 -> Expr.constant(d.number(0, 1));
      case 1 -> q.share().plus(-d.number(0, 1)).pow(2);
      case 2 -> q.share().times(r.share());
      case 3 -> q.share().plus(0.1).apply(ExprKind.LOG).times(0.4);
      case 4 -> q.tariffs.steps(q.x);
      default -> q.share().times(d.number(-1, 1)).plus(r.share().times(d.number(0, 1)));
    };
  }

  /** Most are tight, in decimals, where each of their variables is at a breakpoint. */
  private void linearRow() {
    boolean tight = d.chance(0.65);
    int first = d.whole(0, quantities.size() - 1);
    Expr body = Expr.constant(0);
    for (Quantity q : quantities) {
      if (q.equals(quantities.get(first)) || d.chance(0.6)) {
        body = body.plus(q.x.times(d.oneOf(1, 1, 1, 1, -1, 2, 3, 0.1, 0.7)));
        if (tight) {
          d.plant(q.x, q.tariffs.someMark());
        }
      }
    }
    double side = ModelWriter.round(d.planted(body), 12);
    side = Math.abs(side) < 1e-12 * scale ? 0 : side;
    switch (tight ? d.whole(0, 4) : 5) {
      case 0, 1 -> d.add(FuzzRow.le(body, side));
      case 2, 3 -> d.add(FuzzRow.ge(body, side));
      case 4 -> d.add(FuzzRow.eq(body, side));
      default -> d.anyRow(body);
    }
  }

  private void set() {
    int type = d.whole(1, 2);
    while (quantities.size() <= type + (d.chance(0.4) ? 1 : 0)) {
      quantities.add(quantity());
    }
    List<Integer> members = new ArrayList<>(quantities.stream().map(q -> q.x.index()).toList());
    if (d.chance(0.2)) {
      members.add(d.whole(0, members.size()), binary().index());
    }
    d.add(new FuzzSet(type, List.copyOf(members)));
    members.subList(type, members.size()).forEach(j -> d.plant(Expr.variable(j), 0));
    quantities.forEach(q -> d.cost(q.share().times(price(-d.number(0, 1.5)))));
    if (d.chance(0.3)) {
      d.add(new FuzzSet(1, members.subList(members.size() - 2, members.size())));
    }
  }

  /** A table by weights in a set of type 2, as modelling languages write it, or nearly so. */
  private void tableOfWeights() {
    Quantity q = d.oneOf(quantities);
    List<Expr> weights = new ArrayList<>();
    Expr place = Expr.constant(0);
    Expr value = Expr.constant(0);
    int tenths = d.whole(0, 1);
    boolean falling = d.chance(0.2);
    for (int k = d.whole(3, 5); k > 0; k--, tenths += d.chance(0.07) ? 0 : d.whole(1, 4)) {
      Expr w = d.real(0, d.chance(0.05) ? 0.6 : 1);
      d.plant(w, weights.size() == 1 ? 1 : 0);
      if (d.about(w).upper() == 1 && d.chance(0.3)) {
        d.loosen(w, 0, ModelWriter.INFINITY);
      }
      weights.add(w);
      place =
          place.plus(w.times(ModelWriter.round(q.top * (falling ? 10 - tenths : tenths) / 10, 12)));
      value = value.plus(w.times(price(d.chance(0.15) ? 0 : d.number(-1, 1))));
    }
    d.add(new FuzzSet(2, weights.stream().map(Expr::index).toList()));
    d.plant(q.x, d.planted(place));
    Expr total = Expr.sum(weights);
    switch (d.whole(0, 9)) {
      case 0 -> d.add(FuzzRow.le(total, 1));
      case 1 -> d.add(FuzzRow.eq(total.minus(binary()), 0));
      default -> d.add(FuzzRow.eq(total, 1));
    }
    d.add(FuzzRow.eq(q.x.minus(place).times(d.oneOf(1, 1, -1, 3, 0.1)), 0));
    if (d.chance(0.5)) {
      Expr named = d.real(-2 * money, 2 * money);
      d.plant(named, d.planted(value));
      d.add(FuzzRow.eq(named.minus(value), 0));
      value = named;
    }
    if (d.chance(0.3)) {
      d.anyRow(value.plus(d.oneOf(weights).times(price(d.oneOf(0, 1)))));
    }
    d.cost(value);
  }
}
