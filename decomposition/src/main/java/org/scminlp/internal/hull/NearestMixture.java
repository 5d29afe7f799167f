package org.scminlp.internal.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the mixture of some points that is nearest to a target, by the primal simplex method.
 *
 * <p>The distance is the sum of the coordinates' differences. On a one-sided axis, a target above
 * the mixture costs nothing. The duals are prices between -1 and 1, and not negative on a one-sided
 * axis, at which each point costs at least the distance more than the target. They only propose a
 * cut, so rounding here cannot make one wrong.
 */
final class NearestMixture {
  private static final double ZERO = 1e-9;
  private static final double LEAST_PIVOT = 1e-7;

  /** Pricing takes the best of so many points, unless none of them gains. */
  private static final int BATCH = 48;

  private static final int PIVOTS_PER_AXIS = 30;

  /** A point, by its coordinates that are not 0. */
  @SuppressWarnings("ArrayRecordComponent") // Flat arrays, never changed or compared.
  record Point(int[] axes, double[] values) {}

  private final int size;
  private final boolean[] oneSided;
  private final List<Point> points;

  /** The inverse of the basis, by column. Its last row and column are for the weights' sum. */
  private final double[][] inverse;

  /** For each row, a point's number, or minus one less twice an axis, less one more for a fall. */
  private final int[] basis;

  private final double[] amounts;
  private final double[] duals;
  private final double[] column;
  private int cursor;
  private long work;

  /** Starts from the first of at least one point. */
  NearestMixture(double[] target, boolean[] oneSided, List<Point> start) {
    size = target.length;
    this.oneSided = oneSided;
    points = new ArrayList<>(start);
    inverse = new double[size + 1][size + 1];
    basis = new int[size + 1];
    amounts = Arrays.copyOf(target, size + 1);
    duals = new double[size + 1];
    column = new double[size + 1];
    double[] first = new double[size];
    for (int k = 0; k < points.get(0).axes.length; k++) {
      first[points.get(0).axes[k]] = points.get(0).values[k];
    }
    for (int i = 0; i < size; i++) {
      int sign = target[i] >= first[i] ? 1 : -1;
      basis[i] = elastic(i, sign);
      amounts[i] = sign * (target[i] - first[i]);
      inverse[i][i] = sign;
      inverse[size][i] = -sign * first[i];
      duals[i] = sign * cost(basis[i]);
      duals[size] -= duals[i] * first[i];
    }
    amounts[size] = 1;
    inverse[size][size] = 1;
  }

  private static int elastic(int axis, int sign) {
    return -1 - 2 * axis - (sign < 0 ? 1 : 0);
  }

  private double cost(int variable) {
    int code = -1 - variable;
    return variable >= 0 || (code % 2 == 0 && oneSided[code / 2]) ? 0 : 1;
  }

  void add(Point point) {
    cursor = points.size();
    points.add(point);
  }

  /** The multiplications so far. */
  long work() {
    return work;
  }

  double price(int axis) {
    return -duals[axis];
  }

  /** What the points of the mixture cost at the prices. No other point costs less. */
  double level() {
    return duals[size];
  }

  /** The numbers of the points in the mixture. */
  int[] support() {
    return Arrays.stream(basis).filter(variable -> variable >= 0).toArray();
  }

  /** Returns the least distance, or some distance below {@code enough}, or NaN if it fails. */
  double solve(double enough) {
    for (int pivots = 0; pivots < PIVOTS_PER_AXIS * (size + 1); pivots++) {
      double distance = 0;
      for (int r = 0; r <= size; r++) {
        distance += cost(basis[r]) * amounts[r];
      }
      if (distance < enough || !improve()) {
        return distance;
      }
    }
    return Double.NaN;
  }

  private boolean improve() {
    int entering = 0;
    double best = -ZERO;
    for (int i = 0; i < size; i++) {
      int sign = duals[i] > 0 ? 1 : -1;
      double reduced = cost(elastic(i, sign)) - sign * duals[i];
      if (reduced < best) {
        best = reduced;
        entering = elastic(i, sign);
      }
    }
    for (int seen = 0; seen < points.size() && (seen < BATCH || best == -ZERO); seen++) {
      Point point = points.get(cursor);
      double reduced = -duals[size];
      for (int k = 0; k < point.axes.length; k++) {
        reduced -= duals[point.axes[k]] * point.values[k];
      }
      work += point.axes.length;
      if (reduced < best) {
        best = reduced;
        entering = cursor;
      }
      cursor = cursor + 1 == points.size() ? 0 : cursor + 1;
    }
    return best < -ZERO && pivot(entering, best);
  }

  private boolean pivot(int entering, double reduced) {
    Arrays.fill(column, 0);
    if (entering < 0) {
      addTo(column, inverse[(-1 - entering) / 2], (-1 - entering) % 2 == 0 ? 1 : -1);
    } else {
      Point point = points.get(entering);
      addTo(column, inverse[size], 1);
      for (int k = 0; k < point.axes.length; k++) {
        addTo(column, inverse[point.axes[k]], point.values[k]);
      }
    }
    int row = leavingRow();
    if (row < 0) {
      return false;
    }
    double pivot = column[row];
    column[row] -= 1;
    addTo(amounts, column, -Math.max(0, amounts[row]) / pivot);
    for (int i = 0; i <= size; i++) {
      double factor = inverse[i][row] / pivot;
      if (factor != 0) {
        addTo(inverse[i], column, -factor);
        duals[i] += reduced * factor;
      }
    }
    basis[row] = entering;
    return true;
  }

  /** Harris's test: the largest pivot among the rows that nearly tie. */
  private int leavingRow() {
    double limit = Double.POSITIVE_INFINITY;
    for (int r = 0; r <= size; r++) {
      if (column[r] > LEAST_PIVOT && Math.max(0, amounts[r]) + ZERO < limit * column[r]) {
        limit = (Math.max(0, amounts[r]) + ZERO) / column[r];
      }
    }
    int row = -1;
    double largest = LEAST_PIVOT;
    for (int r = 0; r <= size; r++) {
      if (column[r] > largest && amounts[r] <= limit * column[r]) {
        largest = column[r];
        row = r;
      }
    }
    return row;
  }

  private void addTo(double[] sum, double[] vector, double factor) {
    for (int r = 0; r < sum.length; r++) {
      sum[r] += factor * vector[r];
    }
    work += sum.length / 4;
  }
}
