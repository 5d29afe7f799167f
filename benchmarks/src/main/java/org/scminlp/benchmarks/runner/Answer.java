package org.scminlp.benchmarks.runner;

import java.util.List;
import org.scminlp.Result;
import org.scminlp.Statistics;
import org.scminlp.Status;

/**
 * What a route claims, before it is checked.
 *
 * @param point in the model's order of variables; empty if there is none
 */
public record Answer(
    Status status, double objective, double bound, List<Double> point, Effort effort) {

  /** The work behind an answer. */
  public record Effort(long nodes, long cuts, int rounds, double callbackSeconds) {
    public static final Effort NONE = new Effort(0, 0, 0, 0);
  }

  public static Answer of(Result result) {
    Statistics work = result.statistics();
    return new Answer(
        result.status(),
        result.objective(),
        result.bound(),
        List.copyOf(result.values().values()),
        new Effort(work.nodes(), work.cuts(), work.rounds(), work.callbackTime().toNanos() / 1e9));
  }
}
