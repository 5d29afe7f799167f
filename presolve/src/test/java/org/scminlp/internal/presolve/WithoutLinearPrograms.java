package org.scminlp.internal.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.scminlp.internal.bounds.LinearSolver;

/** The dense simplex method is slow and inexact on larger models, so here every LP fails. */
final class WithoutLinearPrograms extends TestServices {
  @Override
  public LinearSolver newLinearSolver(double[] lo, double[] hi) {
    return new LinearSolver() {
      @Override
      public void addRow(int[] columns, double[] coefficients, double lower, double upper) {}

      @Override
      public double minimize(int column, double direction) {
        return NEGATIVE_INFINITY;
      }

      @Override
      public void close() {}
    };
  }
}
