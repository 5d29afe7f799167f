package org.scminlp.internal.run;

import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.internal.problem.Stop;
import org.scminlp.scip.jni.library.LibraryLease;

/** A solve's time, less that for loading SCIP, and whether it has to stop. Thread-safe. */
public final class Clock {
  private final long start = LibraryLease.nanoTime();
  private final double limit;
  private volatile @Nullable Status reason;

  public Clock(double seconds) {
    limit = seconds;
  }

  public long nanos() {
    return LibraryLease.nanoTime() - start;
  }

  public double secondsLeft() {
    return Math.max(0, limit - nanos() / 1e9);
  }

  public void interrupt() {
    stop(Status.INTERRUPTED);
  }

  public void stop(Status status) {
    if (reason == null) {
      reason = status;
    }
  }

  public boolean isOver() {
    if (reason == null && limit < Double.POSITIVE_INFINITY && secondsLeft() == 0) {
      reason = Status.TIME_LIMIT;
    }
    return reason != null;
  }

  public void checkpoint() {
    Status status = isOver() ? reason : null;
    if (status != null) {
      throw new Stop(status);
    }
  }
}
