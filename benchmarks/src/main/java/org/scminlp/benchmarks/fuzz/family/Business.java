package org.scminlp.benchmarks.fuzz.family;

import static org.scminlp.benchmarks.fuzz.family.ModelWriter.INFINITY;
import static org.scminlp.benchmarks.fuzz.family.ModelWriter.round;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;
import org.scminlp.benchmarks.fuzz.model.Var.Kind;

/** Problems of two or three decisions, in magnitudes from 1e-6 to 1e9. */
final class Business {
  private final ModelWriter d;

  /** The size of the objective, of a response, and of a budget. */
  private final double money;

  private final double effect;
  private final double spending;

  Business(ModelWriter draft) {
    d = draft;
    money = unit();
    effect = unit();
    spending = unit();
  }

  void write() {
    switch (d.whole(0, 13)) {
      case 0, 1, 2 -> budget();
      case 3, 4 -> target();
      case 5, 6 -> fixedCharges();
      case 7 -> switchedRow();
      case 8 -> reliability();
      case 9 -> decimals();
      case 10 -> product();
      case 11 -> launch();
      case 12 -> pricing();
      default -> portfolio();
    }
  }

  private double unit() {
    return d.chance(0.3) ? 1 : d.chance(0.75) ? d.magnitude(1e3, 1e9) : d.magnitude(1e-6, 1e3);
  }

  private double near(double size) {
    return round(size * d.number(0.3, 2), 3);
  }

  private List<Expr> decisions() {
    List<Expr> xs = new ArrayList<>();
    double size = unit();
    boolean mixed = d.chance(0.3);
    for (int j = d.whole(2, 3); j > 0; j--) {
      double upper = near(mixed ? unit() : size);
      boolean whole = upper > 10 && d.chance(0.2);
      xs.add(
          whole
              ? d.variable(Kind.WHOLE, 0, Math.rint(upper))
              : d.real(d.chance(0.15) ? round(upper / 5, 2) : 0, upper));
    }
    return xs;
  }

  private double top(Expr x) {
    return d.about(x).to();
  }

  /** A rising curve, from 0 to about the height. */
  private Expr response(Expr x, double height) {
    double k = round(top(x) * d.number(0.05, 0.7), 3);
    double power = d.oneOf(2, 2, 3, 4, 1.5);
    Expr shape =
        switch (d.whole(0, 7)) {
          case 0 -> x.over(x.plus(k));
          case 1 -> x.pow(power).over(x.pow(power).plus(round(Math.pow(k, power), 3)));
          case 2 -> x.over(-k).apply(ExprKind.EXP).from(1);
          case 3 -> x.plus(-k).times(near(8 / k)).apply(ExprKind.LOGISTIC);
          case 4 ->
              Expr.constant(1).over(x.plus(-k).times(-near(6 / k)).apply(ExprKind.EXP).plus(1));
          case 5 -> x.over(k).plus(1).apply(ExprKind.LOG);
          case 6 -> x.over(k).apply(ExprKind.TANH);
          default -> Expr.of(ExprKind.MIN, x, Expr.constant(k)).over(k);
        };
    return shape.times(near(height));
  }

  /** A rising cost, from 0 to about the height. */
  private Expr expense(Expr x, double height) {
    double power = d.oneOf(0.5, 0.6, 0.8, 2);
    Expr line = x.times(near(height / top(x)));
    return switch (d.whole(0, 4)) {
      case 0 -> x.pow(power).times(near(height / Math.pow(top(x), power)));
      case 1 -> line.plus(x.pow(2).times(near(height / top(x) / top(x))));
      case 2 -> x.over(top(x)).pow(power).times(near(height));
      default -> line;
    };
  }

  private Expr expenses(List<Expr> xs, double height) {
    return Expr.sum(xs.stream().map(x -> expense(x, height)).toList());
  }

  private Expr responses(List<Expr> xs, double height) {
    return Expr.sum(xs.stream().map(x -> response(x, height)).toList());
  }

  private Expr amounts(List<Expr> xs, double height) {
    return Expr.sum(xs.stream().map(x -> x.times(near(height / top(x)))).toList());
  }

  /** Replaces the upper bounds by ones that a user writes for "no limit". */
  private void loosen(List<Expr> xs) {
    double upper = d.oneOf(1e9, INFINITY, INFINITY);
    xs.forEach(x -> d.loosen(x, d.about(x).lower(), Math.max(upper, top(x))));
  }

  private void budget() {
    List<Expr> xs = decisions();
    d.cost(responses(xs, money).times(-1));
    boolean linear = d.chance(0.6);
    d.atMost(linear ? amounts(xs, spending) : expenses(xs, spending));
    if (d.chance(0.3)) {
      d.cost(expenses(xs, money / 3));
    }
    if (d.chance(0.3)) {
      d.anyRow(amounts(xs.subList(0, 1), effect).minus(amounts(xs.subList(1, 2), effect)));
    }
    if (linear && d.chance(0.4)) {
      loosen(xs);
    }
  }

  private void target() {
    List<Expr> xs = decisions();
    boolean linear = d.chance(0.6);
    d.cost(linear ? amounts(xs, money) : expenses(xs, money));
    xs.forEach(x -> d.plant(x, Math.min(d.planted(x), top(x) * d.number(0.1, 0.8))));
    d.atLeast(responses(xs, effect));
    if (linear && d.chance(0.4)) {
      loosen(xs);
    }
  }

  private void fixedCharges() {
    List<Expr> xs = decisions();
    boolean loose = d.chance(0.4);
    for (Expr x : xs) {
      Expr open = d.binary();
      d.plant(open, 1);
      d.cost(expense(x, money).plus(open.times(near(money / 2))));
      double m = round(top(x) * d.magnitude(1.1, 1e7), 3);
      d.add(FuzzRow.le(x.minus((loose ? Expr.constant(m) : Expr.bigM(m)).times(open)), 0));
    }
    d.atLeast(amounts(xs, effect));
    if (loose) {
      loosen(xs);
    }
  }

  /** A row that holds only if a binary says so. */
  private void switchedRow() {
    List<Expr> xs = decisions();
    Expr on = d.binary();
    Expr body = expenses(xs, spending);
    Expr slack = Expr.bigM(round(d.span(body).high() * d.magnitude(3, 1e7), 2));
    d.add(FuzzRow.le(body.minus(slack.times(on.from(1))), round(d.planted(body), 3)));
    d.cost(responses(xs, money).times(-1).minus(on.times(near(2 * money))));
  }

  private void reliability() {
    List<Expr> risks = new ArrayList<>();
    for (int j = d.whole(2, 3); j > 0; j--) {
      Expr n = d.variable(d.chance(0.7) ? Kind.WHOLE : Kind.REAL, 1, 20);
      risks.add(Expr.of(ExprKind.POW, Expr.constant(d.oneOf(0.05, 0.1, 0.2, 0.3)), n));
      d.cost(n.times(near(money)));
    }
    d.add(FuzzRow.le(Expr.sum(risks), d.magnitude(1e-9, 1e-3)));
  }

  /** Rows that a whole number meets exactly in decimals, but not in doubles. */
  private void decimals() {
    int count = d.whole(2, 12);
    double rate = d.oneOf(0.1, 0.3, 0.7, 1.1, 0.07, 0.35, 1e-4, 1000.1);
    Expr n = d.variable(Kind.WHOLE, 0, 20);
    Expr rest = d.real(0, 20);
    Expr on = d.binary();
    Expr body = n.times(rate).minus(on.times(round(rate * count, 10)));
    d.add(d.chance(0.5) ? FuzzRow.le(body, 0) : FuzzRow.ge(body, 0));
    d.add(FuzzRow.le(n.minus(Expr.bigM(20).times(on)), 0));
    d.add(new FuzzRow(count, n.plus(rest), d.oneOf(count, INFINITY)));
    d.cost(
        n.apply(ExprKind.SQRT)
            .plus(on)
            .plus(rest.apply(ExprKind.SQRT).times(d.whole(2, 10)))
            .times(money));
  }

  private void product() {
    List<Expr> xs = decisions().subList(0, 2);
    Expr x = xs.get(0);
    Expr y = xs.get(1);
    double power = d.oneOf(1, 1, 2, 0.5);
    Expr volume = x.pow(power).times(y);
    if (d.chance(0.5)) {
      d.cost(
          volume.times(
              d.chance(0.3) && power <= 1 ? -1 : -near(money / Math.pow(top(x), power) / top(y))));
      d.atMost(amounts(xs, spending));
    } else {
      d.cost(amounts(xs, money));
      d.add(FuzzRow.ge(volume, round(d.span(volume).high() * d.number(0.05, 0.5), 3)));
    }
    if (d.chance(0.4)) {
      loosen(xs);
    }
  }

  /** A binary times a response. */
  private void launch() {
    List<Expr> xs = decisions().subList(0, 2);
    for (Expr x : xs) {
      Expr on = d.binary();
      d.cost(
          on.times(near(money / 5))
              .minus(response(x, money).times(on))
              .plus(expense(x, money / 3)));
      if (d.chance(0.5)) {
        d.plant(on, 1);
        d.add(FuzzRow.le(x.minus(Expr.bigM(top(x)).times(on)), 0));
      }
    }
    if (d.chance(0.5)) {
      d.atMost(amounts(xs, spending));
    }
  }

  /** A price, a demand that falls with it, and a capacity. */
  private void pricing() {
    double typical = d.magnitude(1e-2, 1e4);
    Expr price = d.real(d.oneOf(0, round(typical / 5, 2)), round(10 * typical, 3));
    Expr capacity = d.real(0, near(3 * effect));
    double elasticity = d.number(1.2, 3);
    Expr demand =
        d.chance(0.5)
            ? price.pow(-elasticity).times(near(effect * Math.pow(typical, elasticity)))
            : price.over(-typical).apply(ExprKind.EXP).times(near(3 * effect));
    d.cost(
        capacity
            .times(near(typical / 3))
            .minus(price.times(Expr.of(ExprKind.MIN, demand, capacity))));
  }

  /** A convex quadratic with cross terms, as a cost or as a limit. */
  private void portfolio() {
    List<Expr> xs = decisions();
    Expr risk = amounts(xs, 1).pow(2);
    for (Expr x : xs) {
      Var v = d.about(x);
      risk = risk.plus(x.plus(-near(v.to() / 3)).pow(2).times(near(1 / v.to() / v.to())));
    }
    if (d.chance(0.5)) {
      d.cost(risk.times(money));
      d.anyRow(amounts(xs, effect));
    } else {
      d.cost(amounts(xs, -money));
      d.atMost((d.chance(0.5) ? risk : risk.apply(ExprKind.SQRT)).times(effect));
    }
  }
}
