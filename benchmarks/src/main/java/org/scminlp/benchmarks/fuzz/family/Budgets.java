package org.scminlp.benchmarks.fuzz.family;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;

/**
 * Continuous curves that share one linear row. Most are solved without presolve, and so in the wild
 * units in which they are written.
 */
final class Budgets {
  private final ModelWriter d;

  Budgets(ModelWriter draft) {
    d = draft;
  }

  void write() {
    double money = d.magnitude(1e-2, 1e11);
    double load = d.magnitude(1e-9, 1e11);
    List<Expr> uses = new ArrayList<>();
    for (int left = d.whole(2, 4); left > 0; left--) {
      double unit = d.chance(0.2) ? 1 : d.magnitude(1e-9, 1e11);
      double from = d.oneOf(0, 0, 0, -0.5, -1, 2) * unit;
      Expr x = d.real(from, from + unit);
      Expr share = x.plus(-from).over(unit);
      double worth = money * (d.chance(0.2) ? d.magnitude(1e-4, 1e3) : d.number(0.5, 2));
      for (int k = d.chance(0.3) ? 2 : 1; k > 0; k--) {
        d.cost(curve(x, share, unit).times(d.sign() * worth));
      }
      if (d.chance(0.3)) {
        d.cost(share.times(d.number(-2, 2) * worth));
      }
      if (uses.isEmpty() || d.chance(0.9)) {
        uses.add(x.times(d.oneOf(1, 1, -1) * d.number(0.5, 2) * load / unit));
      }
    }
    if (d.chance(0.15)) {
      double fixed = d.magnitude(1, 1e5);
      uses.add(d.real(fixed, fixed).times(load));
    }
    row(Expr.sum(uses), load);
  }

  private void row(Expr body, double load) {
    double side = d.planted(body);
    double slack = load * d.number(0.01, 0.3);
    d.add(
        switch (d.whole(0, 3)) {
          case 0 -> FuzzRow.le(body, side + slack);
          case 1 -> FuzzRow.ge(body, side - slack);
          case 2 -> new FuzzRow(side - slack, body, side + slack);
          default -> FuzzRow.eq(body, side);
        });
  }

  /** A curve with values of about 1. The share of x runs from 0 to 1, but for rounding. */
  private Expr curve(Expr x, Expr share, double unit) {
    Expr centred = share.plus(-d.number(-0.2, 1.2));
    Expr steep = centred.times(d.sign() * d.magnitude(2, 2000));
    double power = d.whole(2, 4);
    return switch (d.whole(0, 11)) {
      case 0 -> steep.apply(ExprKind.LOGISTIC);
      case 1 ->
          Expr.constant(d.sign())
              .over(steep.apply(ExprKind.EXP).times(d.magnitude(0.01, 100)).plus(1));
      case 2 -> steep.apply(d.oneOf(List.of(ExprKind.TANH, ExprKind.ATAN, ExprKind.ERF)));
      case 3 -> x.pow(power).times(Math.pow(unit, -power)); // The unit is outside the curve.
      case 4 -> x.apply(ExprKind.ABS).apply(ExprKind.SQRT).over(Math.sqrt(unit));
      case 5 -> share.pow(power).over(share.pow(power).plus(d.magnitude(1e-3, 1)));
      case 6 -> centred.times(d.number(3, 20)).apply(ExprKind.SIN);
      case 7 -> centred.apply(ExprKind.ABS);
      case 8 -> share.times(d.magnitude(1, 1e6)).plus(1).apply(ExprKind.LOG);
      case 9 -> centred.pow(2).times(-d.magnitude(1, 1e3)).apply(ExprKind.EXP);
      case 10 -> Expr.of(ExprKind.MIN, centred.pow(2), share.times(d.number(0.1, 1)));
      default -> centred.pow(power);
    };
  }
}
