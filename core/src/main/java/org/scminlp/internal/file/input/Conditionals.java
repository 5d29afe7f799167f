package org.scminlp.internal.file.input;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.scminlp.ModelException;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.file.input.FileOperator.Logic;
import org.scminlp.internal.notation.Condition;

/**
 * Applies the operators of a formula that has conditions. As a number, a condition is 1 or 0, and
 * as a condition, a number holds unless it is 0.
 *
 * <p>A branch in Horner's form, {@code (c2 (u - a) + c1) (u - a) + c0}, becomes a polynomial around
 * a, so that a table that was written to a file is still exact at its points.
 */
final class Conditionals {

  /** Longer polynomials are read as any other formula. */
  private static final int MAX_DEGREE = 32;

  private record Test(Condition condition, int depth) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Polynomial(Node argument, double origin, double... coefficients) {}

  // Both hold only what is on the stack of operands.
  private final IdentityHashMap<Node, Test> tests = new IdentityHashMap<>();
  private final IdentityHashMap<Node, Polynomial> polynomials = new IdentityHashMap<>();

  /** Whether an operator's result may be a test or a polynomial, which is known by its own node. */
  static boolean marks(FileOperator operator) {
    return operator.logic != null
        ? operator != FileOperator.IF
        : operator == FileOperator.PLUS
            || operator == FileOperator.MINUS
            || operator == FileOperator.TIMES;
  }

  Node apply(FileOperator operator, Node[] operands) {
    Logic logic = operator.logic;
    Node[] given = operands.clone();
    Node result = logic == null ? arithmetic(operator, given) : logical(logic, given);
    if (result == Piecewise.UNDEFINED) {
      throw new ModelException("An if always takes its undefined branch. Give that a value.");
    }
    for (Node operand : operands) {
      if (operand != result) {
        tests.remove(operand);
        polynomials.remove(operand);
      }
    }
    return result;
  }

  private Node logical(Logic logic, Node[] a) {
    return switch (logic) {
      case IF -> test(a[0]).condition.choose(branch(a[1]), branch(a[2]));
      case LESS -> number(Condition.greater(a[1], a[0]), 1);
      case AT_MOST -> number(Condition.atLeast(a[1], a[0]), 1);
      case EQUAL -> number(Condition.equal(a[0], a[1]), 1);
      case AT_LEAST -> number(Condition.atLeast(a[0], a[1]), 1);
      case GREATER -> number(Condition.greater(a[0], a[1]), 1);
      case UNEQUAL -> number(Condition.equal(a[0], a[1]).not(), 1);
      case NOT -> number(test(a[0]).condition.not(), test(a[0]).depth + 1);
      case AND, OR -> {
        if (a.length == 0) {
          yield Node.constant(logic == Logic.AND ? 1 : 0);
        }
        Test all = test(a[0]);
        for (int i = 1; i < a.length; i++) {
          Test next = test(a[i]);
          Condition both =
              logic == Logic.AND
                  ? all.condition.and(next.condition)
                  : all.condition.or(next.condition);
          all = new Test(both, Math.max(all.depth, next.depth) + 1);
        }
        yield number(all.condition, all.depth);
      }
    };
  }

  private Node number(Condition condition, int depth) {
    if (depth > Node.MAX_DEPTH) {
      throw new ModelException(
          "A condition is nested more than " + Node.MAX_DEPTH + " deep. Simplify it.");
    }
    Node indicator = condition.choose(Node.constant(1), Node.constant(0));
    tests.put(indicator, new Test(condition, depth));
    return indicator;
  }

  private Test test(Node node) {
    Test known = tests.get(node);
    return known != null ? known : new Test(Condition.equal(node, Node.constant(0)).not(), 1);
  }

  private Node branch(Node node) {
    Polynomial p = polynomials.get(node);
    if (p == null) {
      return node;
    }
    Branch branch = Branch.polynomial(p.origin, p.coefficients);
    return Node.piecewise(new Piecewise.Builder(branch).build(), p.argument);
  }

  private Node arithmetic(FileOperator operator, Node[] a) {
    Polynomial left = a.length == 2 ? polynomials.get(a[0]) : null;
    Polynomial right = a.length == 2 ? polynomials.get(a[1]) : null;
    Polynomial found = null;
    if (operator == FileOperator.MINUS && a[1].isConstant()) {
      found = new Polynomial(a[0], a[1].value(), 0, 1);
    } else if (operator == FileOperator.PLUS && left != null && a[1].isConstant()) {
      double[] c = left.coefficients.clone();
      c[0] += a[1].value();
      found = left.coefficients[0] == 0 ? new Polynomial(left.argument, left.origin, c) : null;
    } else if (operator == FileOperator.TIMES && right != null && isDistance(right)) {
      if (a[0].isConstant()) {
        found = new Polynomial(right.argument, right.origin, 0, a[0].value());
      } else if (left != null && continues(left, right)) {
        double[] c = new double[left.coefficients.length + 1];
        System.arraycopy(left.coefficients, 0, c, 1, left.coefficients.length);
        found = new Polynomial(right.argument, right.origin, c);
      }
    }
    Node result = operator.apply(a);
    if (found != null && !result.isConstant() && result.arity() > 0) {
      polynomials.put(result, found);
    }
    return result;
  }

  private static boolean isDistance(Polynomial p) {
    return Arrays.equals(p.coefficients, new double[] {0, 1});
  }

  private static boolean continues(Polynomial sum, Polynomial distance) {
    return sum.coefficients.length <= MAX_DEGREE
        && sum.origin == distance.origin
        && sum.argument.flat().isSameAs(distance.argument.flat());
  }
}
