package org.scminlp.scip;

import java.util.List;
import org.scminlp.internal.analysis.LinearSolver;
import org.scminlp.scip.jni.Lp;

/** The LPs from which the analysis infers bounds. */
final class SoplexSolver implements LinearSolver {
  private final Lp lp;

  SoplexSolver(double[] lower, double[] upper) {
    lp = new Lp(lower, upper, new double[lower.length]);
  }

  @Override
  public void addRow(int[] columns, double[] coefficients, double lower, double upper) {
    lp.addRows(List.of(columns), List.of(coefficients), new double[] {lower}, new double[] {upper});
  }

  private int last;

  @Override
  public double minimize(int column, double direction) {
    lp.setCost(last, 0);
    lp.setCost(column, direction);
    last = column;
    return switch (SolveThread.watched(() -> lp.solve(Double.POSITIVE_INFINITY), lp::interrupt)) {
      case OPTIMAL -> lp.objective();
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      case UNBOUNDED, FAILED -> Double.NEGATIVE_INFINITY;
    };
  }

  @Override
  public double[] point() {
    return lp.values();
  }

  @Override
  public void close() {
    lp.close();
  }
}
