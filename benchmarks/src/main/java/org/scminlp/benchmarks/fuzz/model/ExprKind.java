package org.scminlp.benchmarks.fuzz.model;

import java.util.Locale;

/**
 * The operators. A new one needs its value here, a case in {@link Translation}, and one in {@link
 * LogNumber} if it can overflow.
 */
public enum ExprKind {
  CONSTANT(""),
  /** A constant that can grow without changing the feasible set. */
  BIG_M(""),
  VARIABLE(""),
  /** A numeric term: see {@link Expr#pieces}. */
  PIECES(""),
  PLUS("+"),
  MINUS("-"),
  TIMES("*"),
  DIVIDED_BY("/"),
  POW("^"),
  MIN(""),
  MAX(""),
  NEGATE(""),
  SQRT(""),
  EXP(""),
  LOG(""),
  SIN(""),
  COS(""),
  TAN(""),
  TANH(""),
  LOGISTIC(""),
  ABS("");

  /** The infix symbol, or nothing for a function. */
  final String symbol;

  ExprKind(String symbol) {
    this.symbol = symbol;
  }

  /** The name of the method of {@code Formula}. */
  String method() {
    return this == DIVIDED_BY ? "dividedBy" : name().toLowerCase(Locale.ROOT);
  }

  /** NaN means undefined. A result that underflows is tiny, never 0. */
  double apply(double a, double b) {
    return switch (this) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDED_BY -> b == 0 ? Double.NaN : a / b;
      case POW -> power(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case NEGATE -> -a;
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.max(Math.exp(a), Double.MIN_NORMAL);
      case LOG -> a > 0 ? Math.log(a) : Double.NaN;
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case TANH -> Math.tanh(a);
      case LOGISTIC -> Math.max(1 / (1 + Math.exp(-a)), Double.MIN_NORMAL);
      case ABS -> Math.abs(a);
      case CONSTANT, BIG_M, VARIABLE, PIECES -> throw new IllegalStateException(name());
    };
  }

  private static double power(double base, double exponent) {
    if (base == 0 && exponent < 0) {
      return Double.NaN;
    }
    double value = Math.pow(base, exponent);
    return value == 0 && base != 0 ? Double.MIN_NORMAL : value;
  }
}
