package org.scminlp.internal.nlp;

import java.util.Arrays;

/**
 * Solves the equations of a step, with a diagonal W over the columns and a small number d:
 *
 * <pre>
 *   (H + W) dz + J' dy = -a
 *        J  dz -  d dy = -b
 * </pre>
 *
 * The columns that stand in one row alone are eliminated first.
 */
final class NewtonSystem {
  private final Nlp nlp;
  private final SparseLdl ldl;
  private final double[] diagonal;
  private final double[] vector;

  /** W, which the caller fills. */
  final double[] weights;

  final double[] dz;
  final double[] dy;

  NewtonSystem(Nlp nlp) {
    this.nlp = nlp;
    diagonal = new double[nlp.variables + nlp.rows];
    ldl = new SparseLdl(diagonal.length, nlp.first, nlp.second, nlp.effort);
    vector = new double[diagonal.length];
    weights = new double[nlp.columns];
    dz = new double[nlp.columns];
    dy = new double[nlp.rows];
  }

  /**
   * Factors the system with a shift added to the variables' weights.
   *
   * @return whether the step will head for a minimum, and not a saddle
   */
  boolean factor(double shift, double d) {
    for (int c = 0; c < nlp.variables; c++) {
      diagonal[c] = weights[c] + shift;
    }
    Arrays.fill(diagonal, nlp.variables, diagonal.length, -d);
    for (int c = nlp.variables; c < nlp.columns; c++) {
      diagonal[nlp.variables + nlp.rowOf[c]] -= 1 / weights[c];
    }
    return ldl.factor(nlp.entries, diagonal) == nlp.rows;
  }

  void solve(double[] a, double[] b) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] = k < nlp.variables ? -a[k] : -b[k - nlp.variables];
    }
    for (int c = nlp.variables; c < nlp.columns; c++) {
      vector[nlp.variables + nlp.rowOf[c]] += nlp.signOf[c] * a[c] / weights[c];
    }
    ldl.solve(vector);
    System.arraycopy(vector, 0, dz, 0, nlp.variables);
    System.arraycopy(vector, nlp.variables, dy, 0, nlp.rows);
    for (int c = nlp.variables; c < nlp.columns; c++) {
      dz[c] = -(a[c] + nlp.signOf[c] * dy[nlp.rowOf[c]]) / weights[c];
    }
  }
}
