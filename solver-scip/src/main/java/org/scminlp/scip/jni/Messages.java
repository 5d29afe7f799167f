package org.scminlp.scip.jni;

import static org.scminlp.scip.jni.LpFunctions.SCIPlpiGetSolverName;
import static org.scminlp.scip.jni.LpFunctions.SCIPlpiGetSolverPointer;
import static org.scminlp.scip.jni.PluginFunctions.SCIPgetLPI;
import static org.scminlp.scip.jni.ScipException.require;
import static org.scminlp.scip.jni.ScipFunctions.SCIPmessageSetErrorPrinting;
import static org.scminlp.scip.jni.ScipFunctions.SCIPmessagehdlrCreate;
import static org.scminlp.scip.jni.ScipFunctions.SCIPmessagehdlrRelease;
import static org.scminlp.scip.jni.ScipFunctions.SCIPsetMessagehdlr;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends all that SCIP says to slf4j at debug level, and keeps its errors for the exception. */
final class Messages {
  private static final Logger LOG = LoggerFactory.getLogger("org.scminlp.scip.native");

  /** The first lines name the cause. The rest is the error's way up the call stack. */
  private static final int ERROR_LENGTH = 1000;

  // A SoPlex object begins with its virtual table, then its SPxOut: another table, then the level.
  // In each of the five bundled builds, SCIPlpiSolveDual reads the level at this offset.
  private static final String KNOWN_SOPLEX = "SoPlex 8.0.0";
  private static final int SOPLEX_VERBOSITY_OFFSET = 16;
  private static final int SOPLEX_NORMAL = 3;
  private static final int SOPLEX_ERRORS_ONLY = 0;

  private static final ThreadLocal<StringBuilder> ERRORS =
      ThreadLocal.withInitial(StringBuilder::new);
  private static final ThreadLocal<StringBuilder> CAPTURED = new ThreadLocal<>();

  private static final Callbacks.Message OUTPUT = (handler, file, text) -> receive(text, false);
  private static final Callbacks.Message ERROR = (data, file, text) -> receive(text, true);

  private Messages() {}

  static boolean isLogging() {
    return LOG.isDebugEnabled();
  }

  /** The printer is global, and another class loader that shares the library may have set it. */
  static void redirectErrors() {
    SCIPmessageSetErrorPrinting(ERROR, 0);
  }

  /** Gives an instance a handler of its own, because SCIP counts its uses without a lock. */
  static void redirect(long scip) {
    long[] handler = {0};
    require(
        SCIPmessagehdlrCreate(handler, Codes.TRUE, 0, Codes.FALSE, OUTPUT, OUTPUT, OUTPUT, 0, 0));
    try {
      require(SCIPsetMessagehdlr(scip, handler[0]));
    } finally {
      require(SCIPmessagehdlrRelease(handler));
    }
  }

  /**
   * SCIP quietens SoPlex only during a solve, so SoPlex warns on standard error whenever SCIP
   * answers numerical trouble with a tolerance below 1e-10. No exported function reaches that
   * setting.
   */
  static void silenceLpSolver(long scip) {
    long[] lp = {0};
    require(SCIPgetLPI(scip, lp));
    if (SCIPlpiGetSolverName().equals(KNOWN_SOPLEX)) {
      long verbosity = SCIPlpiGetSolverPointer(lp[0]) + SOPLEX_VERBOSITY_OFFSET;
      if (Scratch.readInt(verbosity) == SOPLEX_NORMAL) {
        Scratch.writeInt(verbosity, SOPLEX_ERRORS_ONLY);
      }
    }
  }

  /** Returns what SCIP prints on this thread during an action. */
  static String capture(Runnable action) {
    var text = new StringBuilder();
    CAPTURED.set(text);
    try {
      action.run();
      return text.toString();
    } finally {
      CAPTURED.remove();
    }
  }

  /** Returns and forgets the errors that SCIP has reported on this thread. */
  static String takeErrors() {
    String text = ERRORS.get().toString();
    ERRORS.remove();
    return text.replaceAll("\\[\\S+:\\d+\\] ERROR: (Error <-?\\d+> in function call\\s*)?", "")
        .strip()
        .replaceAll("\\s+", " ");
  }

  private static void receive(long address, boolean isError) {
    if (address == 0) {
      return;
    }
    String text = Scratch.readString(address);
    StringBuilder captured = CAPTURED.get();
    if (isError && ERRORS.get().length() < ERROR_LENGTH) {
      ERRORS.get().append(text);
    }
    if (captured != null) {
      captured.append(text);
    } else if (!text.isBlank()) {
      LOG.debug("{}", text.stripTrailing());
    }
  }
}
