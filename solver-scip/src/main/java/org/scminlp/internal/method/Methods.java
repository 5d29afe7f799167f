package org.scminlp.internal.method;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.PrimalHeuristic;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Work;
import org.scminlp.internal.run.Options;

/**
 * The list of methods. The first that applies solves a problem, and whatever it leaves open goes to
 * one tree, with the point and the bound found so far.
 */
public final class Methods {
  /**
   * A part is connected, and the method for one row has had its turn on it, so it needs only these.
   */
  private static final List<Method.Detector> FOR_A_PART =
      List.of(
          OnAGrid::detect,
          ByDestination::detect,
          FewRows::detect,
          LinkedBlocks::detect,
          HoursAndUnits::detect);

  private static final List<Method.Detector> DECOMPOSITIONS =
      Stream.concat(
              Stream.<Method.Detector>of(OneRow::detect, ByParts::detect), FOR_A_PART.stream())
          .toList();

  private Methods() {}

  /** Returns whether the point is {@link Method#polishes polished} already. */
  public static boolean solve(Problem problem, Monitor monitor, Options options) {
    try (var workers = new Workers(options.threads)) {
      return solve(
          options.mayDecompose() ? DECOMPOSITIONS : List.of(), problem, monitor, options, workers);
    }
  }

  static void solvePart(Problem part, Monitor monitor, Options options, Workers workers) {
    solve(FOR_A_PART, part, monitor, options, workers);
  }

  public static Method.Summary describe(Problem problem) {
    Method method = first(DECOMPOSITIONS, problem, () -> {});
    return method == null ? Method.Summary.WHOLE : method.summary();
  }

  private static boolean solve(
      List<Method.Detector> list,
      Problem problem,
      Monitor monitor,
      Options options,
      Workers workers) {
    Method method = first(list, problem, monitor::checkpoint);
    if (method != null) {
      PrimalHeuristic search = problem.generalRows().isEmpty() ? null : monitor.localSearch();
      if (search != null) {
        search.beforeTree(); // A method's own heuristics know nothing of such rows.
      }
      run(method, monitor, options, workers);
    }
    if (method == null || !monitor.isClosed()) {
      run(new OneTree(problem), monitor, options, workers);
      return false;
    }
    return method.polishes();
  }

  private static @Nullable Method first(
      List<Method.Detector> list, Problem problem, Runnable checkpoint) {
    for (Method.Detector detector : list) {
      checkpoint.run();
      Method method = detector.detect(problem);
      if (method != null) {
        return method;
      }
    }
    return null;
  }

  private static void run(Method method, Monitor monitor, Options options, Workers workers) {
    Work.Plugin statistics = monitor.work().plugin("method", method.getClass().getSimpleName());
    long start = System.nanoTime();
    try {
      method.solve(monitor, options, workers);
    } finally {
      statistics.count(start, monitor.isClosed() ? 1 : 0);
    }
  }
}
