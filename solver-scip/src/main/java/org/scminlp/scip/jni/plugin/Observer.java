package org.scminlp.scip.jni.plugin;

/** Follows the main search, on the solving thread. Whatever a method throws stops the solve. */
public interface Observer {
  /** Receives each new best solution that beats the objective limit. */
  default void solutionFound(double[] allColumns) {}

  /**
   * Receives a finished node. The root's parent is 0, and the bound of a node that was cut off is
   * infinite. A node that is pruned while it waits is never reported.
   */
  default void nodeSolved(long node, long parent, double lowerBound) {}

  /** Runs after each round of presolving and of cuts, and after a node's first and last LP. */
  default void tick() {}

  /** Runs in each round of the root's cuts, and after each node whose LP has an optimum. */
  default void heuristic(HeuristicContext heuristic) {}
}
