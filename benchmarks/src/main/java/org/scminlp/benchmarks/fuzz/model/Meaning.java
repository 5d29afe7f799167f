package org.scminlp.benchmarks.fuzz.model;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/** Says what terms in pieces and tables mean, by ifs and arithmetic. */
final class Meaning {
  private Meaning() {}

  /** A formula in {@link Expr#ARGUMENT}, at t. */
  static Expr of(Expr formula, Expr t) {
    return switch (formula.op()) {
      case ARGUMENT -> t;
      case FROM, ABOVE ->
          Expr.choice(
              Expr.of(
                  formula.op() == ExprKind.FROM ? ExprKind.LESS : ExprKind.AT_MOST,
                  t,
                  formula.arg(1)),
              of(formula.arg(2), t),
              of(formula.arg(3), t));
      case TABLE, SMOOTH_TABLE, SPLINE -> table(formula, t);
      default -> formula.map(part -> of(part, t));
    };
  }

  /** The xs of a table for column 0, and its ys for 1. */
  static double[] column(Expr table, int column) {
    return IntStream.range(0, table.args().size() / 2)
        .mapToDouble(k -> table.arg(1 + 2 * k + column).number())
        .toArray();
  }

  private static Expr table(Expr table, Expr t) {
    double[] xs = column(table, 0);
    double[] ys = column(table, 1);
    Expr rest = Expr.UNDEFINED;
    for (int k = xs.length - 2; k >= 0; k--) {
      double[] coefficients =
          switch (table.op()) {
            case TABLE -> new double[] {ys[k], secant(xs, ys, k)};
            case SPLINE ->
                new SplineInterpolator().interpolate(xs, ys).getPolynomials()[k].getCoefficients();
            default -> hermite(xs, ys, k);
          };
      Expr piece = Expr.constant(coefficients[coefficients.length - 1]);
      for (int power = coefficients.length - 2; power >= 0; power--) {
        piece = piece.times(t.plus(-xs[k])).plus(coefficients[power]);
      }
      ExprKind test = k == xs.length - 2 ? ExprKind.AT_MOST : ExprKind.LESS;
      rest = Expr.choice(Expr.of(test, t, Expr.constant(xs[k + 1])), piece, rest);
    }
    return Expr.choice(Expr.of(ExprKind.LESS, t, Expr.constant(xs[0])), Expr.UNDEFINED, rest);
  }

  private static double secant(double[] xs, double[] ys, int k) {
    return (ys[k + 1] - ys[k]) / (xs[k + 1] - xs[k]);
  }

  private static double[] hermite(double[] xs, double[] ys, int k) {
    double h = xs[k + 1] - xs[k];
    double s = secant(xs, ys, k);
    double left = slope(xs, ys, k);
    double right = slope(xs, ys, k + 1);
    return new double[] {
      ys[k], left, (3 * s - 2 * left - right) / h, (left - 2 * s + right) / (h * h)
    };
  }

  /** The slope at a point, as Moler gives it for pchip in Numerical Computing with MATLAB, 3.6. */
  private static double slope(double[] xs, double[] ys, int k) {
    int last = xs.length - 1;
    int near = Math.min(k, last - 1);
    int far = k == 0 ? 1 : near - 1;
    double h1 = xs[near + 1] - xs[near];
    double h2 = xs[far + 1] - xs[far];
    double s1 = secant(xs, ys, near);
    double s2 = secant(xs, ys, far);
    if (k > 0 && k < last) {
      return s1 * s2 > 0 ? 3 * (h1 + h2) / ((2 * h1 + h2) / s2 + (h1 + 2 * h2) / s1) : 0;
    }
    double slope = ((2 * h1 + h2) * s1 - h1 * s2) / (h1 + h2);
    return slope * s1 <= 0 ? 0 : s1 * s2 < 0 && Math.abs(slope) > 3 * Math.abs(s1) ? 3 * s1 : slope;
  }
}
