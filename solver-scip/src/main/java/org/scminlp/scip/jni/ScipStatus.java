package org.scminlp.scip.jni;

/** Why SCIP stopped. */
public enum ScipStatus {
  OPTIMAL,
  /** No solution exists, or none below the objective limit. */
  INFEASIBLE,
  UNBOUNDED,
  INFEASIBLE_OR_UNBOUNDED,
  INTERRUPTED,
  NODE_LIMIT,
  TIME_LIMIT,
  MEMORY_LIMIT,
  GAP_LIMIT,
  /** A limit on the bounds, or on the number of solutions or restarts. */
  OTHER_LIMIT,
  UNKNOWN;

  static ScipStatus of(int code) {
    return switch (code) {
      case 1 -> OPTIMAL;
      case 2 -> INFEASIBLE;
      case 3 -> UNBOUNDED;
      case 4 -> INFEASIBLE_OR_UNBOUNDED;
      case 10, 11 -> INTERRUPTED;
      case 20, 21, 22 -> NODE_LIMIT;
      case 23 -> TIME_LIMIT;
      case 24 -> MEMORY_LIMIT;
      case 25 -> GAP_LIMIT;
      case 26, 27, 28, 29, 30 -> OTHER_LIMIT;
      default -> UNKNOWN;
    };
  }
}
