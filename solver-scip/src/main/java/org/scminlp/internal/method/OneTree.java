package org.scminlp.internal.method;

import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.tree.Refinement;

/** Branch-and-cut on the whole problem, which applies to any. */
record OneTree(Problem problem) implements Method {
  @Override
  public void solve(Monitor monitor, Options options, Workers workers) {
    Refinement.solve(problem, monitor, options, scip -> {});
  }

  @Override
  public Summary summary() {
    return Summary.WHOLE;
  }
}
