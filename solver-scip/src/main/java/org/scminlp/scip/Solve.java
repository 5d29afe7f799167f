package org.scminlp.scip;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.Structure;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.analysis.Analysis;
import org.scminlp.internal.analysis.Lifting;
import org.scminlp.internal.analysis.LinearSolver;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.relax.Segments;
import org.scminlp.scip.jni.ScipException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve from end to end: model, separable form, the route that solves it, checked result. */
final class Solve implements Analysis.Services {
  private static final Logger LOG = LoggerFactory.getLogger(Solve.class);

  /** The nodes spent on finding a point from which to infer bounds. */
  private static final int BRIEF_SEARCH = 200;

  /** Above this many columns, a last descent costs more than tidier digits are worth. */
  private static final int POLISHED_COLUMNS = 300;

  private static final int POLISHING_WORK = 3000;

  private final Model model;
  private final ModelData data;
  private final Options options;
  private final Clock clock;
  private final Scoreboard board;
  private final double @Nullable [] start;
  private @Nullable Analysis analysis;

  Solve(Model model, Options options) {
    this.model = model;
    this.options = options;
    clock = new Clock(options.seconds);
    data = Access.get().snapshot(model);
    board = new Scoreboard(data, options, clock);
    start = options.start.isEmpty() ? null : startingPoint();
  }

  Clock clock() {
    return clock;
  }

  Result run() {
    Status status;
    try {
      if (start != null) {
        board.offer(start);
        board.settle();
      }
      board.checkpoint();
      optimize(analyse());
      status = options.earlyStop == null ? Status.IMPRECISE : Status.STOPPED_EARLY;
    } catch (Stop stop) {
      status = stop.status();
    } catch (ScipException e) {
      LOG.debug("SCIP failed where no retry can help", e);
      status = e.isOutOfMemory() ? Status.MEMORY_LIMIT : Status.IMPRECISE;
    }
    board.settle();
    if (board.isRefuted() || hasRunAway()) {
      board.forgetBound();
    }
    if (board.isInfeasible()) {
      status = Status.INFEASIBLE;
    } else if (board.isClosed() && status != Status.STOPPED_EARLY) {
      status = Status.OPTIMAL;
    } else if (status == Status.UNBOUNDED) {
      board.forgetBound();
    }
    boolean proven = analysis == null || analysis.isProven();
    return new Outcome(
        model,
        data,
        status,
        board.finish(),
        board.point(),
        proven,
        new Findings(analysis, options));
  }

  Structure inspect() {
    try {
      return new Findings(analyse(), options);
    } catch (Stop stop) {
      throw new CancellationException("The thread was interrupted.");
    }
  }

  private boolean hasRunAway() {
    double[] point = board.point();
    return analysis != null
        && point != null
        && !analysis.problem().generalRows().isEmpty()
        && Runaway.isAt(analysis.problem(), analysis.lifting().toColumns(point));
  }

  private Analysis analyse() {
    analysis = Analysis.of(data, options.earlyStop != null, this);
    return analysis;
  }

  private void optimize(Analysis found) {
    if (found.isInfeasible()) {
      board.raiseBound(Double.POSITIVE_INFINITY);
      return;
    }
    double scale = CostScale.of(found.problem());
    Problem problem = CostScale.apply(found.problem(), scale);
    var monitor = new Tracker(board, found.lifting(), scale, true);
    monitor.raiseBound(
        problem.offset() + problem.columns().stream().mapToDouble(Problem.Column::leastCost).sum());
    var descent = new Descent(problem, monitor);
    if (start != null && options.earlyStop == null) {
      descent.run(found.lifting().toColumns(start), Double.POSITIVE_INFINITY);
    }
    try {
      Route.solve(problem, monitor, options);
    } catch (Unboundedness.Undecided e) {
      throw new ModelException(found.unboundedArgumentMessage());
    }
    double[] best = monitor.incumbent();
    if (best != null && options.earlyStop == null && best.length <= POLISHED_COLUMNS) {
      descent.run(best, POLISHING_WORK); // From within the gap to the local optimum.
    }
  }

  private double[] startingPoint() {
    List<Variable> variables = data.variables();
    double[] point = new double[variables.size()];
    for (Map.Entry<Variable, Double> given : options.start.entrySet()) {
      if (Access.get().model(given.getKey()) != model) {
        throw new ModelException(
            "The starting point's variable \""
                + given.getKey().name()
                + "\" belongs to another model. Give a start for this model's own.");
      }
      point[Access.get().node(given.getKey()).variable()] = given.getValue();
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
    board.checkpoint();
  }

  @Override
  public LinearSolver newLinearSolver(double[] lower, double[] upper) {
    return new SoplexSolver(lower, upper);
  }

  @Override
  public double search(Problem restricted, Lifting lifting) {
    Options brief = new Options().with(o -> o.parameters.put("limits/totalnodes", BRIEF_SEARCH));
    try {
      Refinement.solve(restricted, new Tracker(board, lifting, 1, false), brief, scip -> {});
    } catch (Stop | Unboundedness.Undecided e) {
      board.checkpoint(); // Only the solve's own limits end more than this search.
    }
    board.settle();
    return board.upperBound();
  }
}
