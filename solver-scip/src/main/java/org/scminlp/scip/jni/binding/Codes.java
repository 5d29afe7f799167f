package org.scminlp.scip.jni.binding;

import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPretransformObj;

/** The values of SCIP 10.0's enums, and its stand-in for infinity. */
public final class Codes {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  public static final int OKAY = 1;
  public static final int ERROR = 0;

  public static final int STAGE_PROBLEM = 1;
  public static final int STAGE_TRANSFORMED = 3;
  public static final int STAGE_PRESOLVING = 5;
  public static final int STAGE_SOLVING = 9;
  public static final int STAGE_SOLVED = 10;

  public static final int DID_NOT_FIND = 3;
  public static final int FEASIBLE = 4;
  public static final int INFEASIBLE = 5;
  public static final int CUTOFF = 7;
  public static final int SEPARATED = 8;
  public static final int REDUCED_DOMAIN = 10;
  public static final int BRANCHED = 13;
  public static final int SOLVE_LP = 14;
  public static final int FOUND_SOLUTION = 15;

  public static final int LP_OPTIMAL = 1;
  public static final int LP_UNBOUNDED = 3;

  public static final double INFINITY = 1e20;

  /** SoPlex without GMP goes no lower, and says so on standard error. */
  public static final double SMALLEST_LP_TOLERANCE = 1e-10;

  private Codes() {}

  public static int flag(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static double toScip(double value) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("SCIP cannot be given NaN.");
    }
    return Math.max(-INFINITY, Math.min(INFINITY, value));
  }

  public static double fromScip(double value) {
    return Math.abs(value) >= INFINITY ? value * Double.POSITIVE_INFINITY : value;
  }

  /** Returns a coefficient unchanged, unless SCIP would take it for infinite. */
  public static double finite(double value) {
    if (!(Math.abs(value) < INFINITY)) {
      throw new ScipException(
          "SCIP needs numbers below 1e20 in size, but got " + value + ".", null);
    }
    return value;
  }

  /** Converts from the presolved objective's units to those in which the problem was stated. */
  public static double originalObjective(long scip, double value) {
    return fromScip(Math.abs(value) >= INFINITY ? value : SCIPretransformObj(scip, value));
  }
}
