package org.scminlp.scip.jni.library;

/** Starts the threads that outlive a solve. */
public final class DaemonThreads {
  private DaemonThreads() {}

  /** Starts a daemon that takes neither thread-locals nor the context class loader with it. */
  public static void start(String name, long stackBytes, Runnable task) {
    var thread = new Thread(null, task, name, stackBytes, false);
    thread.setContextClassLoader(null);
    thread.setDaemon(true);
    thread.start();
  }
}
