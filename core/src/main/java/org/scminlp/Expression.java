package org.scminlp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Printer;

/**
 * A formula in any number of one model's variables. It need not be written in separable form: the
 * solver finds the one-variable terms and the convex parts by itself. Immutable and thread-safe.
 */
public sealed class Expression extends Formula<Expression> permits Variable {
  final @Nullable Model model;

  Expression(@Nullable Model model, Node node) {
    super(node);
    this.model = model;
  }

  /** Returns a constant, which fits any model. */
  public static Expression constant(double value) {
    return new Expression(null, Node.constant(value));
  }

  /** Returns the sum of the parts, which is 0 if there are none. */
  public static Expression sum(Iterable<? extends Expression> parts) {
    Model owner = null;
    List<Node> nodes = new ArrayList<>();
    for (Expression part : parts) {
      owner = owner == null ? part.model : owner;
      if (owner != null) {
        owner.requireOwn(part);
      }
      nodes.add(part.node);
    }
    double[] ones = new double[nodes.size()];
    Arrays.fill(ones, 1);
    return new Expression(owner, Node.sum(0, nodes.toArray(Node[]::new), ones));
  }

  /**
   * Returns this expression where the binary is 1, and 0 where it is 0. There it need not be
   * defined, so {@code x.log().when(on)} allows {@code x = 0} while off.
   *
   * @throws ModelException if the variable is not binary, or belongs to another model
   */
  public final Expression when(Variable binary) {
    return switched(binary, true, 0);
  }

  /** This expression where the binary has the given state, and elsewhere a constant. */
  final Expression switched(Variable binary, boolean state, double otherwise) {
    if (!binary.isInteger() || binary.lower() <= -1 || binary.upper() >= 2) {
      throw new ModelException(
          "Variable \""
              + binary.name()
              + "\" is not binary, so it cannot switch \""
              + brief()
              + "\". Use a variable from Model.binary.");
    }
    Node on = binary.node.affine(1, -0.5);
    Node rest = Node.constant(otherwise);
    return wrap(Node.conditional(on, state ? node : rest, state ? rest : node), binary);
  }

  /** Returns the constraint {@code this <= upper}, to be given to {@link Model#add}. */
  public final Constraint le(double upper) {
    return between(Double.NEGATIVE_INFINITY, upper);
  }

  /** Returns the constraint {@code this <= other}. */
  public final Constraint le(Expression other) {
    return minus(other).le(0);
  }

  /** Returns the constraint {@code this >= lower}. */
  public final Constraint ge(double lower) {
    return between(lower, Double.POSITIVE_INFINITY);
  }

  /** Returns the constraint {@code this >= other}. */
  public final Constraint ge(Expression other) {
    return minus(other).ge(0);
  }

  /** Returns the constraint {@code this = value}. */
  public final Constraint eq(double value) {
    return between(value, value);
  }

  /** Returns the constraint {@code this = other}. */
  public final Constraint eq(Expression other) {
    return minus(other).eq(0);
  }

  /** Returns the constraint {@code lower <= this <= upper}. */
  public final Constraint between(double lower, double upper) {
    return new Constraint(this, lower, upper);
  }

  @Override
  final Expression wrap(Node result) {
    return new Expression(model, result);
  }

  @Override
  final Expression wrap(Node result, Expression other) {
    if (model != null) {
      model.requireOwn(other);
    }
    return new Expression(model == null ? other.model : model, result);
  }

  @Override
  final String brief() {
    return Printer.brief(node, this::nameOf);
  }

  /** Returns the formula as text, with the variables' names. */
  @Override
  public final String toString() {
    return Printer.print(node, this::nameOf);
  }

  private String nameOf(int index) {
    return Objects.requireNonNull(model).variableName(index);
  }
}
