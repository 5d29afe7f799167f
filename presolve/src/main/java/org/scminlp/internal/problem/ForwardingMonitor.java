package org.scminlp.internal.problem;

import org.jspecify.annotations.Nullable;

/**
 * The monitor of a problem that is derived from another, to whose monitor it passes all on. It has
 * neither that one's witness nor its local search, which are of the other problem's columns.
 */
public abstract class ForwardingMonitor implements Monitor {
  protected final Monitor whole;

  protected ForwardingMonitor(Monitor whole) {
    this.whole = whole;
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
  public boolean offer(double[] point) {
    return whole.offer(point);
  }

  @Override
  public void settle() {
    whole.settle();
  }

  @Override
  public double @Nullable [] incumbent() {
    return whole.incumbent();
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
