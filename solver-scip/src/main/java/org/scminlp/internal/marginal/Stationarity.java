package org.scminlp.internal.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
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
 * Least squares on the variables that may move both ways mostly find y. Else the y that misses them
 * least, by the sum of each miss over its variable's size, is the dual solution of the LP for the
 * steepest feasible direction d in the box |d[j]| <= 1 / size[j].
 */
final class Stationarity {
  /** The share of its size by which a reduced cost may miss its condition. */
  static final double ACCURACY = 1e-3;

  /** Beyond so many variables, the LP is not worth its time where no y can fit all. */
  private static final int SMALL = 2000;

  /**
   * A row that binds at its lower side, its upper side, or both.
   *
   * @param doubts how far its slopes may be off, by variable, for those in which it is curved
   */
  record Binding(
      Gradient gradient, Map<Integer, Double> doubts, boolean atLower, boolean atUpper) {}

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
    double[] units = units(sizes);
    IntPredicate inside = j -> mayRise[j] && mayFall[j];
    var squares =
        new LeastSquares(
            IntStream.range(0, rows.size())
                .mapToObj(
                    i ->
                        new Gradient(rows.get(i).gradient.variables(), scaled(i, units[i], sizes))
                            .only(inside))
                .toList(),
            IntStream.range(0, cost.length)
                .mapToDouble(j -> inside.test(j) ? cost[j] / sizes[j] : 0)
                .toArray());
    double[] y = inUnits(squares.y, units);
    double[] reduced = reducedCosts(y);
    if (IntStream.range(0, cost.length).allMatch(j -> fits(j, reduced[j], sizes[j]))) {
      return y;
    }
    double[] unsigned =
        reducedCosts(
            IntStream.range(0, y.length).mapToDouble(i -> squares.y[i] * units[i]).toArray());
    boolean hopeless =
        squares.converged
            && IntStream.range(0, cost.length)
                .filter(inside)
                .anyMatch(j -> !fits(j, unsigned[j], sizes[j]));
    return hopeless && cost.length > SMALL ? y : fitByLp(sizes, units, clock);
  }

  /** Multipliers from their scaled values, without noise and without a wrong sign. */
  private double[] inUnits(double[] scaled, double[] units) {
    double[] y = new double[scaled.length];
    for (int i = 0; i < y.length; i++) {
      boolean allowed = scaled[i] > 0 ? rows.get(i).atLower : rows.get(i).atUpper;
      y[i] = allowed && Math.abs(scaled[i]) > Tolerances.LP_ZERO ? scaled[i] * units[i] : 0;
    }
    return y;
  }

  private double @Nullable [] fitByLp(double[] sizes, double[] units, Clock clock) {
    int n = cost.length;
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
      return solve(lp, clock) ? inUnits(lp.duals(), units) : null;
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

  /** Whether a variable's reduced cost, of this size, nearly meets its condition. */
  boolean fits(int j, double reducedCost, double size) {
    return Math.max(mayRise[j] ? -reducedCost : 0, mayFall[j] ? reducedCost : 0) <= ACCURACY * size;
  }
}
