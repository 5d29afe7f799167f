package org.scminlp.benchmarks.runner;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.scminlp.scip.ScipSolver;

/**
 * The options of a run besides its route.
 *
 * @param timeLimit in seconds
 * @param parameters raw SCIP parameters, as typed
 */
public record RunSettings(
    RunGoal goal, double timeLimit, int threads, Map<String, String> parameters) {
  /** The relative gap at which every route stops. */
  static final double GAP = 1e-4;

  /** The absolute gap at which every route stops. */
  static final double ABSOLUTE_GAP = 1e-6;

  public RunSettings {
    if (!(timeLimit >= 0) || threads < 1) {
      throw new IllegalArgumentException(
          "Give a time limit of at least 0 seconds, and at least 1 thread.");
    }
    parameters = new TreeMap<>(parameters);
  }

  public static RunSettings of(double timeLimit) {
    return new RunSettings(RunGoal.OPTIMUM, timeLimit, 1, Map.of());
  }

  public RunSettings withGoal(RunGoal other) {
    return new RunSettings(other, timeLimit, threads, parameters);
  }

  RunSettings withTimeLimit(double seconds) {
    return new RunSettings(goal, seconds, threads, parameters);
  }

  public ScipSolver solver() {
    ScipSolver solver =
        new ScipSolver()
            .withTimeLimit(Duration.ofNanos((long) (timeLimit * 1e9)))
            .withRelativeGap(GAP)
            .withAbsoluteGap(ABSOLUTE_GAP)
            .withThreads(threads);
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      solver = solver.withParameter(parameter.getKey(), parameter.getValue());
    }
    return goal.configure(solver);
  }

  /** Equal for equal settings, so that a kept result is reused only for the same run. */
  String label() {
    return goal
        + " "
        + timeLimit
        + "s x"
        + threads
        + (parameters.isEmpty() ? "" : " " + parameters);
  }
}
