package org.scminlp.scip.jni.binding;

import static org.scminlp.scip.jni.binding.ScipException.require;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPmessageSetErrorPrinting;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPmessagehdlrCreate;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPmessagehdlrRelease;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetMessagehdlr;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends all that SCIP says to slf4j at debug level, and keeps its errors for the exception. */
public final class MessageHandler {
  private static final Logger LOG = LoggerFactory.getLogger("org.scminlp.scip.native");

  /** The first lines name the cause. The rest is the error's way up the call stack. */
  private static final int ERROR_LENGTH = 1000;

  private static final ThreadLocal<StringBuilder> ERRORS =
      ThreadLocal.withInitial(StringBuilder::new);
  private static final ThreadLocal<StringBuilder> CAPTURED = new ThreadLocal<>();

  private static final Callbacks.Message OUTPUT = (handler, file, text) -> receive(text, false);
  private static final Callbacks.Message ERROR = (data, file, text) -> receive(text, true);

  private MessageHandler() {}

  public static boolean isLogging() {
    return LOG.isDebugEnabled();
  }

  /** The printer is global, and another class loader that shares the library may have set it. */
  public static void redirectErrors() {
    SCIPmessageSetErrorPrinting(ERROR, 0);
  }

  /** Makes a handler for one instance, because SCIP counts its uses without a lock. */
  public static long[] newHandler() {
    long[] handler = {0};
    require(
        SCIPmessagehdlrCreate(handler, Codes.TRUE, 0, Codes.FALSE, OUTPUT, OUTPUT, OUTPUT, 0, 0));
    return handler;
  }

  public static void redirect(long scip) {
    long[] handler = newHandler();
    try {
      require(SCIPsetMessagehdlr(scip, handler[0]));
    } finally {
      require(SCIPmessagehdlrRelease(handler));
    }
  }

  /** Returns what SCIP prints on this thread during an action. */
  public static String capture(Runnable action) {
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
  public static String takeErrors() {
    String text = ERRORS.get().toString();
    ERRORS.remove();
    return text.replaceAll("\\[\\S+:\\d+\\] ERROR: (Error <-?\\d+> in function call\\s*)?", "")
        .strip()
        .replaceAll("\\s+", " ");
  }

  private static void receive(long address, boolean isError) {
    try {
      if (address != 0) {
        receive(Scratch.readString(address), isError);
      }
    } catch (OutOfMemoryError e) {
      // The message is lost. The solve meets the full heap itself.
    }
  }

  private static void receive(String text, boolean isError) {
    Allocations.read(text);
    StringBuilder captured = CAPTURED.get();
    if (isError && ERRORS.get().length() < ERROR_LENGTH) {
      ERRORS.get().append(text);
    }
    if (captured != null) {
      captured.append(text);
    } else if (!text.isBlank()) {
      LOG.debug("(in scaled units) {}", text.stripTrailing());
    }
  }
}
