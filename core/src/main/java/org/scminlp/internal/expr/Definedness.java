package org.scminlp.internal.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.operator.ElementaryFunction;

/**
 * Knows which nodes may be undefined somewhere. When such a node cancels or is multiplied by 0, the
 * product {@code 0 * node} stays in its place. It is the only product with a constant factor.
 */
final class Definedness {
  private static final int PARTIAL = 1;
  private static final int NOT_NEGATIVE = 2;
  private static final int POSITIVE = 4 | NOT_NEGATIVE;

  private static final int STEPPED = 8;

  private Definedness() {}

  /** Whether a node may be undefined, and what its form tells of its sign. */
  static byte traits(Node node) {
    Op op = node.op();
    double value = node.value();
    int arity = node.arity();
    int inherited = op.is(ElementaryFunction::isStep) ? STEPPED : 0;
    for (int i = 0; i < arity; i++) {
      inherited |= node.child(i).traits() & (PARTIAL | STEPPED);
    }
    int a = arity > 0 ? node.child(0).traits() & POSITIVE : 0;
    int b = arity > 1 ? node.child(1).traits() & POSITIVE : 0;
    int own =
        switch (op) {
          case CONSTANT -> sign(value);
          case SUM -> signOfSum(node);
          case PRODUCT, MIN -> a & b;
          case MAX -> a | b;
          case IF -> b & node.child(2).traits();
          case QUOTIENT -> b == POSITIVE ? a : PARTIAL;
          case POWER -> {
            boolean total = a == POSITIVE || (value > 0 && (a != 0 || value % 1 == 0));
            yield !total ? PARTIAL : value % 2 == 0 ? a | NOT_NEGATIVE : a;
          }

          case ABS -> a | NOT_NEGATIVE;

          case PIECEWISE -> traits(node.piecewise());
          case NUMERIC -> PARTIAL;
          case VARIABLE, CONVEX -> 0;
          default -> traits(op.function(), a);
        };
    return (byte) (inherited | own);
  }

  private static int traits(ElementaryFunction function, int argument) {
    Interval reached = argument == POSITIVE ? Interval.POSITIVE : Interval.ALL;
    return reached.leaves(function.domain()) ? PARTIAL : function.isPositive() ? POSITIVE : 0;
  }

  private static int traits(Piecewise pieces) {
    return (pieces.isPartial() ? PARTIAL : 0)
        | (pieces.formulas().stream().anyMatch(Node::hasSteps) ? STEPPED : 0);
  }

  private static int sign(double value) {
    return value > 0 ? POSITIVE : value == 0 ? NOT_NEGATIVE : 0;
  }

  private static int signOfSum(Node node) {
    int sum = sign(node.value());
    for (int i = 0; i < node.arity() && sum != 0; i++) {
      int term = node.weight(i) > 0 ? node.child(i).traits() & POSITIVE : 0;
      sum = term == 0 ? 0 : sum | term;
    }
    return sum;
  }

  static boolean hasSteps(Node node) {
    return (node.traits() & STEPPED) != 0;
  }

  static boolean isPartial(Node node) {
    return (node.traits() & PARTIAL) != 0;
  }

  /** Terms that are 0 where all the given parts are defined. Of y log(x), only log(x) is kept. */
  static List<Node> remains(List<Node> cancelled) {
    if (cancelled.isEmpty()) {
      return cancelled;
    }
    List<Node> remains = new ArrayList<>();
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    var open = new ArrayDeque<>(cancelled);
    while (!open.isEmpty()) {
      Node node = open.remove();
      if (!isPartial(node) || !seen.add(node)) {
        continue;
      }
      if (node.op() == Op.SUM || node.op() == Op.PRODUCT) {
        for (int i = 0; i < node.arity(); i++) {
          open.add(node.child(i));
        }
      } else {
        remains.add(node.vanished());
      }
    }
    return remains;
  }
}
