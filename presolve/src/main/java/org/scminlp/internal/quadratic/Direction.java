package org.scminlp.internal.quadratic;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.number.Tolerances;

/** A linear form up to a factor: ascending columns, and coefficients of which the largest is 1. */
final class Direction {
  /** Coefficients that differ by less are one number that was rounded in two ways. */
  private static final double ROUNDING = Tolerances.ROUNDING / 10;

  final int[] columns;
  final double[] coefficients;

  /** The form that it was made from is this multiple of it. Not part of its identity. */
  final double factor;

  private Direction(int[] columns, double[] coefficients, double factor) {
    this.columns = columns;
    this.coefficients = coefficients;
    this.factor = factor;
  }

  /** The direction of a flat node's linear terms, if it has any. */
  static @Nullable Direction of(Node sum) {
    var linear = new TreeMap<Integer, Double>();
    for (int i = 0; i < sum.terms(); i++) {
      if (sum.term(i).op() == Op.VARIABLE) {
        linear.put(sum.term(i).variable(), sum.coefficient(i));
      }
    }
    if (linear.isEmpty()) {
      return null;
    }
    double largest = linear.values().stream().mapToDouble(Math::abs).max().orElseThrow();
    double factor = Math.copySign(largest, linear.firstEntry().getValue());
    return new Direction(
        linear.keySet().stream().mapToInt(j -> j).toArray(),
        linear.values().stream().mapToDouble(a -> a / factor).toArray(),
        factor);
  }

  /** The factor that makes all coefficients whole by making the smallest 1, or else 0. */
  double wholeFactor() {
    double factor = 1 / Arrays.stream(coefficients).map(Math::abs).min().orElseThrow();
    for (double coefficient : coefficients) {
      if (!same(coefficient * factor, Math.rint(coefficient * factor))) {
        return 0;
      }
    }
    return Math.rint(factor);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Direction that
        && Arrays.equals(columns, that.columns)
        && IntStream.range(0, columns.length)
            .allMatch(k -> same(coefficients[k], that.coefficients[k]));
  }

  /** Hashes floats, so that only once in millions do equal directions miss each other. */
  @Override
  public int hashCode() {
    int hash = Arrays.hashCode(columns);
    for (double coefficient : coefficients) {
      hash = 31 * hash + Float.hashCode((float) coefficient);
    }
    return hash;
  }

  private static boolean same(double a, double b) {
    return Math.abs(a - b) <= ROUNDING * Math.abs(a);
  }
}
