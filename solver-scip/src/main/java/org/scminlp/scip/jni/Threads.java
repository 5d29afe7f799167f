package org.scminlp.scip.jni;

/** Starts the threads that outlive a solve. */
final class Threads {
  private Threads() {}

  /** Starts a daemon that takes neither thread-locals nor the context class loader with it. */
  static void start(String name, long stackBytes, Runnable task) {
    var thread = new Thread(null, task, name, stackBytes, false);
    thread.setContextClassLoader(null);
    thread.setDaemon(true);
    thread.start();
  }
}
