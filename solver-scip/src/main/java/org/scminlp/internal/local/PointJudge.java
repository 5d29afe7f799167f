package org.scminlp.internal.local;

import org.jspecify.annotations.Nullable;

/** Checks points in the user's variables, and keeps the best. Its objective is minimised. */
public interface PointJudge {
  /** Proposes a point, and returns false if it is not feasible, though it may be worth mending. */
  boolean offer(double[] point);

  /** The best point, which the caller must not change. */
  double @Nullable [] best();

  /** The objective there, or infinity. */
  double bestValue();
}
