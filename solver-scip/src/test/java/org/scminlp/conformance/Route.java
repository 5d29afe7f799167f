package org.scminlp.conformance;

import java.time.Duration;
import java.util.List;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.formulation.ConvexCombinationModel;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.scip.ScipSolver;

/** The ways to solve a model, all of which must give the same answers. */
enum Route {
  DEFAULT,
  INCREMENTAL,
  MULTIPLE_CHOICE,
  CONVEX_COMBINATION,
  ENVELOPE,
  USER_WRITTEN;

  /** Turns a search that never ends into a failed test. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  /** Each route in turn. */
  static Route of(int trial) {
    return List.of(values()).get(trial % values().length);
  }

  ScipSolver solver() {
    ScipSolver solver = new ScipSolver().withTimeLimit(PATIENCE);
    return switch (this) {
      case DEFAULT -> solver;
      case INCREMENTAL -> solver.withFormulation(new IncrementalModel());
      case MULTIPLE_CHOICE -> solver.withFormulation(new MultipleChoiceModel());
      case CONVEX_COMBINATION -> solver.withFormulation(new ConvexCombinationModel());
      case ENVELOPE -> solver.withFormulation(new EnvelopeModel());
      case USER_WRITTEN -> solver.withFormulation(new FractionModel());
    };
  }

  Result solve(Model model) {
    return solver().solve(model);
  }
}
