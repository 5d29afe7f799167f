package org.scminlp.internal.solve;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.Progress;
import org.scminlp.Statistics;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.Words;
import org.scminlp.internal.problem.Work;

/** A solve's figures at one moment, in the user's sense of the objective. */
@SuppressWarnings("ArrayRecordComponent") // A point, never changed or compared.
record Snapshot(
    double objective,
    double bound,
    List<Variable> variables,
    double @Nullable [] point,
    Statistics statistics)
    implements Progress {

  record Counts(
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

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%.2f s, ", time.toNanos() / 1e9)
          + String.join(
              ", ",
              Words.count(nodes, "node"),
              Words.count(cuts, "cut"),
              Words.count(blockSolves, "block solve"));
    }
  }

  static Snapshot of(
      double objective,
      double bound,
      List<Variable> variables,
      double @Nullable [] point,
      Work work,
      long nanos) {
    return new Snapshot(
        objective,
        bound,
        variables,
        point,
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

  @Override
  public Map<Variable, Double> values() {
    Map<Variable, Double> values = new LinkedHashMap<>();
    for (int j = 0; point != null && j < point.length; j++) {
      values.put(Access.get().original(variables.get(j)), point[j] + 0.0);
    }
    return Collections.unmodifiableMap(values);
  }

  @Override
  public String toString() {
    return "objective " + objective + ", bound " + bound;
  }
}
