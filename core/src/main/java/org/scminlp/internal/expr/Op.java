package org.scminlp.internal.expr;

import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.operator.Abs;
import org.scminlp.internal.operator.Division;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.operator.Extremum;
import org.scminlp.internal.operator.Multiplication;
import org.scminlp.internal.operator.Operator;
import org.scminlp.internal.operator.Power;
import org.scminlp.internal.operator.Rounding;
import org.scminlp.internal.operator.transcendental.Atan;
import org.scminlp.internal.operator.transcendental.Cos;
import org.scminlp.internal.operator.transcendental.Erf;
import org.scminlp.internal.operator.transcendental.Exp;
import org.scminlp.internal.operator.transcendental.InverseSine;
import org.scminlp.internal.operator.transcendental.Log;
import org.scminlp.internal.operator.transcendental.Log1p;
import org.scminlp.internal.operator.transcendental.Logistic;
import org.scminlp.internal.operator.transcendental.Sin;
import org.scminlp.internal.operator.transcendental.Softplus;
import org.scminlp.internal.operator.transcendental.Tan;
import org.scminlp.internal.operator.transcendental.Tanh;

/** The operation of a {@link Node}, and the one list of the operators. */
public enum Op {
  CONSTANT,
  VARIABLE,
  /** A constant plus weighted children. */
  SUM,
  PRODUCT(new Multiplication()),
  QUOTIENT(new Division()),
  /** The child to a constant exponent other than 0 and 1. A square root is the exponent 0.5. */
  POWER(new Power()),

  // The functions of one argument.
  EXP(new Exp()),
  LOG(new Log()),
  LOG1P(new Log1p()),
  SOFTPLUS(new Softplus()),
  SIN(new Sin()),
  COS(new Cos()),
  TAN(new Tan()),
  ASIN(InverseSine.ASIN),
  ACOS(InverseSine.ACOS),
  ATAN(new Atan()),
  TANH(new Tanh()),
  LOGISTIC(new Logistic()),
  ERF(new Erf()),
  ABS(new Abs()),
  FLOOR(Rounding.FLOOR),
  CEIL(Rounding.CEIL),

  MIN(Extremum.MIN),
  MAX(Extremum.MAX),
  /**
   * The second child where the first is at least 0, and the third where it is negative. The one
   * that is not taken need not be defined.
   */
  IF,
  /** A {@link Piecewise} function of one child. */
  PIECEWISE,
  /** A user's Java function of one child. */
  NUMERIC,
  /** A user's Java function of several variables, declared convex. */
  CONVEX;

  @SuppressWarnings("ImmutableEnumChecker") // Operators have no state that changes.
  private final @Nullable Operator operator;

  Op() {
    this(null);
  }

  Op(@Nullable Operator operator) {
    this.operator = operator;
  }

  /** The name in formulas. */
  public String symbol() {
    return operator == null ? name().toLowerCase(Locale.ROOT) : operator.name();
  }

  /** All that is known of an operation from PRODUCT to MAX. */
  public Operator operator() {
    if (operator == null) {
      throw new IllegalStateException(this + " is not a function of one or two numbers");
    }
    return operator;
  }

  /** Whether this is a function of one argument, such as EXP. A power is none. */
  public boolean isFunction() {
    return operator instanceof ElementaryFunction;
  }

  /** Whether this is a function of one argument that has the property. */
  public boolean is(Predicate<ElementaryFunction> property) {
    return operator instanceof ElementaryFunction function && property.test(function);
  }

  /** All that is known of a function of one argument. */
  public ElementaryFunction function() {
    return (ElementaryFunction) operator();
  }

  /** The value of an operation from PRODUCT to MAX. For POWER, {@code b} is the exponent. */
  public double apply(double a, double b) {
    return operator().value(a, b);
  }
}
