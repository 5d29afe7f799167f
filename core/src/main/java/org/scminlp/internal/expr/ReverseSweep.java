package org.scminlp.internal.expr;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Wide;

/** Differentiates a {@link Program} in reverse mode, at the point last evaluated. */
final class ReverseSweep {
  /** About the cube root of the machine epsilon, the best step for a central difference. */
  private static final double STEP = 6e-6;

  private final Program program;
  private final Node[] steps;
  private final double[] values;

  ReverseSweep(Program program, Node[] steps, double[] values) {
    this.program = program;
    this.steps = steps;
    this.values = values;
  }

  /** Adds to an array indexed by variable, from the wide values if doubles did not suffice. */
  void addTo(double[] gradient, Wide @Nullable [] wide) {
    if (wide != null) {
      addWideGradient(wide, gradient);
      return;
    }
    double[] adjoints = new double[steps.length];
    adjoints[steps.length - 1] = 1;
    for (int s = steps.length - 1; s >= 0; s--) {
      Node node = steps[s];
      if (node.op() == Op.VARIABLE) {
        gradient[node.variable()] += adjoints[s];
      } else if (node.op() == Op.IF) {
        adjoints[program.source(s, program.branch(s))] += adjoints[s];
      } else if (node.op() == Op.CONVEX && adjoints[s] != 0) {
        double[] partials = new double[node.arity()];
        node.convexFunction().evaluate(program.arguments(s), partials);
        for (int i = 0; i < partials.length; i++) {
          adjoints[program.source(s, i)] += adjoints[s] * partials[i];
        }
      } else if (adjoints[s] != 0) {
        for (int i = 0; i < node.arity(); i++) {
          adjoints[program.source(s, i)] += adjoints[s] * partial(s, i);
        }
      }
    }
  }

  private void addWideGradient(Wide[] numbers, double[] gradient) {
    Wide[] adjoints = new Wide[steps.length];
    Arrays.fill(adjoints, Wide.ZERO);
    adjoints[steps.length - 1] = Wide.ONE;
    for (int s = steps.length - 1; s >= 0; s--) {
      Node node = steps[s];
      double[] partials = new double[node.arity()];
      if (node.op() == Op.VARIABLE) {
        gradient[node.variable()] += adjoints[s].value();
      } else if (node.op() == Op.CONVEX && !adjoints[s].isZero()) {
        node.convexFunction().evaluate(program.arguments(s), partials);
      }
      for (int i = 0; i < node.arity() && !adjoints[s].isZero(); i++) {
        if (!program.passesOn(s, i)) {
          continue;
        }
        Wide partial =
            switch (node.op()) {
              case CONVEX -> Wide.of(partials[i]);
              case IF -> Wide.ONE;
              case SUM, PIECEWISE, NUMERIC -> Wide.of(partial(s, i));
              default ->
                  node.op()
                      .operator()
                      .partial(
                          i,
                          program.operand(numbers, s, 0),
                          program.operand(numbers, s, 1),
                          numbers[s]);
            };
        int input = program.source(s, i);
        adjoints[input] = adjoints[input].plus(adjoints[s].times(partial));
      }
    }
  }

  private double partial(int s, int i) {
    Node node = steps[s];
    double a = program.input(s, 0);
    double f = values[s];
    return switch (node.op()) {
      case SUM -> node.weight(i);
      case PIECEWISE -> program.slopeOfBranch(s);
      case NUMERIC -> slope(node.numericFunction(), a, f);
      default ->
          node.op()
              .operator()
              .partial(i, a, node.arity() == 2 ? program.input(s, 1) : node.value(), f);
    };
  }

  /** The user's derivative, or a difference, which at the edge of the domain is one-sided. */
  private static double slope(Numeric function, double a, double value) {
    DoubleUnaryOperator derivative = function.derivative();
    if (derivative != null && Double.isFinite(value)) {
      return derivative.applyAsDouble(a);
    }
    double h = STEP * Math.max(1, Math.abs(a));
    double after = (function.value(a + h) - value) / h;
    double before = (value - function.value(a - h)) / h;
    return !Double.isFinite(before)
        ? after
        : !Double.isFinite(after) ? before : (before + after) / 2;
  }
}
