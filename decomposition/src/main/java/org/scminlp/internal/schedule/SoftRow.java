package org.scminlp.internal.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Column;

/**
 * A row as a cost of what the slots add to it. Columns that are in this row alone, such as a
 * start-up or a purchase, make up a miss at their own price, and what remains is charged a penalty.
 */
final class SoftRow {
  /**
   * A column that moves the row by {@code step} for each unit that it leaves its cheapest value.
   */
  record Helper(
      int column, double start, double direction, double step, double room, double price) {}

  final List<Helper> helpers = new ArrayList<>();
  private final double penalty;
  double lower;
  double upper;

  SoftRow(double lower, double upper, double penalty) {
    this.lower = lower;
    this.upper = upper;
    this.penalty = penalty;
  }

  /** Whether a column has a finite bound at which it is cheapest. */
  static boolean canHelp(Column column) {
    return Double.isFinite(cheapest(column));
  }

  static double cheapest(Column column) {
    return column.cost() < 0 ? column.upper() : column.lower();
  }

  void addHelper(int j, Column column, double weight) {
    double start = cheapest(column);
    double direction = column.cost() < 0 ? -1 : 1;
    lower -= weight * start;
    upper -= weight * start;
    double room = Math.abs(weight) * (column.upper() - column.lower());
    helpers.add(
        new Helper(
            j, start, direction, weight * direction, room, Math.abs(column.cost() / weight)));
    helpers.sort(Comparator.comparingDouble(Helper::price));
  }

  /** Whether no helper can move it. */
  boolean isHard() {
    return helpers.stream().allMatch(helper -> helper.room == 0);
  }

  /** What the slots' activity lacks to meet the row; negative if it is too high. */
  double lack(double activity) {
    return activity < lower ? lower - activity : activity > upper ? upper - activity : 0;
  }

  double cost(double activity) {
    double lack = lack(activity);
    double left = Math.abs(lack);
    if (left <= Tolerances.LP_ZERO) {
      return 0;
    }
    double cost = 0;
    for (int k = 0; k < helpers.size(); k++) {
      Helper helper = helpers.get(k);
      double used = helper.step * lack > 0 ? Math.min(left, helper.room) : 0;
      cost += used * helper.price;
      left -= used;
    }
    return cost + penalty * left;
  }

  /** Writes the helpers' values into a point. */
  void complete(double activity, double[] point) {
    double lack = lack(activity);
    double left = Math.abs(lack);
    for (Helper helper : helpers) {
      double used = helper.step * lack > 0 ? Math.min(left, helper.room) : 0;
      point[helper.column] = helper.start + helper.direction * used / Math.abs(helper.step);
      left -= used;
    }
  }
}
