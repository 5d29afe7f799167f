package org.scminlp.internal.local;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.nlp.Effort;
import org.scminlp.internal.nlp.SmoothModel;
import org.scminlp.internal.problem.Work;

/**
 * The list of heuristics for the model as it is written, and whose turn it is: that of the one that
 * has done the least work for each better point. Nothing is compiled before the first turn.
 */
public final class LocalSearch {
  private static final List<Function<SearchSpace, LocalHeuristic>> HEURISTICS =
      List.of(
          Polishing::new,
          RoundedRelaxation::new,
          Dive::new,
          FeasibilityPump::new,
          NeighbourhoodSearch::new);

  /** The least that a turn is charged, in operations. */
  private static final int LEAST_WORK = 10_000;

  private static final class Account {
    final LocalHeuristic heuristic;
    long work;
    int successes;

    Account(LocalHeuristic heuristic) {
      this.heuristic = heuristic;
    }

    double workForEachSuccess() {
      return work / (1.0 + successes);
    }
  }

  private final ModelData model;
  private final PointJudge judge;
  private final Work statistics;
  private final Effort effort;
  private final List<Account> accounts = new ArrayList<>();
  private @Nullable SearchSpace space;
  private boolean applies = true;

  /** The checkpoint is called often, and may throw to stop the search. */
  public LocalSearch(ModelData model, PointJudge judge, Work statistics, Runnable checkpoint) {
    this.model = model;
    this.judge = judge;
    this.statistics = statistics;
    effort = new Effort(checkpoint);
  }

  /** The work so far, in operations of about a nanosecond. */
  public long work() {
    return effort.done();
  }

  /** False once the model has proved not to be smooth, or plainly has no point. */
  public boolean applies() {
    return applies;
  }

  /**
   * Gives one heuristic a turn.
   *
   * @param guide a relaxation's point in the user's variables
   * @param budget the work after which the turn is broken off
   */
  public void turn(double @Nullable [] guide, long budget) {
    effort.allow(budget);
    try {
      SearchSpace found = space != null || !applies ? space : compile();
      if (found != null) {
        found.fixings.undo(0);
        accounts.stream()
            .filter(account -> account.heuristic.applies(guide))
            .min(Comparator.comparingDouble(Account::workForEachSuccess))
            .ifPresent(account -> run(account, guide));
      }
    } catch (Effort.Spent spent) {
      // The points that it found on the way are with the judge.
    }
  }

  /** The linear rows' bounds tell which rows are cones, so it takes two steps. */
  private @Nullable SearchSpace compile() {
    SmoothModel smooth = SmoothModel.of(model, effort);
    Fixings fixings = smooth == null ? null : new Fixings(smooth, effort);
    applies = fixings != null && fixings.propagateAll();
    if (smooth != null && fixings != null && applies) {
      SmoothModel convex = smooth.withConvexCones(model, fixings.lower, effort);
      var found = new SearchSpace(convex, fixings, judge, effort);
      HEURISTICS.forEach(heuristic -> accounts.add(new Account(heuristic.apply(found))));
      space = found;
    }
    return space;
  }

  private void run(Account account, double @Nullable [] guide) {
    long start = System.nanoTime();
    long workBefore = effort.done();
    double before = judge.bestValue();
    try {
      effort.add(LEAST_WORK);
      account.heuristic.search(guide);
    } finally {
      int successes = judge.bestValue() < before ? 1 : 0;
      account.work += effort.done() - workBefore;
      account.successes += successes;
      String name = account.heuristic.getClass().getSimpleName();
      statistics.plugin("heuristic", name).count(start, successes);
    }
  }
}
