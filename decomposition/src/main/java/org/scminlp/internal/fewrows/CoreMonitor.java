package org.scminlp.internal.fewrows;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Witness;
import org.scminlp.internal.problem.Work;

/**
 * The monitor of a {@link Core}'s problem, which has the whole problem's columns. A bound on the
 * core is a bound on the whole only up to the floor of what was removed.
 */
public record CoreMonitor(Monitor whole, double floor, Witness witness) implements Monitor {
  @Override
  public void raiseBound(double bound) {
    whole.raiseBound(Math.min(bound, floor));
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
