package org.scminlp.benchmarks.fuzz.family;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;
import org.scminlp.benchmarks.fuzz.model.Var.Kind;

/** Problems of up to four variables of about 1, from the whole grammar of expressions. */
final class Grammar {
  private final ModelWriter d;
  private final List<Expr> xs = new ArrayList<>();

  Grammar(ModelWriter draft) {
    d = draft;
  }

  void write() {
    for (int j = d.whole(1, 3); j > 0; j--) {
      xs.add(variable());
    }
    if (d.chance(0.25)) {
      xs.add(d.binary());
    }
    for (int k = d.whole(1, 2); k > 0; k--) {
      d.cost(term().times(coefficient()));
    }
    d.cost(d.chance(0.7) ? linear() : Expr.constant(0));
    for (int i = d.whole(0, 2); i > 0; i--) {
      d.anyRow(
          d.chance(0.4)
              ? linear()
              : term().times(coefficient()).plus(d.chance(0.5) ? linear() : univariate(x())));
    }
    switch (d.whole(0, 15)) {
      case 0, 1 -> pole();
      case 2 -> cone();
      case 3 -> d.cost(d.jump(x(), d.number(1, 8)));
      case 4 -> jumpInRow();
      case 5 -> definition();
      case 6 -> boundByRow();
      case 7 -> outOfReach();
      default -> {}
    }
  }

  private Expr variable() {
    double lower = d.oneOf(0, 0, 0, 1, -1, -3, 0.5);
    return switch (d.whole(0, 9)) {
      case 0, 1 -> d.variable(Kind.WHOLE, Math.ceil(lower), Math.ceil(lower) + d.whole(2, 12));
      case 2 -> d.variable(Kind.SEMI, d.oneOf(0.5, 1, 2), d.whole(3, 8));
      default -> d.real(lower, lower + d.oneOf(1, 2, 4, 5, 10));
    };
  }

  private Expr x() {
    return d.oneOf(xs);
  }

  private Expr other(Expr x) {
    return xs.get((xs.indexOf(x) + 1) % xs.size());
  }

  private double coefficient() {
    return d.sign() * (d.chance(0.5) ? d.whole(1, 4) : d.number(0.1, 4));
  }

  private Expr linear() {
    return Expr.sum(xs.stream().map(x -> x.times(coefficient())).toList());
  }

  private Expr term() {
    Expr x = x();
    Expr y = other(x);
    return switch (d.whole(0, 17)) {
      case 0 -> x.times(y);
      case 1 -> univariate(x).times(d.chance(0.5) ? y : univariate(y));
      case 2 -> (d.chance(0.5) ? x : univariate(x)).over(positive(d.chance(0.5) ? y : linear()));
      case 3, 4 -> univariate(linear());
      case 5 -> univariate(univariate(x));
      case 6 -> univariate(univariate(x).plus(univariate(y)));
      case 7 ->
          linear().pow(2).plus(x.times(y).times(coefficient())).plus(y.pow(2).times(coefficient()));
      case 8 -> linear().pow(2).plus(y.plus(coefficient()).pow(2)).apply(ExprKind.SQRT);
      case 9 ->
          Expr.of(
              d.chance(0.5) ? ExprKind.MIN : ExprKind.MAX,
              univariate(x),
              d.chance(0.5) ? linear() : univariate(y));
      case 10 ->
          d.fit(x, -2, 2)
              .apply(ExprKind.EXP)
              .plus(d.fit(linear(), -2, 2).apply(ExprKind.EXP))
              .apply(ExprKind.LOG);
      case 11 ->
          Expr.of(d.chance(0.5) ? ExprKind.TIMES : ExprKind.DIVIDED_BY, positive(x), positive(y))
              .apply(ExprKind.LOG);
      case 12 -> Expr.of(ExprKind.POW, positive(x), d.fit(y, -1, 2));
      case 13 -> univariate(x).times(univariate(x));
      case 14 -> univariate(x).plus(univariate(y));
      default -> univariate(x);
    };
  }

  private Expr positive(Expr e) {
    return d.fit(e, d.number(0.3, 1), d.number(2, 6));
  }

  private Expr centred(Expr e, double reach) {
    return d.fit(e, -d.number(0.2, 1) * reach, d.number(0.2, 1) * reach);
  }

  private Expr univariate(Expr e) {
    return switch (d.whole(0, 19)) {
      case 0 -> centred(e, 3).pow(2);
      case 1 -> centred(e, 2).pow(d.whole(3, 5));
      case 2 -> d.fit(e, d.oneOf(0, 0, -1, 0.5), 5).apply(ExprKind.SQRT);
      case 3 -> d.fit(e, d.oneOf(0, 0.5), 4).pow(d.oneOf(0.3, 0.7, 1.5, 2.5));
      case 4 -> positive(e).pow(d.oneOf(-0.5, -1, -2));
      case 5 -> centred(e, 3).apply(ExprKind.EXP);
      case 6 -> positive(e).apply(ExprKind.LOG);
      case 7 -> centred(e, 8).apply(ExprKind.SIN);
      case 8 -> centred(e, 8).apply(ExprKind.COS);
      case 9 -> centred(e, 1.3).apply(ExprKind.TAN);
      case 10 -> centred(e, 5).apply(ExprKind.TANH);
      case 11 -> centred(e, d.oneOf(5, 10, 40)).apply(ExprKind.LOGISTIC);
      case 12 -> centred(e, 4).apply(ExprKind.ABS);
      case 13 ->
          Expr.of(
              d.chance(0.5) ? ExprKind.MIN : ExprKind.MAX,
              centred(e, 4),
              Expr.constant(d.oneOf(0, 0.5)));
      case 14 -> centred(e, 3).pow(2).apply(ExprKind.NEGATE).apply(ExprKind.EXP);
      case 15 -> polynomial(centred(e, 2.5));
      case 16 -> entropy(positive(e));
      case 17 -> Expr.constant(1).over(centred(e, 4).pow(2).plus(d.number(0.2, 1)));
      case 18 ->
          d.chance(0.5)
              ? overflow(e)
              : Expr.of(ExprKind.POW, Expr.constant(d.oneOf(0.5, 2, 10)), centred(e, 1.5));
      default -> expandedNorm(centred(e, 4));
    };
  }

  private Expr polynomial(Expr t) {
    return t.pow(d.whole(3, 4)).plus(t.pow(2).times(coefficient())).plus(t.times(coefficient()));
  }

  private static Expr entropy(Expr t) {
    return t.times(t.apply(ExprKind.LOG));
  }

  private static Expr expandedNorm(Expr t) {
    return t.pow(2).plus(t.times(2)).plus(2).apply(ExprKind.SQRT);
  }

  /** Functions of moderate values, whose inner exponential is beyond a double. */
  private Expr overflow(Expr e) {
    Expr huge = d.fit(e, -d.number(100, 1000), d.number(800, 2000)).apply(ExprKind.EXP);
    return switch (d.whole(0, 2)) {
      case 0 -> huge.plus(1).apply(ExprKind.LOG).over(400);
      case 1 -> huge.over(huge.plus(1));
      default -> Expr.constant(1).over(huge.plus(1));
    };
  }

  /** A pole inside the bounds, which a row keeps on the harmless side or at a distance. */
  private void pole() {
    Expr u = d.real(0, d.whole(2, 10));
    double at = d.oneOf(0.25, 0.3, 1, 1.1);
    d.plant(u, at + d.number(0.3, 0.9));
    Expr distance = u.plus(-at);
    if (d.chance(0.3)) {
      distance = u.minus(x());
      d.add(FuzzRow.ge(distance, d.oneOf(0.1, 0.5)));
    } else {
      d.add(FuzzRow.ge(u, at + d.oneOf(0, 0, 0.05)));
    }
    Expr term =
        d.chance(0.7)
            ? Expr.constant(d.whole(1, 3)).over(distance)
            : distance.apply(ExprKind.LOG).times(-1);
    if (d.chance(0.6)) {
      d.cost(term);
    } else {
      d.atMost(term);
    }
    d.cost(u.times(d.number(-0.5, 3)));
  }

  private void cone() {
    Expr t = d.real(0, 20);
    Expr u = d.chance(0.5) ? t : d.real(0, 20);
    d.plant(t, 20);
    d.plant(u, 20);
    Expr squares = centred(x(), 4).pow(2).plus(centred(linear(), 4).pow(2));
    d.add(FuzzRow.le(squares.minus(t.times(u)), d.oneOf(0, 0, -1)));
    d.cost(t.times(d.number(0.2, 3)).plus(u.times(d.number(0.2, 3))));
  }

  private void jumpInRow() {
    d.atMost(d.jump(x(), d.number(1, 8)).plus(d.chance(0.5) ? linear() : Expr.constant(0)));
  }

  /** A free variable that stands for a term. */
  private void definition() {
    Expr term = term();
    ModelWriter.Span span = d.span(term);
    Expr s = d.real(Math.floor(span.low()) - 1, Math.ceil(span.high()) + 1);
    d.loosen(s, -ModelWriter.INFINITY, ModelWriter.INFINITY);
    d.add(d.chance(0.5) ? FuzzRow.eq(s.minus(term), 0) : FuzzRow.ge(s.minus(term), 0));
    d.cost(s.times(d.number(0.2, 3)));
  }

  private void boundByRow() {
    Expr x = xs.get(0);
    Var v = d.about(x);
    d.loosen(x, v.lower(), ModelWriter.INFINITY);
    d.add(FuzzRow.le(xs.size() > 1 ? x.plus(other(x).times(0.1)) : x, v.upper()));
  }

  /** A row that no point meets, by a wide margin as far as the samples tell. */
  private void outOfReach() {
    Expr body = univariate(x()).plus(linear());
    ModelWriter.Span span = d.span(body);
    d.add(FuzzRow.ge(body, ModelWriter.round(span.high() + 0.3 * span.width() + 0.1, 3)));
  }
}
