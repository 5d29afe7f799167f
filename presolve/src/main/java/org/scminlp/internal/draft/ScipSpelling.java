package org.scminlp.internal.draft;

import java.util.IdentityHashMap;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.notation.Parser;

/** Rewrites expressions with the operations that a {@link Problem.GeneralRow} may have. */
public final class ScipSpelling {

  private final IdentityHashMap<Node, Node> done = new IdentityHashMap<>();

  private static boolean isForeign(Op op) {
    return switch (op) {
      case MIN, MAX, NUMERIC, CONVEX -> true;
      default -> op.is(function -> !function.isInScip());
    };
  }

  /** Spells out the operations that SCIP lacks, in an expression without Java code. */
  public Node of(Node node) {
    Node result = node.arity() == 0 ? node : done.get(node);
    if (result != null) {
      return result;
    }
    if (isForeign(node.op())) {
      result = spelledOut(node);
    } else {
      var children = new Node[node.arity()];
      for (int i = 0; i < children.length; i++) {
        children[i] = of(node.child(i));
      }
      result =
          node.op() == Op.QUOTIENT
              ? children[0].times(children[1].power(-1))
              : node.withChildren(children);
    }
    done.put(node, result.flat());
    return result.flat();
  }

  private Node spelledOut(Node node) {
    Node a = of(node.child(0));
    return switch (node.op()) {
      case MIN, MAX -> extreme(node.op(), a, of(node.child(1)));
      case NUMERIC, CONVEX -> throw new IllegalStateException(node.op() + " has no formula");
      default -> Parser.spellOut(node.op(), a);
    };
  }

  /** The minimum or maximum, by way of the absolute value. */
  public static Node extreme(Op op, Node a, Node b) {
    Node distance = a.plus(-1, b).unary(Op.ABS);
    return new Sum().add(0.5, a).add(0.5, b).add(op == Op.MAX ? 0.5 : -0.5, distance).toNode();
  }
}
