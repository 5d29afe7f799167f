package org.scminlp.internal.nlp;

import org.scminlp.internal.problem.Segments;

/** The logarithmic barrier of a problem's bounds, and their multipliers. */
final class Barrier {
  /** How far a multiplier may stray from mu over its bound's distance, as a factor. */
  private static final double SPREAD = 1e10;

  // For each finite bound: its column, 1 for a lower and -1 for an upper one, and its value.
  private final int[] columns;
  private final int[] signs;
  private final double[] bounds;
  private final double[] multipliers;
  private final double[] moves;

  Barrier(Nlp nlp) {
    int count = 0;
    for (int c = 0; c < nlp.columns; c++) {
      count += (Double.isFinite(nlp.lower[c]) ? 1 : 0) + (Double.isFinite(nlp.upper[c]) ? 1 : 0);
    }
    columns = new int[count];
    signs = new int[count];
    bounds = new double[count];
    multipliers = new double[count];
    moves = new double[count];
    for (int side = 0, k = 0; side < 2 * nlp.columns; side++) {
      double bound = (side % 2 == 0 ? nlp.lower : nlp.upper)[side / 2];
      if (Double.isFinite(bound)) {
        columns[k] = side / 2;
        signs[k] = side % 2 == 0 ? 1 : -1;
        bounds[k++] = bound;
      }
    }
  }

  int size() {
    return columns.length;
  }

  private double distance(int k, double[] z) {
    return signs[k] * (z[columns[k]] - bounds[k]);
  }

  /** Puts the multipliers on the central path. */
  void centre(double[] z, double mu) {
    for (int k = 0; k < columns.length; k++) {
      multipliers[k] = mu / distance(k, z);
    }
  }

  /** Minus the sum of the distances' logarithms. They are multiplied first, which is quicker. */
  double value(double[] z) {
    double sum = 0;
    double product = 1;
    for (int k = 0; k < columns.length; k++) {
      product *= distance(k, z);
      if (!(product > 1e-100 && product < 1e100)) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return -sum - Math.log(product);
  }

  /** Adds the multipliers' part of the Lagrangian's gradient. */
  void addMultipliers(double[] gradient) {
    for (int k = 0; k < columns.length; k++) {
      gradient[columns[k]] -= signs[k] * multipliers[k];
    }
  }

  /** Adds the gradient of mu times the barrier, and its primal-dual curvature. */
  void addDerivatives(double[] z, double mu, double[] gradient, double[] curvature) {
    for (int k = 0; k < columns.length; k++) {
      double inverse = 1 / distance(k, z);
      gradient[columns[k]] -= signs[k] * mu * inverse;
      curvature[columns[k]] += multipliers[k] * inverse;
    }
  }

  /** The largest product of a distance and its multiplier. */
  double complementarity(double[] z) {
    double largest = 0;
    for (int k = 0; k < columns.length; k++) {
      double product = distance(k, z) * multipliers[k];
      largest = product > largest ? product : largest;
    }
    return largest;
  }

  /** The longest step, up to 1, that goes at most a share of the way to any bound. */
  double longestStep(double[] z, double[] dz, double share) {
    double step = 1;
    for (int k = 0; k < columns.length; k++) {
      double approach = -signs[k] * dz[columns[k]];
      if (step * approach > share * distance(k, z)) {
        step = share * distance(k, z) / approach;
      }
    }
    return step;
  }

  /** Takes the multipliers' Newton step that goes with dz, as far as they stay positive. */
  void update(double[] z, double[] dz, double[] next, double mu, double share) {
    double step = 1;
    for (int k = 0; k < columns.length; k++) {
      moves[k] =
          (mu - multipliers[k] * signs[k] * dz[columns[k]]) / distance(k, z) - multipliers[k];
      if (-step * moves[k] > share * multipliers[k]) {
        step = -share * multipliers[k] / moves[k];
      }
    }
    for (int k = 0; k < columns.length; k++) {
      double central = mu / distance(k, next);
      multipliers[k] =
          Segments.clamp(multipliers[k] + step * moves[k], central / SPREAD, central * SPREAD);
    }
  }

  /** A point with each column at its bound where that bound's multiplier outweighs its distance. */
  double[] snapped(double[] z) {
    double[] snapped = z.clone();
    for (int k = 0; k < columns.length; k++) {
      snapped[columns[k]] = distance(k, z) < multipliers[k] ? bounds[k] : snapped[columns[k]];
    }
    return snapped;
  }
}
