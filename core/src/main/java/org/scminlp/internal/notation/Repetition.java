package org.scminlp.internal.notation;

import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/**
 * Says whether a branch may be used twice, as on both sides of a band. A chain of tests that each
 * did so would double in length with every test.
 */
final class Repetition {
  /** The most operations and pieces that are worth repeating. */
  private static final int LONGEST = 200;

  private Repetition() {}

  /** Whether a flat formula is short when written out, and has no test that needs a binary. */
  static boolean isCheap(Node formula) {
    return left(formula, LONGEST) >= 0;
  }

  /** What a formula leaves of a budget, which is negative once that has run out. */
  private static int left(Node node, int budget) {
    int left = node.op() == Op.IF ? -1 : budget - 1;
    if (node.op() == Op.PIECEWISE) {
      left -= node.piecewise().size();
      for (int k = 0; k < node.piecewise().formulas().size() && left >= 0; k++) {
        left = left(node.piecewise().formulas().get(k), left);
      }
    }
    for (int i = 0; i < node.arity() && left >= 0; i++) {
      left = left(node.child(i), left);
    }
    return left;
  }
}
