package org.scminlp.internal.expr;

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
    if (a.isConstant() && !b.isConstant()) {
      return (then, otherwise) ->
          CommonArgument.split(b, a.value(), true, then.flat(), otherwise.flat());
    }
    Node selector = b.isConstant() ? a : a.plus(-1, b).flat();
    double knot = b.isConstant() ? b.value() : 0;
    return (then, otherwise) ->
        CommonArgument.split(selector, knot, false, otherwise.flat(), then.flat());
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
