package org.scminlp.internal.draft;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.IdentityHashMap;
import java.util.function.IntFunction;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.tape.Tape;

/** An enclosure of an expression's values, up to rounding, where it is defined. */
public record Range(double lower, double upper) {
  public static final Range ALL = new Range(NEGATIVE_INFINITY, POSITIVE_INFINITY);

  private static final Node X = Node.variable(0);

  /** The range within the columns' bounds, by interval arithmetic. */
  public static Range of(Node node, Draft draft) {
    return of(node, draft, new IdentityHashMap<>(4));
  }

  /** The same, reusing and adding to the ranges of nodes that were seen on these bounds. */
  public static Range of(Node node, Draft draft, IdentityHashMap<Node, Range> known) {
    return of(node, j -> new Range(draft.column(j).lower, draft.column(j).upper), known);
  }

  /** The range where each column has a range of its own. */
  public static Range of(Node node, IntFunction<Range> box) {
    return of(node, box, new IdentityHashMap<>(4));
  }

  private static Range of(Node node, IntFunction<Range> box, IdentityHashMap<Node, Range> known) {
    if (node.op() == Op.VARIABLE) {
      return box.apply(node.variable());
    }
    Range range = known.get(node);
    if (range == null) {
      range = compute(node, box, known);
      known.put(node, range);
    }
    return range;
  }

  private static Range compute(
      Node node, IntFunction<Range> box, IdentityHashMap<Node, Range> known) {
    if (node.op() == Op.SUM || node.isConstant()) {
      double lower = node.offset();
      double upper = lower;
      for (int i = 0; i < node.terms(); i++) {
        Range part = of(node.term(i), box, known).times(node.coefficient(i));
        lower += part.lower;
        upper += part.upper;
      }
      return lower <= upper ? new Range(lower, upper) : ALL;
    }
    if (node.variable() >= 0 && !node.hasSteps()) {
      return box.apply(node.variable()).through(node);
    }
    if (node.op() == Op.CONVEX) {
      return ALL;
    }
    Range a = of(node.child(0), box, known);
    if (node.op().is(ElementaryFunction::isStep)) {
      return ofStep(node, box, known);
    }
    if (node.op() == Op.IF) {
      return of(node.child(1), box, known).hull(of(node.child(2), box, known));
    }
    if (node.arity() == 1) {
      return a.through(node.withChildren(X));
    }
    Range b = of(node.child(1), box, known);
    return switch (node.op()) {
      case PRODUCT -> a.times(b);
      case QUOTIENT -> a.times(b.through(X.power(-1)));
      default -> new Range(node.op().apply(a.lower, b.lower), node.op().apply(a.upper, b.upper));
    };
  }

  /** An end that only rounding keeps from a whole number may count as that number. */
  private static Range ofStep(
      Node step, IntFunction<Range> box, IdentityHashMap<Node, Range> known) {
    Node u = step.child(0);
    Range a = of(u, box, known);
    double size = u.op() == Op.SUM ? Math.abs(u.offset()) : 0;
    for (int i = 0; u.op() == Op.SUM && i < u.arity(); i++) {
      size += Math.abs(u.weight(i)) * of(u.child(i), box, known).finiteSize();
    }
    boolean floor = step.op() == Op.FLOOR;
    double end = floor ? a.upper : a.lower;
    double doubt = u.isExact() ? 0 : 2 * Tolerances.FEW_ROUNDINGS * Math.max(size, Math.abs(end));
    return floor
        ? new Range(Math.floor(a.lower), Math.floor(end + doubt))
        : new Range(Math.ceil(end - doubt), Math.ceil(a.upper));
  }

  public double width() {
    return upper - lower;
  }

  public boolean holds(double value) {
    return lower <= value && value <= upper;
  }

  public boolean isPoint() {
    return lower == upper;
  }

  public boolean isBounded() {
    return width() < POSITIVE_INFINITY;
  }

  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  public Range hull(Range other) {
    return new Range(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** The part that lies in another range. If there is none, it is the nearest end. */
  public Range within(Range other) {
    return new Range(clamp(other.lower), clamp(other.upper));
  }

  /** 1 if no value is negative, -1 if none is positive, and otherwise 0. */
  public int sign() {
    return lower >= 0 ? 1 : upper <= 0 ? -1 : 0;
  }

  public Range times(double factor) {
    double a = product(factor, lower);
    double b = product(factor, upper);
    return new Range(Math.min(a, b), Math.max(a, b));
  }

  public Range times(Range other) {
    Range a = times(other.lower);
    Range b = times(other.upper);
    return new Range(Math.min(a.lower, b.lower), Math.max(a.upper, b.upper));
  }

  private double finiteSize() {
    return Math.max(
        Double.isFinite(lower) ? Math.abs(lower) : 0, Double.isFinite(upper) ? Math.abs(upper) : 0);
  }

  private Range through(Node function) {
    Interval image = Tape.compile(function).range(lower, upper);
    return image.isEmpty() ? ALL : new Range(image.lower(), image.upper());
  }

  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }
}
