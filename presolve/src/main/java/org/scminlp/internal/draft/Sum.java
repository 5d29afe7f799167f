package org.scminlp.internal.draft;

import java.util.Arrays;
import org.scminlp.internal.expr.Node;

/** A weighted sum of nodes under construction. */
public final class Sum {
  private Node[] parts = new Node[2];
  private double[] weights = new double[2];
  private int size;
  private double constant;

  public Sum add(double weight, Node part) {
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
    return Node.sum(constant, Arrays.copyOf(parts, size), Arrays.copyOf(weights, size)).flat();
  }
}
