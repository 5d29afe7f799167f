package org.scminlp.internal.file.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.scminlp.ModelException;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Piecewise;

/**
 * The formula of a row as a file gives it: linear terms, plus any number of expressions in postfix
 * order. It becomes a graph later, since a file may describe its variables last. Nothing recurses,
 * so a chain of binary sums may be as long as the file.
 */
public final class PostfixFormula {
  private sealed interface Step {}

  private record Constant(double value) implements Step {}

  private record Reference(int variable, double coefficient) implements Step {}

  private record Call(FileOperator operator, int operands, int position) implements Step {}

  private final List<Step> steps = new ArrayList<>();
  private int[] variables = {};
  private double[] coefficients = {};
  private int terms;
  private boolean conditional;

  public void addTerm(int variable, double coefficient) {
    if (terms == variables.length) {
      variables = Arrays.copyOf(variables, 2 * terms + 2);
      coefficients = Arrays.copyOf(coefficients, 2 * terms + 2);
    }
    variables[terms] = variable;
    coefficients[terms++] = coefficient;
  }

  /** Adds a constant, which may be NaN for the undefined branch of an {@code if}. */
  public void pushConstant(double value) {
    steps.add(new Constant(value));
  }

  public void pushVariable(int variable, double coefficient) {
    steps.add(new Reference(variable, coefficient));
  }

  /** Replaces the last operands by the operator's result. */
  public void apply(FileOperator operator, int operands, int position) {
    conditional |= operator.logic != null;
    steps.add(new Call(operator, operands, position));
  }

  /**
   * The sum of the terms and of the expressions, which need not be flat.
   *
   * @param subject what a message calls this formula
   */
  Node toNode(IntFunction<Node> variable, SourceFile source, String subject) {
    List<Node> stack = new ArrayList<>();
    Conditionals conditionals = conditional ? new Conditionals() : null;
    Repeats repeats = conditional ? new Repeats() : null;
    for (Step step : steps) {
      if (repeats != null && !(step instanceof Call)) {
        repeats.push(step);
      }
      if (step instanceof Constant constant) {
        double value = constant.value();
        stack.add(Double.isNaN(value) ? Piecewise.UNDEFINED : Node.constant(value));
      } else if (step instanceof Reference reference) {
        Node node = variable.apply(reference.variable());
        stack.add(reference.coefficient() == 1 ? node : node.affine(reference.coefficient(), 0));
      } else if (step instanceof Call call) {
        List<Node> top = stack.subList(stack.size() - call.operands(), stack.size());
        Node[] operands = top.toArray(Node[]::new);
        top.clear();
        try {
          FileOperator operator = call.operator();
          Node result =
              conditionals == null
                  ? operator.apply(operands)
                  : conditionals.apply(operator, operands);
          stack.add(repeats == null ? result : repeats.share(operator, operands.length, result));
        } catch (ModelException e) {
          throw source.error(call.position(), subject + ": " + e.getMessage());
        }
      }
    }
    Node[] parts = new Node[terms + stack.size()];
    Arrays.setAll(parts, i -> i < terms ? variable.apply(variables[i]) : stack.get(i - terms));
    double[] weights = Arrays.copyOf(coefficients, parts.length);
    Arrays.fill(weights, terms, parts.length, 1);
    return Node.sum(0, parts, weights);
  }
}
