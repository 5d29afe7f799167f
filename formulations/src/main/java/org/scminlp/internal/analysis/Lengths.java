package org.scminlp.internal.analysis;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/**
 * Reads the natural size of each column off the coefficients of the parts that go to SCIP. SCIP
 * multiplies out {@code (x / 1e5)^4}, and then takes 1e-20 for zero and {@code x^4} for infinite.
 */
final class Lengths {
  private final Draft draft;
  private final double[] lengths;
  private final Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Node, Range> ranges = new IdentityHashMap<>();

  private Lengths(Draft draft) {
    this.draft = draft;
    lengths = new double[draft.columns.size()];
  }

  /** By column, the largest value that a coefficient on it makes about 1, or 0 if it has none. */
  static double[] of(Draft draft) {
    var found = new Lengths(draft);
    draft.generals.forEach(general -> found.visitTerms(general.body()));
    return found.lengths;
  }

  /** Without bounds, a small weight on a whole term may only mean that it is unimportant. */
  private void visitTerms(Node body) {
    for (int i = 0; i < body.terms(); i++) {
      Range range = Range.of(body.term(i), draft, ranges);
      boolean bounded = Double.isFinite(range.upper() - range.lower());
      visit(body.term(i), bounded ? 1 / Math.abs(body.coefficient(i)) : 1);
    }
  }

  private void visit(Node node, double size) {
    if (node.op() == Op.VARIABLE) {
      lengths[node.variable()] = Math.max(lengths[node.variable()], size);
    } else if (seen.add(node)) {
      draft.checkpoint.run();
      for (int i = 0; i < node.arity(); i++) {
        visit(node.child(i), sizeOfChild(node, i, size));
      }
    }
  }

  private double sizeOfChild(Node node, int i, double size) {
    return switch (node.op()) {
      case SUM -> size / Math.abs(node.weight(i));
      case POWER -> node.value() > 1 ? Math.pow(size, 1 / node.value()) : 1;
      case PRODUCT -> {
        Range other = Range.of(node.child(1 - i), draft, ranges);
        double magnitude = Math.max(1, Math.max(-other.lower(), other.upper()));
        yield size / Math.min(Math.sqrt(size), magnitude);
      }
      default -> 1;
    };
  }
}
