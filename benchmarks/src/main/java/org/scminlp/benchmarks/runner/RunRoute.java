package org.scminlp.benchmarks.runner;

import java.util.Locale;
import org.scminlp.Model;
import org.scminlp.formulation.ConvexCombinationModel;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.scip.ScipSolver;

/** A way to solve a model. */
public enum RunRoute {
  DEFAULT,
  NO_DECOMPOSITION,
  INCREMENTAL,
  MULTIPLE_CHOICE,
  CONVEX_COMBINATION,
  ENVELOPE,
  /** Multiple choice with all of SCIP's settings at their defaults. */
  UNTUNED,
  /** SCIP's own non-linear handler. */
  PEER;

  public Answer solve(Model model, RunSettings settings) {
    ScipSolver solver = settings.solver();
    return switch (this) {
      case DEFAULT -> Answer.of(solver.solve(model));
      case NO_DECOMPOSITION -> Answer.of(solver.withDecomposition(false).solve(model));
      case INCREMENTAL -> Answer.of(solver.withFormulation(new IncrementalModel()).solve(model));
      case MULTIPLE_CHOICE ->
          Answer.of(solver.withFormulation(new MultipleChoiceModel()).solve(model));
      case CONVEX_COMBINATION ->
          Answer.of(solver.withFormulation(new ConvexCombinationModel()).solve(model));
      case ENVELOPE -> Answer.of(solver.withFormulation(new EnvelopeModel()).solve(model));
      case UNTUNED ->
          Answer.of(
              solver
                  .withFormulation(new MultipleChoiceModel())
                  .withParameter("scminlp/tuning", false)
                  .solve(model));
      case PEER -> Peer.solve(model, settings.timeLimit());
    };
  }

  /** The name on the command line, which picocli takes from here. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
