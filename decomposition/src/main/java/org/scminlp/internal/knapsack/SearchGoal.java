package org.scminlp.internal.knapsack;

/** What a {@link KnapsackSearch} is after, and where it reports. */
public interface SearchGoal {
  /** The cost to beat, or infinity. */
  double target();

  /** How far below this cost a bound may stay. */
  double tolerance(double cost);

  /**
   * Takes a feasible point below the target. The point is the search's, and changes later.
   *
   * @return whether that lowered the target or raised some of the search's {@link ItemCosts}
   */
  boolean accept(KnapsackPoint point);

  /** Hears of a bound on all points, now and then. */
  default void bounded(double bound) {}
}
