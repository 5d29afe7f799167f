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
  ABS(""),
  FLOOR(""),
  CEIL(""),
  ASIN(""),
  ACOS(""),
  ATAN(""),
  ERF(""),
  LOG1P(""),
  SOFTPLUS(""),
  /** An expression and the binary that switches it. */
  WHEN(""),
  /** An argument, and a formula in {@link #ARGUMENT} that is applied to it. */
  AT(""),
  ARGUMENT(""),
  UNDEFINED(""),
  /** The argument, a threshold, and the formulas on its left and right. */
  FROM(""),
  ABOVE(""),
  /** The argument, and then x and y of each point. */
  TABLE(""),
  SMOOTH_TABLE(""),
  SPLINE(""),
  /** A condition, which is 1 or 0, and two branches. */
  IF(""),
  LESS("<"),
  AT_MOST("<="),
  EQUAL("=="),
  AND("and"),
  OR("or"),
  NOT("");

  /** The infix symbol, or nothing for a function. */
  final String symbol;

  ExprKind(String symbol) {
    this.symbol = symbol;
  }

  public boolean isComparison() {
    return this == LESS || this == AT_MOST || this == EQUAL;
  }

  public boolean isCondition() {
    return isComparison() || this == AND || this == OR || this == NOT;
  }

  public boolean isTable() {
    return this == TABLE || this == SMOOTH_TABLE || this == SPLINE;
  }

  public boolean isStep() {
    return this == FLOOR || this == CEIL;
  }

  /** Whether it chooses between formulas, so that its value may jump. */
  public boolean chooses() {
    return this == IF || this == WHEN || isStep();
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
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ERF -> erf(a);
      case LOG1P -> a > -1 ? Math.log1p(a) : Double.NaN;
      case SOFTPLUS ->
          Math.max(Math.max(a, 0) + Math.log1p(Math.exp(-Math.abs(a))), Double.MIN_NORMAL);
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case AND -> Math.min(a, b);
      case OR -> Math.max(a, b);
      case NOT -> 1 - a;
      default -> throw new IllegalStateException(name());
    };
  }

  /** By the series whose terms all have one sign (Abramowitz and Stegun, 7.1.6). */
  private static double erf(double x) {
    if (!(Math.abs(x) < 6)) {
      return Math.signum(x);
    }
    double sum = 0;
    double term = x;
    for (int n = 1; sum + term != sum; n++) {
      sum += term;
      term *= 2 * x * x / (2 * n + 1);
    }
    return Math.max(-1, Math.min(1, 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * sum));
  }

  private static double power(double base, double exponent) {
    if (base == 0 && exponent < 0) {
      return Double.NaN;
    }
    double value = Math.pow(base, exponent);
    return value == 0 && base != 0 ? Double.MIN_NORMAL : value;
  }
}
