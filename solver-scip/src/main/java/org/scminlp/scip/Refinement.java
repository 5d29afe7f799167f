package org.scminlp.scip;

import java.util.function.Consumer;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.Formulation;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.relax.Marks;
import org.scminlp.internal.relax.Relaxed;
import org.scminlp.scip.jni.Scip;

/**
 * The SC-MINLP loop: solve a relaxation for a bound, descend from its point to a local optimum,
 * split the concave segments at both, and repeat. The envelope model relaxes nothing, so it needs
 * one round. A round that fails, or leaves nothing to split, is repeated with more care.
 */
final class Refinement {
  /** A round this small is repeated with more care before making do with an unclean point. */
  private static final long CHEAP_NODES = 1000;

  private Refinement() {}

  /**
   * Returns when the monitor is closed, the early stop is reached, or no more can be done.
   *
   * @param extras adds to each SCIP, whose first columns are the problem's
   */
  static void solve(Problem problem, Monitor monitor, Options options, Consumer<Scip> extras) {
    Formulation formulation = formulation(options);
    boolean root = options.earlyStop == EarlyStop.ROOT;
    Problem target = root ? problem.continuous() : problem;
    var marks = new Marks(target);
    var heuristics = new Heuristics(problem, monitor, !root);
    Care care = Care.NORMAL;
    while (options.earlyStop != null || !monitor.isClosed()) {
      monitor.checkpoint();
      Relaxed relaxed = Relaxed.of(target, formulation, marks, monitor::checkpoint);
      var round = new Round(relaxed, monitor, options, care, heuristics);
      Round.End end = round.solve(extras);
      if (options.earlyStop != null && end != Round.End.FAILED) {
        return;
      }
      if (end == Round.End.UNBOUNDED) {
        Unboundedness.decide(problem, monitor, options);
        return;
      }
      double[] point = round.point();
      if (point != null && !monitor.isClosed()) {
        heuristics.descend(point);
      }
      boolean split =
          end == Round.End.SOLVED && !relaxed.exact() && point != null && marks.add(point);
      double[] best = monitor.incumbent();
      if (best != null && !relaxed.exact() && options.earlyStop == null) {
        split |= marks.add(best);
      }
      if (!split && (care.stalls() > 0 || round.nodes() > CHEAP_NODES)) {
        monitor.settle();
      }
      if (!split && (options.earlyStop != null || !monitor.isClosed())) {
        care = care.next(end == Round.End.FAILED);
      }
    }
    heuristics.polish();
  }

  private static Formulation formulation(Options options) {
    if (options.formulation != null) {
      return options.formulation;
    }
    return options.earlyStop == null ? new EnvelopeModel() : new MultipleChoiceModel();
  }
}
