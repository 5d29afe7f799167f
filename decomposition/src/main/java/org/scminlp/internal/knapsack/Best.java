package org.scminlp.internal.knapsack;

import org.jspecify.annotations.Nullable;

/** The goal of finding the cheapest point. */
public final class Best implements Goal {
  private final double tolerance;
  private @Nullable Point point;

  public Best(double tolerance) {
    this.tolerance = tolerance;
  }

  public @Nullable Point point() {
    return point;
  }

  /** See {@link Point#covering}. */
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
  public boolean accept(Point better) {
    point = better.copy();
    return true;
  }
}
