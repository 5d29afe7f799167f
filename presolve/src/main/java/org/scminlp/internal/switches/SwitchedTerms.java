package org.scminlp.internal.switches;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Variable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.EndValues;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Refusals;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Tape;

/**
 * Writes a formula f that counts only where a literal y holds as {@code f(x') - f(r) (1 - y)}, in
 * {@link Copies} x' whose rests r lie where f is defined. So its domain binds only while y holds.
 */
final class SwitchedTerms {
  /** What is taken away again at rest costs digits beyond this size, unless it is typical. */
  private static final double LARGE = 0x1p10;

  /** How many times its median a function's value may be, and count as typical. */
  private static final double TYPICAL = 0x1p10;

  private static final int SAMPLES = 8;

  /** An endless range is searched for a rest up to this power of two. */
  private static final int FURTHEST = 60;

  /** A formula in copies, and its value while they rest. */
  private record Held(Node node, double idle) {}

  private record Key(Node formula, Literal when, boolean inside) {}

  private final Draft draft;
  private final StateBounds bounds;
  private final SwitchedRows rows;
  private final Copies copies;
  private final Map<Key, Optional<Held>> known = new HashMap<>();

  SwitchedTerms(Draft draft, StateBounds bounds, SwitchedRows rows, Copies copies) {
    this.draft = draft;
    this.bounds = bounds;
    this.rows = rows;
    this.copies = copies;
  }

  /** A flat formula without switches where the literal holds, and 0 elsewhere. */
  Node vanishing(Node formula, Literal when) {
    // With a rest outside a range, a divisor could have values that the model does not give it.
    boolean inside =
        (formula.variable() == Node.MANY || formula.hasSteps())
            && (formula.isPartial() || formula.op() == Op.CONVEX);
    Held held = hold(formula, when, inside);
    if (held == null) {
      rows.forbid(when);
      return SwitchedRows.ZERO;
    }
    return held.node.plus(-held.idle, when.negated().truth());
  }

  /** None if the formula is undefined wherever the literal holds. */
  private @Nullable Held hold(Node formula, Literal when, boolean inside) {
    var key = new Key(formula, when, inside);
    Optional<Held> held = known.get(key);
    if (held == null) {
      draft.checkpoint.run();
      held =
          Optional.ofNullable(
              isFixed(formula, Collections.newSetFromMap(new IdentityHashMap<>()))
                  ? fixed(formula)
                  : formula.variable() >= 0 && !formula.hasSteps()
                      ? univariate(formula, when, inside)
                      : multivariate(formula, when, inside));
      known.put(key, held);
    }
    return held.orElse(null);
  }

  /** The search ends at the first open variable, so a part that it has seen is fixed. */
  private boolean isFixed(Node formula, Set<Node> seen) {
    if (formula.variable() != Node.MANY) {
      return formula.variable() == Node.NONE || draft.column(formula.variable()).isFixed();
    }
    return !seen.add(formula)
        || IntStream.range(0, formula.arity()).allMatch(i -> isFixed(formula.child(i), seen));
  }

  /** As a whole, since folded bit by bit it would round and overflow where the checker does not. */
  private @Nullable Held fixed(Node formula) {
    double value = valueAt(formula, j -> draft.column(j).lower);
    return Double.isFinite(value) ? new Held(Node.constant(value), value) : null;
  }

  /** An overflow is refused, since it would pass for a formula that is undefined. */
  private double valueAt(Node formula, IntToDoubleFunction columns) {
    int[] variables = new Program(formula).variables();
    List<Node> slots = IntStream.range(0, variables.length).mapToObj(Node::variable).toList();
    var program =
        new Program(formula.substitute(j -> slots.get(Arrays.binarySearch(variables, j))));
    double value = program.value(IntStream.of(variables).mapToDouble(columns).toArray());
    if (program.overflows()) {
      throw Refusals.noRest(draft, rows.origin, formula);
    }
    return value;
  }

  private @Nullable Held multivariate(Node formula, Literal when, boolean inside) {
    var nodes = new Node[formula.arity()];
    var slots = new Node[nodes.length];
    var idles = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      Held child = hold(formula.child(i), when, inside);
      if (child == null) {
        return null;
      }
      nodes[i] = child.node;
      idles[i] = child.idle;
      slots[i] = formula.child(i).isConstant() ? child.node : Node.variable(i);
    }
    double idle = new Program(formula.withChildren(slots)).value(idles);
    if (Double.isFinite(idle)) {
      Node held = formula.withChildren(nodes);
      boolean jumps = formula.op().is(ElementaryFunction::isStep) || formula.op() == Op.PIECEWISE;
      return new Held(held, jumps || held.isConstant() ? atRest(held, when, idle) : idle);
    }
    boolean quotient = formula.op() == Op.QUOTIENT;
    if (!quotient && (nodes.length > 1 || formula.op() == Op.CONVEX)) {
      throw Refusals.noRest(draft, rows.origin, formula);
    }
    // The argument gets a column, whose copy can rest within the function's domain.
    int last = nodes.length - 1;
    if (nodes[last].isConstant()) {
      return null;
    }
    Column u = rows.name(nodes[last], nodes[last]);
    bounds.learn(when.negated(), u.node, idles[last], idles[last]);
    Held outer = univariate(quotient ? u.node.power(-1) : formula.withChildren(u.node), when, true);
    return outer == null || !quotient
        ? outer
        : new Held(nodes[0].times(outer.node), idles[0] * outer.idle);
  }

  /**
   * At a jump, the side depends on how the argument was rounded, which its value alone does not
   * show.
   */
  private double atRest(Node held, Literal when, double otherwise) {
    IntFunction<Range> rest = j -> bounds.of(draft.column(j), when.negated());
    return IntStream.of(new Program(held).variables()).mapToObj(rest).allMatch(Range::isPoint)
        ? valueAt(held, j -> rest.apply(j).lower())
        : otherwise;
  }

  private @Nullable Held univariate(Node function, Literal when, boolean inside) {
    Column x = draft.column(function.variable());
    if (function.isAffine()) {
      double rest = copies.usualRest(x, when, inside);
      return at(
          function,
          copies.of(x, when, rest).node,
          function.offset() + function.coefficient(0) * rest);
    }
    Program f = EndValues.program(function);
    keepOutOfGap(x, f, when);
    Range on = bounds.of(x, when);
    double rest = copies.usualRest(x, when, inside);
    double near = on.clamp(rest);
    if (isModest(f, near, on, x)) {
      Node copy = copies.of(x, when, rest).node;
      if (near == rest || (isTame(function, f, rest, near) && isModest(f, rest, on, x))) {
        return at(function, copy, value(f, rest));
      }
      Node clamped = copy.binary(rest < near ? Op.MAX : Op.MIN, Node.constant(near));
      return at(function, clamped, value(f, near));
    }
    double other = smallest(f, samples(on, x));
    other = Double.isNaN(other) ? searchForRest(function, f, on, x) : other;
    if (Double.isNaN(other) && Double.isInfinite(value(f, near)) && f.overflows()) {
      throw Refusals.noRest(draft, rows.origin, function);
    }
    return Double.isNaN(other)
        ? null
        : at(function, copies.of(x, when, other).node, value(f, other));
  }

  private Held at(Node function, Node argument, double idle) {
    boolean fixed = argument.variable() < 0 || draft.column(argument.variable()).isFixed();
    return new Held(fixed ? Node.constant(idle) : function.substitute(j -> argument), idle);
  }

  /** A semi-continuous variable lies in its range while a term that is undefined at 0 counts. */
  private void keepOutOfGap(Column x, Program f, Literal when) {
    Variable variable = draft.isUsers(x) ? draft.model.variables().get(x.index()) : null;
    if (variable != null
        && variable.isSemiContinuous()
        && bounds.of(x, when).holds(0)
        && EndValues.isUndefined(f, 0)) {
      double lower = variable.lower() > 0 ? variable.lower() : NEGATIVE_INFINITY;
      double upper = variable.upper() < 0 ? variable.upper() : POSITIVE_INFINITY;
      rows.require(when, SwitchedRows.ZERO, x.node, lower, upper);
      bounds.learn(when, x.node, lower, upper);
    }
  }

  /** Whether a symbolic function is defined at a rest, and has no pole on the way from there. */
  private static boolean isTame(Node function, Program f, double rest, double near) {
    Tape tape = Tape.compile(function);
    return tape.isSymbolic()
        && Double.isFinite(value(f, rest))
        && tape.range(Math.min(rest, near), Math.max(rest, near)).isBounded();
  }

  private static boolean isModest(Program f, double point, Range on, Column x) {
    double size = Math.abs(value(f, point));
    if (size <= LARGE || !Double.isFinite(size)) {
      return size <= LARGE;
    }
    double[] sizes =
        samples(on, x).map(t -> Math.abs(value(f, t))).filter(Double::isFinite).sorted().toArray();
    return sizes.length == 0 || size <= TYPICAL * sizes[(sizes.length - 1) / 2];
  }

  private static DoubleStream samples(Range on, Column x) {
    return IntStream.rangeClosed(0, SAMPLES)
        .mapToDouble(
            k ->
                on.isBounded()
                    ? on.lower() + on.width() * k / SAMPLES
                    : on.clamp(0) + k - SAMPLES / 2.0)
        .map(t -> on.clamp(x.integer ? Math.rint(t) : t));
  }

  /** A point of a domain that the samples have missed, or NaN if it is empty. */
  private double searchForRest(Node function, Program f, Range on, Column x) {
    if (on.isPoint()) {
      return Double.NaN;
    }
    double found =
        smallest(
            f,
            IntStream.rangeClosed(0, on.isBounded() ? -1 : FURTHEST)
                .mapToDouble(k -> Math.scalb(1.0, k))
                .flatMap(step -> DoubleStream.of(on.clamp(0) + step, on.clamp(0) - step))
                .map(on::clamp)
                .filter(t -> Double.isFinite(value(f, t)))
                .limit(1));
    if (!Double.isNaN(found)) {
      return found;
    }
    // A table may lie between two powers of two, and its partition needs no bounds.
    Curve curve =
        on.isBounded() || Tape.compile(function).firstPiecewise() >= 0
            ? draft.curves.find(function, on.lower(), on.upper())
            : null;
    if (curve == null || (!on.isBounded() && curve.size() == 0)) {
      throw Refusals.noRest(draft, rows.origin, function);
    }
    return smallest(
        f,
        IntStream.range(0, curve.size())
            .boxed()
            .flatMapToDouble(
                s -> DoubleStream.of(curve.lower(s) / 2 + curve.upper(s) / 2, curve.lower(s)))
            .filter(Double::isFinite)
            .map(t -> on.clamp(x.integer ? Math.ceil(t) : t)));
  }

  /** The point at which the function is defined and nearest to 0, or NaN if there is none. */
  private static double smallest(Program f, DoubleStream points) {
    return points
        .filter(t -> Double.isFinite(value(f, t)))
        .reduce((s, t) -> Math.abs(value(f, t)) < Math.abs(value(f, s)) ? t : s)
        .orElse(Double.NaN);
  }

  private static double value(Program f, double x) {
    return f.value(new double[] {x});
  }
}
