package org.scminlp.scip.jni.binding;

import org.jspecify.annotations.Nullable;

/** SCIP could not be loaded, or one of its functions returned an error. */
public final class ScipException extends RuntimeException {
  private static final long serialVersionUID = 1;
  public static final int NO_MEMORY = -1;
  private static final int READ_ERROR = -2;
  private static final int WRITE_ERROR = -3;
  private static final int NO_FILE = -4;
  private static final int CREATE_ERROR = -5;
  private static final int LP_ERROR = -6;
  private static final int MAX_DEPTH = -16;

  private final int code;

  public ScipException(String message, @Nullable Throwable cause) {
    super(message, cause);
    code = Codes.ERROR;
  }

  private ScipException(int code, String detail) {
    super(describe(code) + (detail.isEmpty() ? "." : ": " + detail));
    this.code = code;
  }

  /** Whether the LP solver gave up on numerical trouble, so that other settings may succeed. */
  public boolean isLpError() {
    return code == LP_ERROR;
  }

  /** Whether SCIP could not allocate memory. */
  public boolean isOutOfMemory() {
    return code == NO_MEMORY;
  }

  /** Throws unless a return code says that all went well. */
  public static void require(int code) {
    if (code != Codes.OKAY) {
      boolean full = Allocations.explains(code);
      String errors = MessageHandler.takeErrors();
      throw new ScipException(full ? NO_MEMORY : code, errors);
    }
  }

  private static String describe(int code) {
    return switch (code) {
      case NO_MEMORY -> "SCIP ran out of memory";
      case READ_ERROR, NO_FILE -> "SCIP cannot read a file";
      case WRITE_ERROR, CREATE_ERROR -> "SCIP cannot write a file";
      case LP_ERROR -> "SCIP's LP solver failed";
      case MAX_DEPTH -> "SCIP's search tree grew too deep";
      default -> "SCIP failed with code " + code;
    };
  }
}
