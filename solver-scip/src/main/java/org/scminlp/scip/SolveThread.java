package org.scminlp.scip;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a solve on a stack deep enough for SCIP, whose overflow would kill the JVM. The caller's
 * thread waits beside it, and breaks into native code when it is interrupted or the time is up.
 */
final class SolveThread extends Thread {
  /** Address space only: pages are committed as they are touched. */
  private static final long STACK_BYTES = 512L << 20;

  private static final long WATCH_MILLIS = 20;

  private final Runnable task;
  private final Deque<Runnable> breakers = new ArrayDeque<>();
  private @Nullable Throwable failure;

  private SolveThread(Runnable task) {
    super(null, null, "scminlp-solve", STACK_BYTES);
    this.task = task;
    setDaemon(true);
  }

  static <T> T call(Supplier<T> solve, Clock clock) {
    var result = new ArrayDeque<T>();
    var thread = new SolveThread(() -> result.add(solve.get()));
    boolean interrupted = Thread.interrupted();
    if (interrupted) {
      clock.interrupt();
    }
    thread.start();
    while (thread.isAlive()) {
      try {
        thread.join(WATCH_MILLIS);
      } catch (InterruptedException e) {
        interrupted = true;
        clock.interrupt();
      }
      if (clock.isOver()) {
        thread.breakIn();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (thread.failure != null) {
      SolveThread.<RuntimeException>rethrow(thread.failure);
    }
    return Objects.requireNonNull(result.peek());
  }

  /** Runs native code, which the watching thread can end early by running the breaker. */
  static <T> T watched(Supplier<T> nativeCall, Runnable breaker) {
    if (!(Thread.currentThread() instanceof SolveThread thread)) {
      return nativeCall.get();
    }
    synchronized (thread.breakers) {
      thread.breakers.push(breaker);
    }
    try {
      return nativeCall.get();
    } finally {
      synchronized (thread.breakers) {
        thread.breakers.pop();
      }
    }
  }

  private void breakIn() {
    synchronized (breakers) {
      breakers.forEach(Runnable::run);
    }
  }

  @Override
  public void run() {
    try {
      task.run();
    } catch (Throwable e) {
      failure = e;
    }
  }

  /**
   * User code in other JVM languages throws checked exceptions too, and they must stay as thrown.
   */
  @SuppressWarnings("unchecked")
  private static <E extends Throwable> void rethrow(Throwable failure) throws E {
    throw (E) failure;
  }
}
