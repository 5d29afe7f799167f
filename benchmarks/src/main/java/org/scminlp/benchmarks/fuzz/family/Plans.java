package org.scminlp.benchmarks.fuzz.family;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;

/** Schedules of three units over two hours, and transportation from two sources to three sinks. */
final class Plans {
  private static final int UNITS = 3;

  private final ModelWriter d;

  Plans(ModelWriter draft) {
    d = draft;
  }

  void write() {
    if (d.chance(0.55)) {
      schedule();
    } else {
      transportation();
    }
  }

  private void schedule() {
    boolean turbines = d.chance(0.3);
    boolean allCommitted = !turbines && d.chance(0.25);
    List<List<Expr>> hours = List.of(new ArrayList<>(), new ArrayList<>());
    List<Expr> capacity = new ArrayList<>();
    for (int g = 0; g < UNITS; g++) {
      double top = d.whole(3, 8);
      double price = d.number(0.5, 2);
      double rate = d.number(0.7, 2.5);
      boolean committed = allCommitted || (!turbines && d.chance(0.25));
      List<Expr> outputs = new ArrayList<>();
      List<Expr> states = new ArrayList<>();
      for (List<Expr> hour : hours) {
        Expr x = d.real(0, top);
        d.cost(x.times(price));
        if (turbines) {
          hour.add(x.plus(-top / 2).times(rate).apply(ExprKind.LOGISTIC).times(top));
        } else {
          Expr ripple = x.times(rate).apply(ExprKind.SIN).apply(ExprKind.ABS);
          d.cost(d.chance(0.2) ? tariff(x, top) : ripple.plus(x.pow(2).times(0.05)));
          hour.add(x);
        }
        if (committed) {
          states.add(charge(x, top));
        }
        outputs.add(x);
      }
      Expr change = outputs.get(1).minus(outputs.get(0).times(d.oneOf(1, 1, 1, 0.7, -1)));
      double ramp = Math.ceil(2 * Math.abs(d.planted(change))) / 2;
      d.add(new FuzzRow(-ramp, change, ramp));
      if (committed && d.chance(0.5)) {
        d.add(FuzzRow.le(states.get(0).minus(states.get(1)), 0));
      } else if (committed && d.chance(0.5)) {
        Expr start = d.real(0, 1);
        d.cost(start.times(d.number(0.2, 3)));
        d.add(FuzzRow.le(states.get(1).minus(states.get(0)).minus(start), 0));
      }
      if (committed && d.chance(0.3)) {
        int t = d.whole(0, 1); // A bound that the other hour's switch sets.
        d.atMost(outputs.get(t).minus(states.get(1 - t).times(d.number(0.5, 3))));
      }
      if (allCommitted) {
        capacity.add(states.get(0).times(top));
      }
    }
    if (allCommitted) {
      Expr reserve = Expr.sum(capacity);
      d.add(FuzzRow.ge(reserve, Math.floor(d.number(0.4, 0.9) * d.planted(reserve))));
    }
    for (List<Expr> hour : hours) {
      if (d.chance(0.15)) {
        Expr bought = d.real(d.oneOf(0, -1), 2);
        d.cost(bought.times(d.number(1, 4)));
        hour.add(bought);
      }
      Expr supply = Expr.sum(hour);
      double demand = ModelWriter.round(d.planted(supply), 3);
      d.add(turbines || d.chance(0.2) ? FuzzRow.ge(supply, demand) : FuzzRow.eq(supply, demand));
    }
  }

  private void transportation() {
    double unit = d.oneOf(1, 1, 0.5, 0.1, 0.3);
    Expr[][] lanes = new Expr[2][UNITS];
    for (Expr[] source : lanes) {
      for (int j = 0; j < UNITS; j++) {
        int top = d.whole(1, 7);
        source[j] =
            d.real(
                d.chance(0.05) ? unit : 0,
                ModelWriter.round(unit * top + (d.chance(0.1) ? unit / 2 : 0), 6));
        d.plant(source[j], unit * d.whole(1, top));
        d.cost(tariff(source[j], unit * top));
        if (d.chance(0.2)) {
          charge(source[j], unit * (top + 1));
        }
      }
    }
    for (Expr[] source : lanes) {
      Expr sent = Expr.sum(List.of(source));
      double supply = ModelWriter.round(d.planted(sent) + unit * d.oneOf(0, 0, 0, 1, 2), 6);
      d.add(d.chance(0.15) ? FuzzRow.eq(sent, supply) : FuzzRow.le(sent, supply));
    }
    for (int j = 0; j < UNITS; j++) {
      Expr received = lanes[0][j].plus(lanes[1][j]);
      double demand = ModelWriter.round(d.planted(received), 6);
      d.add(d.chance(0.5) ? FuzzRow.eq(received, demand) : FuzzRow.ge(received, demand));
    }
  }

  /** Gives a quantity a binary with a cost, and perhaps a least amount. */
  private Expr charge(Expr x, double top) {
    Expr on = d.binary();
    d.plant(on, 1);
    d.cost(on.times(d.number(d.chance(0.1) ? -1 : 0.2, 3)));
    d.add(FuzzRow.le(x.minus(on.times(top)), 0));
    if (d.chance(0.4)) {
      d.add(FuzzRow.ge(x.minus(on.times(ModelWriter.round(top * d.number(0.1, 0.3), 2))), 0));
    }
    return on;
  }

  /** A cost that is mostly steep at first, and then may bend any way. */
  private Expr tariff(Expr x, double top) {
    Expr share = x.times(1 / top);
    Expr steep = share.apply(ExprKind.SQRT).times(d.number(1, 6));
    return switch (d.whole(0, 5)) {
      case 0, 1 -> steep;
      case 2 -> steep.plus(share.pow(3).times(d.number(0.5, 3)));
      case 3 -> steep.plus(share.times(d.number(3, 12)).apply(ExprKind.SIN).times(0.4));
      case 4 -> share.times(20).plus(1).apply(ExprKind.LOG).minus(share.times(d.number(0, 4)));
      default -> steep.plus(d.jump(x, new Var("t", Var.Kind.REAL, 0, top, 0, top, 0), 1));
    };
  }
}
