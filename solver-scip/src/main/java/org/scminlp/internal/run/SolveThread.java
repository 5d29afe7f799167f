package org.scminlp.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.internal.Failures;
import org.scminlp.scip.jni.library.AddressSpace;
import org.scminlp.scip.jni.library.LibraryLease;

/**
 * Runs a solve on a stack deep enough for SCIP, whose overflow would kill the JVM. The caller's
 * thread waits beside it, and breaks into native code when it is interrupted, or time or address
 * space runs out.
 */
public final class SolveThread extends Thread {
  private static final long WATCH_MILLIS = 20;

  private final Runnable task;
  private final List<Runnable> breakers = new ArrayList<>();
  private @Nullable Throwable failure;

  /** The cap on address space leaves no room for the thread, so nothing has run. */
  public static final class NoRoom extends OutOfMemoryError {
    private static final long serialVersionUID = 1L;

    NoRoom() {
      super("The cap on address space leaves no room for the solver's thread. Raise ulimit -v.");
    }
  }

  private SolveThread(Runnable task, AddressSpace space) {
    super(null, null, "scminlp-solve", space.stackBytes());
    this.task = task;
    setDaemon(true);
  }

  public static <T> T call(Supplier<T> solve, Clock clock) {
    var result = new ArrayDeque<T>();
    var space = new AddressSpace();
    var thread = new SolveThread(() -> result.add(solve.get()), space);
    boolean interrupted = Thread.interrupted();
    if (interrupted) {
      clock.interrupt();
    }
    try {
      thread.start();
    } catch (OutOfMemoryError e) {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      throw space.isCapped() ? new NoRoom() : e;
    }
    while (thread.isAlive()) {
      try {
        thread.join(WATCH_MILLIS);
        if (thread.isAlive() && space.isNearlyFull()) {
          clock.stop(Status.MEMORY_LIMIT);
        }
      } catch (OutOfMemoryError e) {
        // The solve meets the full heap itself, and must not be left running.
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
      Failures.rethrow(thread.failure);
    }
    return Objects.requireNonNull(result.peek());
  }

  /** Runs native code, which the watching thread can end early by running the breaker. */
  public static <T> T watched(Supplier<T> nativeCall, Runnable breaker) {
    if (!(Thread.currentThread() instanceof SolveThread thread)) {
      return nativeCall.get();
    }
    synchronized (thread.breakers) {
      thread.breakers.add(breaker);
    }
    try {
      return nativeCall.get();
    } finally {
      synchronized (thread.breakers) {
        thread.breakers.remove(thread.breakers.size() - 1);
      }
    }
  }

  private void breakIn() {
    synchronized (breakers) {
      for (int i = 0; i < breakers.size(); i++) { // No iterator: the heap may be full.
        breakers.get(i).run();
      }
    }
  }

  @Override
  public void run() {
    try {
      LibraryLease.hold(); // However long the solve goes without an instance of SCIP.
      try {
        task.run();
      } finally {
        LibraryLease.leave();
      }
    } catch (Throwable e) {
      failure = e;
    }
  }
}
