package org.scminlp.internal.notation;

import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/**
 * The test of an {@code if} in a text or a file. Comparisons are exact, and {@code and} and {@code
 * or} look at their second operand only if the first leaves the answer open.
 */
@FunctionalInterface
public interface Condition {
  /** The expression that is {@code then} where this holds, and else {@code otherwise}. */
  Node choose(Node then, Node otherwise);

  /** {@code left >= right}. */
  static Condition atLeast(Node left, Node right) {
    Node a = left.flat();
    Node b = right.flat();
    if (isDistance(a) && b.isConstant()) {
      return ofDistance(a, b.value(), true);
    }
    if (a.isConstant() && isDistance(b)) {
      return ofDistance(b, a.value(), false);
    }
    if (a.isConstant() && !b.isConstant()) {
      return (then, otherwise) ->
          CommonArgument.split(b, a.value(), true, then.flat(), otherwise.flat());
    }
    if (a.isAffine() && b.isAffine() && a.variable() >= 0 && a.variable() == b.variable()) {
      // Where two lines cross, their slopes may have cancelled, and with them the digits of the
      // knot.
      double slope = Doubles.difference(a.coefficient(0), b.coefficient(0));
      double side = Doubles.difference(b.offset(), a.offset());
      return atLeast(a.term(0).affine(slope, 0), Node.constant(side));
    }
    Node selector = b.isConstant() ? a : a.plus(-1, b).flat();
    double knot = b.isConstant() ? b.value() : 0;
    return (then, otherwise) ->
        CommonArgument.split(selector, knot, false, otherwise.flat(), then.flat());
  }

  /** Whether a flat node is {@code c |u| + d}, for a line u in one variable. */
  private static boolean isDistance(Node node) {
    return node.variable() >= 0
        && node.terms() == 1
        && node.term(0).op() == Op.ABS
        && node.term(0).child(0).isAffine();
  }

  /** Compares the variable with both ends of the band, which so become exact knots. */
  private static Condition ofDistance(Node distance, double side, boolean atLeast) {
    Node line = distance.term(0).child(0);
    Node x = line.term(0);
    double slope = Math.abs(line.coefficient(0));
    double centre = -line.offset() / line.coefficient(0);
    double radius = Doubles.difference(side, distance.offset()) / distance.coefficient(0) / slope;
    double doubt = Tolerances.FEW_ROUNDINGS * (Math.abs(centre) + Math.abs(radius));
    Node lower = end(centre - radius, doubt);
    Node upper = end(centre + radius, doubt);
    return atLeast == (distance.coefficient(0) > 0)
        ? atLeast(x, upper).or(atLeast(lower, x))
        : atLeast(upper, x).and(atLeast(x, lower));
  }

  private static Node end(double computed, double doubt) {
    return Node.constant(
        Double.isFinite(computed)
            ? Doubles.decimalNear(computed, doubt) + 0.0
            : Math.copySign(Double.MAX_VALUE, computed));
  }

  /** {@code a > b}. */
  static Condition greater(Node a, Node b) {
    return atLeast(b, a).not();
  }

  /** {@code a == b}. */
  static Condition equal(Node a, Node b) {
    return atLeast(a, b).and(atLeast(b, a));
  }

  default Condition not() {
    return (a, b) -> choose(b, a);
  }

  default Condition and(Condition other) {
    return (then, otherwise) -> choose(other.choose(then, otherwise), otherwise);
  }

  default Condition or(Condition other) {
    return (then, otherwise) -> choose(then, other.choose(then, otherwise));
  }
}
