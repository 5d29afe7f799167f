package org.scminlp.internal.heuristic;

import java.util.function.LongSupplier;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.PrimalHeuristic;

/** Runs one heuristic, keeps its statistics, and gives it less of the work while it fails. */
final class HeuristicAccount {
  /** The share of the tree's work for a heuristic that always succeeds. */
  private static final double EFFORT = 0.5;

  /** The least that a call is charged, so that one which returns at once backs off too. */
  private static final int LEAST_WORK = 10;

  private final PrimalHeuristic heuristic;
  private final Monitor monitor;
  private long work;
  private int calls;
  private int successes;

  HeuristicAccount(PrimalHeuristic heuristic, Monitor monitor) {
    this.heuristic = heuristic;
    this.monitor = monitor;
  }

  void beforeTree() {
    run(heuristic::beforeTree);
  }

  /** Searches if this is its first LP point, or if it has earned a turn beside the tree's work. */
  void fromRelaxation(double[] point, long budget, long treeWork) {
    double worth =
        monitor.upperBound() == Double.POSITIVE_INFINITY
            ? 1 / Math.sqrt(1 + calls)
            : (1.0 + successes) / (1 + calls);
    if (treeWork >= heuristic.delay() && work <= EFFORT * worth * treeWork) {
      double before = monitor.upperBound();
      work += Math.max(LEAST_WORK, run(() -> heuristic.fromRelaxation(point, budget)));
      calls++;
      successes += monitor.upperBound() < before ? 1 : 0;
    }
  }

  private long run(LongSupplier search) {
    if (monitor.isClosed()) {
      return 0;
    }
    long start = System.nanoTime();
    double before = monitor.upperBound();
    long done = search.getAsLong();
    boolean better = monitor.upperBound() < before;
    if (done > 0 || better) {
      String name = heuristic.getClass().getSimpleName();
      monitor.work().plugin("heuristic", name).count(start, better ? 1 : 0);
    }
    return done;
  }
}
