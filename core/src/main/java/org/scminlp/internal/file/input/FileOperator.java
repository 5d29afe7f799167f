package org.scminlp.internal.file.input;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import org.scminlp.ModelException;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;

/** An operator of the file formats, composed from a model's own where it is not one of them. */
public enum FileOperator {
  SUM(FileOperator.ANY),
  PRODUCT(FileOperator.ANY),
  MIN(FileOperator.ANY),
  MAX(FileOperator.ANY),
  /** AMPL's slope, breakpoint, slope ... and then the argument. It is 0 at 0. */
  PIECEWISE_LINEAR(FileOperator.ANY),
  PLUS(2),
  MINUS(2),
  TIMES(2),
  DIVIDE(2),
  POWER(2),
  /** sign(a) |a|^b. */
  SIGNED_POWER(2),
  /** The logarithm of b to the base a. */
  LOG_BASE(2),
  /** max(a - b, 0). */
  LESS(2),
  NEGATE(1),
  ABS(1),
  SQUARE(1),
  SQRT(1),
  EXP(1),
  LOG(1),
  LOG10(1),
  SIN(1),
  COS(1),
  TAN(1),
  COT(1),
  SEC(1),
  CSC(1),
  SINH(1),
  COSH(1),
  TANH(1),
  COTH(1),
  SECH(1),
  CSCH(1),
  ASINH(1),
  ACOSH(1),
  ATANH(1);

  /** The arity of an operator whose operands the file counts. */
  public static final int ANY = -1;

  /** What to do about an operator that is not among these. */
  public static final String REMEDY =
      "Rewrite it with + - * /, powers, exp, log, sin, cos, tan, their hyperbolic forms, abs, min and max.";

  private static final Node ZERO = Node.constant(0);
  private static final Node ONE = Node.constant(1);

  public final int arity;

  FileOperator(int arity) {
    this.arity = arity;
  }

  /** Applies the operator. Sums stay lazy, so that a chain of them costs linear time. */
  Node apply(Node... operands) {
    if (operands.length == 0) {
      return switch (this) {
        case SUM -> ZERO;
        case PRODUCT -> ONE;
        default -> throw new ModelException("min and max need an operand. Give one.");
      };
    }
    Node a = operands[0];
    Node b = operands[operands.length - 1];
    return switch (this) {
      case SUM, PLUS -> sum(operands);
      case PRODUCT, TIMES -> product(operands);
      case MIN -> balanced(operands, 0, operands.length, (l, r) -> l.binary(Op.MIN, r));
      case MAX -> balanced(operands, 0, operands.length, (l, r) -> l.binary(Op.MAX, r));
      case PIECEWISE_LINEAR -> piecewiseLinear(operands);
      case MINUS -> a.plus(-1, b);
      case DIVIDE -> a.dividedBy(b);
      case POWER -> b.isConstant() && b.value() == 1 ? a : a.power(b);
      case SIGNED_POWER -> signedPower(a.flat(), b.flat());
      case LOG_BASE -> b.unary(Op.LOG).dividedBy(a.unary(Op.LOG));
      case LESS -> positivePart(a.plus(-1, b));
      case NEGATE -> a.affine(-1, 0);
      default -> function(a.flat());
    };
  }

  private Node function(Node a) {
    return switch (this) {
      case ABS -> a.unary(Op.ABS);
      case SQUARE -> a.power(2);
      case SQRT -> a.power(0.5);
      case EXP -> a.unary(Op.EXP);
      case LOG -> a.unary(Op.LOG);
      case LOG10 -> a.unary(Op.LOG).affine(1 / Math.log(10), 0);
      case SIN -> a.unary(Op.SIN);
      case COS -> a.unary(Op.COS);
      case TAN -> a.unary(Op.TAN);
      case COT -> a.unary(Op.COS).dividedBy(a.unary(Op.SIN));
      case SEC -> ONE.dividedBy(a.unary(Op.COS));
      case CSC -> ONE.dividedBy(a.unary(Op.SIN));
      case SINH -> a.unary(Op.EXP).plus(-1, a.affine(-1, 0).unary(Op.EXP)).affine(0.5, 0);
      case COSH -> a.unary(Op.EXP).plus(1, a.affine(-1, 0).unary(Op.EXP)).affine(0.5, 0);
      case TANH -> a.unary(Op.TANH);
      case COTH -> ONE.dividedBy(a.unary(Op.TANH));
      case SECH -> ONE.dividedBy(COSH.function(a));
      case CSCH -> ONE.dividedBy(SINH.function(a));
      // The one-line formula cancels to log(0) far left of 0, so each side is taken on its own.
      case ASINH -> area(positivePart(a), 1).plus(-1, area(positivePart(a.affine(-1, 0)), 1));
      case ACOSH -> area(a, -1);
      case ATANH ->
          a.affine(1, 1).unary(Op.LOG).plus(-1, a.affine(-1, 1).unary(Op.LOG)).affine(0.5, 0);
      default -> throw new IllegalStateException(this + " is not a function of one operand");
    };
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
