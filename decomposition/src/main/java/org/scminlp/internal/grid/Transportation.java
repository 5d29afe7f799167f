package org.scminlp.internal.grid;

import java.util.List;
import java.util.stream.DoubleStream;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;

/**
 * A relaxation of a problem: minimise a constant plus the lanes' costs, where the quantities of
 * each row's lanes add up to between two sides. Each lane is in one row of each of two groups, so
 * the matrix is totally unimodular.
 */
record Transportation(Problem problem, List<Lane> lanes, List<Balance> rows, double constant) {
  /** A quotient this near to a whole number, relative to its size, misses it by rounding alone. */
  private static final double WHOLE = 10 * Tolerances.ROUNDING;

  /**
   * A row, whose sides are finite and not negative.
   *
   * @param group 0 or 1
   * @param lanes their numbers, ascending
   */
  @SuppressWarnings("ArrayRecordComponent") // A flat array, never changed or compared.
  record Balance(int group, int[] lanes, double lower, double upper) {}

  static double ceiling(double quotient) {
    return Math.ceil(quotient - WHOLE * Math.max(1, Math.abs(quotient)));
  }

  static double floor(double quotient) {
    return -ceiling(-quotient);
  }

  /**
   * The rows' lower and upper sides in steps, rounded outwards. Both groups carry the same total,
   * so a row must also take what the others of its group cannot.
   */
  int[][] sides(double step) {
    long[][] totals = new long[2][2];
    int[][] sides = new int[rows.size()][];
    for (int r = 0; r < sides.length; r++) {
      Balance row = rows.get(r);
      sides[r] = new int[] {(int) floor(row.lower / step), (int) ceiling(row.upper / step)};
      totals[row.group][0] += sides[r][0];
      totals[row.group][1] += sides[r][1];
    }
    for (int r = 0; r < sides.length; r++) {
      long[] own = totals[rows.get(r).group];
      long[] other = totals[1 - rows.get(r).group];
      long least = Math.max(sides[r][0], other[0] - (own[1] - sides[r][1]));
      long most = Math.min(sides[r][1], other[1] - (own[0] - sides[r][0]));
      sides[r] = least <= most ? new int[] {(int) least, (int) most} : sides[r];
    }
    return sides;
  }

  /** About how many arcs the rows' graphs have at a step. */
  double arcs(double step) {
    int[][] sides = sides(step);
    double arcs = 0;
    for (Lane lane : lanes) {
      double first = sides[lane.rows[0]][1];
      double second = sides[lane.rows[1]][1];
      double points = Math.min(lane.capacity() / step, Math.min(first, second));
      arcs += (points + 1) * (first + second + 2 - points);
    }
    return arcs;
  }

  /** Whether all sides are multiples of a step, but for rounding. */
  boolean hasSidesOn(double step) {
    return rows.stream()
        .flatMapToDouble(row -> DoubleStream.of(row.lower / step, row.upper / step))
        .allMatch(steps -> floor(steps) == ceiling(steps));
  }

  /**
   * The longest step of which all sides are multiples, if they have one, and else a very short one.
   */
  double commonStep() {
    double largest = rows.stream().mapToDouble(Balance::upper).max().orElse(1);
    double step = largest;
    for (Balance row : rows) {
      for (double side : new double[] {row.lower, row.upper}) {
        double rest = side;
        while (rest > Tolerances.FEASIBILITY * largest) { // Euclid's algorithm
          double next = Math.abs(Math.IEEEremainder(step, rest));
          step = rest;
          rest = next;
        }
        step = largest / Math.rint(largest / step);
      }
    }
    return step;
  }
}
