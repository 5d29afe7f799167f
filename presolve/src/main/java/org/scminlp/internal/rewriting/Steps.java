package org.scminlp.internal.rewriting;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.operator.Rounding;
import org.scminlp.internal.tape.RangeEnclosure;
import org.scminlp.internal.tape.Tape;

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
 * r away from 1. Its bound counts only if that leaves out no more than a margin of each variable.
 *
 * <p>A few steps of one variable may become a {@link Staircase} instead.
 */
final class Steps {
  /** How far from 1 that is: more than SCIP's tightest tolerances, and less than a point keeps. */
  private static final double OPEN_END = Rounding.margin(0) / 2;

  /** And after a second stall: more than its usual tolerances for a row and an integer together. */
  private static final double SLIVER = 8 * Tolerances.FEASIBILITY;

  /** A fraction is recognised while its numerator times its denominator stays below this. */
  private static final double SIMPLE = 1e10;

  /** An argument that keeps within this share of a step from one jump has a narrow range. */
  private static final double NARROW = 0x1p-6;

  /** The most steps that are written as pieces. */
  private static final int FEW_STEPS = 128;

  private final Draft draft;
  private final SeparableForm separator;
  private final Map<List<Object>, Integer> shapes = new HashMap<>();
  private final Map<Integer, Floor> floors = new HashMap<>();
  private final IdentityHashMap<Node, Node> nested = new IdentityHashMap<>();

  /** Within how many steps the node at hand lies. */
  private int depth;

  /** By column, in how many linear rows it stands. */
  private final int[] rowCounts;

  /**
   * And in how many steps, with one more for each use that needs a column. Two that share a jump
   * should both be columns.
   */
  private final int[] stepCounts;

  /** The columns in steps of several variables. Their points are moved for those steps' sake. */
  private final BitSet entangled = new BitSet();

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
    rowCounts = new int[draft.columns.size()];
    stepCounts = new int[rowCounts.length];
    draft.rows.forEach(row -> Arrays.stream(row.columns()).forEach(j -> rowCounts[j]++));
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    survey(draft.objective, Push.DOWN, seen);
    draft.unseparated.forEach(row -> survey(row.body(), Push.of(row.lower(), row.upper()), seen));
  }

  private void survey(Node node, Push push, Set<Node> seen) {
    for (int k = 0; k < node.terms() && node.hasSteps(); k++) {
      Node term = node.term(k);
      boolean first = term.hasSteps() && seen.add(term);
      if (term.op().is(ElementaryFunction::isStep)) {
        // If one use of a step needs a column, the others should share it.
        boolean column = push.times(node.coefficient(k) * sign(term)) != Push.UP;
        for (int j : new Program(term).variables()) {
          entangled.set(j, entangled.get(j) || term.variable() == Node.MANY);
          stepCounts[j] += (first ? 1 : 0) + (column ? 1 : 0);
        }
      }
      for (int i = 0; first && i < term.arity(); i++) {
        survey(term.child(i), Push.BOTH, seen);
      }
    }
  }

  private static int sign(Node step) {
    return ((Rounding) step.op().function()).sign();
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
      result = node.op().is(ElementaryFunction::isStep) ? step(node, push) : withinOperands(node);
      if (push == Push.BOTH) {
        nested.put(node, result);
      }
    }
    return result;
  }

  private Node step(Node node, Push push) {
    int sign = sign(node);
    if (prefersPieces(node, push.times(sign))) {
      Column x = draft.column(node.variable());
      Piecewise pieces = Staircase.of(node, new Range(x.lower, x.upper), FEW_STEPS);
      if (pieces != null && !opensAtABound(pieces, x)) {
        boolean level = pieces.size() == 1 && !pieces.branch(0).isUndefined();
        return level ? Node.constant(pieces.branch(0).value(0)) : Node.piecewise(pieces, x.node);
      }
    }
    depth++;
    Node floor = floor(node.child(0).affine(sign, 0).flat(), push.times(sign));
    depth--;
    return floor.affine(sign, 0).flat();
  }

  /**
   * Pieces place the jumps of a curved argument exactly, and keep a model with one row on the fast
   * route. Among several rows SCIP's cuts do far better with an integer. So does an outer step, and
   * so do points where the model pushes towards the open ends.
   */
  private boolean prefersPieces(Node step, Push onFloor) {
    int j = step.variable();
    if (depth > 0 || j < 0 || entangled.get(j) || draft.column(j).isBlurred()) {
      return false;
    }
    return !step.child(0).isAffine()
        || (onFloor == Push.UP && j < rowCounts.length && rowCounts[j] <= 1 && stepCounts[j] == 1);
  }

  /** Whether the first or last piece is no more than the margin of its open end. */
  private static boolean opensAtABound(Piecewise pieces, Column x) {
    double margin = SLIVER * x.width() + 4 * Math.max(x.lowerDoubt, x.upperDoubt);
    int last = pieces.size() - 1;
    return last > 0
        && ((!pieces.isOpen(1) && pieces.knot(1) - x.lower <= margin)
            || (pieces.isOpen(last) && x.upper - pieces.knot(last) <= margin));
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
    if (node.op() == Op.PIECEWISE
        && node.piecewise().formulas().stream().anyMatch(Node::hasSteps)) {
      return Staircase.inBranches(node.piecewise(), Range.of(operands[0], draft))
          .substitute(j -> operands[0]);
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
    // It is allowed less than the checker allows a point, since this product is rounded too.
    least *=
        u.isExact() ? 1 : 1 + Math.copySign(Tolerances.FEW_ROUNDINGS - Tolerances.EPSILON, least);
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
    double margin = draft.setup.stalls() == 1 ? OPEN_END : SLIVER;
    if (push.down() && draft.setup.stalls() > 0) {
      draft.margins.add(new Draft.Margin(fraction, margin));
    }
    if (push.down() && draft.setup.leavesOutMargins()) {
      fraction.restrict(0, 1 - margin);
      if (draft.witness != null
          && draft.valuesAt(draft.witness)[fraction.index()] > fraction.upper) {
        draft.witness = null;
      }
      draft.restricted |= mayBeLevel(u);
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

  /** Whether a hair's breadth of the argument may be a long way for its variables. */
  private boolean mayBeLevel(Node u) {
    if (u.isAffine() || u.variable() < 0) {
      return !u.isAffine();
    }
    Column x = draft.column(u.variable());
    Tape tape = Tape.compile(u);
    Jet jet =
        tape.isSymbolic() ? new RangeEnclosure(tape).over(x.lower, x.upper, 1) : Jet.UNDEFINED;
    return jet.broken || jet.isUndefined() || !(jet.terms[1].mignitude() * x.width() >= 1);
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
          switch (node.op()) {
            case NUMERIC -> node.numericFunction();
            case CONVEX -> node.convexFunction();
            case PIECEWISE -> node.piecewise();
            default -> terms;
          });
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
