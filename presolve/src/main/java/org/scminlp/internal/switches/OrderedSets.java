package org.scminlp.internal.switches;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Implication;
import org.scminlp.internal.draft.Recovery;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/**
 * States special ordered sets by binaries. The binary w[k] says that member k is the first that is
 * not 0, so member k is open if {@code o[k] = w[k]}, plus {@code w[k - 1]} for type 2, is 1:
 *
 * <pre>
 * sum w &lt;= 1
 * x[k] = 0     where o[k] is 0, by {@link Implications}
 * </pre>
 */
public final class OrderedSets {
  /** Any value from here on counts as not 0. */
  private static final double TINY = 0x1p-1000;

  private OrderedSets() {}

  public static void addRows(Draft draft) {
    for (ModelData.Sos set : draft.model.sets()) {
      if (set.members().size() > set.type()) {
        draft.recoveries.add(add(set, draft));
      }
    }
  }

  private static Window add(ModelData.Sos set, Draft draft) {
    List<Integer> binaries = new ArrayList<>();
    var all = new Sum();
    Node openedBefore = Node.constant(0);
    for (int member : set.members()) {
      draft.checkpoint.run();
      Column x = draft.column(member);
      Node first = isNotZero(x.node).plus(-1, openedBefore).binary(Op.MAX, Node.constant(0));
      Column binary = draft.addColumn(first, 0, 1, true);
      binaries.add(binary.index());
      all.add(1, binary.node);
      Node closed = binary.node.plus(1, openedBefore).affine(-1, 1).flat();
      keepBelowZero(x.node, x.upper, closed, draft);
      keepBelowZero(x.node.affine(-1, 0), -x.lower, closed, draft);
      openedBefore = set.type() == 2 ? binary.node : openedBefore;
    }
    draft.addRow(all.toNode(), NEGATIVE_INFINITY, 1);
    return new Window(set, binaries);
  }

  private static Node isNotZero(Node x) {
    return x.unary(Op.ABS).binary(Op.MIN, Node.constant(TINY)).affine(1 / TINY, 0);
  }

  private static void keepBelowZero(Node x, double upper, Node closed, Draft draft) {
    if (upper > 0) {
      Implications.add(draft, new Implication(closed, x, 0, x));
    }
  }

  /**
   * Sets to 0 the members that the binaries close, which an LP leaves only near it.
   *
   * @param binaries for each member, the column that says that it is the first
   */
  private record Window(ModelData.Sos set, List<Integer> binaries) implements Recovery {
    @Override
    public void apply(Solution solution, double[] userPoint) {
      int first = 0;
      for (int k = 1; k < binaries.size(); k++) {
        first = solution.value(binaries.get(k)) > solution.value(binaries.get(first)) ? k : first;
      }
      for (int k = 0; k < binaries.size(); k++) {
        if (k < first || k >= first + set.type()) {
          userPoint[set.members().get(k)] = 0;
        }
      }
    }
  }
}
