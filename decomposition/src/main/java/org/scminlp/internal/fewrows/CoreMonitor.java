package org.scminlp.internal.fewrows;

import org.scminlp.internal.problem.ForwardingMonitor;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Witness;

/**
 * The monitor of a {@link Core}'s problem, which has the whole problem's columns. A bound on the
 * core is a bound on the whole only up to the floor of what was removed.
 */
public final class CoreMonitor extends ForwardingMonitor {
  private final double floor;
  private final Witness witness;

  public CoreMonitor(Monitor whole, double floor, Witness witness) {
    super(whole);
    this.floor = floor;
    this.witness = witness;
  }

  @Override
  public Witness witness() {
    return witness;
  }

  @Override
  public void raiseBound(double bound) {
    whole.raiseBound(Math.min(bound, floor));
  }
}
