package org.scminlp.internal.expr;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/**
 * The lines that lead from a variable to a test, each applied to the value of the one before.
 * Pieces keep their lines apart, so each rounds on its own.
 *
 * @param cancelled the size of a constant that was folded into the line's, and left its rounding
 *     there
 */
record LineChain(@Nullable LineChain before, Node line, double cancelled) {
  /** A chain of one line, or null if the node is none. */
  static @Nullable LineChain of(Node line, double cancelled) {
    return isLine(line) ? new LineChain(null, line, cancelled) : null;
  }

  /** This chain and one more line, or null if the node is none. */
  @Nullable LineChain then(Node next) {
    return next == Piecewise.X ? this : isLine(next) ? new LineChain(this, next, 0) : null;
  }

  private static boolean isLine(Node node) {
    return node.isAffine() && node.terms() == 1;
  }

  int length() {
    return before == null ? 1 : before.length() + 1;
  }

  double at(double x) {
    return line.offset() + product(x);
  }

  /**
   * The short decimal at which only rounding keeps the chain off a knot, or NaN if there is none.
   */
  double meantRoot(double knot, boolean open) {
    double computed = inverse(knot);
    // Beside a large constant, the rounding reaches into the digits of a short decimal.
    double whole = Math.rint(computed);
    double root = Math.abs(at(whole) - knot) <= error(whole) ? whole : Doubles.typed(computed);
    double error = error(root);
    boolean resolved = error(0) == 0 || 2 * error < Tolerances.FEASIBILITY * Math.abs(slope());
    return resolved && Knots.hides(at(root), knot, open, error) ? root : Double.NaN;
  }

  private double product(double x) {
    return line.coefficient(0) * (before == null ? x : before.at(x));
  }

  private double slope() {
    return line.coefficient(0) * (before == null ? 1 : before.slope());
  }

  private double inverse(double value) {
    double input = (value - line.offset()) / line.coefficient(0);
    return before == null ? input : before.inverse(input);
  }

  private double error(double x) {
    double carried = before == null ? 0 : Math.abs(line.coefficient(0)) * before.error(x);
    return carried
        + Tolerances.FEW_ROUNDINGS * (Math.abs(product(x)) + Math.abs(line.offset()) + cancelled);
  }
}
