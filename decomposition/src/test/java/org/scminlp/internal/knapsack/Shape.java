package org.scminlp.internal.knapsack;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.Access;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Tape;

/** A curve, and the same function in plain Java for working out what to expect. */
public record Shape(Curve curve, DoubleUnaryOperator function) {
  /** Functions on [-3, 6] that rise, fall and wave, with kinks, gaps, jumps and steep ends. */
  public static final List<Shape> ALL =
      List.of(
          of("sin(2*x) + 0.1*x^2", x -> Math.sin(2 * x) + 0.1 * x * x),
          of("-3 / (1 + exp(4 - 2*x))", x -> -3 / (1 + Math.exp(4 - 2 * x))),
          of("sqrt(x + 3)", x -> Math.sqrt(x + 3)),
          of("(x - 1)^2 / 4", x -> (x - 1) * (x - 1) / 4),
          of("x + abs(sin(x))", x -> x + Math.abs(Math.sin(x))),
          of("-sqrt((x - 1.5) * (x - 3.5))", x -> -Math.sqrt((x - 1.5) * (x - 3.5))),
          of(
              "sqrt((x + 1) * (x - 4.5) * (6 - x) * (x + 3))",
              x -> Math.sqrt((x + 1) * (x - 4.5) * (6 - x) * (x + 3))),
          of("exp(12*x - 36) + (x - 1)^2", x -> Math.exp(12 * x - 36) + (x - 1) * (x - 1)),
          jumping(x -> x <= -3 ? -2 : x <= 0 ? 0 : 2, -3, 0),
          jumping(x -> x < 2 ? x : x < 6 ? 0.5 * x : 0, 2, 6));

  private static Shape of(String formula, DoubleUnaryOperator function) {
    return new Shape(curve(formula, -3, 6), function);
  }

  private static Shape jumping(DoubleUnaryOperator function, double... breakpoints) {
    return new Shape(curve(function, -3, 6, breakpoints), function);
  }

  static Curve curve(DoubleUnaryOperator function, double lo, double hi, double... breakpoints) {
    Node node = Access.get().node(UnivariateTerm.numeric(function).withBreakpoints(breakpoints));
    return Curve.of(Tape.compile(node), lo, hi, () -> {});
  }

  public static Curve curve(String formula, double lo, double hi) {
    return Curve.of(Tape.compile(Parser.parse(formula, Node.variable(0))), lo, hi, () -> {});
  }

  /** The cost of an item on one of {@link #ALL}, or on no curve; infinity where it has none. */
  public static double cost(Item item, double x, boolean on) {
    double cost = item.slope() * x + (on ? item.charge() : 0);
    for (Shape shape : ALL) {
      if (shape.curve().equals(item.curve())) {
        cost += item.factor() * shape.function().applyAsDouble(x);
      }
    }
    return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }
}
