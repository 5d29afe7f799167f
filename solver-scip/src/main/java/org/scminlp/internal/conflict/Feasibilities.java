package org.scminlp.internal.conflict;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Progress;
import org.scminlp.ProgressListener;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.Statistics;
import org.scminlp.Status;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.run.Clock;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.run.Target;
import org.scminlp.internal.solve.Solve;

/** Asks the solver whether some members can hold together, within one time limit for all. */
final class Feasibilities {
  /** Without its bounds a search may never end, so it gets this many nodes. */
  private static final int NODES = 1000;

  /** Where the solver needs a bound that is missing, it looks for a point this far out. */
  private static final double[] REACHES = {4, 64, 1024};

  enum Answer {
    FEASIBLE,
    INFEASIBLE,
    UNKNOWN
  }

  /** What a listener hears, since no trial's point or bound is the model's. */
  private record Searching(double objective, double bound, double gap, Statistics statistics)
      implements Progress {}

  final Clock clock;
  private final Subsystems subsystems;
  private final Options options;

  Feasibilities(ModelData data, Options given) {
    clock = new Clock(given.seconds);
    subsystems = new Subsystems(data);
    ProgressListener listener = given.listener;
    double worst = data.maximize() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    options =
        given.with(
            o -> {
              o.target = Target.OPTIMUM;
              o.start = Map.of();
              o.witness = null;
              o.listener =
                  progress -> {
                    var blank =
                        new Searching(worst, -worst, Math.abs(worst), progress.statistics());
                    if (listener != null && !listener.onProgress(blank)) {
                      clock.interrupt();
                    }
                    return !clock.isOver() && Double.isInfinite(progress.objective());
                  };
            });
  }

  /**
   * Decides it, if it can.
   *
   * @param allBounds whether each variable has its bounds, and not only those among the members
   * @throws Stop if the time is over, or the search was asked to stop
   */
  Answer of(List<Member> members, boolean allBounds) {
    Model whole = subsystems.of(members, allBounds, Double.POSITIVE_INFINITY);
    Answer answer = !allBounds && hasEndlessRow(whole) ? Answer.UNKNOWN : solve(whole, allBounds);
    for (int k = 0; k < REACHES.length && answer == Answer.UNKNOWN; k++) {
      if (solve(subsystems.of(members, allBounds, REACHES[k]), false) == Answer.FEASIBLE) {
        answer = Answer.FEASIBLE;
      }
    }
    return answer;
  }

  /**
   * Whether an equation has only integers, two of them with fractional weights and no bound. SCIP
   * would round their bounds in turn without end, and within one node.
   */
  private static boolean hasEndlessRow(Model model) {
    ModelData data = Access.get().snapshot(model);
    for (ModelData.Row row : data.rows()) {
      Node body = row.body();
      boolean whole = row.lower() == row.upper() && body.isAffine();
      int endless = 0;
      for (int k = 0; k < body.terms() && whole; k++) {
        Variable x = data.variables().get(body.term(k).variable());
        whole = x.isInteger();
        endless += Double.isInfinite(x.upper() - x.lower()) && body.coefficient(k) % 1 != 0 ? 1 : 0;
      }
      if (whole && endless >= 2) {
        return true;
      }
    }
    return false;
  }

  /** A point of some members under all bounds, or none if a short search finds none. */
  Map<Variable, Double> pointOf(List<Member> members) {
    try {
      Model model = subsystems.of(members, true, Double.POSITIVE_INFINITY);
      return solveAsItIs(model, new Scenario(), false).values();
    } catch (ModelException lacksABound) {
      return Map.of();
    }
  }

  private Answer solve(Model model, boolean allBounds) {
    try {
      Result result = solveAsItIs(model, new Scenario(), allBounds);
      boolean refuted =
          result.status() == Status.INFEASIBLE && (allBounds || !mayLieFarOut(model, result));
      return result.hasSolution() ? Answer.FEASIBLE : refuted ? Answer.INFEASIBLE : Answer.UNKNOWN;
    } catch (ModelException lacksABound) {
      return Answer.UNKNOWN;
    }
  }

  /**
   * Whether SCIP had to search a term without an end. It sees no point beyond 1e20, and a slow term
   * may only have them there, as {@code log(x) >= 50} does.
   */
  private static boolean mayLieFarOut(Model model, Result result) {
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return result.statistics().rounds() > 0
        && Access.get().snapshot(model).rows().stream().anyMatch(row -> isSlow(row.body(), seen))
        && result.structure().terms().stream()
            .flatMap(term -> term.partition().segments().stream())
            .anyMatch(segment -> Double.isInfinite(segment.upper() - segment.lower()));
  }

  /** Whether a formula has a logarithm or a root in it. */
  private static boolean isSlow(Node node, Set<Node> seen) {
    return seen.add(node)
        && (node.op() == Op.LOG
            || node.op() == Op.LOG1P
            || (node.op() == Op.POWER && Math.abs(node.value()) < 1)
            || IntStream.range(0, node.arity()).anyMatch(i -> isSlow(node.child(i), seen)));
  }

  /** Solves until the first point. A refusal reaches the caller. */
  Result solveAsItIs(Model model, Scenario scenario, boolean patient) {
    checkpoint();
    Options limited =
        options.with(
            o -> {
              o.seconds = clock.secondsLeft();
              if (!patient) {
                o.parameters.putIfAbsent("limits/totalnodes", NODES);
              }
            });
    return new Solve(model, scenario, limited).run();
  }

  void checkpoint() {
    if (Thread.currentThread().isInterrupted()) {
      clock.interrupt();
    }
    clock.checkpoint();
  }
}
