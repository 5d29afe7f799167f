package org.scminlp.internal.method;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.parts.IndependentParts;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.run.Options;

/** Solves each independent part by the method that suits it. */
record ByParts(IndependentParts parts) implements Method {
  static @Nullable Method detect(Problem problem) {
    IndependentParts parts = IndependentParts.of(problem);
    return parts == null ? null : new ByParts(parts);
  }

  @Override
  public void solve(Monitor monitor, Options options, Workers workers) {
    parts.solve(monitor, workers, (part, its) -> Methods.solvePart(part, its, options, workers));
  }

  @Override
  public Summary summary() {
    return parts.problems().stream().map(Methods::describe).reduce(Summary::plus).orElseThrow();
  }
}
