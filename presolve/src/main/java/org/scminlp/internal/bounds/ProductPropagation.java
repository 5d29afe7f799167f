package org.scminlp.internal.bounds;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Tolerances;

/** Bounds the factors of a sum of products by what its value may be. */
final class ProductPropagation {
  /** Widens each step, relative to the numbers in it, for rounding. */
  private static final double MARGIN = 256 * Tolerances.EPSILON;

  private final Draft draft;
  private final BoundPropagation bounds;

  ProductPropagation(Draft draft, BoundPropagation bounds) {
    this.draft = draft;
    this.bounds = bounds;
  }

  void run() {
    for (Draft.General general : draft.generals) {
      draft.checkpoint.run();
      narrow(general.body(), Range.of(general.value().node, draft));
    }
    for (Node cone : draft.cones) {
      draft.checkpoint.run();
      narrow(cone, new Range(NEGATIVE_INFINITY, 0));
    }
  }

  private void narrow(Node node, Range allowed) {
    if (allowed.equals(Range.ALL) || !(allowed.lower() <= allowed.upper())) {
      return;
    }
    Range wider = widened(allowed, 0);
    switch (node.op()) {
      case VARIABLE ->
          bounds.widen(draft.column(node.variable()), wider.lower(), wider.upper(), 0, 16 * MARGIN);
      case SUM -> narrowTerms(node, wider);
      case PRODUCT -> {
        narrowFactor(node.child(0), node.child(1), wider);
        narrowFactor(node.child(1), node.child(0), wider);
      }
      case POWER -> {
        if (node.value() == 2 && node.child(0).isAffine() && wider.upper() >= 0) {
          double outer = Math.sqrt(wider.upper());
          narrow(node.child(0), new Range(-outer, outer));
        }
      }
      default -> {}
    }
  }

  private void narrowTerms(Node sum, Range allowed) {
    var terms = new Range[sum.terms()];
    var after = new Range[terms.length + 1];
    after[terms.length] = new Range(sum.offset(), sum.offset());
    for (int i = terms.length - 1; i >= 0; i--) {
      terms[i] = Range.of(sum.term(i), draft).times(sum.coefficient(i));
      after[i] = add(after[i + 1], terms[i]);
    }
    Range room = allowed;
    for (int i = 0; i < terms.length; i++) {
      narrow(sum.term(i), add(room, after[i + 1].times(-1)).times(1 / sum.coefficient(i)));
      room = add(room, terms[i].times(-1));
    }
  }

  private void narrowFactor(Node factor, Node other, Range product) {
    Range divisor = Range.of(other, draft);
    int sign = divisor.sign();
    // With the other factor at 0, this one is free wherever the product may be 0.
    if (factor.isAffine() && sign != 0 && !(divisor.holds(0) && product.holds(0))) {
      Range size = divisor.times(sign);
      var inverse = new Range(1 / size.upper(), 1 / Math.abs(size.lower()));
      narrow(factor, product.times(inverse).times(sign));
    }
  }

  private static Range add(Range a, Range b) {
    return new Range(
        widened(a, b.lower()).lower() + b.lower(), widened(a, b.upper()).upper() + b.upper());
  }

  private static Range widened(Range range, double beside) {
    return new Range(
        range.lower() - MARGIN * (Math.abs(range.lower()) + Math.abs(beside)),
        range.upper() + MARGIN * (Math.abs(range.upper()) + Math.abs(beside)));
  }
}
