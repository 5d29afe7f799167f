package org.scminlp.internal.rewriting;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.quadratic.Ridges;

/**
 * Writes a product or a quotient of any factors as a product of columns. Each factor is then a term
 * of ours, with its own bounds and units, and SCIP sees no function of the user's.
 */
final class Products {
  /** Factors that are shared can double at each level of a product. */
  private static final int MAX_FACTORS = 16;

  private record Key(Node quotient, Push push) {}

  private final Draft draft;
  private final SeparableForm separator;
  private final Compositions compositions;
  private final Ridges ridges;
  private final Map<Key, Node> quotients = new HashMap<>();

  Products(Draft draft, SeparableForm separator, Compositions compositions, Ridges ridges) {
    this.draft = draft;
    this.separator = separator;
    this.compositions = compositions;
    this.ridges = ridges;
  }

  /** The term as a product of affine forms, or as one such form. */
  Node simplify(Node term, Push push) {
    Node a = term.child(0);
    Node b = term.child(1);
    if (term.op() == Op.PRODUCT) {
      Node grouped = grouped(term);
      a = grouped.child(0);
      b = grouped.child(1);
      return factor(a, through(push, b)).times(factor(b, through(push, a))).flat();
    }
    Node known = quotients.get(new Key(term, push));
    if (known == null) {
      known = quotient(term, push);
      quotients.put(new Key(term, push), known);
    }
    return known;
  }

  /** A column w for n / d, tied by {@code w d = n}, which has no pole. */
  private Node quotient(Node term, Push push) {
    Node n = term.child(0);
    Node d = ridges.inOneColumnIfAffine(term.child(1));
    int sign = Range.of(n, draft).sign() * Range.of(d, draft).sign();
    Column w =
        draft.addColumn(
            term, sign > 0 ? 0 : NEGATIVE_INFINITY, sign < 0 ? 0 : POSITIVE_INFINITY, false);
    Push row = through(push, d);
    Node divisor = factor(d, through(row.times(-1), w.node));
    separator.addRow(n.plus(-1, w.node.times(divisor)).flat(), row.lower(), row.upper());
    return w.node;
  }

  /** A push passes to one factor if the sign of the other is known. */
  private Push through(Push push, Node other) {
    int sign = Range.of(other, draft).sign();
    return sign == 0 ? Push.BOTH : push.times(sign);
  }

  private Node factor(Node node, Push push) {
    if (node.isAffine()) {
      return node;
    }
    return node.terms() == 1 ? separator.inner(node, push) : compositions.column(node, push);
  }

  /** The product with its factors in one variable side by side, so that they make one term. */
  private static Node grouped(Node product) {
    List<Node> factors = new ArrayList<>(List.of(product));
    for (int k = 0; k < factors.size() && factors.size() < MAX_FACTORS; k++) {
      while (factors.get(k).op() == Op.PRODUCT
          && factors.get(k).variable() == Node.MANY
          && factors.size() < MAX_FACTORS) {
        factors.add(factors.get(k).child(1));
        factors.set(k, factors.get(k).child(0));
      }
    }
    Map<Object, Node> byVariable = new LinkedHashMap<>();
    for (Node factor : factors) {
      byVariable.merge(factor.variable() >= 0 ? factor.variable() : factor, factor, Node::times);
    }
    return byVariable.size() == factors.size()
            || byVariable.size() < 2
            || factors.stream().anyMatch(Node::isConstant)
        ? product
        : byVariable.values().stream().reduce(Node::times).orElseThrow();
  }
}
