package org.scminlp.internal.knapsack;

import java.util.List;
import org.scminlp.internal.number.Tolerances;

/**
 * Minimise the items' costs subject to {@code lower <= sum of weight * x <= upper}. Equal knapsacks
 * have the same solutions.
 */
public record Knapsack(List<Item> items, double lower, double upper) {
  /** A point may miss the row by this share of its terms: above rounding, far below any check. */
  static final double ROW_TOLERANCE = 100 * Tolerances.ROUNDING;

  public int size() {
    return items.size();
  }

  /** By how much an activity lies above the row's range; negative if it lies below. */
  double excess(double activity) {
    return activity - Math.max(lower, Math.min(upper, activity));
  }
}
