package org.scminlp.internal.shares;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Witness;
import org.scminlp.internal.problem.Work;

/**
 * The monitor of a {@link ShareProblem}, which drops the shares from points and adds them again.
 */
final class ShareMonitor implements Monitor {
  private final Monitor whole;
  private final ShareProblem shares;
  private final int columns;
  private final Witness witness;
  private double @Nullable [] incumbent;
  private double liftedAt = Double.POSITIVE_INFINITY;

  /** The whole problem has so many columns. */
  ShareMonitor(Monitor whole, ShareProblem shares, int columns) {
    this.whole = whole;
    this.shares = shares;
    this.columns = columns;
    witness = whole.witness().in(shares.problem(), shares::lift);
    if (witness.isPresent()) {
      shares.problem().rows().forEach(row -> witness.checkRow("Writing out the shares", row));
    }
  }

  @Override
  public boolean offer(double[] point) {
    return whole.offer(Arrays.copyOf(point, columns));
  }

  @Override
  public double @Nullable [] incumbent() {
    double[] best = whole.incumbent();
    if (best != null && whole.upperBound() < liftedAt) {
      incumbent = shares.lift(best);
      liftedAt = whole.upperBound();
    }
    return incumbent;
  }

  @Override
  public Witness witness() {
    return whole.witness().isPresent() ? witness : Witness.NONE;
  }

  @Override
  public void checkpoint() {
    whole.checkpoint();
  }

  @Override
  public double secondsLeft() {
    return whole.secondsLeft();
  }

  @Override
  public void settle() {
    whole.settle();
  }

  @Override
  public double upperBound() {
    return whole.upperBound();
  }

  @Override
  public void raiseBound(double bound) {
    whole.raiseBound(bound);
  }

  @Override
  public double lowerBound() {
    return whole.lowerBound();
  }

  @Override
  public double tolerance(double objective) {
    return whole.tolerance(objective);
  }

  @Override
  public Work work() {
    return whole.work();
  }
}
