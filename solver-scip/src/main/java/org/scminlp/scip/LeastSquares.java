package org.scminlp.scip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.scminlp.internal.problem.Problem.Row;

/** The shortest step that meets some linear equations, or comes nearest to them. */
final class LeastSquares {
  /** The share of the residual at which to stop. Newton's method around it gains the rest. */
  private static final double ACCURACY = 1e-9;

  private static final int MAX_ITERATIONS = 300;

  private LeastSquares() {}

  /**
   * Runs conjugate gradients on the normal equations, with each row scaled to length 1.
   *
   * @param equations rows whose lower side is to be met
   * @param fixed the columns that may not move
   */
  static double[] solve(List<Row> equations, BitSet fixed, int columns) {
    List<Row> rows = new ArrayList<>();
    for (Row equation : equations) {
      double[] coefficients = equation.coefficients().clone();
      double square = 0;
      for (int k = 0; k < coefficients.length; k++) {
        coefficients[k] = fixed.get(equation.columns()[k]) ? 0 : coefficients[k];
        square += coefficients[k] * coefficients[k];
      }
      double length = Math.sqrt(square);
      if (length > 0) {
        Arrays.setAll(coefficients, k -> coefficients[k] / length);
        rows.add(new Row(equation.columns(), coefficients, equation.lower() / length, 0));
      }
    }
    double[] step = new double[columns];
    double[] direction = new double[columns];
    double[] gradient = new double[columns];
    double[] image = new double[rows.size()];
    double[] residual = rows.stream().mapToDouble(Row::lower).toArray();
    double enough = ACCURACY * ACCURACY * square(residual);
    double last = Double.POSITIVE_INFINITY;
    int iterations = Math.min(MAX_ITERATIONS, 3 * rows.size() + 3);
    for (int k = 0; k < iterations && square(residual) > enough; k++) {
      transposed(rows, residual, gradient);
      double steepness = square(gradient);
      addTo(gradient, steepness / last, direction);
      System.arraycopy(gradient, 0, direction, 0, columns);
      Arrays.setAll(image, i -> rows.get(i).activity(direction));
      double length = steepness / square(image);
      if (!Double.isFinite(length)
          || steepness < ACCURACY * ACCURACY * ACCURACY * square(residual)) {
        break;
      }
      addTo(step, length, direction);
      addTo(residual, -length, image);
      last = steepness;
    }
    return step;
  }

  private static void transposed(List<Row> rows, double[] weights, double[] sum) {
    Arrays.fill(sum, 0);
    for (int i = 0; i < weights.length; i++) {
      Row row = rows.get(i);
      for (int k = 0; k < row.columns().length; k++) {
        sum[row.columns()[k]] += weights[i] * row.coefficients()[k];
      }
    }
  }

  private static void addTo(double[] sum, double weight, double[] vector) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += weight * vector[k];
    }
  }

  private static double square(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += entry * entry;
    }
    return sum;
  }
}
