package org.scminlp.internal.method;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.fewrows.FewRowsKernel;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.tree.Refinement;

/** Branch-and-bound on the Lagrangian dual of a few rows, with SCIP for a core that it leaves. */
record FewRows(FewRowsKernel kernel) implements Method {
  static @Nullable Method detect(Problem problem) {
    FewRowsKernel kernel = FewRowsKernel.of(problem);
    return kernel == null ? null : new FewRows(kernel);
  }

  @Override
  public void solve(Monitor monitor, Options options, Workers workers) {
    kernel.solve(monitor, workers, (core, its) -> Refinement.solve(core, its, options, scip -> {}));
  }

  @Override
  public Summary summary() {
    int blocks = kernel.nestableRows();
    return blocks == 0 ? Summary.WHOLE : new Summary(1, blocks, 0, kernel.rows() - blocks);
  }
}
