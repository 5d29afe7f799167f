package org.scminlp.internal.expr;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.operator.transcendental.Erf;
import org.scminlp.internal.operator.transcendental.Softplus;

/**
 * Evaluates an expression in any number of variables just as it is written, and its gradient. It
 * computes its values by itself, apart from the compiled terms that make cuts, so it can check
 * their work. Where doubles might overflow or underflow on the way, it turns to {@link Wide}
 * numbers. Not thread-safe.
 */
public final class Program {
  private final Node[] steps;
  private final int[] firstInput;
  private final int[] inputs;
  private final double[] values;
  private final RoundedSums roundings;

  /** The values at the point last evaluated, if doubles did not suffice. */
  private Wide @Nullable [] wide;

  /** Which steps the point last evaluated has needed, if there are conditionals. */
  private final boolean @Nullable [] reached;

  /** The programs of those formulas inside piecewise functions that were needed so far. */
  private @Nullable IdentityHashMap<Node, Program> inner;

  public Program(Node expression) {
    Node root = expression.flat();
    var order = new Order(root.terms() + 8);
    order.place(root);
    steps = order.nodes.toArray();
    firstInput = order.firstInput;
    inputs = order.inputs;
    values = new double[steps.length];
    roundings = new RoundedSums(this, steps, values);
    reached = order.branches ? new boolean[steps.length] : null;
  }

  /** Lists the nodes children first, each once, with the places of their children. */
  private static final class Order {
    final NodeIndex nodes;
    int[] firstInput;
    int[] inputs;
    int edges;
    boolean branches;

    Order(int expected) {
      nodes = new NodeIndex(expected);
      firstInput = new int[expected];
      inputs = new int[expected];
    }

    int place(Node node) {
      int known = nodes.find(node);
      if (known >= 0) {
        return known;
      }
      int first = edges;
      edges += node.arity();
      inputs = withRoom(inputs, edges);
      for (int i = 0; i < node.arity(); i++) {
        int child = place(node.child(i));
        inputs[first + i] = child;
      }
      branches |= node.op() == Op.IF;
      int step = nodes.add(node);
      firstInput = withRoom(firstInput, step + 1);
      firstInput[step] = first;
      return step;
    }

    private static int[] withRoom(int[] array, int size) {
      return size <= array.length ? array : Arrays.copyOf(array, size + array.length / 2);
    }
  }

  /**
   * The program of another flat expression, for which this one is given up if their graphs are
   * alike.
   */
  public Program reusedFor(Node root) {
    boolean alike = replace(steps.length - 1, root);
    for (int s = steps.length - 1; s >= 0 && alike; s--) {
      for (int i = 0; i < steps[s].arity() && alike; i++) {
        alike = replace(source(s, i), steps[s].child(i));
      }
    }
    // A step that several shared may have been given different nodes.
    for (int s = 0; s < steps.length && alike; s++) {
      for (int i = 0; i < steps[s].arity(); i++) {
        alike &= steps[source(s, i)] == steps[s].child(i);
      }
    }
    return alike ? this : new Program(root);
  }

  private boolean replace(int s, Node node) {
    boolean alike = node.arity() == steps[s].arity() && node.op() != Op.IF;
    steps[s] = node;
    return alike;
  }

  /** The indices of the expression's variables, ascending. */
  public int[] variables() {
    return Arrays.stream(steps)
        .filter(node -> node.op() == Op.VARIABLE)
        .mapToInt(Node::variable)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Whether some node has the operation. */
  public boolean contains(Op op) {
    return has(op::equals);
  }

  /** Whether some node is a function of one argument that has the property. */
  public boolean containsFunction(Predicate<ElementaryFunction> property) {
    return has(op -> op.is(property));
  }

  private boolean has(Predicate<Op> test) {
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
    var open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      for (Node node : open.pop().steps) {
        if (test.test(node.op())) {
          return true;
        }
        if (node.op() == Op.PIECEWISE) {
          node.piecewise().formulas().stream()
              .filter(seen::add)
              .map(Program::new)
              .forEach(open::push);
        }
      }
    }
    return false;
  }

  /** The value at a point, which is not finite where the expression is undefined. */
  public double value(double[] point) {
    wide = null;
    if (reached == null) {
      for (int s = 0; s < steps.length; s++) {
        step(s, point);
      }
    } else {
      Arrays.fill(reached, false);
      demand(steps.length - 1, point, reached);
    }
    return values[steps.length - 1];
  }

  /** Evaluates only what a step needs, so that no user's code runs in a branch not taken. */
  private void demand(int s, double[] point, boolean[] done) {
    if (!done[s]) {
      done[s] = true;
      for (int i = 0; i < steps[s].arity(); i++) {
        if (i == 0 || passesOn(s, i)) {
          demand(source(s, i), point, done);
        }
      }
      step(s, point);
    }
  }

  /** Whether an input has a part in a step's value, beyond choosing a branch. */
  boolean passesOn(int s, int i) {
    return steps[s].op() != Op.IF || i == branch(s);
  }

  /** The input that a conditional takes. */
  int branch(int s) {
    double test = wide == null ? input(s, 0) : operand(wide, s, 0).signum();
    return test >= 0 || roundings.hidesZero(source(s, 0)) ? 1 : 2;
  }

  /** From the first result that is in doubt, the steps are taken in wide numbers. */
  private void step(int s, double[] point) {
    if (wide == null) {
      values[s] = plainStep(s, point);
      if (Wide.isOrdinary(values[s]) || isExactZero(s)) {
        return;
      }
      wide = Arrays.stream(values).mapToObj(Wide::of).toArray(Wide[]::new);
    }
    wide[s] = wideStep(wide, s, point);
    values[s] = wide[s].value();
  }

  private double plainStep(int s, double[] point) {
    Node node = steps[s];
    return switch (node.op()) {
      case CONSTANT -> node.value();
      case VARIABLE -> point[node.variable()];
      case SUM -> roundings.sum(s);
      case PIECEWISE -> {
        Branch branch = branchOf(s);
        yield branch.isPolynomial()
            ? branch.value(argumentOfPieces(s))
            : run(branch.formula(), s).result();
      }
      case NUMERIC -> node.numericFunction().value(input(s, 0));
      case CONVEX -> node.convexFunction().evaluate(arguments(s), new double[node.arity()]);
      case PRODUCT -> input(s, 0) * input(s, 1);
      case QUOTIENT -> input(s, 0) / input(s, 1);
      case POWER -> Doubles.power(input(s, 0), node.value());
      case MIN -> Math.min(input(s, 0), input(s, 1));
      case MAX -> Math.max(input(s, 0), input(s, 1));
      case IF -> Double.isNaN(input(s, 0)) ? Double.NaN : input(s, branch(s));
      case EXP -> Math.exp(input(s, 0));
      case LOG -> Math.log(input(s, 0));
      case SIN -> Math.sin(input(s, 0));
      case COS -> Math.cos(input(s, 0));
      case TAN -> Math.tan(input(s, 0));
      case ATAN -> Math.atan(input(s, 0));
      case TANH -> Math.tanh(input(s, 0));
      case LOGISTIC -> 1 / (1 + Math.exp(-input(s, 0)));
      case ABS -> Math.abs(input(s, 0));
      case ASIN -> Math.asin(input(s, 0));
      case ACOS -> Math.acos(input(s, 0));
      case ERF -> Erf.of(input(s, 0));
      case LOG1P -> Math.log1p(input(s, 0));
      case SOFTPLUS -> Softplus.of(input(s, 0));
      case FLOOR -> Math.floor(roundings.forStep(source(s, 0))) + 0.0;
      case CEIL -> Math.ceil(roundings.forStep(source(s, 0))) + 0.0;
    };
  }

  /** A piecewise step's argument, or the knot that only rounding hides. */
  private double argumentOfPieces(int s) {
    return roundings.forPieces(steps[s].piecewise(), source(s, 0));
  }

  /** The branch that a piecewise step takes. */
  private Branch branchOf(int s) {
    Piecewise pieces = steps[s].piecewise();
    double selected =
        pieces.selector() == Piecewise.X ? argumentOfPieces(s) : run(pieces.selector(), s).result();
    return Double.isNaN(selected) ? Branch.UNDEFINED : pieces.branch(pieces.branchAt(selected));
  }

  /** The program of a formula inside a piecewise step, evaluated at that step's argument. */
  private Program run(Node formula, int s) {
    if (inner == null) {
      inner = new IdentityHashMap<>(4);
    }
    Program program = inner.computeIfAbsent(formula, Program::new);
    program.value(new double[] {argumentOfPieces(s)});
    return program;
  }

  private double result() {
    return values[steps.length - 1];
  }

  private Wide wideBranch(int s) {
    Branch branch = branchOf(s);
    if (branch.isPolynomial()) {
      return Wide.of(branch.value(argumentOfPieces(s)));
    }
    Program formula = run(branch.formula(), s);
    return formula.wide == null
        ? Wide.of(formula.result())
        : formula.wide[formula.steps.length - 1];
  }

  double slopeOfBranch(int s) {
    Branch branch = branchOf(s);
    if (branch.isPolynomial()) {
      return branch.slope(input(s, 0));
    }
    double[] slope = {0};
    run(branch.formula(), s).addGradient(slope);
    return slope[0];
  }

  private boolean isExactZero(int s) {
    if (values[s] != 0) {
      return false;
    }
    Op op = steps[s].op();
    boolean mayUnderflow = op == Op.POWER || op.is(ElementaryFunction::isPositive);
    return !mayUnderflow || input(s, 0) == 0;
  }

  private Wide wideStep(Wide[] numbers, int s, double[] point) {
    Node node = steps[s];
    return switch (node.op()) {
      case CONSTANT -> Wide.of(node.value());
      case VARIABLE -> Wide.of(point[node.variable()]);
      case SUM -> {
        Wide sum = Wide.of(node.value());
        for (int i = 0; i < node.arity(); i++) {
          sum = sum.plus(operand(numbers, s, i).times(node.weight(i)));
        }
        yield sum;
      }
      case IF -> Double.isNaN(input(s, 0)) ? Wide.of(Double.NaN) : operand(numbers, s, branch(s));
      case FLOOR, CEIL ->
          node.op()
              .function()
              .value(
                  operand(numbers, s, 0).exponent() == 0
                      ? Wide.of(roundings.forStep(source(s, 0)))
                      : operand(numbers, s, 0));
      case PIECEWISE -> wideBranch(s);
      case NUMERIC -> Wide.of(node.numericFunction().value(input(s, 0)));
      case CONVEX ->
          Wide.of(node.convexFunction().evaluate(arguments(s), new double[node.arity()]));
      default -> node.op().operator().value(operand(numbers, s, 0), operand(numbers, s, 1));
    };
  }

  /** An input of a step, or past its last input a power's exponent. */
  Wide operand(Wide[] numbers, int s, int i) {
    return i < steps[s].arity() ? numbers[source(s, i)] : Wide.of(steps[s].value());
  }

  /** Whether the value at the point last evaluated is a real number beyond the doubles. */
  public boolean overflows() {
    return wide != null
        && Double.isInfinite(values[steps.length - 1])
        && wide[steps.length - 1].isFinite();
  }

  /** The largest magnitude among the terms of the expression, at the point last evaluated. */
  public double largestTerm() {
    int root = steps.length - 1;
    if (steps[root].op() != Op.SUM) {
      return Math.abs(values[root]);
    }
    double largest = 0;
    for (int i = 0; i < steps[root].arity(); i++) {
      largest = Math.max(largest, Math.abs(steps[root].weight(i) * input(root, i)));
    }
    return largest;
  }

  /** The value of the expression's term number i, with its weight, at the point last evaluated. */
  public double term(int i) {
    int root = steps.length - 1;
    if (steps[root].op() != Op.SUM) {
      return values[root];
    }
    double weight = steps[root].weight(i);
    return wide == null ? weight * input(root, i) : operand(wide, root, i).times(weight).value();
  }

  /** Adds the gradient at the point last evaluated to an array indexed by variable. */
  public void addGradient(double[] gradient) {
    new ReverseSweep(this, steps, values).addTo(gradient, wide);
  }

  /** The step that gives an input of another. */
  int source(int s, int i) {
    return inputs[firstInput[s] + i];
  }

  double input(int s, int i) {
    return values[source(s, i)];
  }

  double[] arguments(int s) {
    double[] arguments = new double[steps[s].arity()];
    Arrays.setAll(arguments, i -> input(s, i));
    return arguments;
  }
}
