package org.scminlp.scip.jni.library;

import com.sun.jna.NativeLibrary;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.scminlp.internal.Failures;
import org.scminlp.scip.jni.binding.MessageHandler;
import org.scminlp.scip.jni.binding.ScipException;

/**
 * Keeps SCIP loaded while it is in use, and unloads it after a pause. Bound native methods pin
 * their class loader, so nothing can wait for that loader's collection to unbind them.
 *
 * <p>A thread of its own loads, waits and unloads, because JNA leaves thread-locals on the thread
 * that binds, and passes that thread's context class loader on to its cleaner.
 */
public final class LibraryLease {
  /**
   * The pause doubles with each unloading, so a host that solves now and then soon pays nothing.
   */
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(2);

  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

  private static final Object LOCK = new Object();

  private static boolean loaded;
  private static int users;
  private static long lastUse;
  private static long pause = FIRST_PAUSE.toNanos();

  /** The time spent on loading so far, or, while it goes on, the {@link #nanoTime} at its start. */
  private record Stopwatch(boolean loading, long nanos) {}

  private static volatile Stopwatch stopwatch = new Stopwatch(false, 0);

  /** SCIP cannot be loaded. It is no {@link ScipException}, since no retry in a solve can help. */
  public static final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unavailable(ScipException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private LibraryLease() {}

  /** A clock that stands still while SCIP loads, so that a first solve is timed like any other. */
  public static long nanoTime() {
    long now = System.nanoTime();
    Stopwatch watch = stopwatch;
    return watch.loading ? watch.nanos : now - watch.nanos;
  }

  /** Keeps SCIP until the matching {@link #leave}, if it is loaded now or in the meantime. */
  public static void hold() {
    synchronized (LOCK) {
      users++;
    }
  }

  /**
   * Loads SCIP if need be, and keeps it until the matching {@link #leave}.
   *
   * @throws Unavailable if it cannot be loaded; the next call tries again
   */
  public static void enter() {
    synchronized (LOCK) {
      if (!loaded) {
        load();
      }
      MessageHandler.redirectErrors();
      users++;
    }
  }

  public static void leave() {
    synchronized (LOCK) {
      users--;
      lastUse = System.nanoTime();
    }
  }

  private static void load() {
    stopwatch = new Stopwatch(true, nanoTime());
    try {
      var outcome = new CompletableFuture<Object>();
      DaemonThreads.start("scminlp-library", 0, () -> keep(outcome));
      if (outcome.join() instanceof Throwable failure) {
        Failures.rethrow(failure instanceof ScipException e ? new Unavailable(e) : failure);
      }
      loaded = true;
    } finally {
      stopwatch = new Stopwatch(false, System.nanoTime() - stopwatch.nanos);
    }
  }

  private static void keep(CompletableFuture<Object> outcome) {
    NativeLibrary library;
    try {
      library = ScipLibrary.load();
    } catch (Throwable e) {
      outcome.complete(e);
      return;
    }
    outcome.complete(library);
    synchronized (LOCK) {
      while (users > 0 || System.nanoTime() - lastUse < pause) {
        try {
          TimeUnit.NANOSECONDS.timedWait(
              LOCK, users > 0 ? pause : lastUse + pause - System.nanoTime());
        } catch (InterruptedException | OutOfMemoryError e) {
          // Neither makes it safe to unload.
        }
      }
      loaded = false;
      pause = Math.min(2 * pause, LONGEST_PAUSE.toNanos());
      ScipLibrary.unload(library);
    }
  }
}
