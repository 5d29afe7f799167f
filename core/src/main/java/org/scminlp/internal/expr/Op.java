package org.scminlp.internal.expr;

import java.util.Locale;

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
}
