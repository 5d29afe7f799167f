package org.scminlp.internal.expr;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A one-variable function given as Java code. It is never called outside its domain.
 *
 * @param breakpoints ascending points at which the user says that it may kink or change curvature
 * @param lower the least argument of the domain, or minus infinity
 * @param upper the greatest argument of the domain, or infinity
 */
public record Numeric(
    DoubleUnaryOperator function,
    @Nullable DoubleUnaryOperator derivative,
    @Nullable DoubleUnaryOperator secondDerivative,
    List<Double> breakpoints,
    double lower,
    double upper) {

  /** The function's value, which is NaN outside the domain. */
  public double value(double x) {
    return x >= lower && x <= upper ? function.applyAsDouble(x) : Double.NaN;
  }
}
