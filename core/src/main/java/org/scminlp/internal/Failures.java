package org.scminlp.internal;

/** Passes a failure on from another thread, or from a callback of native code. */
public final class Failures {
  private Failures() {}

  /**
   * User code in other JVM languages throws checked exceptions too, and they must stay as thrown.
   */
  @SuppressWarnings("unchecked")
  public static <E extends Throwable> void rethrow(Throwable failure) throws E {
    throw (E) failure;
  }
}
