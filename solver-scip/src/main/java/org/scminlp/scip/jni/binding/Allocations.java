package org.scminlp.scip.jni.binding;

import com.sun.jna.Native;
import java.util.List;

/**
 * Tells whether native code has failed to allocate on this thread since an instance was made. That
 * instance may be torn, and must be neither used nor freed. Return codes do not tell: heuristics
 * swallow them, and SoPlex's failure comes as a numerical one. The messages do, or else errno.
 */
public final class Allocations {
  private static final List<String> SIGNS =
      List.of("No memory in function call", "Insufficient memory", "memory exception", "XMALLC");

  /** A type of the JDK, so that the host's threads hold nothing of this class loader. */
  private static final ThreadLocal<int[]> FAILURES = ThreadLocal.withInitial(() -> new int[1]);

  private static final int ENOMEM = 12;

  private final int[] failures = FAILURES.get();
  private final int before = failures[0];

  /** Notes a failure, if that is what a message of SCIP reports. */
  static void read(String message) {
    if (SIGNS.stream().anyMatch(message::contains)) {
      FAILURES.get()[0]++;
    }
  }

  /** Notes a failure and returns true, if one is behind the error that SCIP has just returned. */
  public static boolean explains(int code) {
    boolean failed = code == ScipException.NO_MEMORY || Native.getLastError() == ENOMEM;
    if (failed) {
      FAILURES.get()[0]++;
    }
    return failed;
  }

  public boolean haveFailed() {
    return failures[0] != before;
  }
}
