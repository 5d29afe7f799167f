package org.scminlp;

/** Why a solve ended. Whatever the status, {@link Result#bound()} is valid. */
public enum Status {
  /** The objective and the bound meet within the requested gap. */
  OPTIMAL,
  /** No point satisfies the constraints. */
  INFEASIBLE,
  /** There are feasible points, and no limit to how good they get. */
  UNBOUNDED,
  /** The time ran out. */
  TIME_LIMIT,
  /** SCIP ran out of memory, or reached the memory limit among its parameters. */
  MEMORY_LIMIT,
  /** SCIP reached another limit among its raw parameters, such as a number of nodes. */
  OTHER_LIMIT,
  /** The thread was interrupted, or the listener asked to stop. */
  INTERRUPTED,
  /** The requested early stop was reached, and the bound is that relaxation's optimum. */
  STOPPED_EARLY,
  /** Floating-point arithmetic stalled the search short of the gap. */
  IMPRECISE
}
