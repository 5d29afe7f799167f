package org.scminlp.internal.knapsack;

import org.jspecify.annotations.Nullable;

/** The goal of finding the cheapest point. */
public final class KnapsackIncumbent implements SearchGoal {
  private final double tolerance;
  private @Nullable KnapsackPoint point;

  public KnapsackIncumbent(double tolerance) {
    this.tolerance = tolerance;
  }

  public @Nullable KnapsackPoint point() {
    return point;
  }

  /** See {@link KnapsackPoint#covering}. */
  public double covering(double bound) {
    return point == null ? bound : point.covering(bound);
  }

  @Override
  public double target() {
    return point == null ? Double.POSITIVE_INFINITY : point.cost;
  }

  @Override
  public double tolerance(double cost) {
    return tolerance;
  }

  @Override
  public boolean accept(KnapsackPoint better) {
    point = better.copy();
    return true;
  }
}
