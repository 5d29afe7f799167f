package org.scminlp.internal.solve;

import java.util.ArrayList;
import java.util.BitSet;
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

  private final double[] lower;
  private final double[] upper;

  /** The columns that an optimum has had at their bounds, which no LP can then improve. */
  private final BitSet atLower = new BitSet();

  private final BitSet atUpper = new BitSet();

  SoplexSolver(double[] lower, double[] upper) {
    this.lower = lower.clone();
    this.upper = upper.clone();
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
      atLower.clear();
      atUpper.clear();
    }
    if (direction != 0 && (direction > 0 ? atLower : atUpper).get(column)) {
      return direction * (direction > 0 ? lower : upper)[column];
    }
    lp.setCost(lastColumn, 0);
    lp.setCost(column, direction);
    lastColumn = column;
    return switch (SolveThread.watched(() -> lp.solve(Double.POSITIVE_INFINITY), lp::interrupt)) {
      case OPTIMAL -> {
        noteBounds(lp.values());
        yield lp.provenBound();
      }
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      case UNBOUNDED, FAILED -> Double.NEGATIVE_INFINITY;
    };
  }

  private void noteBounds(double[] point) {
    for (int j = 0; j < point.length; j++) {
      if (point[j] <= lower[j]) {
        atLower.set(j);
      }
      if (point[j] >= upper[j]) {
        atUpper.set(j);
      }
    }
  }

  @Override
  public void close() {
    lp.close();
  }
}
