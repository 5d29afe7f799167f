package org.scminlp.scip.jni.plugin;

/**
 * A constraint that Java code enforces inside SCIP's search.
 *
 * <p>The same object serves the main search and the copies that SCIP's heuristics make, always on
 * the solving thread. Each {@code values} array is indexed by column, holds the handler's columns
 * alone, and is overwritten by the next call. Whatever a method throws stops the solve.
 */
public interface ConstraintHandler {
  /** Adds the cuts of the first LP. It runs again after each restart. */
  default void initialize(HandlerContext search) {}

  /** Adds cuts or tightens bounds against an LP solution. */
  default void separate(HandlerContext search, double[] values) {}

  /**
   * Returns whether the node's solution is feasible, and otherwise cuts, tightens or branches.
   * Without an LP the values sit at their cheapest bounds, which may be infinite, and cuts are
   * ignored. SCIP ends in an error if an LP solution is refused, nothing is done about it, and no
   * integer variable is left to branch on.
   */
  boolean enforce(HandlerContext search, double[] values, boolean hasLp);

  /** Returns whether a candidate is feasible. It may read the search, but not change it. */
  boolean check(HandlerContext search, double[] values);

  /** Tightens the node's bounds. It also runs while SCIP probes, in presolving too. */
  default void propagate(HandlerContext search) {}
}
