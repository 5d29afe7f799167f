package org.scminlp.internal.expr;

import java.util.Locale;
import org.scminlp.internal.number.Wide;

/** The operation of a {@link Node}. */
public enum Op {
  CONSTANT,
  VARIABLE,
  /** A constant plus weighted children. */
  SUM,
  PRODUCT,
  QUOTIENT,
  /** The child to a constant exponent other than 0 and 1. A square root is the exponent 0.5. */
  POWER,
  EXP,
  LOG,
  SIN,
  COS,
  TAN,
  TANH,
  LOGISTIC,
  ABS,
  MIN,
  MAX,
  /** A user's Java function of one child. */
  NUMERIC,
  /** A user's Java function of several variables, declared convex. */
  CONVEX;

  /** The name in formulas. */
  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The value of an operation from PRODUCT to MAX. For POWER, {@code b} is the exponent. */
  public double apply(double a, double b) {
    return switch (this) {
      case PRODUCT -> a * b;
      case QUOTIENT -> a / b;
      case POWER -> b == 2 ? a * a : b == 0.5 ? Math.sqrt(a) : Math.pow(a, b);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case TANH -> Math.tanh(a);
      case LOGISTIC -> 1 / (1 + Math.exp(-a));
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      default -> throw new IllegalStateException(this + " is not a function of one or two numbers");
    };
  }

  /** As {@link #apply(double, double)}. */
  public static Wide apply(Op op, Wide a, Wide b) {
    return switch (op) {
      case PRODUCT -> a.times(b);
      case QUOTIENT -> a.dividedBy(b);
      case POWER -> a.power(b.value());
      case EXP -> a.exp();
      case LOG -> a.log();
      case LOGISTIC -> Wide.ONE.dividedBy(Wide.ONE.plus(a.negate().exp()));
      case ABS -> new Wide(Math.abs(a.mantissa()), a.exponent());
      case MIN, MAX -> {
        double lead = a.plus(b.negate()).signum();
        if (lead == 0 || Double.isNaN(lead)) {
          yield new Wide(op.apply(a.mantissa(), b.mantissa()), a.exponent());
        }
        yield (lead > 0) == (op == Op.MAX) ? a : b;
      }
      // Close to 0, the sine and both tangents equal their argument.
      default -> a.exponent() < 0 && op != Op.COS ? a : Wide.of(op.apply(a.value(), 0));
    };
  }

  /** The derivative of {@code f = apply(op, a, b)} in a, for the input 0, or else in b. */
  public static Wide partial(Op op, int input, Wide a, Wide b, Wide f) {
    return switch (op) {
      case PRODUCT -> input == 0 ? b : a;
      case QUOTIENT -> (input == 0 ? Wide.ONE : f.negate()).dividedBy(b);
      case POWER -> (a.isSpecial() ? a.power(b.value() - 1) : f.dividedBy(a)).times(b);
      case EXP -> f;
      case LOG -> Wide.ONE.dividedBy(a);
      case SIN -> apply(Op.COS, a, b);
      case COS -> apply(Op.SIN, a, b).negate();
      case TAN -> Wide.ONE.plus(f.times(f));
      case TANH -> bell(a.times(2)).times(4);
      case LOGISTIC -> bell(a);
      case ABS -> Wide.of(a.signum());
      case MIN, MAX -> f.equals(a) == (input == 0) ? Wide.ONE : Wide.ZERO;
      default -> throw new IllegalStateException(op + " is not a function of one or two numbers");
    };
  }

  private static Wide bell(Wide t) {
    return apply(Op.LOGISTIC, t, Wide.ZERO).times(apply(Op.LOGISTIC, t.negate(), Wide.ZERO));
  }
}
