package org.scminlp.internal.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.scminlp.ConvexFunction;
import org.scminlp.ModelException;

/**
 * An immutable node of an expression graph, compared by identity.
 *
 * <p>Sums are built lazily, so that a long one costs linear time, and {@link #flat()} collapses
 * them. Below any other operation every sum is flat. Code may therefore recurse over a flat node,
 * at most twice {@link #MAX_DEPTH} deep; since nodes can be shared, it must remember what it has
 * visited. An expression is undefined where its value is not finite, in IEEE arithmetic with no
 * limit on exponents. A part that cancels keeps its domain: see {@link Definedness}.
 */
public final class Node {
  /** The deepest nesting of non-linear operations; recursion over it fits a default stack. */
  public static final int MAX_DEPTH = 500;

  /** The {@link #variable()} of a constant. */
  public static final int NONE = -1;

  /** The {@link #variable()} of a node with several. */
  public static final int MANY = -2;

  private static final double[] UNWEIGHTED = {};

  /** The operands of a node that has too many for its own fields, or has code. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Operands(Node[] children, double[] weights, @Nullable Object code) {}

  private final Op op;
  private final double value;

  // Most nodes have one or two children, and arrays for them would double a model's memory.
  private final @Nullable Node first;

  /** The second child, if the first has no weight but 1, or else all the {@link Operands}. */
  private final @Nullable Object rest;

  private final double lastWeight;

  private final int variable;
  private final short depth;
  private final boolean flat;
  private final byte traits;

  private Node(
      Op op,
      double value,
      @Nullable Node first,
      @Nullable Object rest,
      double lastWeight,
      boolean flat) {
    this.op = op;
    this.value = value;
    this.first = first;
    this.rest = rest;
    this.lastWeight = lastWeight;
    this.flat = flat;
    int only = op == Op.VARIABLE ? (int) value : NONE;
    int deepest = 0;
    for (int i = 0, n = arity(); i < n; i++) {
      Node child = child(i);
      if (child.variable != NONE) {
        only = only == NONE || only == child.variable ? child.variable : MANY;
      }
      deepest = Math.max(deepest, child.depth);
    }
    if (op == Op.PIECEWISE) {
      for (Node formula : piecewise().formulas()) {
        deepest = Math.max(deepest, formula.depth);
      }
    }
    variable = op == Op.CONVEX ? MANY : only;
    depth = (short) (op == Op.SUM || first == null ? deepest : deepest + 1);
    traits = Definedness.traits(this);
    if (depth > MAX_DEPTH) {
      throw new ModelException(
          "Non-linear operations are nested more than "
              + MAX_DEPTH
              + " deep. Name an inner part with a variable and an equality.");
    }
  }

  private static Node operation(Op op, double value, @Nullable Node first, @Nullable Node second) {
    return new Node(op, value, first, second, 1, true);
  }

  private static Node withOperands(Op op, @Nullable Object code, Node... children) {
    return new Node(
        op,
        0,
        children.length == 0 ? null : children[0],
        new Operands(children, UNWEIGHTED, code),
        1,
        true);
  }

  private static Node weighted(double constant, Node[] parts, double[] weights, boolean flat) {
    Object rest =
        parts.length == 1
            ? null
            : parts.length == 2 && weights[0] == 1 ? parts[1] : new Operands(parts, weights, null);
    return new Node(Op.SUM, finite(constant), parts[0], rest, weights[parts.length - 1], flat);
  }

  public static Node constant(double value) {
    return operation(Op.CONSTANT, finite(value), null, null);
  }

  /** A variable. Make one node for each index: sums merge their terms by identity. */
  public static Node variable(int index) {
    return operation(Op.VARIABLE, index, null, null);
  }

  /** A constant plus weighted parts, in time linear in their number. Keeps both arrays. */
  public static Node sum(double constant, Node[] parts, double[] weights) {
    for (double weight : weights) {
      finite(weight);
    }
    return Flattening.areShort(parts)
        ? Flattening.ofShort(finite(constant), parts, weights)
        : weighted(constant, parts, weights, false);
  }

  /** A sum of distinct parts that are neither sums nor constants, with non-zero weights. */
  static Node flatSum(double constant, Node[] parts, double[] weights) {
    if (parts.length == 0) {
      return constant(constant);
    }
    if (parts.length == 1 && constant == 0 && weights[0] == 1) {
      return parts[0];
    }
    for (double weight : weights) {
      finite(weight);
    }
    return weighted(constant, parts, weights, true);
  }

  /** The product of 0 and this, which is not folded, and so is undefined where this is. */
  Node vanished() {
    return operation(Op.PRODUCT, 0, constant(0), this);
  }

  /** {@code factor * this + shift}. */
  public Node affine(double factor, double shift) {
    double weight = flat && terms() == 1 ? finite(factor) * coefficient(0) : 0;
    if (weight == 0) {
      return sum(shift, new Node[] {this}, new double[] {factor});
    }
    double constant = finite(finite(shift) + factor * offset());
    return weight == 1 && constant == 0
        ? term(0)
        : new Node(Op.SUM, constant, term(0), null, finite(weight), true);
  }

  /** {@code this + factor * other}. */
  public Node plus(double factor, Node other) {
    return sum(0, new Node[] {this, other}, new double[] {1, factor});
  }

  public Node times(Node other) {
    if (other.isConstant()) {
      return affine(other.value, 0);
    }
    if (isConstant()) {
      return other.affine(value, 0);
    }
    return this == other ? power(2) : binary(Op.PRODUCT, other);
  }

  public Node dividedBy(Node other) {
    Node divisor = other.flat();
    if (!divisor.isConstant()) {
      return binary(Op.QUOTIENT, ExactLines.reachingZero(divisor));
    }
    if (divisor.value == 0) {
      throw new ModelException("Division by zero. Divide by another constant.");
    }
    return isConstant() ? constant(value / divisor.value) : affine(1 / divisor.value, 0);
  }

  public Node power(double exponent) {
    Node base = flat();
    if (base.isConstant()) {
      return folded(Op.POWER, base.value, finite(exponent));
    }
    if (exponent == 0 || exponent == 1) {
      return exponent == 0 ? base.affine(0, 1).flat() : base;
    }
    boolean total = exponent > 0 && exponent % 1 == 0;
    Node exact = total ? ExactLines.turnedToZero(base) : ExactLines.reachingZero(base);
    return operation(Op.POWER, finite(exponent), exact, null);
  }

  /** A power whose exponent may vary, in which case the base must be positive. */
  public Node power(Node exponent) {
    Node e = exponent.flat();
    if (e.isConstant()) {
      return power(e.value);
    }
    Node base = flat();
    if (base.isConstant() && base.value <= 0) {
      throw new ModelException(
          "The base " + base.value + " has a variable exponent. Use a positive base.");
    }
    return e.times(base.unary(Op.LOG)).unary(Op.EXP);
  }

  /** Applies a function of one argument. */
  public Node unary(Op function) {
    Node a = ExactLines.operandOf(function.function(), flat());
    if (function == Op.LOG1P && a.op == Op.EXP) {
      return a.child(0).unary(Op.SOFTPLUS);
    }
    return a.isConstant() ? folded(function, a.value, 0) : operation(function, 0, a, null);
  }

  /** Applies PRODUCT, QUOTIENT, MIN or MAX. */
  public Node binary(Op function, Node other) {
    Node a = flat();
    Node b = other.flat();
    if (a.isConstant() && b.isConstant()) {
      return folded(function, a.value, b.value);
    }
    if (function == Op.PRODUCT && (a.isConstant() || b.isConstant())) {
      return a.times(b);
    }
    return function == Op.PRODUCT
        ? operation(function, 0, ExactLines.reachingZero(a), ExactLines.reachingZero(b))
        : operation(function, 0, a, b);
  }

  /** See {@link Op#IF}. For a strict test, negate the condition and swap the branches. */
  public static Node conditional(Node condition, Node then, Node otherwise) {
    Node test = ExactLines.reachingZero(condition.flat());
    if (test.isConstant()) {
      return (test.value >= 0 ? then : otherwise).flat();
    }
    return withOperands(Op.IF, null, test, then.flat(), otherwise.flat());
  }

  public static Node piecewise(Piecewise function, Node argument) {
    return piecewise(function, argument.flat(), 0);
  }

  /** Pieces of a flat argument, whose knots stay where they are. */
  static Node piecewiseAsItIs(Piecewise function, Node argument) {
    return withOperands(Op.PIECEWISE, function, argument);
  }

  private static Node piecewise(Piecewise function, Node a, double cancelled) {
    Node node = piecewiseAsItIs(Knots.forArgument(function, a, cancelled), a);
    if (!a.isConstant()) {
      return node;
    }
    double result = new Program(node).value(new double[0]);
    if (!Double.isFinite(result)) {
      throw new ModelException(
          Printer.brief(piecewise(function, Piecewise.X), index -> "x")
              + (" is undefined at " + Printer.number(a.value) + ". Change the constant."));
    }
    return constant(result);
  }

  public static Node numeric(Numeric function, Node argument) {
    Node a = argument.flat();
    return a.isConstant()
        ? constant(function.value(a.value))
        : withOperands(Op.NUMERIC, function, a);
  }

  public static Node convex(ConvexFunction function, List<Node> variables) {
    return withOperands(Op.CONVEX, function, variables.toArray(Node[]::new));
  }

  /** The same expression with no sum directly inside a sum, and equal parts merged. */
  public Node flat() {
    return flat ? this : Flattening.of(this);
  }

  /** Replaces each variable by the node for its index. */
  public Node substitute(IntFunction<Node> replacement) {
    return flat().substitute(replacement, new NodeIndex(), new ArrayList<>());
  }

  private Node substitute(IntFunction<Node> replacement, NodeIndex done, List<Node> results) {
    if (arity() == 0) {
      return isConstant() ? this : replacement.apply(variable);
    }
    int known = done.find(this);
    if (known >= 0) {
      return results.get(known);
    }
    Node[] parts = new Node[arity()];
    for (int i = 0; i < parts.length; i++) {
      // A branch that is not taken may fold to a number that is not finite.
      boolean dead =
          op == Op.IF && i > 0 && parts[0].isConstant() && (parts[0].value >= 0) != (i == 1);
      parts[i] = dead ? parts[0] : child(i).substitute(replacement, done, results);
    }
    results.add(withChildren(parts));
    return results.get(done.add(this));
  }

  /** The same operation on other children. */
  public Node withChildren(Node... parts) {
    return switch (op) {
      case CONSTANT, VARIABLE -> this;
      case SUM ->
          (rest == null ? parts[0].affine(lastWeight, value) : sum(value, parts, weights())).flat();
      case PRODUCT -> parts[0].times(parts[1]).flat();
      case QUOTIENT -> parts[0].dividedBy(parts[1]).flat();
      case MIN, MAX -> parts[0].binary(op, parts[1]);
      case IF -> conditional(parts[0], parts[1], parts[2]);
      case POWER -> parts[0].power(value);
      case PIECEWISE -> {
        Node argument = parts[0].flat();
        yield piecewise(piecewise(), argument, Knots.cancelled(child(0), argument));
      }
      case NUMERIC -> numeric(numericFunction(), parts[0]);
      case CONVEX -> convex(convexFunction(), Arrays.asList(parts));
      default -> parts[0].unary(op);
    };
  }

  public Op op() {
    return op;
  }

  /** A constant's value, a sum's constant, or a power's exponent. */
  public double value() {
    return value;
  }

  public int arity() {
    return rest instanceof Operands all
        ? all.children.length
        : rest != null ? 2 : first != null ? 1 : 0;
  }

  public Node child(int i) {
    return (Node)
        Objects.requireNonNull(
            i == 0 ? first : rest instanceof Operands all ? all.children[i] : rest);
  }

  /** The weight of a sum's child. */
  public double weight(int i) {
    return rest instanceof Operands all ? all.weights[i] : i == 0 && rest != null ? 1 : lastWeight;
  }

  private double[] weights() {
    return rest instanceof Operands all ? all.weights : new double[] {1, lastWeight};
  }

  private @Nullable Object code() {
    return rest instanceof Operands all ? all.code : null;
  }

  /** The index of the one variable in this node, or {@link #NONE}, or {@link #MANY}. */
  public int variable() {
    return variable;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Whether this is a constant, a variable, or a sum of those. */
  public boolean isAffine() {
    return depth == 0;
  }

  /** Whether this is a variable times a power of two, which doubles compute without an error. */
  public boolean isExact() {
    return isAffine()
        && terms() == 1
        && offset() == 0
        && Math.abs(coefficient(0)) == Math.scalb(1.0, Math.getExponent(coefficient(0)));
  }

  /** Whether {@code floor} or {@code ceil} occurs in it. */
  public boolean hasSteps() {
    return Definedness.hasSteps(this);
  }

  /** Whether its form leaves open that it is undefined somewhere. */
  public boolean isPartial() {
    return Definedness.isPartial(this);
  }

  /** Seen as a sum, which any flat node is: the number of its non-constant terms. */
  public int terms() {
    return op == Op.SUM ? arity() : isConstant() ? 0 : 1;
  }

  /** Seen as a sum: a term without its weight. */
  public Node term(int i) {
    return op == Op.SUM ? child(i) : this;
  }

  /** Seen as a sum: the weight of a term. */
  public double coefficient(int i) {
    return op == Op.SUM ? weight(i) : 1;
  }

  /** Seen as a sum: its constant. */
  public double offset() {
    return op == Op.SUM || isConstant() ? value : 0;
  }

  /** Whether two flat nodes are written alike. It may miss this of very large ones. */
  public boolean isSameAs(Node other) {
    return compare(other, true, MAX_DEPTH * MAX_DEPTH) >= 0;
  }

  /** The same for two nodes that each have one variable, whichever that is. */
  public boolean isSameFunctionAs(Node other) {
    return compare(other, false, MAX_DEPTH) >= 0;
  }

  /** What is left of a budget of nodes to look at, or -1 if they differ or it runs out. */
  private int compare(Node other, boolean variables, int budget) {
    if (this == other) {
      return budget;
    }
    boolean alike =
        op == other.op
            && (value == other.value || (op == Op.VARIABLE && !variables))
            && Objects.equals(code(), other.code())
            && arity() == other.arity();
    int left = alike ? budget - 1 : -1;
    for (int i = 0; i < arity() && left >= 0; i++) {
      left =
          coefficient(i) == other.coefficient(i)
              ? child(i).compare(other.child(i), variables, left)
              : -1;
    }
    return left;
  }

  public Piecewise piecewise() {
    return (Piecewise) Objects.requireNonNull(code());
  }

  public Numeric numericFunction() {
    return (Numeric) Objects.requireNonNull(code());
  }

  public ConvexFunction convexFunction() {
    return (ConvexFunction) Objects.requireNonNull(code());
  }

  /** What {@link Definedness#traits} found. */
  byte traits() {
    return traits;
  }

  boolean isFlat() {
    return flat;
  }

  @Override
  public String toString() {
    return Printer.print(this, index -> variable == MANY ? "x" + index : "x");
  }

  private static Node folded(Op op, double a, double b) {
    double result = op.apply(a, b);
    if (!Double.isFinite(result)) {
      String text = op == Op.POWER ? "(" + a + ")^" + b : op.symbol() + "(" + a + ")";
      throw new ModelException(text + " is not a finite number. Change the constant.");
    }
    return constant(result);
  }

  private static double finite(double number) {
    if (!Double.isFinite(number)) {
      throw new ModelException(
          "An expression has the number " + number + ". Use finite coefficients and constants.");
    }
    return number;
  }
}
