package org.scminlp.internal.marginal;

import java.util.Arrays;
import java.util.List;
import org.scminlp.internal.number.Tolerances;

/**
 * Minimises |b - A'y| by conjugate gradients on the normal equations (Hestenes and Stiefel), for a
 * sparse A whose rows are given as gradients.
 */
final class LeastSquares {
  private static final int MOST_STEPS = 300;

  final double[] y;

  /** Whether y is the minimum but for rounding. */
  final boolean converged;

  private final List<Gradient> rows;

  LeastSquares(List<Gradient> rows, double[] b) {
    this.rows = rows;
    y = new double[rows.size()];
    double[] residual = b.clone();
    double[] slopes = times(residual);
    double[] direction = slopes.clone();
    double steepness = square(slopes);
    double level = Tolerances.ROUNDING * Tolerances.ROUNDING * Math.max(steepness, square(b));
    for (int step = 0; step < MOST_STEPS && steepness > level; step++) {
      double[] image = transposedTimes(direction, b.length);
      double length = steepness / square(image);
      Arrays.setAll(y, i -> y[i] + length * direction[i]);
      Arrays.setAll(residual, j -> residual[j] - length * image[j]);
      double[] next = times(residual);
      double memory = square(next) / steepness;
      Arrays.setAll(direction, i -> next[i] + memory * direction[i]);
      steepness = square(next);
    }
    converged = steepness <= level;
  }

  private double[] times(double[] x) {
    double[] product = new double[rows.size()];
    for (int i = 0; i < product.length; i++) {
      Gradient row = rows.get(i);
      for (int k = 0; k < row.size(); k++) {
        product[i] += row.slopes()[k] * x[row.variables()[k]];
      }
    }
    return product;
  }

  private double[] transposedTimes(double[] weights, int length) {
    double[] product = new double[length];
    for (int i = 0; i < weights.length; i++) {
      Gradient row = rows.get(i);
      for (int k = 0; k < row.size(); k++) {
        product[row.variables()[k]] += row.slopes()[k] * weights[i];
      }
    }
    return product;
  }

  private static double square(double[] x) {
    return Arrays.stream(x).map(value -> value * value).sum();
  }
}
