package org.scminlp.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.internal.bounds.LinearSolver;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.run.LpRun;
import org.scminlp.internal.run.SolveThread;
import org.scminlp.scip.jni.lp.Lp;

/** The LPs from which the analysis infers bounds. */
final class SoplexSolver implements LinearSolver {
  /** An optimum becomes a bound, so it must be far more exact than the margin that it is given. */
  private static final double TOLERANCE = Tolerances.LP_ZERO;

  private final Lp lp;

  /** Rows wait to be added together, since each addition takes time in the number of columns. */
  private final List<Row> waiting = new ArrayList<>();

  private int lastColumn;

  SoplexSolver(double[] lower, double[] upper) {
    lp = new Lp(lower, upper, new double[lower.length]);
    lp.setTolerance(TOLERANCE);
  }

  @Override
  public void addRow(int[] columns, double[] coefficients, double lower, double upper) {
    waiting.add(new Row(columns, coefficients, lower, upper));
  }

  @Override
  public double minimize(int column, double direction) {
    if (!waiting.isEmpty()) {
      LpRun.addRows(lp, waiting);
      waiting.clear();
    }
    lp.setCost(lastColumn, 0);
    lp.setCost(column, direction);
    lastColumn = column;
    return switch (SolveThread.watched(() -> lp.solve(Double.POSITIVE_INFINITY), lp::interrupt)) {
      case OPTIMAL -> lp.provenBound();
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      case UNBOUNDED, FAILED -> Double.NEGATIVE_INFINITY;
    };
  }

  @Override
  public void close() {
    lp.close();
  }
}
