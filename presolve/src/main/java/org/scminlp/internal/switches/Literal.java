package org.scminlp.internal.switches;

import org.scminlp.internal.draft.Recovery;
import org.scminlp.internal.expr.Node;

/** The statement that a binary column is 1, or that it is 0. */
record Literal(Node binary, boolean state) {
  int column() {
    return binary.variable();
  }

  Literal negated() {
    return new Literal(binary, !state);
  }

  /** The affine form that is 1 where this holds, and otherwise 0. */
  Node truth() {
    return state ? binary : binary.affine(-1, 1);
  }

  /** The first node where this holds, and otherwise the number. */
  Node choose(Node then, double otherwise) {
    return Node.conditional(truth().affine(1, -0.5), then, Node.constant(otherwise));
  }

  boolean holds(Recovery.Solution solution) {
    return solution.value(column()) > 0.5 == state;
  }
}
