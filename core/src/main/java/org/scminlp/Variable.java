package org.scminlp;

import java.util.Objects;
import org.scminlp.internal.expr.Node;

/** An unknown of one {@link Model}, which makes it. Immutable, and compared by identity. */
public final class Variable extends Expression {
  private final String name;
  private final double lower;
  private final double upper;
  private final boolean integer;
  private final boolean semiContinuous;

  Variable(
      Model model,
      Node node,
      String name,
      double lower,
      double upper,
      boolean integer,
      boolean semiContinuous) {
    super(model, node);
    this.name = name;
    this.lower = lower;
    this.upper = upper;
    this.integer = integer;
    this.semiContinuous = semiContinuous;
  }

  /** What stands in this variable's place in a scenario. */
  Variable withBounds(double least, double greatest, boolean orZero) {
    return new Variable(
        Objects.requireNonNull(model), node, name, least, greatest, integer, orZero);
  }

  /** Returns the name, which no other variable of the model has. */
  public String name() {
    return name;
  }

  /** Returns the lower bound as it was given, which may be minus infinity. */
  public double lower() {
    return lower;
  }

  /** Returns the upper bound as it was given, which may be infinity. */
  public double upper() {
    return upper;
  }

  /** Returns whether only whole values are allowed, as for a binary. */
  public boolean isInteger() {
    return integer;
  }

  /** Returns whether 0 is allowed besides the values between the bounds. */
  public boolean isSemiContinuous() {
    return semiContinuous;
  }
}
