package org.scminlp.internal.solve;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.Checker;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.local.LocalSearch;
import org.scminlp.internal.local.ObviousPoints;
import org.scminlp.internal.local.PointJudge;
import org.scminlp.internal.problem.PrimalHeuristic;

/**
 * Decides when the model as written is searched for points: before the analysis, before the tree,
 * and beside it. A small or easy model never is, but for its obvious points.
 */
final class FirstPoints implements PointJudge {
  /** With so many non-linear equalities, the analysis is slow and the LP's points are no help. */
  private static final int MANY_EQUALITIES = 20;

  /** And with so many non-linear rows of any kind. */
  private static final int MANY_CURVED_ROWS = 500;

  /** With fewer variables and rows, the tree has a point before a local search would. */
  private static final int SMALL = 200;

  /** With more, one descent would not end within the most work that it may have. */
  private static final int LARGE = 50_000;

  /** The operations allowed for a first point, for each variable and row. */
  private static final long FIRST_WORK = 60_000;

  /** The most operations at a stretch, which also limits the size of a factorization. */
  private static final long MOST_WORK = 600_000_000;

  /** The turns for a first point, and the simplex iterations of a tree before any further one. */
  private static final int FIRST_TURNS = 5;

  private static final int DELAY = 3000;
  private static final int EASY_DELAY = 100_000;

  private final ModelData model;
  private final IncumbentStore store;
  private final int size;
  private @Nullable LocalSearch search;
  private boolean searchedFirst;

  FirstPoints(ModelData model, IncumbentStore store) {
    this.model = model;
    this.store = store;
    size = model.variables().size() + model.rows().size();
  }

  void beforeAnalysis() {
    long start = System.nanoTime();
    ObviousPoints.offer(model, store::offerFallback);
    store.work.plugin("heuristic", "ObviousPoints").count(start, store.hasFallback() ? 1 : 0);
    int equalities = 0;
    int curved = 0;
    for (ModelData.Row row : model.rows()) {
      curved += row.body().isAffine() ? 0 : 1;
      equalities += row.lower() == row.upper() && !row.body().isAffine() ? 1 : 0;
    }
    if (equalities >= MANY_EQUALITIES || curved >= MANY_CURVED_ROWS) {
      searchFirst();
    }
  }

  /** The local search as one of a tree's heuristics, given the map from its LP's points. */
  PrimalHeuristic inTree(UnaryOperator<double[]> toUser, Runnable afterTurn) {
    return new LocalSearches(toUser, afterTurn);
  }

  private final class LocalSearches implements PrimalHeuristic {
    private final UnaryOperator<double[]> toUser;
    private final Runnable afterTurn;

    /** Whether the LP's points are feasible once their switches are rounded up. */
    private final boolean easy = model.rows().stream().allMatch(FirstPoints.this::isEasy);

    LocalSearches(UnaryOperator<double[]> toUser, Runnable afterTurn) {
      this.toUser = toUser;
      this.afterTurn = afterTurn;
    }

    @Override
    public long beforeTree() {
      if (size >= SMALL && !easy) {
        searchFirst();
        afterTurn.run();
      }
      return 0;
    }

    @Override
    public long delay() {
      return easy ? EASY_DELAY : DELAY;
    }

    @Override
    public long fromRelaxation(double[] point, long budget) {
      if (size > LARGE || !search().applies()) {
        return 0;
      }
      long operations = 5000 + 20L * size; // Of one simplex iteration.
      long before = search().work();
      double[] guide = toUser.apply(point);
      Arrays.setAll(guide, j -> Double.isFinite(guide[j]) ? guide[j] : 0);
      search().turn(guide, Math.min(MOST_WORK, budget * operations));
      afterTurn.run();
      return (search().work() - before) / operations;
    }
  }

  boolean haveFailed() {
    return search != null && search.applies() && best() == null && !store.hasFallback();
  }

  private void searchFirst() {
    long budget =
        searchedFirst || size > LARGE ? 0 : Math.min(MOST_WORK, FIRST_WORK * (size + 1000));
    searchedFirst = true;
    for (int k = 0;
        k < FIRST_TURNS && best() == null && budget > 0 && search().work() < budget;
        k++) {
      search().turn(null, budget - search().work());
    }
  }

  private LocalSearch search() {
    if (search == null) {
      search = new LocalSearch(model, this, store.work, store::checkpoint);
    }
    return search;
  }

  @Override
  public boolean offer(double[] point) {
    IncumbentStore.Verdict verdict = store.offer(point, Checker.Fit.EXACT);
    return verdict == IncumbentStore.Verdict.ADOPTED || verdict == IncumbentStore.Verdict.NO_BETTER;
  }

  @Override
  public double @Nullable [] best() {
    return store.point();
  }

  @Override
  public double bestValue() {
    return store.upperBound();
  }

  /** Whether a row is linear, and has no integer unless it is a switch of one variable. */
  private boolean isEasy(ModelData.Row row) {
    Node body = row.body();
    return body.isAffine()
        && (body.terms() <= 2
            || IntStream.range(0, body.terms())
                .noneMatch(k -> model.variables().get(body.term(k).variable()).isInteger()));
  }
}
