package org.scminlp.internal.tree;

import org.scminlp.internal.run.RawParameters;
import java.util.Map;
import java.util.function.Consumer;
import org.scminlp.Status;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.run.Options;

/**
 * A tree that is only after a first point, for integers that rounding and dives cannot get right,
 * as in a tight layout. Without cuts and strong branching it reaches its leaves many times sooner.
 */
final class HastyTree {
  private static final Map<String, Object> SETTINGS =
      Map.of(
          "limits/totalnodes", 5000,
          "limits/solutions", 1,
          "separating/maxroundsroot", 3,
          "separating/maxrounds", 0,
          "branching/pscost/priority", 100_000);

  private HastyTree() {}

  /** A user's own formulation or parameters are meant for the one tree that they will see. */
  static boolean applies(Problem problem, Monitor monitor, Options options) {
    return monitor.isPointHardToFind()
        && options.tuning
        && options.formulation == null
        && options.parameters.isEmpty()
        && problem.columns().stream().anyMatch(Problem.Column::integer);
  }

  /** Runs a search with the hasty settings, which may also settle the problem. */
  static void run(Monitor monitor, Options options, Consumer<Options> search) {
    long start = System.nanoTime();
    try {
      search.accept(options.with(hasty -> hasty.parameters.putAll(SETTINGS)));
    } catch (Stop stop) {
      if (stop.status() != Status.OTHER_LIMIT) {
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
