package org.scminlp.internal.expr;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A one-variable function given as Java code.
 *
 * @param breakpoints ascending points at which the user says that it may kink or change curvature
 */
public record Numeric(
    DoubleUnaryOperator function,
    @Nullable DoubleUnaryOperator derivative,
    @Nullable DoubleUnaryOperator secondDerivative,
    List<Double> breakpoints) {

  /** The function's value, which is NaN where it is undefined. */
  public double value(double x) {
    return function.applyAsDouble(x);
  }
}
