package org.scminlp.internal.expr;

import org.scminlp.internal.number.Doubles;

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

  /** Compares the line with both ends of the band, since only a line's knots are made exact. */
  private static Condition ofDistance(Node distance, double side, boolean atLeast) {
    Node line = distance.term(0).child(0);
    double radius = Doubles.rest(side, distance.offset()) / distance.coefficient(0);
    Node upper = Node.constant(radius + 0.0);
    Node lower = Node.constant(0 - radius);
    return atLeast == (distance.coefficient(0) > 0)
        ? atLeast(line, upper).or(atLeast(lower, line))
        : atLeast(upper, line).and(atLeast(line, lower));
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
