package org.scminlp.internal.tree;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Work;

/** The monitor of a search for any feasible point, whose objective is 0. */
record AnyPoint(Monitor outer, boolean provesInfeasibility) implements Monitor {
  static Problem withoutObjective(Problem problem) {
    return problem.withColumns(problem.columns().stream().map(c -> c.withCost(0)).toList());
  }

  @Override
  public void checkpoint() {
    outer.checkpoint();
  }

  @Override
  public double secondsLeft() {
    return outer.secondsLeft();
  }

  @Override
  public boolean offer(double[] point) {
    return outer.offer(point);
  }

  @Override
  public void settle() {
    outer.settle();
  }

  @Override
  public double @Nullable [] incumbent() {
    return outer.incumbent();
  }

  @Override
  public double upperBound() {
    return outer.incumbent() == null ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public void raiseBound(double bound) {
    if (provesInfeasibility && bound == Double.POSITIVE_INFINITY && outer.incumbent() == null) {
      outer.raiseBound(bound);
    }
  }

  @Override
  public double lowerBound() {
    return outer.lowerBound() == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public double tolerance(double objective) {
    return outer.tolerance(objective);
  }

  @Override
  public Work work() {
    return outer.work();
  }
}
