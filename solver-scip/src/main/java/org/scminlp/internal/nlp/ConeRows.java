package org.scminlp.internal.nlp;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.number.Tolerances;

/**
 * Takes the root of a cone that is written in squares, {@code x^2 + y^2 <= t^2}. That form is
 * convex, while Newton's method is drawn to the other's saddle at 0.
 */
final class ConeRows {
  /**
   * With more terms, the root's Hessian would be too dense, and the row is divided by t instead.
   */
  private static final int FEW_SQUARES = 20;

  private ConeRows() {}

  /** What the row keeps at or below 0 in that form, or null if it is no cone. */
  static @Nullable Node convex(ModelData.Row row, double[] lowerBounds) {
    int sign = row.lower() == Double.NEGATIVE_INFINITY ? 1 : -1;
    double side = sign > 0 ? row.upper() : -row.lower();
    Node body = row.body();
    if (side > 0
        || Double.isInfinite(side)
        || Double.isFinite(row.upper() - row.lower())
        || body.terms() < 2) {
      return null;
    }
    int axis = -1;
    for (int k = 0; k < body.terms(); k++) {
      boolean negative = sign * body.coefficient(k) < 0;
      if (body.term(k).op() != Op.POWER || body.term(k).value() != 2 || (negative && axis >= 0)) {
        return null;
      }
      axis = negative ? k : axis;
    }
    Node t = body.term(Math.max(axis, 0)).child(0);
    if (axis < 0 || t.op() != Op.VARIABLE || lowerBounds[t.variable()] < 0) {
      return null;
    }
    boolean sparse = body.terms() > FEW_SQUARES;
    Node divisor = sparse ? t.affine(1, Tolerances.NOTHING) : Node.constant(1);
    Node squares = side == 0 ? Node.constant(0) : Node.constant(-side).dividedBy(divisor);
    for (int k = 0; k < body.terms(); k++) {
      if (k != axis) {
        squares = squares.plus(sign * body.coefficient(k), body.term(k).dividedBy(divisor));
      }
    }
    double slope = Math.abs(body.coefficient(axis));
    return (sparse ? squares.plus(-slope, t) : squares.power(0.5).plus(-Math.sqrt(slope), t))
        .flat();
  }
}
