package org.scminlp.scip.jni.plugin;

/**
 * What a {@link ConstraintHandler} sees of SCIP's search. There is one for each handler in the main
 * search and in each copy. It works during a callback alone, and on the handler's own columns.
 */
public interface HandlerContext {
  /** Whether this is a heuristic's sub-problem, whose global bounds do not hold in the main one. */
  boolean isCopy();

  /** Returns the node's depth: 0 at the root and before it. */
  int depth();

  /** Returns the node's number, which starts at 1 again after a restart, or 0 outside the tree. */
  long node();

  double lower(int column);

  double upper(int column);

  double globalLower(int column);

  double globalUpper(int column);

  boolean isLpUnbounded();

  /**
   * Returns the LP's value in the units of the stated objective, or minus infinity where it has no
   * optimum. A copy states an objective of its own.
   */
  double lpObjective();

  /** Returns the value at which nodes are pruned, in the units of {@link #lpObjective}. */
  double cutoffBound();

  /** Returns the number of rounds of cuts so far at this node. */
  int separationRound();

  /**
   * Offers a row that SCIP may drop again when it has been slack for a while.
   *
   * @param local whether it holds in this node's subtree alone
   * @param force whether it skips SCIP's selection of cuts, as all do during enforcement
   * @param pool whether SCIP keeps it for other nodes, which it never does with a local cut
   * @return false if there is no LP, or if SCIP cannot represent the row's numbers
   */
  boolean addCut(
      int count,
      int[] columns,
      double[] coefficients,
      double lo,
      double hi,
      boolean local,
      boolean force,
      boolean pool);

  /**
   * Raises a bound at this node, and returns whether it changed. An empty domain cuts the node off.
   * Unless forced, SCIP ignores a small step.
   */
  boolean tightenLower(int column, double bound, boolean force);

  /** The mirror image of {@link #tightenLower}. */
  boolean tightenUpper(int column, double bound, boolean force);

  /** Discards this node. */
  void cutOff();

  /**
   * Asks for two children, split at a value, or in the middle if that is too near a bound. They are
   * made when enforcement returns, unless it has also cut or tightened. The last request counts.
   *
   * @return false if the column's domain is too narrow to split
   */
  boolean branch(int column, double value);

  /** Returns all columns of the solution being separated, enforced or checked. Not in a copy. */
  double[] solutionValues();
}
