package org.scminlp.scip;

import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.internal.problem.Stop;

/** A solve's time, and whether it has to stop. Thread-safe. */
final class Clock {
  private final long start = System.nanoTime();
  private final double limit;
  private volatile @Nullable Status reason;

  Clock(double seconds) {
    limit = seconds;
  }

  long nanos() {
    return System.nanoTime() - start;
  }

  double secondsLeft() {
    return Math.max(0, limit - nanos() / 1e9);
  }

  void interrupt() {
    stop(Status.INTERRUPTED);
  }

  void stop(Status status) {
    if (reason == null) {
      reason = status;
    }
  }

  boolean isOver() {
    if (reason == null && secondsLeft() == 0) {
      reason = Status.TIME_LIMIT;
    }
    return reason != null;
  }

  void checkpoint() {
    Status status = isOver() ? reason : null;
    if (status != null) {
      throw new Stop(status);
    }
  }
}
