package org.scminlp.internal.method;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.run.Options;

/** A way to solve problems of one structure. It reports to the monitor, and may leave a gap. */
public interface Method {
  /** How a problem is split. */
  record Summary(int independentParts, int blocks, int linkingVariables, int linkingRows) {
    public static final Summary WHOLE = new Summary(1, 0, 0, 0);

    Summary plus(Summary other) {
      return new Summary(
          independentParts + other.independentParts,
          blocks + other.blocks,
          linkingVariables + other.linkingVariables,
          linkingRows + other.linkingRows);
    }
  }

  /** Says whether a method applies to a problem, by returning it ready to solve that. */
  @FunctionalInterface
  interface Detector {
    @Nullable Method detect(Problem problem);
  }

  void solve(Monitor monitor, Options options, Workers workers);

  Summary summary();

  /** Whether, having closed a small problem, it goes on to the local optimum by itself. */
  default boolean polishes() {
    return false;
  }
}
