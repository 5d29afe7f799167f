package org.scminlp.internal.nlp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.operator.ElementaryFunction;

/**
 * A non-linear term of a few variables, with its gradient and its Hessian. A derivative that does
 * not exist counts as 0. Not thread-safe.
 */
final class SmoothTerm {
  /** The relative step of a difference of first derivatives. */
  private static final double STEP = 1e-5;

  /** The model's indices of its variables, which are also its first steps. */
  final int[] variables;

  private final Node[] steps;
  private final int[][] inputs;
  private final double[] values;
  private final double[] adjoints;

  /** By step that is no sum, its derivatives in its two inputs. */
  private final double[] partials;

  private double rounding;

  SmoothTerm(Node term) {
    List<Node> leaves = new ArrayList<>();
    List<Node> inner = new ArrayList<>();
    var places = new IdentityHashMap<Node, Integer>(8);
    collect(term, leaves, inner, places);
    variables = new int[leaves.size()];
    Arrays.setAll(variables, k -> leaves.get(k).variable());
    leaves.addAll(inner);
    steps = leaves.toArray(new Node[0]);
    inputs = new int[steps.length][];
    for (int s = 0; s < steps.length; s++) {
      places.put(steps[s], s);
      inputs[s] = new int[steps[s].arity()];
      for (int i = 0; i < inputs[s].length; i++) {
        inputs[s][i] = places.getOrDefault(steps[s].child(i), -1);
      }
    }
    values = new double[steps.length];
    adjoints = new double[steps.length];
    partials = new double[2 * steps.length];
  }

  private static void collect(
      Node node, List<Node> leaves, List<Node> inner, IdentityHashMap<Node, Integer> seen) {
    if (seen.put(node, 0) == null) {
      for (int i = 0; i < node.arity(); i++) {
        collect(node.child(i), leaves, inner, seen);
      }
      (node.op() == Op.VARIABLE ? leaves : inner).add(node);
    }
  }

  /**
   * Whether it has no jump, and none of the user's code, which must not be called just anywhere.
   */
  boolean isSmooth() {
    for (Node step : steps) {
      switch (step.op()) {
        case IF, PIECEWISE, FLOOR, CEIL, NUMERIC, CONVEX -> {
          return false;
        }
        default -> {}
      }
    }
    return true;
  }

  int length() {
    return steps.length;
  }

  boolean isKinked() {
    for (Node step : steps) {
      if (isKink(step.op()) || isRoot(step)) {
        return true;
      }
    }
    return false;
  }

  /** The root of a sum is a length, with a kink where all of its squares vanish. */
  private static boolean isRoot(Node step) {
    return step.op() == Op.POWER
        && step.value() == 0.5
        && step.child(0).op() == Op.SUM
        && !step.child(0).isAffine();
  }

  private static boolean isKink(Op op) {
    return op == Op.ABS || op == Op.MIN || op == Op.MAX;
  }

  /**
   * The value, which is not finite where the term is undefined.
   *
   * @param amount makes |u| into sqrt(u^2 + amount), and rounds off min, max and lengths alike
   */
  double value(double[] point, double amount) {
    rounding = amount;
    for (int s = 0; s < steps.length; s++) {
      Node node = steps[s];
      values[s] =
          switch (node.op()) {
            case VARIABLE -> point[node.variable()];
            case CONSTANT -> node.value();
            case SUM -> {
              double sum = node.value();
              for (int i = 0; i < inputs[s].length; i++) {
                sum += node.weight(i) * values[inputs[s][i]];
              }
              yield sum;
            }
            case ABS -> magnitude(s);
            case MIN, MAX -> (values[inputs[s][0]] + secondInput(s)) / 2 + bend(s) * magnitude(s);
            default -> node.op().apply(firstInput(s), secondInput(s));
          };
    }
    return values[steps.length - 1];
  }

  /** At a kink, what it takes the magnitude of: its input, or the difference of its two. */
  private double difference(int s) {
    return values[inputs[s][0]] - (inputs[s].length == 2 ? secondInput(s) : 0);
  }

  private double magnitude(int s) {
    double u = difference(s);
    return rounding == 0 ? Math.abs(u) : Math.sqrt(u * u + rounding);
  }

  /** At a kink, the weight of that magnitude. */
  private double bend(int s) {
    return steps[s].op() == Op.ABS ? 1 : steps[s].op() == Op.MAX ? 0.5 : -0.5;
  }

  private double firstInput(int s) {
    return values[inputs[s][0]] + (isRoot(steps[s]) ? rounding : 0);
  }

  private double secondInput(int s) {
    return inputs[s].length == 2 ? values[inputs[s][1]] : steps[s].value();
  }

  /** Computes the gradient at the point last evaluated. */
  void differentiate() {
    Arrays.fill(adjoints, 0);
    adjoints[steps.length - 1] = 1;
    for (int s = steps.length - 1; s >= variables.length; s--) {
      Op op = steps[s].op();
      for (int i = 0; i < inputs[s].length; i++) {
        if (isKink(op)) {
          double turn = orZero(bend(s) * difference(s) / magnitude(s));
          partials[2 * s + i] = (op == Op.ABS ? 0 : 0.5) + (i == 0 ? turn : -turn);
        } else if (op != Op.SUM) {
          double a = firstInput(s);
          partials[2 * s + i] = orZero(op.operator().partial(i, a, secondInput(s), values[s]));
        }
        adjoints[inputs[s][i]] += adjoints[s] * partial(s, i);
      }
    }
  }

  private double partial(int s, int i) {
    return steps[s].op() == Op.SUM ? steps[s].weight(i) : partials[2 * s + i];
  }

  /** The derivative in its variable number k, after {@link #differentiate}. */
  double slope(int k) {
    return orZero(adjoints[k]);
  }

  /**
   * Adds a multiple of the Hessian in some of its variables, after {@link #differentiate}. Each
   * step adds its own second derivatives, times its adjoint, along the gradients of its inputs.
   *
   * @param chosen the numbers of those variables
   * @param entries gets the lower triangle by rows, from the offset on
   * @param gradients scratch space, for each step and chosen variable
   */
  void addHessian(double weight, int[] chosen, double[] entries, int offset, double[] gradients) {
    int n = chosen.length;
    Arrays.fill(gradients, 0, n * steps.length, 0);
    for (int k = 0; k < n; k++) {
      gradients[n * chosen[k] + k] = 1;
    }
    for (int s = variables.length; s < steps.length; s++) {
      for (int i = 0; i < inputs[s].length; i++) {
        double partial = partial(s, i);
        for (int k = 0; k < n; k++) {
          gradients[n * s + k] += partial * gradients[n * inputs[s][i] + k];
        }
        for (int j = 0; j < inputs[s].length && steps[s].op() != Op.SUM; j++) {
          double second = orZero(weight * adjoints[s] * secondPartial(s, i + j));
          for (int k = 0, at = offset; k < n && second != 0; at += ++k) {
            double along = second * gradients[n * inputs[s][i] + k];
            for (int l = 0; l <= k && along != 0; l++) {
              entries[at + l] += along * gradients[n * inputs[s][j] + l];
            }
          }
        }
      }
    }
  }

  /** A step's second derivative, taken so many times in its second input. */
  private double secondPartial(int s, int inSecond) {
    double a = firstInput(s);
    double b = secondInput(s);
    return switch (steps[s].op()) {
      case PRODUCT -> inSecond == 1 ? 1 : 0;
      case QUOTIENT -> inSecond == 0 ? 0 : (inSecond == 1 ? -1 : 2 * values[s]) / (b * b);
      case POWER -> b == 2 ? 2 : (b - 1) * partials[2 * s] / a;
      case EXP -> values[s];
      case LOG -> -1 / (a * a);
      case ABS, MIN, MAX ->
          (inSecond == 1 ? -1 : 1) * bend(s) * rounding / Math.pow(magnitude(s), 3);
      default -> {
        ElementaryFunction f = steps[s].op().function();
        double h = STEP * Math.max(1, Math.abs(a));
        yield (f.derivative(a + h, f.value(a + h)) - f.derivative(a - h, f.value(a - h))) / (2 * h);
      }
    };
  }

  private static double orZero(double derivative) {
    return Double.isFinite(derivative) ? derivative : 0;
  }
}
