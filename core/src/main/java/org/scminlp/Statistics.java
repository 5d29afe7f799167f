package org.scminlp;

import java.time.Duration;

/** The work that a solve has done. Immutable. Only the library implements it. */
public interface Statistics {
  /** Returns the number of relaxations given to SCIP. */
  int rounds();

  /** Returns the number of branch-and-bound nodes, over all rounds and blocks. */
  long nodes();

  /** Returns the number of cuts that the library gave to SCIP. */
  long cuts();

  /** Returns the number of times that a block was solved without an LP. */
  long blockSolves();

  /** Returns the wall-clock time since the solve began. */
  Duration time();

  /** Returns the part of {@link #time()} spent in SCIP and its LP solver. */
  Duration scipTime();

  /** Returns the rest of {@link #time()}: analysis, cuts, blocks, checks and the user's code. */
  Duration javaTime();

  /** Returns the part of {@link #javaTime()} spent in calls from SCIP. */
  Duration callbackTime();
}
