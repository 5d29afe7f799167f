package org.scminlp.scip.jni.plugin;

/** A chance to make a solution from the LP's point. It works during that callback alone. */
public interface HeuristicContext {
  int depth();

  /** Whether more rounds of cuts may follow at this node. */
  boolean duringLpLoop();

  /** Reads all columns of the LP's solution. */
  double[] lpValues();

  /**
   * Offers a point, and returns whether SCIP found it feasible and kept it, as the best or not. It
   * is checked against the problem as stated, so it counts even where presolving has excluded it.
   */
  boolean trySolution(double[] allColumns);
}
