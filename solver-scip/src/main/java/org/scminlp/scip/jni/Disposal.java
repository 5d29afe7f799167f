package org.scminlp.scip.jni;

import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPfree;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetMemUsed;

import java.util.concurrent.Semaphore;
import org.scminlp.scip.jni.binding.Codes;
import org.scminlp.scip.jni.binding.MessageHandler;
import org.scminlp.scip.jni.library.AddressSpace;
import org.scminlp.scip.jni.library.DaemonThreads;
import org.scminlp.scip.jni.library.LibraryLease;
import org.scminlp.scip.jni.plugin.EventPlugin;
import org.scminlp.scip.jni.plugin.HandlerPlugin;
import org.scminlp.scip.jni.plugin.MainInstance;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Frees a SCIP instance: a small one at once, a large one on another thread so that no result waits
 * for it, and one that failed to allocate never.
 */
final class Disposal {
  private static final Logger LOG = LoggerFactory.getLogger(Disposal.class);

  /** Below this, freeing takes a small part of the second that a stop may take. */
  private static final long LARGE_BYTES = 16 << 20;

  /** Without a free turn the solve frees for itself, so that dead instances cannot pile up. */
  private static final Semaphore TURNS =
      new Semaphore(Math.max(2, Runtime.getRuntime().availableProcessors()));

  private final MainInstance problem;

  /** Made in advance, because the heap may be full when it is needed. */
  private final long[] handle;

  Disposal(MainInstance problem) {
    this.problem = problem;
    handle = new long[] {problem.scip()};
  }

  /** Never throws, which would hide the failure that ends the solve. */
  void run() {
    if (problem.control().isTorn()) {
      forget();
    } else if (SCIPgetMemUsed(problem.scip()) < LARGE_BYTES || !handOver()) {
      free();
    }
  }

  private boolean handOver() {
    if (!TURNS.tryAcquire()) {
      return false;
    }
    try {
      var space = new AddressSpace();
      if (!space.isCapped()) { // Else the next solve needs the room, and a thread takes more.
        DaemonThreads.start(
            "scminlp-free",
            space.stackBytes(),
            () -> {
              free();
              TURNS.release();
            });
        return true;
      }
    } catch (OutOfMemoryError noThread) {
      // The solve frees for itself.
    }
    TURNS.release();
    return false;
  }

  private void free() {
    try {
      int code = SCIPfree(handle);
      String errors = MessageHandler.takeErrors();
      if (code != Codes.OKAY) {
        LOG.warn("SCIP could not free all of its memory: {}", errors);
      }
    } catch (OutOfMemoryError e) {
      // Only the report is lost.
    } finally {
      forget();
    }
  }

  private void forget() {
    HandlerPlugin.forget(problem);
    EventPlugin.forget(problem);
    problem.scratch().close();
    LibraryLease.leave();
  }
}
