package org.scminlp.internal.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.run.Clock;
import org.scminlp.internal.run.SolveThread;
import org.scminlp.scip.jni.lp.Lp;
import org.scminlp.scip.jni.lp.LpStatus;

/**
 * The first-order conditions of a minimum, for the cost gradient g and the binding rows' J:
 *
 * <pre>
 * r = g - J'y,   r[j] >= 0 if x[j] may rise,   r[j] <= 0 if it may fall,
 * y[i] >= 0 if row i has room above it,   y[i] <= 0 if it has room below.
 * </pre>
 *
 * The y that misses them least, by the sum of each miss over its variable's size, is the dual
 * solution of the LP for the steepest feasible direction d in the box |d[j]| <= 1 / size[j].
 */
final class Stationarity {
  /** A row that binds at its lower side, its upper side, or both. */
  record Binding(Gradient gradient, boolean atLower, boolean atUpper) {}

  final List<Binding> rows;
  final double[] cost;
  final boolean[] mayRise;
  final boolean[] mayFall;

  Stationarity(List<Binding> rows, double[] cost, boolean[] mayRise, boolean[] mayFall) {
    this.rows = rows;
    this.cost = cost;
    this.mayRise = mayRise;
    this.mayFall = mayFall;
  }

  /** The multipliers that fit best, or null if the LP solver fails or the time runs out. */
  double @Nullable [] fit(double[] sizes, Clock clock) {
    int n = cost.length;
    double[] units = units(sizes);
    try (var lp =
        new Lp(
            IntStream.range(0, n).mapToDouble(j -> mayFall[j] ? -1 : 0).toArray(),
            IntStream.range(0, n).mapToDouble(j -> mayRise[j] ? 1 : 0).toArray(),
            IntStream.range(0, n).mapToDouble(j -> cost[j] / sizes[j]).toArray())) {
      lp.setTolerance(Tolerances.LP_ZERO);
      lp.addRows(
          rows.stream().map(row -> row.gradient.variables()).toList(),
          IntStream.range(0, rows.size()).mapToObj(i -> scaled(i, units[i], sizes)).toList(),
          rows.stream().mapToDouble(row -> row.atLower ? 0 : Double.NEGATIVE_INFINITY).toArray(),
          rows.stream().mapToDouble(row -> row.atUpper ? 0 : Double.POSITIVE_INFINITY).toArray());
      if (!solve(lp, clock)) {
        return null;
      }
      double[] y = lp.duals();
      Arrays.setAll(y, i -> Math.abs(y[i]) > Tolerances.LP_ZERO ? y[i] * units[i] : 0);
      return y;
    }
  }

  static boolean solve(Lp lp, Clock clock) {
    return !clock.isOver()
        && SolveThread.watched(() -> lp.solve(clock.secondsLeft()), lp::interrupt)
            == LpStatus.OPTIMAL;
  }

  /** For each row, the least multiplier that makes up the size of one of its variables. */
  double[] units(double[] sizes) {
    return IntStream.range(0, rows.size())
        .mapToDouble(i -> 1 / Arrays.stream(scaled(i, 1, sizes)).map(Math::abs).max().orElse(1))
        .toArray();
  }

  /** A row's slopes, for a multiplier in this unit and variables of these sizes. */
  double[] scaled(int i, double unit, double[] sizes) {
    Gradient row = rows.get(i).gradient;
    double[] slopes = new double[row.size()];
    Arrays.setAll(slopes, k -> row.slopes()[k] * unit / sizes[row.variables()[k]]);
    return slopes;
  }

  /** The reduced costs r. */
  double[] reducedCosts(double[] y) {
    return sum(y, term -> term);
  }

  /** For each variable, the sum of the magnitudes that its reduced cost is made of. */
  double[] sizes(double[] y) {
    return sum(y, Math::abs);
  }

  private double[] sum(double[] y, DoubleUnaryOperator part) {
    double[] sums = Arrays.stream(cost).map(part).toArray();
    for (int i = 0; i < y.length; i++) {
      Gradient row = rows.get(i).gradient;
      for (int k = 0; k < row.size(); k++) {
        sums[row.variables()[k]] += part.applyAsDouble(-y[i] * row.slopes()[k]);
      }
    }
    return sums;
  }

  /** By how much a variable's reduced cost misses its condition. */
  double miss(int j, double reducedCost) {
    return Math.max(mayRise[j] ? -reducedCost : 0, mayFall[j] ? reducedCost : 0);
  }
}
