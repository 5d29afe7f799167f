package org.scminlp.internal.draft;

import java.util.Arrays;
import java.util.function.Consumer;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.NodeIndex;
import org.scminlp.internal.expr.Op;

/** A weighted sum of nodes under construction. */
public final class Sum {
  private Node[] parts = new Node[2];
  private double[] weights = new double[2];
  private int size;
  private double constant;

  public Sum add(double weight, Node part) {
    if (part.op() == Op.SUM
        && part.terms() == 1
        && part.offset() == 0
        && part.child(0).op() != Op.SUM) {
      return add(weight * part.weight(0), part.child(0)); // A long sum need not keep its wrappers.
    }
    if (size == parts.length) {
      parts = Arrays.copyOf(parts, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    parts[size] = part;
    weights[size++] = weight;
    return this;
  }

  public Sum add(double number) {
    constant += number;
    return this;
  }

  /** The flat sum, with equal parts merged. */
  public Node toNode() {
    if (size == 1) {
      return parts[0].affine(weights[0], constant).flat();
    }
    return Node.sum(constant, Arrays.copyOf(parts, size), Arrays.copyOf(weights, size)).flat();
  }

  /**
   * Hands over the sum of each column's parts, in the order of their first ones. Each has one
   * column.
   */
  public void forEachColumn(Draft draft, Consumer<Node> action) {
    var columns = new NodeIndex(size);
    int[] next = new int[size];
    int[] first = new int[size];
    int[] last = new int[size];
    for (int k = 0; k < size; k++) {
      Node column = draft.column(parts[k].variable()).node;
      int group = columns.find(column);
      if (group < 0) {
        group = columns.add(column);
        first[group] = k;
      } else {
        next[last[group]] = k;
      }
      last[group] = k;
    }
    for (int group = 0; group < columns.size(); group++) {
      int k = first[group];
      var own = new Sum().add(weights[k], parts[k]);
      while (k != last[group]) {
        k = next[k];
        own.add(weights[k], parts[k]);
      }
      action.accept(own.toNode());
    }
  }
}
