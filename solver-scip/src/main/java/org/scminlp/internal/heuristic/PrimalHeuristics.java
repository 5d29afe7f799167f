package org.scminlp.internal.heuristic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.PrimalHeuristic;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.schedule.ScheduleSearch;
import org.scminlp.scip.jni.Scip;
import org.scminlp.scip.jni.plugin.HeuristicContext;

/**
 * Decides which of the search's points are worth repairing by a {@link Descent}. It spends by
 * counted work, never by the clock, so that a solve can be repeated.
 */
public final class PrimalHeuristics {
  /** The heuristics beside the descent. Each that applies to the problem has its own account. */
  private static final List<PrimalHeuristic.Detector> HEURISTICS =
      List.of(ScheduleSearch::detect, (problem, monitor) -> monitor.localSearch());

  /** Descents may do this share of the work that SCIP's LPs have done. */
  private static final double EFFORT = 0.15;

  /** What a node costs besides its LP's iterations, in iterations. */
  private static final int NODE_WORK = 10;

  /** A round of cuts at the root costs about one iteration for so many rows. */
  private static final int ROWS_FOR_AN_ITERATION = 5;

  /** One descent may do this much work, and twice as much as the whole tree so far. */
  private static final int LEAST_BUDGET = 3000;

  /** A search for a point, and whether it applies at a node with a given LP point. */
  private record Heuristic(
      String name, BiPredicate<HeuristicContext, double[]> applies, Consumer<double[]> search) {}

  /** The starts of a descent. At a node, the first that applies is run. */
  private final List<Heuristic> atNodes;

  private final Problem problem;
  private final Monitor monitor;
  private final Descent descent;
  private final List<HeuristicAccount> accounts = new ArrayList<>();
  private long earlierTreesWork;
  private long cutWork;
  private final int[] integers;
  private final Set<Long> tried = new HashSet<>();
  private @Nullable Scip tree;
  private long workBeforeTree;
  private long treeWork;
  private int rootCalls;
  private double @Nullable [] candidate;
  private double candidateValue = Double.POSITIVE_INFINITY;
  private double polished = Double.POSITIVE_INFINITY;

  public PrimalHeuristics(Problem problem, Monitor monitor) {
    this.problem = problem;
    this.monitor = monitor;
    descent = new Descent(problem, monitor);
    integers =
        IntStream.range(0, problem.columns().size())
            .filter(j -> problem.columns().get(j).integer())
            .toArray();
    atNodes =
        List.of(
            new Heuristic(
                "descent during the root's cuts", this::lacksFirstPoint, this::descendOnce),
            new Heuristic(
                "descent from the incumbent",
                this::hasRoughIncumbent,
                lp -> descend(Objects.requireNonNull(monitor.incumbent()))),
            new Heuristic(
                "descent from a refused point",
                this::hasCandidate,
                lp -> descendOnce(Objects.requireNonNull(candidate))),
            new Heuristic(
                "descent from the LP's point",
                (node, lp) -> !node.duringLpLoop(),
                this::descendOnce));
  }

  /** Finds the heuristics that apply, and runs those that need no LP. */
  public void beforeTree() {
    for (PrimalHeuristic.Detector detector : HEURISTICS) {
      PrimalHeuristic heuristic = detector.detect(problem, monitor);
      if (heuristic != null) {
        accounts.add(new HeuristicAccount(heuristic, monitor));
      }
    }
    accounts.forEach(HeuristicAccount::beforeTree);
  }

  public void beginTree(Scip scip) {
    earlierTreesWork += treeWork;
    tree = scip;
    workBeforeTree = descent.work();
    rootCalls = 0;
  }

  /** Offers a point whose integers are whole, and returns whether it is the best so far. */
  public boolean consider(double[] columns) {
    if (!problem.isIntegral(columns)) {
      return false;
    }
    double[] point = Arrays.copyOf(columns, problem.columns().size());
    if (monitor.offer(point)) {
      return true;
    }
    double value = problem.objective(point);
    if (value < candidateValue && value < monitor.upperBound()) {
      candidate = point;
      candidateValue = value;
    }
    return false;
  }

  /** Works from the LP's point at a node. */
  public void atNode(HeuristicContext node) {
    double[] point = node.lpValues();
    consider(point);
    if (tree == null || monitor.isClosed()) {
      return;
    }
    treeWork = tree.lpIterations() + NODE_WORK * tree.nodes();
    boolean affordable = descent.work() - workBeforeTree <= EFFORT * treeWork;
    if (node.duringLpLoop() || node.depth() == 0 || affordable) {
      atNodes.stream()
          .filter(heuristic -> heuristic.applies().test(node, point))
          .findFirst()
          .ifPresent(heuristic -> run(heuristic.name(), () -> heuristic.search().accept(point)));
      if (!node.duringLpLoop()) {
        candidate = null;
        candidateValue = Double.POSITIVE_INFINITY;
      }
    }
    // Cuts can keep the root's loop going for long.
    cutWork += node.duringLpLoop() ? problem.rows().size() / ROWS_FOR_AN_ITERATION : 0;
    if (!node.duringLpLoop() || treeWork + cutWork > LEAST_BUDGET) {
      for (HeuristicAccount account : accounts) {
        account.fromRelaxation(
            point, LEAST_BUDGET + treeWork, earlierTreesWork + treeWork + cutWork);
      }
    }
  }

  /** A long cut loop should not be left without any point. */
  private boolean lacksFirstPoint(HeuristicContext node, double[] point) {
    return node.duringLpLoop()
        && monitor.incumbent() == null
        && Integer.bitCount(++rootCalls) == 1
        && rootCalls >= 8;
  }

  private boolean hasRoughIncumbent(HeuristicContext node, double[] point) {
    return !node.duringLpLoop() && node.depth() > 0 && monitor.upperBound() < polished;
  }

  private boolean hasCandidate(HeuristicContext node, double[] point) {
    return !node.duringLpLoop()
        && candidateValue < monitor.upperBound()
        && !problem.isIntegral(point);
  }

  private void run(String name, Runnable search) {
    long start = System.nanoTime();
    double before = monitor.upperBound();
    search.run();
    monitor.work().plugin("heuristic", name).count(start, monitor.upperBound() < before ? 1 : 0);
  }

  /** Works from the best point of a relaxation that has been solved. */
  public void afterRound(double[] point) {
    run("descent from a relaxation's optimum", () -> descend(point));
  }

  /** Descends from a point, even if it was tried before. */
  private void descend(double[] columns) {
    double before = monitor.upperBound();
    boolean fromBest = Arrays.equals(columns, monitor.incumbent());
    descent.run(columns, LEAST_BUDGET + 2.0 * treeWork);
    if (fromBest || monitor.upperBound() < before) {
      polished = monitor.upperBound();
    }
  }

  /** Descends unless an earlier descent began with the same integers on the same segments. */
  private void descendOnce(double[] point) {
    long key = 0;
    for (int j : integers) {
      key = 1_000_003 * key + Math.round(point[j]);
    }
    for (Problem.Term term : problem.terms()) {
      if (!term.curve().isConvex()) {
        double x = point[term.argument()];
        Problem.Column column = problem.columns().get(term.argument());
        long quarter = Math.round(4 * (x - column.lower()) / (column.upper() - column.lower()));
        key = 1_000_003 * key + 8L * Segments.nearest(term.curve(), x) + quarter;
      }
    }
    if (tried.add(key) || (!problem.generalRows().isEmpty() && integers.length == 0)) {
      descend(point);
    }
  }
}
