package org.scminlp.internal.switches;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.partition.Curve;

/**
 * Recognises a product {@code f * y} with a binary y as f switched by y. Unlike a switch, a product
 * is undefined wherever f is, also while y is 0.
 */
final class SwitchedProducts {
  /** Factors that are shared can double at each level of a product. */
  private static final int MAX_FACTORS = 16;

  /** The product is the formula where the literal holds, and otherwise 0. */
  record Switched(Node formula, Literal when) {}

  private final Draft draft;
  private final StateBounds bounds;

  SwitchedProducts(Draft draft, StateBounds bounds) {
    this.draft = draft;
    this.bounds = bounds;
  }

  /** The term as a switched formula, if it is one and gains by it. */
  @Nullable Switched of(Node term) {
    if (draft.asWritten || term.op() != Op.PRODUCT || term.variable() != Node.MANY) {
      return null;
    }
    List<Node> factors = factors(term);
    for (int k = 0; k < factors.size(); k++) {
      Node factor = factors.get(k);
      Literal when = literal(factor);
      if (when != null) {
        List<Node> others = new ArrayList<>(factors);
        others.remove(k);
        double size = when.state() ? factor.coefficient(0) : factor.offset();
        Node formula = others.stream().reduce(Node::times).orElseThrow().affine(size, 0).flat();
        if (gains(formula, when)) {
          return new Switched(formula, when);
        }
      }
    }
    return null;
  }

  private static List<Node> factors(Node product) {
    List<Node> factors = new ArrayList<>(List.of(product));
    for (int k = 0; k < factors.size(); k++) {
      while (factors.size() < MAX_FACTORS && splits(factors.get(k))) {
        Node factor = factors.get(k);
        factors.add(factor.term(0).child(1));
        factors.set(k, factor.term(0).child(0).affine(factor.coefficient(0), 0).flat());
      }
    }
    return factors;
  }

  private static boolean splits(Node factor) {
    return factor.variable() == Node.MANY
        && factor.terms() == 1
        && factor.offset() == 0
        && factor.term(0).op() == Op.PRODUCT;
  }

  /** The literal of a multiple of y or of 1 - y. */
  private @Nullable Literal literal(Node factor) {
    if (!factor.isAffine()
        || factor.variable() < 0
        || !draft.column(factor.variable()).isBinary()) {
      return null;
    }
    boolean state = factor.offset() == 0;
    return state || factor.offset() == -factor.coefficient(0)
        ? new Literal(draft.column(factor.variable()).node, state)
        : null;
  }

  /**
   * Whether the binary fixes all of the formula's variables, or else its terms each have one
   * bounded variable. A bilinear product stays with the quadratic form that it may be part of.
   */
  private boolean gains(Node formula, Literal when) {
    List<Column> columns = columns(formula);
    if (columns.stream().allMatch(Column::isBinary)) {
      return false;
    }
    if (areFixed(columns, when)) {
      return true;
    }
    return !formula.isAffine()
        && columns.stream().allMatch(Column::isBounded)
        && IntStream.range(0, formula.terms()).allMatch(k -> formula.term(k).variable() >= 0);
  }

  /** Whether the binary fixes the formula's variables at a point where it is undefined. */
  boolean cannotBeOff(Switched product) {
    Node formula = product.formula;
    Literal when = product.when;
    List<Column> columns = columns(formula);
    if (!areFixed(columns, when)) {
      return false;
    }
    Map<Integer, Node> slots = new HashMap<>();
    double[] rests = new double[columns.size()];
    for (int k = 0; k < rests.length; k++) {
      slots.put(columns.get(k).index(), Node.variable(k));
      rests[k] = bounds.of(columns.get(k), when.negated()).lower();
    }
    var program = new Program(formula.substitute(j -> Objects.requireNonNull(slots.get(j))));
    return !Double.isFinite(program.value(rests)) && !program.overflows();
  }

  /** The terms whose domains bind while the binary is off, where it leaves their variables free. */
  List<Node> domains(Switched product) {
    Node formula = product.formula;
    return areFixed(columns(formula), product.when)
        ? List.of()
        : IntStream.range(0, formula.terms())
            .mapToObj(formula::term)
            .filter(term -> term.isPartial() && (term.hasSteps() || !isDefinedThroughout(term)))
            .toList();
  }

  private boolean isDefinedThroughout(Node term) {
    Column x = draft.column(term.variable());
    Curve curve = x.isFixed() ? null : draft.curves.find(term, x);
    return curve != null
        && !curve.isEmpty()
        && !curve.hasPoles()
        && curve.lower() <= x.lower
        && curve.upper() >= x.upper
        && IntStream.range(1, curve.size())
            .allMatch(s -> curve.lower(s) <= Math.nextUp(curve.upper(s - 1)));
  }

  private List<Column> columns(Node formula) {
    return IntStream.of(new Program(formula).variables()).mapToObj(draft::column).toList();
  }

  private boolean areFixed(List<Column> columns, Literal when) {
    return columns.stream().allMatch(x -> bounds.of(x, when.negated()).isPoint());
  }
}
