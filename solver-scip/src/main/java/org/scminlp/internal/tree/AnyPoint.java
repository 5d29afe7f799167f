package org.scminlp.internal.tree;

import org.scminlp.internal.problem.ForwardingMonitor;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;

/** The monitor of a search for any feasible point, whose objective is 0. */
final class AnyPoint extends ForwardingMonitor {
  private final boolean provesInfeasibility;

  AnyPoint(Monitor whole, boolean provesInfeasibility) {
    super(whole);
    this.provesInfeasibility = provesInfeasibility;
  }

  static Problem withoutObjective(Problem problem) {
    return problem.withColumns(problem.columns().stream().map(c -> c.withCost(0)).toList());
  }

  @Override
  public double upperBound() {
    return whole.incumbent() == null ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public void raiseBound(double bound) {
    if (provesInfeasibility && bound == Double.POSITIVE_INFINITY && whole.incumbent() == null) {
      whole.raiseBound(bound);
    }
  }

  @Override
  public double lowerBound() {
    return whole.lowerBound() == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : 0;
  }
}
