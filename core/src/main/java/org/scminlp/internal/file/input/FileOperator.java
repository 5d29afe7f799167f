package org.scminlp.internal.file.input;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scminlp.ModelException;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Piecewise;

/** An operator of the file formats: one of a model's own, or composed from those. */
public final class FileOperator {
  /** The arity of an operator whose operands the file counts. */
  public static final int ANY = -1;

  /** What to do about an operator that cannot be read. */
  public static final String REMEDY =
      "Rewrite it with + - * /, powers, exp, log, sin, cos, tan, their inverse and hyperbolic forms, abs, floor, ceil, min and max.";

  /** One operator for each function, since {@link Repeats} compares them by identity. */
  private static final Map<Op, FileOperator> FUNCTIONS = new ConcurrentHashMap<>();

  private static final Node ZERO = Node.constant(0);
  private static final Node ONE = Node.constant(1);

  public static final FileOperator SUM = new FileOperator(ANY, FileOperator::sum);
  public static final FileOperator PRODUCT = new FileOperator(ANY, FileOperator::product);
  public static final FileOperator MIN = extremum(Op.MIN);
  public static final FileOperator MAX = extremum(Op.MAX);

  /** AMPL's slope, breakpoint, slope ... and then the argument. It is 0 at 0. */
  public static final FileOperator PIECEWISE_LINEAR =
      new FileOperator(ANY, FileOperator::piecewiseLinear);

  public static final FileOperator PLUS = new FileOperator(2, FileOperator::sum);
  public static final FileOperator MINUS = binary((a, b) -> a.plus(-1, b));
  public static final FileOperator TIMES = new FileOperator(2, FileOperator::product);
  public static final FileOperator DIVIDE = binary(Node::dividedBy);
  public static final FileOperator POWER =
      binary((a, b) -> b.isConstant() && b.value() == 1 ? a : a.power(b));

  /** sign(a) |a|^b. */
  public static final FileOperator SIGNED_POWER = binary((a, b) -> signedPower(a.flat(), b.flat()));

  /** The logarithm of b to the base a. */
  public static final FileOperator LOG_BASE = binary((a, b) -> log(b).dividedBy(log(a)));

  /** max(a - b, 0). */
  public static final FileOperator LESS = binary((a, b) -> positivePart(a.plus(-1, b)));

  public static final FileOperator NEGATE = new FileOperator(1, a -> a[0].affine(-1, 0));
  public static final FileOperator SQUARE = unary(a -> a.power(2));
  public static final FileOperator SQRT = unary(a -> a.power(0.5));
  public static final FileOperator LOG10 = unary(a -> log(a).affine(1 / Math.log(10), 0));
  public static final FileOperator COT = unary(a -> a.unary(Op.COS).dividedBy(a.unary(Op.SIN)));
  public static final FileOperator SINH = unary(a -> hyperbolic(a, -1));
  public static final FileOperator COSH = unary(a -> hyperbolic(a, 1));

  /** The one-line formula cancels to log(0) far left of 0, so each side is taken on its own. */
  public static final FileOperator ASINH =
      unary(a -> area(positivePart(a), 1).plus(-1, area(positivePart(a.affine(-1, 0)), 1)));

  public static final FileOperator ACOSH = unary(a -> area(a, -1));
  public static final FileOperator ATANH =
      unary(a -> log(a.affine(1, 1)).plus(-1, log(a.affine(-1, 1))).affine(0.5, 0));

  public static final FileOperator IF = new FileOperator(3, Logic.IF);
  public static final FileOperator BELOW = new FileOperator(2, Logic.LESS);
  public static final FileOperator AT_MOST = new FileOperator(2, Logic.AT_MOST);
  public static final FileOperator EQUAL = new FileOperator(2, Logic.EQUAL);
  public static final FileOperator AT_LEAST = new FileOperator(2, Logic.AT_LEAST);
  public static final FileOperator ABOVE = new FileOperator(2, Logic.GREATER);
  public static final FileOperator UNEQUAL = new FileOperator(2, Logic.UNEQUAL);
  public static final FileOperator NOT = new FileOperator(1, Logic.NOT);
  public static final FileOperator AND = new FileOperator(2, Logic.AND);
  public static final FileOperator OR = new FileOperator(2, Logic.OR);
  public static final FileOperator ALL = new FileOperator(ANY, Logic.AND);
  public static final FileOperator SOME = new FileOperator(ANY, Logic.OR);

  /** The operators that {@link Conditionals} applies, since they pass on more than a number. */
  enum Logic {
    IF,
    LESS,
    AT_MOST,
    EQUAL,
    AT_LEAST,
    GREATER,
    UNEQUAL,
    NOT,
    AND,
    OR
  }

  public final int arity;
  final @Nullable Logic logic;
  private final Function<Node[], Node> rule;

  private FileOperator(int arity, Function<Node[], Node> rule) {
    this.arity = arity;
    this.rule = rule;
    logic = null;
  }

  private FileOperator(int arity, Logic logic) {
    this.arity = arity;
    this.logic = logic;
    rule =
        operands -> {
          throw new IllegalStateException(logic + " is no arithmetic");
        };
  }

  /** One of a model's own functions of one argument. */
  public static FileOperator of(Op function) {
    return FUNCTIONS.computeIfAbsent(function, op -> unary(a -> a.unary(op)));
  }

  /** One over this operator's result. */
  public FileOperator reciprocal() {
    return new FileOperator(arity, operands -> ONE.dividedBy(apply(operands)));
  }

  /** Applies the operator. Sums stay lazy, so that a chain of them costs linear time. */
  Node apply(Node... operands) {
    return rule.apply(operands);
  }

  private static FileOperator unary(UnaryOperator<Node> rule) {
    return new FileOperator(1, operands -> rule.apply(operands[0].flat()));
  }

  private static FileOperator binary(BinaryOperator<Node> rule) {
    return new FileOperator(2, operands -> rule.apply(operands[0], operands[1]));
  }

  private static FileOperator extremum(Op op) {
    return new FileOperator(
        ANY,
        operands -> {
          if (operands.length == 0) {
            throw new ModelException("min and max need an operand. Give one.");
          }
          return balanced(operands, 0, operands.length, (l, r) -> l.binary(op, r));
        });
  }

  private static Node log(Node a) {
    return a.unary(Op.LOG);
  }

  private static Node hyperbolic(Node a, double sign) {
    return a.unary(Op.EXP).plus(sign, a.affine(-1, 0).unary(Op.EXP)).affine(0.5, 0);
  }

  private static Node area(Node a, double shift) {
    return a.plus(1, a.power(2).affine(1, shift).power(0.5)).unary(Op.LOG);
  }

  private static Node positivePart(Node a) {
    return a.binary(Op.MAX, ZERO);
  }

  private static Node sum(Node[] operands) {
    double[] weights = new double[operands.length];
    Arrays.fill(weights, 1);
    return Node.sum(0, operands, weights);
  }

  private static Node product(Node[] operands) {
    double factor = 1;
    int varying = 0;
    for (Node operand : operands) {
      if (operand.isConstant()) {
        factor *= operand.value();
      } else {
        operands[varying++] = operand;
      }
    }
    return (varying == 0 ? ONE : balanced(operands, 0, varying, Node::times)).affine(factor, 0);
  }

  /** Combines by halves, so that a long list does not count as deep nesting. */
  private static Node balanced(Node[] operands, int from, int to, BinaryOperator<Node> combine) {
    if (to - from == 1) {
      return operands[from];
    }
    int middle = (from + to + 1) >>> 1;
    return combine.apply(
        balanced(operands, from, middle, combine), balanced(operands, middle, to, combine));
  }

  private static Node signedPower(Node base, Node exponent) {
    if (!exponent.isConstant() || exponent.value() <= 0) {
      throw new ModelException("signpower needs a positive constant as its exponent. Give it one.");
    }
    double p = exponent.value();
    return p >= 1
        ? base.times(base.unary(Op.ABS).power(p - 1))
        : positivePart(base).power(p).plus(-1, positivePart(base.affine(-1, 0)).power(p));
  }

  /** The pieces are found outwards from that which holds 0, each from its end nearer to 0. */
  private static Node piecewiseLinear(Node[] operands) {
    int count = operands.length / 2;
    double[] knots = new double[count];
    knots[0] = Double.NEGATIVE_INFINITY;
    int center = 0;
    for (int k = 1; k < count; k++) {
      knots[k] = operands[2 * k - 1].value();
      center = knots[k] <= 0 ? k : center;
      if (knots[k] < knots[k - 1]) {
        throw new ModelException(
            "Breakpoint " + k + " of a piecewise-linear term is below the one before. Sort them.");
      }
    }
    Branch[] lines = new Branch[count];
    lines[center] = Branch.polynomial(0, 0, operands[2 * center].value());
    for (int k = center + 1; k < count; k++) {
      lines[k] = Branch.polynomial(knots[k], lines[k - 1].value(knots[k]), operands[2 * k].value());
    }
    for (int k = center - 1; k >= 0; k--) {
      double end = knots[k + 1];
      lines[k] = Branch.polynomial(end, lines[k + 1].value(end), operands[2 * k].value());
    }
    var builder = new Piecewise.Builder(lines[0]);
    for (int k = 1; k < count; k++) {
      builder.from(knots[k], lines[k]);
    }
    Node argument = operands[operands.length - 1];
    return count == 1 ? lines[0].at(argument.flat()) : Node.piecewise(builder.build(), argument);
  }
}
