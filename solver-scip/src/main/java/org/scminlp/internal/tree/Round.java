package org.scminlp.internal.tree;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.internal.handler.CutHandler;
import org.scminlp.internal.handler.IntegerRows;
import org.scminlp.internal.handler.Numerics;
import org.scminlp.internal.handler.RowHullCuts;
import org.scminlp.internal.heuristic.PrimalHeuristics;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.relax.Relaxed;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.RawParameters;
import org.scminlp.internal.run.ScipRun;
import org.scminlp.internal.run.Target;
import org.scminlp.scip.jni.Scip;
import org.scminlp.scip.jni.ScipStatus;
import org.scminlp.scip.jni.binding.ScipException;
import org.scminlp.scip.jni.plugin.HeuristicContext;
import org.scminlp.scip.jni.plugin.Observer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One relaxation in one SCIP tree. SCIP's own points prove nothing: they are offered to the monitor
 * like any other, and the monitor's best point comes back as a limit on the objective.
 */
final class Round implements Observer {
  private static final Logger LOG = LoggerFactory.getLogger(Round.class);

  /** Below the root, nodes within this share of the gap are pruned. */
  private static final double PRUNED_SHARE = 0.9;

  /** A relaxation is solved to this share of the gap, which leaves the rest to its cuts. */
  private static final double SOLVED_SHARE = 0.4;

  /** A relaxation is only solved to this share of its distance from the best point. */
  private static final double ROUGH_SHARE = 0.2;

  /** The LPs' values may exceed what their duals prove by this share of the gap. */
  private static final double UNPROVEN_SHARE = 0.05;

  /** That shows in a bound if it is more than this share of it. */
  private static final double EPSILON_SHOWS = 1e-6;

  /** The nodes of a trial without presolving. */
  private static final int TRIAL_NODES = 100;

  /** What a node costs besides its LP's iterations, in iterations. */
  private static final int NODE_WORK = 10;

  enum End {
    SOLVED,
    /** A trial has used up its nodes. */
    UNFINISHED,
    /** The tree should start again, with segment binaries or with row hulls. */
    RESTART,
    /** An LP's duals did not bear out its value. */
    UNPROVEN,
    /** SCIP found no point, and had none to beat. The monitor has not been told. */
    INFEASIBLE,
    UNBOUNDED,
    FAILED
  }

  private final Relaxed relaxed;
  private final Problem problem;
  private final Monitor monitor;
  private final Options options;
  private final Numerics numerics;
  private final PrimalHeuristics heuristics;
  private final RowHullCuts hulls;
  private final SegmentBinaries binaries;
  private final boolean root;
  private final Scip scip = Scip.create();
  private final ScipRun run;
  private @Nullable CutHandler handler;
  private double limit = Double.POSITIVE_INFINITY;
  private double injected = Double.POSITIVE_INFINITY;
  private double @Nullable [] point;
  private double relaxedValue = Double.POSITIVE_INFINITY;
  private boolean rootDone;

  /** What SCIP's epsilon can add to a bound. */
  private final double resolution;

  /** The most by which an LP's value has exceeded what its duals prove. */
  private double unproven;

  private @Nullable End cutShort;

  /** Makes a round, which must then be solved to free its SCIP. */
  Round(
      Relaxed relaxed,
      Monitor monitor,
      Options options,
      Numerics numerics,
      PrimalHeuristics heuristics,
      RowHullCuts hulls,
      SegmentBinaries binaries) {
    this.hulls = hulls;
    this.binaries = binaries;
    this.relaxed = relaxed;
    this.monitor = monitor;
    this.options = options;
    this.numerics = numerics;
    this.heuristics = heuristics;
    root = options.target == Target.ROOT;
    problem = root ? relaxed.problem().continuous() : relaxed.problem();
    run = new ScipRun(scip, monitor);
    resolution =
        Tolerances.LP_ZERO
            * problem.columns().stream().mapToDouble(c -> Math.abs(c.cost())).reduce(1, Math::max);
  }

  /** The relaxation's best point, if it has one that beats the monitor's. */
  double @Nullable [] point() {
    return point;
  }

  long nodes() {
    return run.nodes();
  }

  End solve(Consumer<Scip> extras) {
    try (scip) {
      ScipProblem.load(problem, scip, monitor::checkpoint);
      handler =
          new CutHandler(
              problem, relaxed.perspectives(), monitor, numerics, heuristics, hulls, root);
      handler.install(scip, this::tick);
      if (numerics.stalls() > 0) {
        IntegerRows.install(scip, problem, numerics);
      }
      extras.accept(scip);
      ScipSettings.apply(scip, relaxed, options, numerics, hulls.isOn());
      scip.setObserver(this);
      heuristics.beginTree(scip);
      updateLimit();
      return search(handler);
    } catch (ScipException e) {
      if (e.isOutOfMemory()) {
        throw new Stop(Status.MEMORY_LIMIT);
      }
      RawParameters.blame(e, options, numerics.failures() > 0);
      LOG.debug("SCIP failed with {}", numerics, e);
      return End.FAILED;
    }
  }

  private End search(CutHandler cuts) {
    ScipStatus status;
    try {
      status = run.solve();
    } catch (Stop | ScipException e) {
      reportBound();
      throw e;
    }
    if (cuts.isUnbounded()
        || status == ScipStatus.UNBOUNDED
        || status == ScipStatus.INFEASIBLE_OR_UNBOUNDED) {
      return End.UNBOUNDED;
    }
    reportBound();
    if (cutShort == End.UNPROVEN || isUnproven(scip.dualBound())) {
      LOG.debug("An LP's value exceeds what its duals prove by {} scaled units", unproven);
      return End.UNPROVEN;
    }
    if (cutShort != null) {
      return cutShort;
    }
    return scip.dualBound() == Double.POSITIVE_INFINITY ? End.INFEASIBLE : End.SOLVED;
  }

  private void reportBound() {
    double bound = scip.dualBound() - unproven;
    bound -= Math.abs(bound) < resolution / EPSILON_SHOWS ? resolution : 0;
    if (bound < Double.POSITIVE_INFINITY && (handler == null || !handler.isUnbounded())) {
      monitor.witness().checkBound("SCIP's search", bound, monitor.tolerance(bound) / 10);
      monitor.raiseBound(bound);
    }
  }

  private void updateLimit() {
    double best = monitor.upperBound();
    if (!root && Double.isFinite(best)) {
      double share = !rootDone ? 0 : options.target == Target.OPTIMUM ? PRUNED_SHARE : SOLVED_SHARE;
      double wanted = best - share * monitor.tolerance(best);
      if (wanted < limit) {
        limit = wanted;
        scip.setObjectiveLimit(limit);
      }
    }
  }

  @Override
  public void solutionFound(double[] columns) {
    double value = problem.objective(columns);
    if (value < relaxedValue && value < limit) {
      relaxedValue = value;
      point = columns.clone();
    }
    heuristics.consider(columns);
  }

  @Override
  public void nodeSolved(long node, long parent, double lowerBound) {
    rootDone = true;
    if (handler != null) {
      handler.nodeSolved(parent, Math.min(lowerBound, limit));
    }
    tick();
  }

  @Override
  public void tick() {
    checkLp();
    reportBound();
    updateLimit();
    run.poll();
    if (cutShort != null || (handler != null && handler.isUnbounded()) || (!root && isSolved())) {
      scip.interrupt();
    } else if (numerics.presolving() == Numerics.Presolving.TRIAL && run.nodes() > TRIAL_NODES) {
      cutShort = End.UNFINISHED;
      scip.interrupt();
    } else {
      run.guard(this::considerRestart);
    }
  }

  private void considerRestart() {
    long work = scip.lpIterations() + NODE_WORK * run.nodes();
    if ((rootDone && binaries.callForRestart(work)) || hulls.callsForRestart(work)) {
      cutShort = End.RESTART;
      scip.interrupt();
    }
  }

  /** Every later bound may rest on this LP, so what it leaves unproven is taken off them all. */
  private void checkLp() {
    unproven = Math.max(unproven, scip.unprovenLpValue());
    if (monitor.incumbent() != null && isUnproven(monitor.upperBound())) {
      cutShort = End.UNPROVEN;
    }
  }

  private boolean isUnproven(double objective) {
    return unproven > UNPROVEN_SHARE * monitor.tolerance(objective);
  }

  private boolean isSolved() {
    double best = Math.min(relaxedValue, monitor.upperBound());
    if (options.target == Target.OPTIMUM && (monitor.isClosed() || relaxed.exact())) {
      return monitor.isClosed();
    }
    if (Double.isInfinite(best)) {
      return false;
    }
    double enough = SOLVED_SHARE * monitor.tolerance(best);
    if (options.target == Target.OPTIMUM && numerics.stalls() == 0 && monitor.incumbent() != null) {
      enough = Math.max(enough, ROUGH_SHARE * (monitor.upperBound() - best));
    }
    return best - monitor.lowerBound() <= enough;
  }

  @Override
  public void heuristic(HeuristicContext heuristic) {
    if (root) {
      return;
    }
    run.guard(() -> heuristics.atNode(heuristic));
    double[] best = monitor.incumbent();
    if (relaxed.exact()
        && best != null
        && best.length == problem.columns().size()
        && monitor.upperBound() < injected) {
      injected = monitor.upperBound();
      heuristic.trySolution(best); // SCIP's neighbourhood searches start from it.
    }
    tick();
  }
}
