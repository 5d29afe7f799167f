package org.scminlp.benchmarks.fuzz.family;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;

/** Rewrites a problem by identities that keep both its values and its domain. */
final class Spelling {
  private static final Expr ONE = Expr.constant(1);

  private Spelling() {}

  static FuzzModel vary(FuzzModel problem, ModelWriter dice) {
    FuzzModel p = problem.map(e -> vary(e, dice));
    List<FuzzRow> rows = new ArrayList<>();
    for (FuzzRow row : p.rows()) {
      if (Double.isFinite(row.upper() - row.lower()) && dice.chance(0.3)) {
        rows.add(row.withSides(-ModelWriter.INFINITY, row.upper()));
        rows.add(row.withSides(row.lower(), ModelWriter.INFINITY));
      } else {
        rows.add(
            dice.chance(0.5)
                ? row
                : row.withBody(negate(row.body())).withSides(-row.upper(), -row.lower()));
      }
    }
    boolean flip = dice.chance(0.5);
    Expr objective = flip ? negate(p.objective()) : p.objective();
    return p.withRows(rows).withObjective(objective, p.maximize() != flip, p.absoluteGap());
  }

  private static Expr vary(Expr expr, ModelWriter dice) {
    if (expr.args().isEmpty() || expr.op() == ExprKind.PIECES) {
      return expr;
    }
    Expr e = expr.map(a -> vary(a, dice));
    if (e.args().isEmpty() || dice.chance(0.4)) {
      return e;
    }
    Expr a = e.arg(0);
    Expr b = e.arg(e.args().size() - 1);
    return switch (e.op()) {
      case MINUS -> a.plus(negate(b));
      case TIMES ->
          a.isConstant() && b.op() == ExprKind.PLUS ? a.times(b.arg(0)).plus(a.times(b.arg(1))) : e;
      case DIVIDED_BY -> a.times(b.pow(-1));
      case POW -> power(e, a, b);
      case SQRT -> a.pow(0.5);
      case EXP -> ONE.over(negate(a).apply(ExprKind.EXP));
      case COS -> a.plus(Math.PI / 2).apply(ExprKind.SIN);
      case TAN -> a.apply(ExprKind.SIN).over(a.apply(ExprKind.COS));
      case TANH -> a.times(2).apply(ExprKind.LOGISTIC).times(2).plus(-1);
      case LOGISTIC ->
          dice.chance(0.5)
              ? ONE.over(negate(a).apply(ExprKind.EXP).plus(1))
              : a.apply(ExprKind.EXP).over(a.apply(ExprKind.EXP).plus(1));
      case ABS ->
          dice.chance(0.5) ? Expr.of(ExprKind.MAX, a, negate(a)) : a.pow(2).apply(ExprKind.SQRT);
      case MIN -> negate(Expr.of(ExprKind.MAX, negate(a), negate(b)));
      case MAX -> a.plus(b).plus(a.minus(b).apply(ExprKind.ABS)).over(2);
      case FLOOR -> negate(negate(a).apply(ExprKind.CEIL));
      case CEIL -> negate(negate(a).apply(ExprKind.FLOOR));
      case ACOS -> a.apply(ExprKind.ASIN).from(Math.PI / 2);
      case LOG1P -> a.plus(1).apply(ExprKind.LOG);
      case SOFTPLUS -> a.apply(ExprKind.EXP).apply(ExprKind.LOG1P);
      case IF -> Expr.choice(a.apply(ExprKind.NOT), b, e.arg(1));
      case LESS -> Expr.of(ExprKind.AT_MOST, b, a).apply(ExprKind.NOT);
      case WHEN -> Binaries.isTotal(a) ? a.times(b) : e;
      default -> e;
    };
  }

  private static Expr power(Expr e, Expr base, Expr exponent) {
    if (!exponent.isConstant()) {
      return exponent.times(base.apply(ExprKind.LOG)).apply(ExprKind.EXP);
    }
    double p = exponent.number();
    if (p == 2 && base.op() == ExprKind.PLUS) {
      return base.arg(0)
          .pow(2)
          .plus(base.arg(0).times(base.arg(1)).times(2))
          .plus(base.arg(1).pow(2));
    }
    return p < 0 ? ONE.over(base.pow(-p)) : p >= 2 ? base.times(base.pow(p - 1)) : e;
  }

  private static Expr negate(Expr e) {
    return e.apply(ExprKind.NEGATE);
  }
}
