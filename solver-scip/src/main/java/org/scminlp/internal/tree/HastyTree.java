package org.scminlp.internal.tree;

import java.util.Map;
import org.scminlp.Status;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.RawParameters;

/**
 * A tree that is only after a first point, for integers that rounding and dives cannot get right,
 * as in a tight layout. It has no objective and few cuts, and branches where that fixes the most.
 */
final class HastyTree {
  private static final Map<String, Object> SETTINGS =
      Map.of(
          "limits/totalnodes",
          5000,
          "heuristics/feaspump/freq",
          -1,
          "heuristics/alns/freq",
          -1,
          "heuristics/pscostdiving/freq",
          -1,
          "separating/maxroundsroot",
          3,
          "separating/maxrounds",
          0,
          "branching/inference/priority",
          100_000);

  private HastyTree() {}

  /** A user's own formulation or parameters are meant for the one tree that they will see. */
  static boolean applies(Problem problem, Monitor monitor, Options options) {
    return monitor.isPointHardToFind()
        && options.tuning
        && options.formulation == null
        && options.parameters.isEmpty()
        && problem.columns().stream().anyMatch(Problem.Column::integer);
  }

  /** Like any heuristic, it proves nothing. */
  static void run(Problem problem, Monitor monitor, Options options) {
    long start = System.nanoTime();
    try {
      Refinement.solveOneRound(
          AnyPoint.withoutObjective(problem),
          new AnyPoint(monitor, false),
          options.with(hasty -> hasty.parameters.putAll(SETTINGS)));
    } catch (Stop stop) {
      if (stop.status() != Status.OTHER_LIMIT && stop.status() != Status.IMPRECISE) {
        throw stop;
      }
    } catch (RawParameters.Failure failure) {
      // The settings were not the user's, and the tree proper has its own retries.
    } finally {
      int found = monitor.upperBound() < Double.POSITIVE_INFINITY ? 1 : 0;
      monitor.work().plugin("heuristic", "HastyTree").count(start, found);
    }
  }
}
