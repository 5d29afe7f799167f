package org.scminlp.internal.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Turns a node's likeliest points into a solution. The largest quantities keep theirs as far as
 * their rows have room, and then the lane that is cheapest for each unit makes up what a row lacks.
 */
final class GreedyRepair {
  private static final int PASSES = 10;

  private final Transportation model;
  private final Grid grid;
  private final int[] sums;

  /** By lane. They may leave a row short, if no lane can fill it directly. */
  final int[] points;

  /** Whether the likeliest points met the rows as they were. */
  final boolean unchanged;

  GreedyRepair(Transportation model, Grid grid, Menu[] menus) {
    this.model = model;
    this.grid = grid;
    sums = new int[grid.sides.length];
    points = new int[menus.length];
    int[] wanted = new int[menus.length];
    Arrays.setAll(wanted, j -> menus[j].points[menus[j].best()]);
    IntStream.range(0, menus.length)
        .filter(j -> wanted[j] > 0)
        .boxed()
        .sorted(Comparator.comparingInt(j -> -wanted[j]))
        .forEachOrdered(j -> raise(j, Math.min(wanted[j], room(j))));
    boolean filled = true;
    for (int k = 0; filled && k < sums.length; k++) {
      filled = fill();
    }
    unchanged = Arrays.equals(wanted, points) && meetsRows();
  }

  boolean meetsRows() {
    return IntStream.range(0, sums.length).allMatch(r -> sums[r] >= grid.sides[r][0]);
  }

  /** The points' total cost, as lowered. */
  long cost() {
    long total = 0;
    for (int j = 0; j < points.length && !Menu.isNever(total); j++) {
      total += grid.cost(j, points[j]);
    }
    return total;
  }

  /**
   * Lets two used lanes trade their far ends, for all that the lesser carries, while that gains.
   */
  void exchange() {
    int[][] between = new int[sums.length][];
    for (int j = 0; j < points.length; j++) {
      int[] rows = model.lanes().get(j).rows;
      if (between[rows[0]] == null) {
        between[rows[0]] = new int[sums.length];
        Arrays.fill(between[rows[0]], -1);
      }
      between[rows[0]][rows[1]] = j;
    }
    boolean gained = true;
    for (int pass = 0; gained && pass < PASSES; pass++) {
      gained = false;
      int[] used = IntStream.range(0, points.length).filter(j -> points[j] > 0).toArray();
      for (int a : used) {
        for (int b : used) {
          int[] first = model.lanes().get(a).rows;
          int[] second = model.lanes().get(b).rows;
          boolean apart = first[0] < second[0] && first[1] != second[1];
          gained |=
              apart && trade(a, b, between[first[0]][second[1]], between[second[0]][first[1]]);
        }
      }
    }
  }

  /** Moves steps from lanes a and b to c and d, if those exist and that gains. */
  private boolean trade(int a, int b, int c, int d) {
    int steps = Math.min(points[a], points[b]);
    boolean fits =
        steps > 0
            && c >= 0
            && d >= 0
            && points[c] + steps <= grid.top(c)
            && points[d] + steps <= grid.top(d);
    if (!fits
        || !(change(a, -steps) + change(b, -steps) + change(c, steps) + change(d, steps) < 0)) {
      return false;
    }
    points[a] -= steps;
    points[b] -= steps;
    points[c] += steps;
    points[d] += steps;
    return true;
  }

  private double change(int lane, int steps) {
    return grid.trueCost(lane, points[lane] + steps) - grid.trueCost(lane, points[lane]);
  }

  private boolean fill() {
    int best = -1;
    int bestSteps = 0;
    double bestRate = Double.POSITIVE_INFINITY;
    for (int j = 0; j < points.length; j++) {
      int[] rows = model.lanes().get(j).rows;
      int lack =
          Math.max(grid.sides[rows[0]][0] - sums[rows[0]], grid.sides[rows[1]][0] - sums[rows[1]]);
      int steps = lack > 0 ? Math.min(lack, room(j)) : 0;
      double rate = steps > 0 ? change(j, steps) / steps : bestRate;
      if (rate < bestRate) {
        best = j;
        bestSteps = steps;
        bestRate = rate;
      }
    }
    if (best >= 0) {
      raise(best, bestSteps);
    }
    return best >= 0;
  }

  private int room(int lane) {
    int[] rows = model.lanes().get(lane).rows;
    int room =
        Math.min(grid.sides[rows[0]][1] - sums[rows[0]], grid.sides[rows[1]][1] - sums[rows[1]]);
    return Math.min(room, grid.top(lane) - points[lane]);
  }

  private void raise(int lane, int steps) {
    points[lane] += steps;
    for (int row : model.lanes().get(lane).rows) {
      sums[row] += steps;
    }
  }
}
