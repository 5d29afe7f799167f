package org.scminlp.benchmarks.fuzz.search;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;

/** Mends several rows at once, where {@link Repair} would undo one by solving the next. */
final class NewtonStep {
  private static final double DIFFERENCE = 1e-7;

  private static final double TIGHT = 1e-9;

  private NewtonStep() {}

  /**
   * The shortest move onto the tight and the broken rows, by the variables that are at no bound and
   * not 0. One more may be held, as at the end of a domain.
   */
  static double[] from(FuzzModel problem, double[] x, int held) {
    List<FuzzRow> rows =
        problem.rows().stream()
            .filter(
                row ->
                    row.isDemanded(x)
                        && row.excess(row.body().value(x))
                            >= -TIGHT * Feasibility.ownSize(problem, row, x))
            .toList();
    int[] free =
        IntStream.range(0, x.length)
            .filter(j -> j != held && isFree(problem.variables().get(j), x[j]))
            .toArray();
    if (rows.isEmpty() || free.length == 0) {
      return x;
    }
    double[][] slopes = new double[rows.size()][free.length];
    double[] misses = new double[rows.size()];
    for (int i = 0; i < misses.length; i++) {
      FuzzRow row = rows.get(i);
      double value = row.body().value(x);
      double size = Math.max(Double.MIN_NORMAL, Posedness.change(problem, row, x));
      misses[i] = (row.nearestSide(value) - value) / size;
      for (int k = 0; k < free.length; k++) {
        double[] moved = x.clone();
        moved[free[k]] += DIFFERENCE * problem.variables().get(free[k]).width();
        slopes[i][k] = (row.body().value(moved) - value) / DIFFERENCE / size;
        if (!Double.isFinite(slopes[i][k] + misses[i])) {
          return x;
        }
      }
    }
    RealVector step =
        new SingularValueDecomposition(new Array2DRowRealMatrix(slopes))
            .getSolver()
            .solve(new ArrayRealVector(misses));
    double[] mended = x.clone();
    for (int k = 0; k < free.length; k++) {
      Var v = problem.variables().get(free[k]);
      mended[free[k]] = v.clamp(x[free[k]] + step.getEntry(k) * v.width());
    }
    return mended;
  }

  private static boolean isFree(Var v, double x) {
    return !v.isInteger() && x != 0 && v.clamp(Math.nextUp(x)) > x && v.clamp(Math.nextDown(x)) < x;
  }
}
