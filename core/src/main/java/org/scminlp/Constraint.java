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

  /**
   * Returns a constraint that demands this one only where the binary is 1. It needs no big M.
   *
   * @throws ModelException if the variable is not binary, or belongs to another model
   */
  public Constraint onlyIf(Variable binary) {
    return switched(binary, true);
  }

  /** Returns a constraint that demands this one only where the binary is 0, as {@link #onlyIf}. */
  public Constraint unless(Variable binary) {
    return switched(binary, false);
  }

  private Constraint switched(Variable binary, boolean state) {
    double allowed = Math.max(lower, Math.min(upper, 0));
    // Model.add refuses sides that allow no number, and knows the constraint's name.
    Expression either = body.switched(binary, state, Double.isFinite(allowed) ? allowed : 0);
    return new Constraint(either, lower, upper);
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
