package org.scminlp.internal.method;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.parts.SingleKnapsack;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.run.Options;

/** Branch-and-bound without an LP, for one row with separable costs. */
record OneRow(SingleKnapsack knapsack) implements Method {
  static @Nullable Method detect(Problem problem) {
    SingleKnapsack knapsack = SingleKnapsack.of(problem);
    return knapsack == null ? null : new OneRow(knapsack);
  }

  @Override
  public void solve(Monitor monitor, Options options, Workers workers) {
    knapsack.solve(monitor);
  }

  @Override
  public Summary summary() {
    return new Summary(1, 1, 0, 0);
  }

  @Override
  public boolean polishes() {
    return true;
  }
}
