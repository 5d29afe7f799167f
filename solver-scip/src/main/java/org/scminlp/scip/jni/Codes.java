package org.scminlp.scip.jni;

import static org.scminlp.scip.jni.PluginFunctions.SCIPretransformObj;

import org.scminlp.ModelException;

/** The values of SCIP 10.0's enums, and its stand-in for infinity. */
final class Codes {
  static final int FALSE = 0;
  static final int TRUE = 1;

  static final int OKAY = 1;
  static final int ERROR = 0;

  static final int STAGE_PROBLEM = 1;
  static final int STAGE_TRANSFORMED = 3;
  static final int STAGE_PRESOLVING = 5;
  static final int STAGE_SOLVING = 9;
  static final int STAGE_SOLVED = 10;

  static final int DID_NOT_FIND = 3;
  static final int FEASIBLE = 4;
  static final int INFEASIBLE = 5;
  static final int CUTOFF = 7;
  static final int SEPARATED = 8;
  static final int REDUCED_DOMAIN = 10;
  static final int BRANCHED = 13;
  static final int SOLVE_LP = 14;
  static final int FOUND_SOLUTION = 15;

  static final int LP_OPTIMAL = 1;
  static final int LP_UNBOUNDED = 3;

  static final double INFINITY = 1e20;

  /** SoPlex without GMP goes no lower, and says so on standard error. */
  static final double SMALLEST_LP_TOLERANCE = 1e-10;

  private Codes() {}

  static int flag(boolean value) {
    return value ? TRUE : FALSE;
  }

  static double toScip(double value) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("SCIP cannot be given NaN.");
    }
    return Math.max(-INFINITY, Math.min(INFINITY, value));
  }

  static double fromScip(double value) {
    return Math.abs(value) >= INFINITY ? value * Double.POSITIVE_INFINITY : value;
  }

  /** Returns a coefficient unchanged, unless SCIP would take it for infinite. */
  static double finite(double value) {
    if (!(Math.abs(value) < INFINITY)) {
      throw new ModelException(
          "SCIP needs numbers below 1e20 in size, but got " + value + ". Rescale the model.");
    }
    return value;
  }

  /** Converts from the presolved objective's units to those in which the problem was stated. */
  static double originalObjective(long scip, double value) {
    return fromScip(Math.abs(value) >= INFINITY ? value : SCIPretransformObj(scip, value));
  }
}
