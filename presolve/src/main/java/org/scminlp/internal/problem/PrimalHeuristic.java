package org.scminlp.internal.problem;

import org.jspecify.annotations.Nullable;

/**
 * Looks for feasible points of one problem, offers them to its {@link Monitor}, and proves nothing.
 * Each call returns the work that it did, in simplex iterations or their equivalent, which is about
 * 20 microseconds each. One whose work brings no better point is called less and less.
 */
public interface PrimalHeuristic {
  /** Makes the heuristic for a problem to which it applies, and otherwise returns null. */
  @FunctionalInterface
  interface Detector {
    @Nullable PrimalHeuristic detect(Problem problem, Monitor monitor);
  }

  /** Searches once, before the tree's first LP. */
  default long beforeTree() {
    return 0;
  }

  /** The work that the tree must have done before this gets an LP's point. */
  default long delay() {
    return 0;
  }

  /**
   * Searches from an LP's point: at the root, and then at nodes as far as that pays.
   *
   * @param point need not be feasible, may have further columns, and must not be changed
   * @param budget the work after which it should stop
   */
  default long fromRelaxation(double[] point, long budget) {
    return 0;
  }
}
