package org.scminlp.internal.problem;

import org.jspecify.annotations.Nullable;

/**
 * What a method that solves a {@link Problem} reports to. It keeps the best point and the best
 * bound, in the problem's terms, so a method returns nothing and may be stopped at any moment. Only
 * {@link #checkpoint}, {@link #secondsLeft} and {@link #work} may be used from several threads.
 */
public interface Monitor {
  /**
   * Returns if the solve may go on. It is cheap: call it at least every few milliseconds.
   *
   * @throws Stop if the time is up or the solve was interrupted
   */
  void checkpoint();

  /** The time until the limit, which may be infinite. */
  double secondsLeft();

  /**
   * Proposes a point, by column. The monitor rounds its integers, recomputes the terms' values and
   * checks it, so it need not be feasible. The array is not kept or changed.
   *
   * @return whether it became the best point
   */
  boolean offer(double[] point);

  /**
   * Says that a search has ended. A point that met the rows only within the promised tolerance was
   * held back in the hope of a cleaner one, and may now become the best.
   */
  default void settle() {}

  /** The best point, which the caller must not change. */
  double @Nullable [] incumbent();

  /** The objective at the best point, or infinity. */
  double upperBound();

  /** Reports that no feasible point is below the bound; infinity means that there is none. */
  void raiseBound(double bound);

  /** The greatest bound reported, or minus infinity. */
  double lowerBound();

  /** How far a bound may lie below a point with this objective for the solve to be finished. */
  double tolerance(double objective);

  /** Whether the point and the bound meet, or the problem is known to be infeasible. */
  default boolean isClosed() {
    return lowerBound() == Double.POSITIVE_INFINITY
        || (incumbent() != null && upperBound() - lowerBound() <= tolerance(upperBound()));
  }

  /** The point that no step may lose, in the problem's columns. Any thread may ask. */
  default Witness witness() {
    return Witness.NONE;
  }

  /** The heuristics that work on the user's model, if the problem stands for all of it. */
  default @Nullable PrimalHeuristic localSearch() {
    return null;
  }

  /** Whether those heuristics have tried and failed, and there is no point at all. */
  default boolean isPointHardToFind() {
    return false;
  }

  /** The counters to add to. */
  Work work();
}
