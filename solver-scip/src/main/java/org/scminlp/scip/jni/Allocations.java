package org.scminlp.scip.jni;

import java.util.List;

/**
 * Tells whether native code has failed to allocate on this thread since an instance was made. That
 * instance may be torn, and must be neither used nor freed. Return codes do not tell: heuristics
 * swallow them, and SoPlex's failure comes as a numerical one. The messages do.
 */
final class Allocations {
  private static final List<String> SIGNS =
      List.of("No memory in function call", "Insufficient memory", "memory exception", "XMALLC");

  /** A type of the JDK, so that the host's threads hold nothing of this class loader. */
  private static final ThreadLocal<int[]> FAILURES = ThreadLocal.withInitial(() -> new int[1]);

  private final int[] failures = FAILURES.get();
  private final int before = failures[0];

  static void noteFailure() {
    FAILURES.get()[0]++;
  }

  static boolean isFailure(String message) {
    return SIGNS.stream().anyMatch(message::contains);
  }

  boolean haveFailed() {
    return failures[0] != before;
  }
}
