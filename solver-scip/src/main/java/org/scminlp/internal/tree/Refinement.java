package org.scminlp.internal.tree;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.Formulation;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.internal.handler.Numerics;
import org.scminlp.internal.handler.RowHullCuts;
import org.scminlp.internal.heuristic.PrimalHeuristics;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.relax.Breakpoints;
import org.scminlp.internal.relax.Polylines;
import org.scminlp.internal.relax.Relaxed;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.Target;
import org.scminlp.scip.jni.Scip;

/**
 * The SC-MINLP loop: solve a relaxation for a bound, descend from its point to a local optimum,
 * split the concave segments at both, and repeat. The envelope model relaxes nothing, so it needs
 * one round, unless that starts again with {@link SegmentBinaries} or row hulls. A round that
 * fails, or leaves nothing to split, is repeated with safer {@link Numerics}.
 */
public final class Refinement {
  /** A round this small is repeated with safer numerics before making do with an unclean point. */
  private static final long CHEAP_NODES = 1000;

  /** A problem with so few columns is first tried without presolving, and mostly needs none. */
  private static final int FEW_COLUMNS = 60;

  private final Problem problem;
  private final Problem solved;
  private final Monitor monitor;
  private final Consumer<Scip> extras;
  private final Breakpoints breakpoints;
  private final PrimalHeuristics heuristics;
  private final RowHullCuts hulls;
  private final SegmentBinaries binaries;
  private final Options options;
  private Numerics numerics;

  private Refinement(Problem problem, Monitor monitor, Options options, Consumer<Scip> extras) {
    this.problem = problem;
    this.monitor = monitor;
    this.options = options;
    this.extras = extras;
    solved = BlurredPoints.fixed(options.target == Target.ROOT ? problem.continuous() : problem);
    boolean small =
        problem.columns().size() <= FEW_COLUMNS
            && options.tuning
            && ScipSettings.presolves(problem);
    numerics = Numerics.of(problem, small ? Numerics.Presolving.TRIAL : Numerics.Presolving.ON);
    boolean refines = options.target == Target.OPTIMUM && !(formulation() instanceof EnvelopeModel);
    breakpoints =
        refines ? new Polylines(solved, monitor::checkpoint).kinks() : new Breakpoints(solved);
    heuristics = new PrimalHeuristics(problem, monitor);
    hulls =
        new RowHullCuts(
            problem,
            monitor,
            options.target == Target.OPTIMUM && formulation() instanceof EnvelopeModel);
    binaries =
        new SegmentBinaries(
            solved,
            monitor,
            hulls,
            options.target == Target.OPTIMUM && options.formulation == null);
  }

  /**
   * Returns when the monitor is closed, the early stop is reached, or no more can be done.
   *
   * @param extras adds to each SCIP, whose first columns are the problem's
   */
  public static void solve(
      Problem problem, Monitor monitor, Options options, Consumer<Scip> extras) {
    var refinement = new Refinement(problem, monitor, options, extras);
    if (options.target == Target.OPTIMUM && !monitor.isClosed()) {
      refinement.heuristics.beforeTree();
      if (HastyTree.applies(problem, monitor, options)) {
        HastyTree.run(problem, monitor, options);
        double[] first = monitor.incumbent();
        if (first != null) {
          refinement.heuristics.afterRound(first);
        }
      }
    }
    boolean open = options.target != Target.OPTIMUM || !monitor.isClosed();
    while (open) {
      open = refinement.iterate();
    }
  }

  static void solveOneRound(Problem problem, Monitor monitor, Options options) {
    // Naming the formulation keeps segment binaries from cutting the round short.
    Options envelope = options.with(named -> named.formulation = new EnvelopeModel());
    new Refinement(problem, monitor, envelope, scip -> {}).iterate();
  }

  /** Solves one round, and returns whether another is needed. */
  private boolean iterate() {
    monitor.checkpoint();
    Relaxed relaxed = binaries.relaxed(numerics);
    if (relaxed == null) {
      relaxed = Relaxed.of(solved, formulation(), breakpoints, monitor::checkpoint);
    }
    Round round = round(relaxed, numerics);
    Round.End end = round.solve(extras);
    if (end == Round.End.UNFINISHED) {
      numerics = numerics.with(Numerics.Presolving.ON);
      return true;
    }
    if (end == Round.End.RESTART) {
      if (binaries.relaxed(numerics) != null
          && numerics.presolving() == Numerics.Presolving.TRIAL) {
        numerics = numerics.with(Numerics.Presolving.ON);
      }
      return !monitor.isClosed();
    }
    if (end == Round.End.INFEASIBLE) {
      return refutesInfeasibility(relaxed);
    }
    if (options.target != Target.OPTIMUM) {
      boolean again = end == Round.End.FAILED || end == Round.End.UNPROVEN;
      numerics = again ? numerics.next(end == Round.End.FAILED) : numerics;
      return again;
    }
    if (end == Round.End.UNBOUNDED) {
      Unboundedness.decide(problem, monitor, options);
      return false;
    }
    double[] point = round.point();
    if (point != null && !monitor.isClosed()) {
      heuristics.afterRound(point);
    }
    if (point != null && !monitor.isClosed() && ArithmeticLimits.isBeyondTolerance(point)) {
      throw new Stop(Status.IMPRECISE); // Only other units can tell whether that point is real.
    }
    if (!monitor.isClosed() && (relaxed.exact() || end == Round.End.UNPROVEN || !split(point))) {
      if (numerics.stalls() > 0 || round.nodes() > CHEAP_NODES) {
        monitor.settle();
      }
      if (!monitor.isClosed() && end != Round.End.FAILED && ArithmeticLimits.hasCliff(problem)) {
        monitor.settle();
        throw new Stop(Status.IMPRECISE);
      }
      if (!monitor.isClosed() && end == Round.End.SOLVED && binaries.reachOpenEnds()) {
        throw new Stop(Status.IMPRECISE); // No tolerance helps. The next attempt has margins.
      }
      numerics = monitor.isClosed() ? numerics : numerics.next(end == Round.End.FAILED);
    }
    return !monitor.isClosed();
  }

  /**
   * Adds breakpoints at the relaxation's point and the best one, and returns whether any is new.
   */
  private boolean split(double @Nullable [] point) {
    double[] best = monitor.incumbent();
    boolean atPoint = point != null && breakpoints.add(point);
    boolean atBest = best != null && breakpoints.add(best);
    return atPoint || atBest;
  }

  /**
   * No point backs a verdict of infeasibility, and presolving is where rounding most often gives a
   * false one. So a short search without it gets the chance to find a point first.
   */
  private boolean refutesInfeasibility(Relaxed relaxed) {
    boolean refuted = false;
    if (numerics.presolving() == Numerics.Presolving.ON) {
      Round trial = round(relaxed, numerics.with(Numerics.Presolving.TRIAL));
      trial.solve(extras);
      refuted = trial.point() != null;
    }
    if (!refuted && monitor.incumbent() == null) {
      if (ArithmeticLimits.startsFarOut(problem)) {
        throw new Stop(Status.IMPRECISE);
      }
      monitor.witness().checkBound("SCIP's search", Double.POSITIVE_INFINITY, 0);
      monitor.raiseBound(Double.POSITIVE_INFINITY);
      return false;
    }
    numerics = numerics.with(Numerics.Presolving.OFF);
    return options.target != Target.ROOT && !monitor.isClosed();
  }

  private Round round(Relaxed relaxed, Numerics settings) {
    return new Round(relaxed, monitor, options, settings, heuristics, hulls, binaries);
  }

  private Formulation formulation() {
    if (options.formulation != null) {
      return options.formulation;
    }
    return options.target == Target.OPTIMUM ? new EnvelopeModel() : new MultipleChoiceModel();
  }
}
