package org.scminlp.scip.jni;

/** The threads that outlive a solve, and the passing of a failure from one thread to another. */
public final class Threads {
  private Threads() {}

  /** Starts a daemon that takes neither thread-locals nor the context class loader with it. */
  static void start(String name, long stackBytes, Runnable task) {
    var thread = new Thread(null, task, name, stackBytes, false);
    thread.setContextClassLoader(null);
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * User code in other JVM languages throws checked exceptions too, and they must stay as thrown.
   */
  @SuppressWarnings("unchecked")
  public static <E extends Throwable> void rethrow(Throwable failure) throws E {
    throw (E) failure;
  }
}
