package org.scminlp.scip.jni.lp;

import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetBounds;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetObj;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetObjval;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetRealpar;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetRows;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetSol;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiIsObjlimExc;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiIsOptimal;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiWasSolved;
import static org.scminlp.scip.jni.binding.ScipException.require;

import org.scminlp.internal.number.Tolerances;
import org.scminlp.scip.jni.binding.Codes;
import org.scminlp.scip.jni.binding.LpFunctions;

/**
 * Checks an LP's value by its duals, whatever the LP solver believes of them. For any duals y, the
 * least of {@code (c - A'y)'x + y'b} over the columns' bounds is a bound (Neumaier and Shcherbina,
 * 2004).
 */
public final class SafeDualBound {
  /** A reduced cost of this share of its terms is their rounding. */
  private static final double ROUNDING = 16 * Tolerances.FEW_ROUNDINGS;

  /** Terms of a proof that are this many times the objective's own cancel beyond all trust. */
  private static final double CANCELLING = 0x1p26;

  private static final int OBJECTIVE_LIMIT = 9;

  private SafeDualBound() {}

  /**
   * By how much the last solve's value, or the objective limit that it stopped at, exceeds what its
   * duals prove. It is 0 if the solve claims neither, or the LP has changed since.
   *
   * @param reach how many times as far as now a column without a bound is taken to go
   */
  public static double excess(long lp, double reach) {
    if (SCIPlpiWasSolved(lp) == Codes.FALSE
        || (SCIPlpiIsOptimal(lp) == Codes.FALSE && SCIPlpiIsObjlimExc(lp) == Codes.FALSE)) {
      return 0;
    }
    int n = count(lp, LpFunctions::SCIPlpiGetNCols);
    int m = count(lp, LpFunctions::SCIPlpiGetNRows);
    if (n == 0) {
      return 0;
    }
    double[] x = new double[n];
    double[] duals = new double[m + 1];
    double[] reduced = new double[n];
    double[] lower = new double[n];
    double[] upper = new double[n];
    double[] value = {0};
    double[] limit = {0};
    require(SCIPlpiGetSol(lp, 0, x, duals, 0, 0));
    require(SCIPlpiGetObj(lp, 0, n - 1, reduced));
    require(SCIPlpiGetBounds(lp, 0, n - 1, lower, upper));
    require(SCIPlpiGetObjval(lp, value));
    require(SCIPlpiGetRealpar(lp, OBJECTIVE_LIMIT, limit));
    double own = 0;
    for (int j = 0; j < n; j++) {
      own += Math.abs(reduced[j]) * Math.max(1, Math.abs(x[j]));
    }
    double[] sizes = new double[n];
    double bound = m == 0 ? 0 : priceRows(lp, m, duals, reduced, sizes);
    double magnitude = Math.abs(bound);
    for (int j = 0; j < n; j++) {
      double at = reduced[j] > 0 ? lower[j] : upper[j];
      if (Math.abs(at) >= Codes.INFINITY) {
        boolean priced = Math.abs(reduced[j]) > ROUNDING * sizes[j];
        at = priced ? Math.copySign(reach * Math.max(1, Math.abs(x[j])), at) : x[j];
      }
      bound += reduced[j] * at;
      magnitude += Math.abs(reduced[j] * at) + sizes[j] * Math.abs(x[j]);
    }
    double excess = Math.min(value[0], limit[0]) - bound;
    // Two cuts that are parallel but for rounding cross anywhere, and at huge duals prove anything.
    if (magnitude > CANCELLING * own) {
      excess = Math.max(excess, 0) + Tolerances.UNNOTICED * magnitude;
    }
    return !Double.isFinite(excess)
        ? Double.POSITIVE_INFINITY
        : excess > ROUNDING * magnitude ? excess : 0;
  }

  /** Takes the rows, at their duals, out of the costs, and returns what their sides are worth. */
  private static double priceRows(
      long lp, int m, double[] duals, double[] reduced, double[] sizes) {
    int[] entries = {count(lp, LpFunctions::SCIPlpiGetNNonz)};
    double[] lower = new double[m];
    double[] upper = new double[m];
    int[] starts = new int[m + 1];
    int[] columns = new int[entries[0] + 1];
    double[] values = new double[columns.length];
    require(SCIPlpiGetRows(lp, 0, m - 1, lower, upper, entries, starts, columns, values));
    starts[m] = entries[0];
    double worth = 0;
    for (int i = 0; i < m; i++) {
      double side = duals[i] > 0 ? lower[i] : upper[i];
      // A dual that presses on a side which the row lacks counts as 0.
      if (duals[i] != 0 && Math.abs(side) < Codes.INFINITY) {
        worth += duals[i] * side;
        for (int k = starts[i]; k < starts[i + 1]; k++) {
          reduced[columns[k]] -= duals[i] * values[k];
          sizes[columns[k]] += Math.abs(duals[i] * values[k]);
        }
      }
    }
    return worth;
  }

  private interface Counter {
    int read(long lp, int[] count);
  }

  private static int count(long lp, Counter counter) {
    int[] count = {0};
    require(counter.read(lp, count));
    return count[0];
  }
}
