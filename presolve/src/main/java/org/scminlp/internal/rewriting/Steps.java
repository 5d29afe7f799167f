package org.scminlp.internal.rewriting;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Sum;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.operator.Rounding;

/**
 * Replaces {@code floor(u)} by an integer column k, and {@code ceil(u)} by {@code -floor(-u)}.
 *
 * <pre>
 * u = k + r,  0 &lt;= r &lt;= 1       in general
 * 0 &lt;= d u - d k &lt;= d - 1       where d u is always whole
 * </pre>
 *
 * <p>The first admits r = 1, so its bound is valid, and a point just below 1 comes as close to it
 * as the gap asks. Where the rows leave no such point the solve stalls, and the next attempt keeps
 * r away from 1.
 */
final class Steps {
  /** How far from 1 that is: more than SCIP's tolerances for a row and an integer together. */
  private static final double OPEN_END = 8 * Tolerances.FEASIBILITY;

  /** A fraction is recognised while its numerator times its denominator stays below this. */
  private static final double SIMPLE = 1e10;

  /** An argument that keeps within this share of a step from one jump has a narrow range. */
  private static final double NARROW = 0x1p-6;

  private final Draft draft;
  private final SeparableForm separator;
  private final Map<List<Object>, Integer> shapes = new HashMap<>();
  private final Map<Integer, Floor> floors = new HashMap<>();
  private final IdentityHashMap<Node, Node> nested = new IdentityHashMap<>();

  /** The columns of one floor, and the pushes on it for which rows tie them to its argument. */
  private static final class Floor {
    final Column whole;
    @Nullable Column fraction;
    boolean down;
    boolean up;

    Floor(Column whole) {
      this.whole = whole;
    }
  }

  Steps(Draft draft, SeparableForm separator) {
    this.draft = draft;
    this.separator = separator;
  }

  /** A flat node with columns in place of its steps. */
  Node replace(Node node, Push push) {
    if (!node.hasSteps()) {
      return node;
    }
    draft.checkpoint.run();
    if (node.op() == Op.SUM) {
      var sum = new Sum().add(node.offset());
      for (int i = 0; i < node.terms(); i++) {
        sum.add(node.coefficient(i), replace(node.term(i), push.times(node.coefficient(i))));
      }
      return sum.toNode();
    }
    Node result = nested.get(node);
    if (result == null) {
      result =
          node.op().isFunction() && node.op().function() instanceof Rounding rounding
              ? floor(node.child(0).affine(rounding.sign(), 0).flat(), push.times(rounding.sign()))
                  .affine(rounding.sign(), 0)
                  .flat()
              : withinOperands(node);
      if (push == Push.BOTH) {
        nested.put(node, result);
      }
    }
    return result;
  }

  private Node withinOperands(Node node) {
    var operands = new Node[node.arity()];
    for (int i = 0; i < operands.length; i++) {
      Node operand = node.child(i);
      if (node.op() == Op.IF && i > 0) {
        operand = guarded(operand, operands[0], i == 1, new IdentityHashMap<>());
      }
      operands[i] = replace(operand, Push.BOTH);
    }
    return node.withChildren(operands);
  }

  /** A branch whose steps have the argument 0 while it is not taken, if theirs may be undefined. */
  private static Node guarded(
      Node node, Node test, boolean then, IdentityHashMap<Node, Node> done) {
    Node result = node.hasSteps() && node.isPartial() ? done.get(node) : node;
    if (result == null) {
      var operands = new Node[node.arity()];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = guarded(node.child(i), test, then, done);
      }
      if (node.op() == Op.FLOOR || node.op() == Op.CEIL) {
        Node zero = Node.constant(0);
        operands[0] = Node.conditional(test, then ? operands[0] : zero, then ? zero : operands[0]);
      }
      result = node.withChildren(operands);
      done.put(node, result);
    }
    return result;
  }

  private Node floor(Node argument, Push push) {
    Node u = replace(argument, Push.BOTH);
    if (u.isConstant()) {
      return u.unary(Op.FLOOR);
    }
    double denominator = denominator(u);
    if (denominator == 1) {
      return whole(u, 1);
    }
    Range range = Range.of(u, draft);
    Range steps = Range.of(u.unary(Op.FLOOR), draft);
    double jump = steps.upper();
    if (steps.lower() == jump && Double.isFinite(jump)) {
      return u.affine(0, jump).flat(); // The product with 0 keeps the domain.
    }
    // A bound that rounding has left just below a whole number must not open the step below it.
    double least = Range.of(u, this::withoutDoubt).lower();
    least *= u.isExact() ? 1 : 1 + Math.copySign(Tolerances.FEW_ROUNDINGS, least);
    double lowest = Math.min(Math.floor(least), jump) + 0.0;
    double reach = Math.max(jump - range.lower(), range.upper() - jump);
    if (denominator == 0
        && lowest < jump
        && reach < NARROW
        && reach > Tolerances.UNNOTICED * Math.abs(jump)) {
      // Margins and tolerances are shares of a step, so the step is shrunk to the range.
      double zoom = Math.scalb(1.0, -Math.getExponent(reach) - 1);
      return floor(u.affine(zoom, -zoom * jump).flat(), push).affine(1, jump).flat();
    }
    Floor floor =
        floors.computeIfAbsent(
            shape(u, new IdentityHashMap<>()),
            k -> newFloor(u, denominator, new Range(lowest, jump)));
    if (floor.fraction != null) {
      tie(floor, floor.fraction, u, push);
    }
    return floor.whole.node;
  }

  private Floor newFloor(Node u, double denominator, Range steps) {
    var floor = new Floor(draft.addColumn(u.unary(Op.FLOOR), steps.lower(), steps.upper(), true));
    Node k = floor.whole.node;
    if (denominator > 0) {
      draft.addRow(whole(u, denominator).plus(-denominator, k), 0, denominator - 1);
    } else {
      // The meaning is cut off at 0, which u misses by its rounding if it counts as whole.
      floor.fraction = draft.addColumn(u.plus(-1, k).binary(Op.MAX, Node.constant(0)), 0, 1, false);
    }
    return floor;
  }

  private Range withoutDoubt(int j) {
    Column x = draft.column(j);
    double lower = x.lower + x.lowerDoubt;
    double upper = x.upper - x.upperDoubt;
    double middle = x.lower / 2 + x.upper / 2;
    return lower <= upper ? new Range(lower, upper) : new Range(middle, middle);
  }

  /** Adds the sides of {@code u = k + r} that are missing. One side may keep a curved u convex. */
  private void tie(Floor floor, Column fraction, Node u, Push push) {
    int k = floor.whole.index();
    Draft.Step before = draft.steps.get(k);
    draft.steps.put(
        k, new Draft.Step(k, fraction.index(), before == null ? push : push.and(before.push())));
    if (push.down() && draft.setup.stalls() > 0) {
      fraction.restrict(0, 1 - OPEN_END);
    }
    boolean down = !floor.down && (push.down() || u.isAffine());
    boolean up = !floor.up && (push.up() || u.isAffine());
    floor.down |= down;
    floor.up |= up;
    if (down || up) {
      Node rest = u.plus(-1, floor.whole.node).plus(-1, fraction.node).flat();
      separator.addRow(rest, up ? 0 : NEGATIVE_INFINITY, down ? 0 : POSITIVE_INFINITY);
    }
  }

  /** A number that is equal for nodes that are written alike, so that they share a column. */
  private int shape(Node node, IdentityHashMap<Node, Integer> done) {
    Integer known = done.get(node);
    if (known == null) {
      List<Object> parts = new ArrayList<>(List.of(node.op(), node.value() + 0.0));
      var terms = new TreeMap<Integer, Double>();
      for (int i = 0; i < node.arity(); i++) {
        if (node.op() == Op.SUM) {
          terms.merge(shape(node.child(i), done), node.weight(i), Double::sum);
        } else {
          parts.add(shape(node.child(i), done));
        }
      }
      parts.add(
          node.op() == Op.NUMERIC
              ? node.numericFunction()
              : node.op() == Op.CONVEX ? node.convexFunction() : terms);
      known = shapes.computeIfAbsent(parts, p -> shapes.size());
      done.put(node, known);
    }
    return known;
  }

  /** For a sum of integers, the least d that makes its coefficients whole. Otherwise 0. */
  private double denominator(Node u) {
    if (!u.isAffine()
        || !IntStream.range(0, u.terms())
            .allMatch(i -> draft.column(u.term(i).variable()).integer)) {
      return 0;
    }
    double d = 1;
    for (int i = 0; i < u.terms() && d > 0; i++) {
      d *= denominator(Math.abs(d * u.coefficient(i)));
    }
    return d <= SIMPLE ? d : 0;
  }

  /** The denominator of the simple fraction that a number is, by its continued fraction, or 0. */
  private static double denominator(double number) {
    double before = 0;
    double d = 1;
    double rest = number;
    while (!isWhole(d * number)) {
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * d + before;
      before = d;
      d = next;
      if (!(d * Math.max(1, d * number) <= SIMPLE)) {
        return 0;
      }
    }
    return d;
  }

  private static boolean isWhole(double number) {
    return Math.abs(number - Math.rint(number)) <= 2 * Tolerances.EPSILON * Math.abs(number);
  }

  /** The floor of d u, where d makes the coefficients whole. */
  private static Node whole(Node u, double d) {
    double offset = d * u.offset();
    var sum = new Sum().add(isWhole(offset) ? Math.rint(offset) : Math.floor(offset));
    for (int i = 0; i < u.terms(); i++) {
      sum.add(Math.rint(d * u.coefficient(i)), u.term(i));
    }
    return sum.toNode();
  }
}
