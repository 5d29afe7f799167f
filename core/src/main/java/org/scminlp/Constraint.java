package org.scminlp;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Printer;

/**
 * An inequality or equality, made by {@link Expression#le} and its siblings. It has no effect until
 * it is given to {@link Model#add}. Immutable, and compared by identity.
 */
public final class Constraint {
  /** Demands a constraint only where a binary has a state. */
  record Guard(Constraint plain, Variable binary, boolean state) {}

  /** In place of a home, once a second model has taken the constraint. */
  private static final ConstraintIndex SEVERAL = new ConstraintIndex();

  /** Only ever replaced by an equal one, so threads may race. */
  private Expression body;

  private final double lower;
  private final double upper;
  final @Nullable Guard guard;

  /** Without a variable, only this tells which model knows its name. */
  private volatile @Nullable ConstraintIndex home;

  Constraint(Expression body, double lower, double upper) {
    this(body, lower, upper, null);
  }

  private Constraint(Expression body, double lower, double upper, @Nullable Guard guard) {
    this.body = body;
    this.lower = lower;
    this.upper = upper;
    this.guard = guard;
  }

  /** Returns what stands between the sides. That of {@code a.le(b)} is {@code a - b}. */
  public Expression body() {
    return body;
  }

  /** Returns the least value that the body may have, which may be minus infinity. */
  public double lower() {
    return lower;
  }

  /** Returns the greatest value that the body may have, which may be infinity. */
  public double upper() {
    return upper;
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

  Constraint switched(Variable binary, boolean state) {
    double allowed = Math.max(lower, Math.min(upper, 0));
    // Model.add refuses sides that allow no number, and knows the constraint's name.
    Expression either = body.switched(binary, state, Double.isFinite(allowed) ? allowed : 0);
    return new Constraint(either, lower, upper, new Guard(this, binary, state));
  }

  /** The same constraint with other sides. Where it is switched off, it holds as before. */
  Constraint withSides(double least, double greatest) {
    return guard == null
        ? new Constraint(body, least, greatest)
        : guard.plain.withSides(least, greatest).switched(guard.binary, guard.state);
  }

  /** Notes that a model has taken it. */
  void addedTo(ConstraintIndex index) {
    if (body.model == null) {
      synchronized (this) {
        home = home == null || home == index ? index : SEVERAL;
      }
    }
  }

  /**
   * The name that its model has for it.
   *
   * @throws ModelException unless it was added just once, to one model
   */
  String name() {
    ConstraintIndex index = body.model == null ? home : body.model.index;
    if (index == null || index == SEVERAL) {
      throw new ModelException(
          ("The constraint \"" + text(true) + "\" has no name to be stored under, since it ")
              + (index == null
                  ? "was never added to a model. Add it first."
                  : "is in several models. Give each model a constraint of its own."));
    }
    return index.name(index.row(this));
  }

  /** Whether a binary lifts it at a point. */
  boolean isSwitchedOff(double[] point) {
    return guard != null
        && ((point[guard.binary.node.variable()] >= 0.5) != guard.state
            || guard.plain.isSwitchedOff(point));
  }

  /** The flat body, which it keeps from now on, since a lazy sum takes several times the memory. */
  Node flatten() {
    Expression given = body;
    Node flat = given.node.flat();
    if (flat != given.node) {
      body = given.wrap(flat);
    }
    return flat;
  }

  /** Returns the constraint as text, with every variable on one side. */
  @Override
  public String toString() {
    return text(false);
  }

  /** As text, in which a brief body has at most a line. */
  String text(boolean brief) {
    if (guard != null) {
      return guard.plain.text(brief) + (guard.state ? " if " : " unless ") + guard.binary.name();
    }
    String middle = brief ? body.brief() : body.toString();
    if (lower == upper) {
      return middle + " = " + Printer.number(upper);
    }
    if (upper == Double.POSITIVE_INFINITY) {
      return middle + " >= " + Printer.number(lower);
    }
    String left = lower == Double.NEGATIVE_INFINITY ? "" : Printer.number(lower) + " <= ";
    return left + middle + " <= " + Printer.number(upper);
  }
}
