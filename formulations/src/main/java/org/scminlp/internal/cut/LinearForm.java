package org.scminlp.internal.cut;

import java.util.Map;
import java.util.TreeMap;

/** A constant plus weighted columns, being added up. */
public final class LinearForm {
  private final Map<Integer, Double> weights = new TreeMap<>();
  private double constant;

  public LinearForm add(int column, double coefficient) {
    if (weights.merge(column, coefficient, Double::sum) == 0) {
      weights.remove(column);
    }
    return this;
  }

  public LinearForm add(LinearForm other, double factor) {
    other.weights.forEach((column, coefficient) -> add(column, factor * coefficient));
    return addConstant(factor * other.constant);
  }

  public LinearForm addConstant(double value) {
    constant += value;
    return this;
  }

  /** The columns whose coefficient is not 0, ascending. */
  public int[] columns() {
    return weights.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  /** The coefficients, in the order of {@link #columns()}. */
  public double[] coefficients() {
    return weights.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  public double coefficient(int column) {
    return weights.getOrDefault(column, 0.0);
  }

  public double constant() {
    return constant;
  }
}
