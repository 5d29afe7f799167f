package org.scminlp.internal.solve;

import java.time.Duration;
import org.scminlp.Progress;
import org.scminlp.Statistics;
import org.scminlp.internal.problem.Work;

/** A solve's figures at one moment, in the user's sense of the objective. */
record Snapshot(double objective, double bound, Statistics statistics) implements Progress {

  private record Counts(
      int rounds,
      long nodes,
      long cuts,
      long blockSolves,
      Duration time,
      Duration scipTime,
      Duration callbackTime)
      implements Statistics {
    @Override
    public Duration javaTime() {
      return time.minus(scipTime);
    }
  }

  static Snapshot of(double objective, double bound, Work work, long nanos) {
    return new Snapshot(
        objective,
        bound,
        new Counts(
            work.rounds.intValue(),
            work.nodes.sum(),
            work.cuts.sum(),
            work.blockSolves.sum(),
            Duration.ofNanos(nanos),
            Duration.ofNanos(work.scipNanos.sum()),
            Duration.ofNanos(Math.max(0, work.callbackNanos.sum()))));
  }

  @Override
  public double gap() {
    if (Double.isInfinite(objective) || Double.isInfinite(bound)) {
      return Double.POSITIVE_INFINITY;
    }
    return objective == bound ? 0 : Math.abs(objective - bound) / Math.abs(objective);
  }
}
