package org.scminlp.internal.file.input;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.scminlp.ModelException;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/** An operator of the file formats: one of a model's own, or composed from those. */
public final class FileOperator {
  /** The arity of an operator whose operands the file counts. */
  public static final int ANY = -1;

  /** What to do about an operator that cannot be read. */
  public static final String REMEDY =
      "Rewrite it with + - * /, powers, exp, log, sin, cos, tan, their inverse and hyperbolic forms, abs, floor, ceil, min and max.";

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

  public final int arity;
  private final Function<Node[], Node> rule;

  private FileOperator(int arity, Function<Node[], Node> rule) {
    this.arity = arity;
    this.rule = rule;
  }

  /** One of a model's own functions of one argument. */
  public static FileOperator of(Op function) {
    return unary(a -> a.unary(function));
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

  private static Node piecewiseLinear(Node[] operands) {
    Node x = operands[operands.length - 1].flat();
    Node result = x.affine(operands[0].value(), 0);
    for (int i = 1; i < operands.length - 1; i += 2) {
      double breakpoint = operands[i].value();
      Node hinge = positivePart(x.affine(1, -breakpoint)).affine(1, -Math.max(-breakpoint, 0));
      result = result.plus(operands[i + 1].value() - operands[i - 1].value(), hinge);
    }
    return result;
  }
}
