package org.scminlp.internal.solve;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.internal.Checker;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.heuristic.Projection;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.presolve.Presolved;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.PrimalHeuristic;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.problem.Witness;
import org.scminlp.internal.problem.Work;
import org.scminlp.internal.scaling.Postsolve;

/** Connects a problem in normal form to the incumbent store, which speaks the user's variables. */
final class SolveMonitor implements Monitor {
  /** SCIP's tolerances blur a gap below this, or below this share of the largest cost. */
  private static final double LEAST_GAP = 100 * Tolerances.FEASIBILITY;

  private static final double LEAST_GAP_PER_COST = Tolerances.FEASIBILITY;

  /** Starting again gives a finer normal form only if the gap has shrunk by this since the last. */
  private static final double FINER = 64;

  /** A search that has taken more nodes is not repeated in the hope of a clean point. */
  private static final long CHEAP_NODES = 1000;

  /** The share of the gap that the search keeps, whatever the margins are worth. */
  private static final double LEAST_SHARE = 1.0 / 8;

  private final IncumbentStore store;
  private final Problem problem;
  private final Postsolve postsolve;
  private final double scale;
  private final @Nullable Setup setup;
  private final Witness witness;
  private final double leastGap;
  private final long roundsBefore;
  private @Nullable Projection projection;
  private @Nullable FirstPoints firstPoints;
  private double @Nullable [] closest;
  private volatile boolean coarse;
  private volatile boolean refuted;
  private double lower = Double.NEGATIVE_INFINITY;
  private double @Nullable [] columns;
  private double liftedAt = Double.POSITIVE_INFINITY;
  private double marginsWorth;

  /** The monitor of the whole model. */
  SolveMonitor(IncumbentStore store, Presolved presolved, Setup setup) {
    this(store, presolved.problem(), presolved.postsolve(), setup, presolved.witness());
  }

  /** The monitor of a restriction of the model, whose bounds stay off the store. */
  SolveMonitor(IncumbentStore store, Problem restricted, Postsolve postsolve) {
    this(store, restricted, postsolve, null, Witness.NONE);
  }

  private SolveMonitor(
      IncumbentStore store,
      Problem problem,
      Postsolve postsolve,
      @Nullable Setup setup,
      Witness witness) {
    this.store = store;
    this.problem = problem;
    this.postsolve = postsolve;
    this.setup = setup;
    this.witness = witness;
    scale = postsolve.objectiveFactor();
    double largest =
        problem.columns().stream().mapToDouble(c -> Math.abs(c.cost())).max().orElse(0);
    leastGap = largest == 0 ? 0 : Math.max(LEAST_GAP, LEAST_GAP_PER_COST * largest);
    roundsBefore = store.work.rounds.sum();
    judge();
  }

  /**
   * Whether SCIP has worked in units that are too coarse for the gap at the best point. Its bounds
   * are then not to be trusted, and the solve starts again around that point.
   */
  boolean isTooCoarse() {
    return coarse && store.work.rounds.sum() > roundsBefore;
  }

  private void judge() {
    Setup.Incumbent now = store.incumbent();
    if (setup != null && now != null) {
      Setup.Incumbent before = setup.incumbent();
      coarse =
          !setup.asWritten()
              && scale * now.gap() < leastGap
              && (before == null || FINER * now.gap() < before.gap());
      refuted = !setup.asWritten() && store.isRefuted();
    }
  }

  @Override
  public void checkpoint() {
    store.checkpoint();
    if (refuted || isTooCoarse()) {
      throw new Stop(Status.IMPRECISE);
    }
  }

  @Override
  public double secondsLeft() {
    return store.clock.secondsLeft();
  }

  @Override
  public boolean offer(double[] point) {
    double before = store.upperBound();
    double[] user = postsolve.toUser(point);
    closest = null;
    if (!isSettled(user)) {
      if (projection == null) {
        projection = new Projection(problem, postsolve, this);
      }
      long start = System.nanoTime();
      boolean mended = projection.run(user, this::isSettled);
      store
          .work
          .plugin("heuristic", "projection")
          .count(start, store.upperBound() < before ? 1 : 0);
      if (!mended && closest != null) {
        store.offer(closest, Checker.Fit.CLOSE);
      } else if (mended && !store.clock.isOver()) {
        store.withdraw(user);
      }
    }
    judge();
    return store.upperBound() < before;
  }

  /** Offers a point, and returns false if it would be worth mending. */
  private boolean isSettled(double[] user) {
    if (!postsolve.keepsMargins(user)
        || (postsolve.isAtOpenEnd(user) && (postsolve.owesASide(user) || !store.meetsRows(user)))) {
      return store.clock.isOver();
    }
    IncumbentStore.Verdict verdict = store.offer(user, Checker.Fit.EXACT);
    closest = verdict == IncumbentStore.Verdict.CLOSE ? user : closest;
    return verdict == IncumbentStore.Verdict.ADOPTED
        || verdict == IncumbentStore.Verdict.NO_BETTER
        || store.clock.isOver();
  }

  @Override
  public void settle() {
    boolean patient = setup != null && (setup.stalls() == 0 || store.point() != null);
    // What it takes to round a wide integer is no rounding error, and a later attempt keeps those
    // whole.
    patient |=
        setup != null
            && setup.stalls() == 1
            && IntStream.range(0, problem.columns().size()).anyMatch(j -> postsolve.step(j) > 0);
    if (!patient || store.work.nodes.sum() > CHEAP_NODES) {
      store.settle();
      judge();
    }
  }

  @Override
  public double @Nullable [] incumbent() {
    double[] point = store.point();
    if (point != null && store.upperBound() < liftedAt) {
      columns = postsolve.toColumns(point);
      liftedAt = store.upperBound();
    }
    return columns;
  }

  @Override
  public double upperBound() {
    return scale * store.upperBound();
  }

  @Override
  public void raiseBound(double bound) {
    if (bound > lower) {
      witness().checkBound("The solve", bound, tolerance(witness.objective()) / 10);
      lower = bound;
      if (setup != null) {
        store.raiseBound(bound / scale);
        judge();
      }
    }
  }

  /** As any monitor's, but without mapping the point to the columns. */
  @Override
  public boolean isClosed() {
    return lower == Double.POSITIVE_INFINITY
        || (store.point() != null && upperBound() - lower <= tolerance(upperBound()));
  }

  @Override
  public double lowerBound() {
    return lower;
  }

  @Override
  public double tolerance(double objective) {
    double gap = store.tolerance(objective / scale);
    return scale * (marginsWorth < gap ? Math.max(gap - 2 * marginsWorth, LEAST_SHARE * gap) : gap);
  }

  @Override
  public Witness witness() {
    return isTooCoarse() ? Witness.NONE : witness;
  }

  /**
   * Has the search leave room in the gap, if that can hold it, for a gain by which its bound will
   * be lowered. The room is twice this, since the gain is estimated again.
   */
  void leaveRoomFor(double gain) {
    marginsWorth = gain;
  }

  void useLocalSearch(FirstPoints points) {
    firstPoints = points;
  }

  @Override
  public @Nullable PrimalHeuristic localSearch() {
    return firstPoints == null ? null : firstPoints.inTree(postsolve::toUser, this::judge);
  }

  @Override
  public boolean isPointHardToFind() {
    return firstPoints != null && firstPoints.haveFailed();
  }

  @Override
  public Work work() {
    return store.work;
  }
}
