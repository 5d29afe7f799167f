package org.scminlp.scip.jni.binding;

import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiAddCols;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiCreate;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiFree;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetSolverName;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiGetSolverPointer;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiInterrupt;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiSetIntpar;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiSetRealpar;
import static org.scminlp.scip.jni.binding.LpFunctions.SCIPlpiSolveDual;
import static org.scminlp.scip.jni.binding.ScipException.require;

/** The two fields of a SoPlex object that no exported function reaches. */
public final class Soplex {
  // The values of SCIP_OBJSEN and SCIP_LPPARAM.
  public static final int MINIMIZE = 1;
  public static final int PRESOLVING = 3;
  public static final int FEASIBILITY_TOLERANCE = 6;
  public static final int DUAL_TOLERANCE = 7;
  public static final int TIME_LIMIT = 11;
  public static final int TIMING = 16;

  private static final String KNOWN_VERSIONS = "SoPlex 8.0.";

  // A SoPlex object begins with its virtual table, then its SPxOut: another table, then the level.
  // In each of the five bundled builds, SCIPlpiSolveDual reads the level at this offset.
  private static final int VERBOSITY_OFFSET = 16;
  private static final int NORMAL = 3;
  private static final int ERRORS_ONLY = 0;

  /** The simplex solver is one of the first members of an object several times this size. */
  private static final int SEARCHED_BYTES = 4096;

  private static final double TELLTALE_SECONDS = 86_400 * Math.PI;
  private static final int NO_CLOCK = 0;

  private static volatile boolean known;

  /** Where the running simplex method keeps its time limit, or 0 if that is not known. */
  private static volatile int limitOffset;

  private Soplex() {}

  /** Finds the time limit by solving with a telltale one, since each compiler puts it elsewhere. */
  public static void survey() {
    known = SCIPlpiGetSolverName().startsWith(KNOWN_VERSIONS);
    limitOffset = 0;
    if (!known) {
      return;
    }
    long[] lp = {0};
    require(SCIPlpiCreate(lp, 0, "survey", MINIMIZE));
    try {
      double[] zero = {0};
      require(SCIPlpiSetIntpar(lp[0], PRESOLVING, Codes.FALSE));
      require(SCIPlpiSetIntpar(lp[0], TIMING, NO_CLOCK));
      require(SCIPlpiSetRealpar(lp[0], TIME_LIMIT, TELLTALE_SECONDS));
      require(SCIPlpiAddCols(lp[0], 1, zero, zero, zero, 0, 0, 0, 0, 0));
      require(SCIPlpiSolveDual(lp[0]));
      long soplex = SCIPlpiGetSolverPointer(lp[0]);
      for (int at = 0; at < SEARCHED_BYTES && limitOffset == 0; at += Double.BYTES) {
        if (Scratch.readLong(soplex + at) == Double.doubleToLongBits(TELLTALE_SECONDS)) {
          limitOffset = at;
        }
      }
    } finally {
      require(SCIPlpiFree(lp));
    }
  }

  /**
   * Stops the running solve, from any thread. SoPlex drops the interrupt flag whenever it starts
   * over, as after presolving or unscaling, so this also takes its time away. A new start resets
   * that: repeat the call until the solve has ended.
   */
  public static void interrupt(long lp) {
    require(SCIPlpiInterrupt(lp, Codes.TRUE));
    if (limitOffset != 0) {
      Scratch.writeLong(SCIPlpiGetSolverPointer(lp) + limitOffset, Double.doubleToLongBits(0));
    }
  }

  /**
   * SCIP quietens SoPlex only during a solve, so SoPlex warns on standard error whenever SCIP
   * answers numerical trouble with a tolerance below 1e-10.
   */
  public static void silence(long lp) {
    if (known) {
      long verbosity = SCIPlpiGetSolverPointer(lp) + VERBOSITY_OFFSET;
      if (Scratch.readInt(verbosity) == NORMAL) {
        Scratch.writeInt(verbosity, ERRORS_ONLY);
      }
    }
  }
}
