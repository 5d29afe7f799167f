package org.scminlp.internal.rewriting;

import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.number.Tolerances;

/**
 * A function of one column, as a factor times a node that all its multiples and spellings share.
 */
public record Multiple(double factor, Node node) {
  private static final Node ONE = Node.constant(1);

  /**
   * Values below this are scaled up. They are looked for on a short range, or under a huge factor.
   */
  private static final double TINY = 0x1p-32;

  private static final double SHORT = 0x1p-5;

  /** Splits a flat sum whose one column keeps to a range. */
  public static Multiple of(Node sum, Range argument) {
    return normalised(Fractions.respell(sum, argument)).withOrdinaryValues(argument);
  }

  /**
   * Of {@code 1e32 x^4} near 1e-8, the power alone is so small that a partition takes it for level.
   */
  private Multiple withOrdinaryValues(Range argument) {
    boolean blurred = argument.width() < Tolerances.ROUNDING * Math.abs(argument.lower());
    if (node.isAffine() || blurred || (argument.width() > SHORT && Math.abs(factor) < 1 / TINY)) {
      return this;
    }
    Range values = Range.of(node, j -> argument);
    double size = Math.max(-values.lower(), values.upper());
    if (!(size < TINY && size >= Double.MIN_NORMAL)) {
      return this;
    }
    double unit = Math.scalb(1.0, Math.getExponent(size));
    return factor * unit == 0 ? this : new Multiple(factor * unit, node.affine(1 / unit, 0).flat());
  }

  /** Splits off the factor that makes the largest weight 1. */
  private static Multiple normalised(Node sum) {
    var parts = new Multiple[sum.terms()];
    double largest = 0;
    for (int i = 0; i < parts.length; i++) {
      Multiple part = unfactored(sum.term(i), 2);
      parts[i] = new Multiple(sum.coefficient(i) * part.factor, part.node);
      largest = Math.abs(parts[i].factor) > Math.abs(largest) ? parts[i].factor : largest;
    }
    if (largest == 0) {
      return new Multiple(1, sum);
    }
    if (parts.length == 1 && sum.offset() == 0) {
      return parts[0];
    }
    var shape = new Sum().add(sum.offset() / largest);
    for (Multiple part : parts) {
      shape.add(part.factor / largest, part.node);
    }
    return new Multiple(largest, shape.toNode());
  }

  /** Takes the constant factors out of products and quotients, down to a depth. */
  private static Multiple unfactored(Node node, int depth) {
    if (node.isConstant()) {
      return node.value() == 0 || node.value() == 1
          ? new Multiple(1, node)
          : new Multiple(node.value(), ONE);
    }
    if (node.op() == Op.SUM && node.terms() == 1 && node.offset() == 0) {
      Multiple inner = unfactored(node.term(0), depth);
      return new Multiple(node.coefficient(0) * inner.factor, inner.node);
    }
    if (depth < 0 || (node.op() != Op.PRODUCT && node.op() != Op.QUOTIENT)) {
      return new Multiple(1, node);
    }
    Multiple a = unfactored(node.child(0), depth - 1);
    Multiple b = unfactored(node.child(1), depth - 1);
    return new Multiple(node.op().apply(a.factor, b.factor), node.withChildren(a.node, b.node));
  }
}
