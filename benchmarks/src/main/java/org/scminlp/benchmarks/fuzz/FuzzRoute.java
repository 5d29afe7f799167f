package org.scminlp.benchmarks.fuzz;

import java.util.Locale;
import org.scminlp.formulation.ConvexCombinationModel;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.scip.ScipSolver;

/** A way to solve a model, and the call that asks for it. */
enum FuzzRoute {
  DEFAULT(""),
  NO_DECOMPOSITION(".withDecomposition(false)"),
  ENVELOPE(".withFormulation(new EnvelopeModel())"),
  INCREMENTAL(".withFormulation(new IncrementalModel())"),
  MULTIPLE_CHOICE(".withFormulation(new MultipleChoiceModel())"),
  CONVEX_COMBINATION(".withFormulation(new ConvexCombinationModel())");

  final String call;

  FuzzRoute(String call) {
    this.call = call;
  }

  ScipSolver apply(ScipSolver solver) {
    return switch (this) {
      case DEFAULT -> solver;
      case NO_DECOMPOSITION -> solver.withDecomposition(false);
      case ENVELOPE -> solver.withFormulation(new EnvelopeModel());
      case INCREMENTAL -> solver.withFormulation(new IncrementalModel());
      case MULTIPLE_CHOICE -> solver.withFormulation(new MultipleChoiceModel());
      case CONVEX_COMBINATION -> solver.withFormulation(new ConvexCombinationModel());
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
