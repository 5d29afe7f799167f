package org.scminlp.internal.expr;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a {@link Piecewise} function: a formula in {@link Piecewise#X}, or a polynomial. A
 * polynomial is measured from an origin, so that a table is exact at its points however far out.
 */
public final class Branch {
  /** The branch of a stretch on which the function is undefined. */
  public static final Branch UNDEFINED = polynomial(0, Double.NaN);

  private final @Nullable Node formula;
  private final double origin;
  private final double[] coefficients;

  private Branch(@Nullable Node formula, double origin, double[] coefficients) {
    this.formula = formula;
    this.origin = origin;
    this.coefficients = coefficients;
  }

  /** The sum of {@code coefficients[k] * (x - origin)^k}. */
  public static Branch polynomial(double origin, double... coefficients) {
    int length = coefficients.length;
    while (length > 1 && coefficients[length - 1] == 0) {
      length--;
    }
    return new Branch(null, origin, Arrays.copyOf(coefficients, length));
  }

  /** A flat formula in {@link Piecewise#X}. */
  public static Branch of(Node formula) {
    return formula.isAffine()
        ? polynomial(0, formula.offset(), formula.isConstant() ? 0 : formula.coefficient(0))
        : new Branch(formula, 0, new double[0]);
  }

  public boolean isPolynomial() {
    return formula == null;
  }

  public boolean isUndefined() {
    return isPolynomial() && Double.isNaN(coefficients[0]);
  }

  /** The formula of a branch that is no polynomial. */
  public Node formula() {
    return Objects.requireNonNull(formula);
  }

  public double origin() {
    return origin;
  }

  public int degree() {
    return coefficients.length - 1;
  }

  public double coefficient(int power) {
    return coefficients[power];
  }

  /** A polynomial's value, by Horner's rule. */
  public double value(double x) {
    double sum = coefficients[degree()];
    for (int k = degree() - 1; k >= 0; k--) {
      sum = sum * (x - origin) + coefficients[k];
    }
    return sum;
  }

  /** A polynomial's derivative. */
  public double slope(double x) {
    double sum = 0;
    for (int k = degree(); k >= 1; k--) {
      sum = k == degree() ? k * coefficients[k] : sum * (x - origin) + k * coefficients[k];
    }
    return sum;
  }

  /** A defined branch as a formula, which for a polynomial may round in another way. */
  public Node at(Node argument) {
    if (formula != null) {
      return formula.substitute(index -> argument);
    }
    Node distance = argument.affine(1, -origin).flat();
    Node sum = Node.constant(coefficients[0]);
    for (int k = 1; k <= degree(); k++) {
      sum = sum.plus(coefficients[k], distance.power(k));
    }
    return sum.flat();
  }
}
