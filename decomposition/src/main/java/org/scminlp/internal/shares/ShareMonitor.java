package org.scminlp.internal.shares;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.ForwardingMonitor;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Witness;

/**
 * The monitor of a {@link ShareProblem}, which drops the shares from points and adds them again.
 */
final class ShareMonitor extends ForwardingMonitor {
  private final ShareProblem shares;
  private final int columns;
  private final Witness witness;
  private double @Nullable [] incumbent;
  private double liftedAt = Double.POSITIVE_INFINITY;

  /** The whole problem has so many columns. */
  ShareMonitor(Monitor whole, ShareProblem shares, int columns) {
    super(whole);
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
}
