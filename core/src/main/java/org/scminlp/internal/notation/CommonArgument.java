package org.scminlp.internal.notation;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Knots;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.number.Tolerances;

/**
 * Finds the one argument of which a condition and its branches are all functions. So {@code if x +
 * y >= 40 then 8 x + 8 y else 10 x + 10 y}, as a file has it, is a {@link Piecewise} of x + y.
 */
final class CommonArgument {
  private final Node argument;

  /** Whether multiples of the argument's terms count, which changes how a formula rounds. */
  private final boolean multiples;

  private final IdentityHashMap<Node, Node> done = new IdentityHashMap<>(8);
  private boolean failed;

  private CommonArgument(Node argument) {
    this.argument = argument;
    multiples = argument.variable() == Node.MANY;
  }

  /**
   * As {@link Piecewise#join}, for flat formulas in any variables. Either branch may be {@link
   * Piecewise#UNDEFINED}. With no common argument the result is an {@link Op#IF}.
   */
  static Node split(Node selector, double knot, boolean strict, Node left, Node right) {
    if (selector.isConstant()) {
      boolean reached = selector.value() > knot || (!strict && selector.value() == knot);
      return plain(reached ? right : left);
    }
    for (Node argument = selector; argument != null; argument = inner(argument)) {
      var common = new CommonArgument(argument);
      Node test = common.inX(selector);
      Node before = common.inX(left);
      Node after = common.inX(right);
      if (!common.failed) {
        return Node.piecewise(Knots.join(argument, test, knot, strict, before, after), argument);
      }
    }
    Node before = left == Piecewise.UNDEFINED ? left.withChildren(selector) : plain(left);
    Node after = right == Piecewise.UNDEFINED ? right.withChildren(selector) : plain(right);
    return strict
        ? Node.conditional(selector.affine(-1, knot), before, after)
        : Node.conditional(selector.affine(1, -knot), after, before);
  }

  /** The next argument to try, further inside the last. */
  private static @Nullable Node inner(Node node) {
    for (int i = 0; i < node.arity(); i++) {
      if (!node.child(i).isConstant()) {
        return node.child(i);
      }
    }
    return null;
  }

  /** A lone polynomial branch as an ordinary formula. */
  private static Node plain(Node node) {
    boolean lone = node.op() == Op.PIECEWISE && node.piecewise().size() == 1;
    return lone && !node.piecewise().branch(0).isUndefined()
        ? node.piecewise().branch(0).at(node.child(0))
        : node;
  }

  private Node inX(Node node) {
    if (failed || node.isConstant() || node == Piecewise.UNDEFINED) {
      return node;
    }
    Node result = done.get(node);
    if (result == null) {
      result = translate(node);
      done.put(node, result);
    }
    return result;
  }

  private Node translate(Node node) {
    if (node.isSameAs(argument)) {
      return Piecewise.X;
    }
    Node multiple = multiples && argument.op() == Op.SUM ? withMultiple(node) : null;
    if (multiple != null) {
      return multiple;
    }
    failed = node.op() == Op.VARIABLE || node.op() == Op.CONVEX;
    Node[] parts = new Node[node.arity()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = inX(node.child(i));
    }
    return failed ? node : node.withChildren(parts);
  }

  /** A sum in X, if it has all the terms of the argument, in their proportions. */
  private @Nullable Node withMultiple(Node sum) {
    if (sum.terms() < argument.terms()) {
      return null;
    }
    boolean[] used = new boolean[sum.terms()];
    double factor = 0;
    for (int k = 0; k < argument.terms(); k++) {
      int i = position(sum, argument.term(k), k);
      double ratio = i < 0 ? Double.NaN : sum.coefficient(i) / argument.coefficient(k);
      factor = k == 0 ? ratio : factor;
      if (!(Math.abs(ratio - factor) <= Tolerances.FEW_ROUNDINGS * Math.abs(factor)) || used[i]) {
        return null;
      }
      used[i] = true;
    }
    Node result = Piecewise.X.affine(factor, sum.offset() - factor * argument.offset());
    for (int i = 0; i < used.length; i++) {
      result = used[i] ? result : result.plus(sum.coefficient(i), inX(sum.term(i)));
    }
    return result.flat();
  }

  /** Where a sum has a term, or -1. The search starts where it is most likely. */
  private static int position(Node sum, Node term, int likely) {
    for (int step = 0; step < sum.terms(); step++) {
      int i = (likely + step) % sum.terms();
      if (sum.term(i).isSameAs(term)) {
        return i;
      }
    }
    return -1;
  }
}
