package org.scminlp.internal.schedule;

import java.util.Arrays;
import org.scminlp.internal.hull.Outline;

/**
 * What a unit pays an hour for a slot's setting: 0 if it is off, and else a polyline over x. The
 * payments cancel in the sum of all units and hours, whatever they are.
 *
 * <p>A setting's <em>position</em> is 0 if it is off, and else 1 plus the number of the knot below
 * it, plus its share of the way to the next. Cell k lies between the positions k and k + 1, and a
 * setting fills the cells before it. Each cell has a price, which rises with the amount by which
 * the unit fills it more than the hour does.
 */
final class Transfer {
  /** The step from off to on counts as this share of the range. */
  private static final double SWITCH_WIDTH = 0.5;

  final double[] knots;

  /** The payment at each whole position. */
  private final double[] levels;

  /** By cell: its price, how fast that rises, and how much of it the disagreement makes. */
  private final double[] prices;

  private final double[] stiffness;
  private final double[] surcharge;

  /** Starts with no payments, and with each cell's share of the range as its stiffness. */
  Transfer(double[] knots) {
    this.knots = knots;
    levels = new double[knots.length + 1];
    prices = new double[knots.length];
    surcharge = new double[knots.length];
    stiffness = new double[knots.length];
    double width = knots[knots.length - 1] - knots[0];
    Arrays.setAll(stiffness, k -> k == 0 ? SWITCH_WIDTH : (knots[k] - knots[k - 1]) / width);
  }

  /** The position of a setting that is on. */
  double position(double x) {
    int found = Arrays.binarySearch(knots, x);
    int next = -found - 1;
    if (found >= 0 || next == 0 || next == knots.length) {
      return found >= 0 ? found + 1 : Math.max(1, next);
    }
    return next + (x - knots[next - 1]) / (knots[next] - knots[next - 1]);
  }

  double at(double position) {
    return Outline.between(levels, position);
  }

  /** How fast the difference between two positions' payments changes as one replaces the other. */
  double curvature(double from, double to) {
    double sum = 0;
    for (int k = (int) Math.min(from, to); k < Math.max(from, to); k++) {
      double change = fill(to, k) - fill(from, k);
      sum += stiffness[k] * change * change;
    }
    return sum;
  }

  /** Notes that a share of the unit's mixture has moved; of the hour's, if it is negative. */
  void move(double from, double to, double share) {
    if (from != to) {
      for (int k = (int) Math.min(from, to); k < Math.max(from, to); k++) {
        double rise = share * stiffness[k] * (fill(to, k) - fill(from, k));
        surcharge[k] += rise;
        prices[k] += rise;
      }
      sum();
    }
  }

  /** Makes the present prices those from which the disagreement raises them. */
  void settle() {
    Arrays.setAll(prices, k -> prices[k] + surcharge[k]);
    sum();
  }

  /** Makes the prices rise faster by a factor. */
  void stiffen(double factor) {
    for (int k = 0; k < prices.length; k++) {
      prices[k] += (factor - 1) * surcharge[k];
      surcharge[k] *= factor;
      stiffness[k] *= factor;
    }
    sum();
  }

  private void sum() {
    for (int k = 0; k < prices.length; k++) {
      levels[k + 1] = levels[k] + prices[k];
    }
  }

  private static double fill(double position, int cell) {
    return Math.max(0, Math.min(1, position - cell));
  }
}
