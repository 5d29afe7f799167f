package org.scminlp.internal.solve;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.Status;
import org.scminlp.Structure;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.Checker;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.bounds.LinearSolver;
import org.scminlp.internal.bounds.SolverServices;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.heuristic.Descent;
import org.scminlp.internal.method.Methods;
import org.scminlp.internal.presolve.PlainModel;
import org.scminlp.internal.presolve.Presolved;
import org.scminlp.internal.problem.KeptCurves;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.run.Clock;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.SolveThread;
import org.scminlp.internal.run.Target;
import org.scminlp.internal.scaling.Postsolve;
import org.scminlp.internal.tree.ArithmeticLimits;
import org.scminlp.internal.tree.Refinement;
import org.scminlp.internal.tree.Unboundedness;
import org.scminlp.scip.jni.binding.ScipException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve from end to end: model, separable form, the route that solves it, checked result. */
public final class Solve implements SolverServices {
  private static final Logger LOG = LoggerFactory.getLogger(Solve.class);

  /** The nodes spent on finding a point from which to infer bounds. */
  private static final int BRIEF_SEARCH = 200;

  /** Above this many columns, a last descent costs more than tidier digits are worth. */
  private static final int POLISHED_COLUMNS = 300;

  private static final int POLISHING_WORK = 3000;

  private final Model model;
  private final ModelData data;
  private final @Nullable KeptCurves keptCurves;
  private final Options options;
  private final Clock clock;
  private final IncumbentStore store;
  private final FirstPoints firstPoints;
  private final double @Nullable [] start;
  private final double @Nullable [] witness;

  /** The first attempt's, which is of the whole model and not of the points near the best. */
  private @Nullable Presolved first;

  private boolean plain;
  private boolean proven = true;

  public Solve(Model model, Scenario scenario, Options options) {
    this.model = model;
    this.options = options;
    clock = new Clock(options.seconds);
    data = Access.get().snapshot(model, scenario);
    keptCurves = Access.get().keptForScenarios(model, scenario, KeptCurves.class, KeptCurves::new);
    store = new IncumbentStore(data, options, clock);
    firstPoints = new FirstPoints(data, store);
    start = options.start.isEmpty() ? null : point(options.start, "starting point");
    witness = options.witness == null ? null : point(options.witness, "witness");
  }

  public Result run() {
    try {
      return SolveThread.call(this::solve, clock);
    } catch (SolveThread.NoRoom e) {
      clock.stop(Status.MEMORY_LIMIT);
      return solve(); // It ends at its first checkpoint, so any stack will do.
    }
  }

  private Result solve() {
    Status status;
    try {
      if (witness != null && !store.isFeasible(witness)) {
        throw new ModelException(
            "The witness is not feasible. Give a point that meets each constraint but for rounding.");
      }
      if (start != null) {
        store.offer(start, Checker.Fit.EXACT);
      }
      store.checkpoint();
      status = search();
    } catch (Stop stop) {
      status = stop.status();
    } catch (ScipException e) {
      LOG.debug("SCIP failed where no retry can help", e);
      status = e.isOutOfMemory() ? Status.MEMORY_LIMIT : Status.IMPRECISE;
    }
    store.work.plugins().forEach((name, statistics) -> LOG.debug("{}: {}", name, statistics));
    boolean marginsAllowedFor = store.isClosedByLeavingOutMargins();
    store.settle();
    store.fallBack();
    if (store.isRefuted()) {
      store.forgetBound();
      status = status == Status.STOPPED_EARLY ? Status.IMPRECISE : status;
    }
    if (!store.isInfeasible() && !marginsAllowedFor) {
      store.returnToBoundWithMargins();
    }
    if (store.isInfeasible()) {
      status = Status.INFEASIBLE;
    } else if (store.isClosed() && status != Status.STOPPED_EARLY) {
      status = Status.OPTIMAL;
    } else if (status == Status.UNBOUNDED) {
      store.forgetBound();
    }

    proven &= first != null || plain || !data.hasJavaCode(); // Else presolve has not come to say.
    var result =
        new SolveResult(
            model,
            data,
            status,
            store.finish(),
            proven,
            first == null && plain
                ? new ModelStructure(data, options)
                : new ModelStructure(first, options),
            options);
    LOG.debug("In the model's own units: {}", result);
    return result;
  }

  public Structure inspect() {
    try {
      var setup = new Setup(options.target != Target.OPTIMUM);
      return new ModelStructure(SolveThread.call(() -> presolve(setup), clock), options);
    } catch (Stop stop) {
      throw new CancellationException(
          stop.status() == Status.MEMORY_LIMIT
              ? "The cap on address space is nearly reached. Raise ulimit -v."
              : "The thread was interrupted.");
    }
  }

  /**
   * Attempts the solve until it is settled. One whose units prove too coarse, or that rounding
   * stalls, is followed by another in a normal form made for the best point so far.
   */
  private Status search() {
    if (options.target != Target.OPTIMUM) {
      var setup = new Setup(true, 0, null, witness);
      Presolved found = presolve(setup);
      optimize(found, new SolveMonitor(store, found, setup));
      return Status.STOPPED_EARLY;
    }
    firstPoints.beforeAnalysis();
    if (options.mayDecompose() && closesAsPlain()) {
      return Status.OPTIMAL;
    }
    var setup = new Setup(false, 0, null, witness);
    while (true) {
      Presolved found = presolve(setup);
      var monitor =
          found.isRestriction()
              ? new SolveMonitor(store, found.problem(), found.postsolve())
              : new SolveMonitor(store, found, setup);
      monitor.useLocalSearch(firstPoints);
      if (setup.leavesOutMargins() && !found.isInfeasible()) {
        monitor.leaveRoomFor(found.marginsWorth());
      }
      boolean last = setup.stalls() == Setup.MAX_STALLS;
      try {
        optimize(found, monitor);
      } catch (Stop stop) {
        if (stop.status() != Status.IMPRECISE) {
          throw stop;
        }
      } catch (ScipException e) {
        if (e.isOutOfMemory()) {
          throw e;
        }
        LOG.debug("SCIP failed in this normal form", e);
      } catch (Unboundedness.Undecided e) {
        if (setup.stalls() > 0) {
          throw new ModelException(found.unboundedArgumentMessage());
        }
      } finally {
        store.fallBack();
        if (monitor.isTooCoarse() || store.isRefuted() || hasRunAway(found)) {
          store.forgetBound();
        }
        double[] best = store.point();

        boolean leftOut = setup.leavesOutMargins() && Objects.requireNonNull(first).hasOpenEnds();
        if (best != null && leftOut && store.isClosedByLeavingOutMargins()) {
          allowForMargins(best, setup);
        }
        if (best != null) {
          store.allowFor(store.valueAt(found.postsolve().towardsPoles(best)));
        }
        if (!leftOut) {
          store.keepBoundWithMargins();
        }
      }
      if (store.isClosed() || store.isInfeasible() || (last && !monitor.isTooCoarse())) {
        return Status.IMPRECISE;
      }
      int stalls = setup.stalls() + (monitor.isTooCoarse() ? 0 : 1);
      LOG.debug(
          "Starting again from the objective {}. Stalls so far: {}",
          store.snapshot().objective(),
          stalls);
      setup = new Setup(false, stalls, store.incumbent(), witness);
    }
  }

  /**
   * Lowers the bound by what the margins are worth: measured beside the best point, and estimated
   * for other integers and pieces. That is much where the objective is steep, or where the rows
   * pass the move on to other variables.
   */
  private void allowForMargins(double[] best, Setup setup) {
    double limit = Double.NaN;
    try {
      Presolved whole = Presolved.of(data, setup.withMargins(), this);
      if (!whole.isInfeasible()) {
        store.allowForGain(whole.marginsWorth());
        Postsolve postsolve = whole.postsolve();
        var monitor = new SolveMonitor(store, whole.problem(), postsolve);
        limit =
            Descent.limitWithinJumps(whole.problem(), monitor, postsolve.toColumns(best))
                / postsolve.objectiveFactor();
      }
    } catch (Stop | ScipException e) {
      LOG.debug("The descent into the margins did not end", e);
    }
    if (Double.isFinite(limit)) {
      store.allowFor(limit);
    } else {
      store.returnToBoundWithMargins();
    }
  }

  /** Whether the model needs no presolve, and has been solved without. */
  private boolean closesAsPlain() {
    PlainModel found = PlainModel.of(data, keptCurves, store::checkpoint);
    if (found == null) {
      return false;
    }
    plain = true;
    PlainSolve.run(found, data.variables(), store, witness);
    LOG.debug("Solved as a plain model with one row: {}", store.isClosed());
    if (!store.isClosed()) {
      store.forgetBound();
    }
    return store.isClosed();
  }

  private boolean hasRunAway(Presolved found) {
    double[] point = store.point();
    return point != null
        && !found.problem().generalRows().isEmpty()
        && ArithmeticLimits.isAt(found.problem(), found.postsolve().toColumns(point));
  }

  private Presolved presolve(Setup setup) {
    Presolved found = Presolved.of(data, setup, this);
    LOG.trace("The normal form is {}", found.problem());
    first = first == null ? found : first;
    proven &= found.isProven();
    return found;
  }

  private void optimize(Presolved found, SolveMonitor monitor) {
    if (found.isInfeasible()) {
      store.raiseBound(found.isRestriction() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
      return;
    }
    Problem problem = found.problem();
    monitor.raiseBound(
        problem.offset() + problem.columns().stream().mapToDouble(Problem.Column::leastCost).sum());
    if (start != null && options.target == Target.OPTIMUM) {
      new Descent(problem, monitor)
          .run(found.postsolve().toColumns(start), Double.POSITIVE_INFINITY);
    }
    boolean polished = Methods.solve(problem, monitor, options);
    double[] best =
        polished || problem.columns().size() > POLISHED_COLUMNS ? null : monitor.incumbent();
    if (best != null && options.target == Target.OPTIMUM) {
      // From within the gap to the local optimum.
      new Descent(problem, monitor).run(best, POLISHING_WORK);
    }
  }

  /** A user's values by variable, with each one moved to where its variable may be. */
  private double[] point(Map<Variable, Double> values, String role) {
    List<Variable> variables = data.variables();
    double[] point = new double[variables.size()];
    for (Map.Entry<Variable, Double> given : values.entrySet()) {
      point[Access.get().position(model, given.getKey(), role)] = given.getValue();
    }
    for (int j = 0; j < point.length; j++) {
      Variable variable = variables.get(j);
      if (point[j] != 0 || !variable.isSemiContinuous()) {
        point[j] = Segments.clamp(point[j], variable.lower(), variable.upper());
      }
      point[j] = variable.isInteger() ? Math.rint(point[j]) : point[j];
    }
    return point;
  }

  @Override
  public void checkpoint() {
    store.checkpoint();
  }

  @Override
  public @Nullable KeptCurves keptCurves() {
    return keptCurves;
  }

  @Override
  public LinearSolver newLinearSolver(double[] lower, double[] upper) {
    return new SoplexSolver(lower, upper);
  }

  @Override
  public double search(Problem restricted, Postsolve postsolve) {
    Options brief = new Options().with(o -> o.parameters.put("limits/totalnodes", BRIEF_SEARCH));
    try {
      Refinement.solve(
          restricted, new SolveMonitor(store, restricted, postsolve), brief, scip -> {});
    } catch (Stop | Unboundedness.Undecided | ScipException e) {
      store.checkpoint(); // Only the solve's own limits end more than this search.
    }
    if (store.point() == null) {
      store.settle();
    }
    Setup.Incumbent best = store.incumbent();
    return best == null ? Double.POSITIVE_INFINITY : best.cutoff();
  }
}
