package org.scminlp;

import org.scminlp.internal.expr.Printer;

/**
 * An inequality or equality, made by {@link Expression#le} and its siblings. It has no effect until
 * it is given to {@link Model#add}. Immutable.
 */
public final class Constraint {
  final Expression body;
  final double lower;
  final double upper;

  Constraint(Expression body, double lower, double upper) {
    this.body = body;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the constraint as text, with every variable on one side. */
  @Override
  public String toString() {
    if (lower == upper) {
      return body + " = " + Printer.number(upper);
    }
    if (upper == Double.POSITIVE_INFINITY) {
      return body + " >= " + Printer.number(lower);
    }
    String left = lower == Double.NEGATIVE_INFINITY ? "" : Printer.number(lower) + " <= ";
    return left + body + " <= " + Printer.number(upper);
  }
}
