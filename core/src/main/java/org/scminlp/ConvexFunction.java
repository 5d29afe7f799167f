package org.scminlp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.scminlp.internal.expr.Node;

/**
 * A function of several variables, written in Java, that its author declares convex. The solver
 * takes that on trust and bounds it by gradient cuts, so a model may only push it down: minimise
 * it, or keep it below something. It is called with points inside the variables' bounds, and must
 * be thread-safe if solves share it.
 */
@FunctionalInterface
public interface ConvexFunction {
  /**
   * Evaluates the function.
   *
   * @param x the values of the variables given to {@link #at}, in that order
   * @param gradient to be filled with the gradient at {@code x}, or at a kink with a subgradient
   * @return the value at {@code x}
   */
  double evaluate(double[] x, double[] gradient);

  /** Returns this function of the given variables. */
  default Expression at(Variable... variables) {
    return at(List.of(variables));
  }

  /** Returns this function of the given variables. */
  default Expression at(List<Variable> variables) {
    if (variables.isEmpty()) {
      throw new ModelException("A convex function has no variables. Give it at least one.");
    }
    Model model = Objects.requireNonNull(variables.get(0).model);
    List<Node> nodes = new ArrayList<>();
    for (Variable variable : variables) {
      model.requireOwn(variable);
      nodes.add(variable.node);
    }
    return new Expression(model, Node.convex(this, nodes));
  }
}
