package org.scminlp.scip.jni.lp;

/** How the solve of an {@link Lp} ended. */
public enum LpStatus {
  OPTIMAL,
  INFEASIBLE,
  UNBOUNDED,
  /** Time ran out, or numerical trouble left no verdict. */
  FAILED
}
