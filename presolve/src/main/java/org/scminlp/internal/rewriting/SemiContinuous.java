package org.scminlp.internal.rewriting;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.scminlp.Variable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/** The rows that keep a semi-continuous variable out of the gap between 0 and its range. */
public final class SemiContinuous {
  /** Beyond this, a binary that is 0 within SCIP's tolerance would let x reach into the gap. */
  private static final double LEAKY = 1e6;

  private SemiContinuous() {}

  public static void addRows(Draft draft) {
    for (int j = 0; j < draft.model.variables().size(); j++) {
      Variable variable = draft.model.variables().get(j);
      Column x = draft.column(j);
      if (variable.isSemiContinuous() && variable.lower() > 0) {
        add(draft, x.node, variable.lower(), x.upper);
      } else if (variable.isSemiContinuous() && variable.upper() < 0) {
        add(draft, x.node.affine(-1, 0), -variable.upper(), -x.lower);
      }
    }
  }

  /**
   * {@code l y <= x <= u y} for a binary. Without a modest upper bound, {@code l n <= x <= 2 l n}
   * for a whole n, whose ranges overlap from l onwards.
   */
  private static void add(Draft draft, Node x, double least, double greatest) {
    boolean bounded = greatest <= LEAKY * least;
    // Three quarters of x / l, rounded, is always such an n.
    Node meaning =
        bounded
            ? x.affine(1 / least, 0).binary(Op.MIN, Node.constant(1))
            : x.affine(0.75 / least, 0);
    Node on = draft.addColumn(meaning, 0, bounded ? 1 : POSITIVE_INFINITY, true).node;
    draft.addRow(x.plus(-least, on), 0, POSITIVE_INFINITY);
    draft.addRow(x.plus(bounded ? -greatest : -2 * least, on), NEGATIVE_INFINITY, 0);
  }
}
