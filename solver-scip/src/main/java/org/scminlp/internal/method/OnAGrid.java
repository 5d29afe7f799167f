package org.scminlp.internal.method;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.grid.GridSearch;
import org.scminlp.internal.heuristic.Descent;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.tree.Refinement;

/** Solves a transportation problem on a grid of quantities, with SCIP for a core that it leaves. */
record OnAGrid(Problem problem, GridSearch search) implements Method {
  /** The simplex iterations that one descent may take. */
  private static final double DESCENT_WORK = 5000;

  static @Nullable Method detect(Problem problem) {
    GridSearch search = GridSearch.of(problem);
    return search == null ? null : new OnAGrid(problem, search);
  }

  @Override
  public void solve(Monitor monitor, Options options, Workers workers) {
    var descent = new Descent(problem, monitor);
    search.solve(
        monitor,
        point -> {
          monitor.offer(point);
          descent.run(point, DESCENT_WORK);
        },
        (core, its) -> Refinement.solve(core, its, options, scip -> {}));
  }

  @Override
  public Summary summary() {
    return Summary.WHOLE;
  }
}
