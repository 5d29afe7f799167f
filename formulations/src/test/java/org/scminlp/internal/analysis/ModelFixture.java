package org.scminlp.internal.analysis;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import org.scminlp.Model;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.problem.Problem;

/** A fresh model for each test, and ways to look at its analysis. */
abstract class ModelFixture {
  static final double INF = POSITIVE_INFINITY;

  final Model model = new Model();
  final TestServices services = new TestServices();

  Variable free(String name) {
    return model.continuous(name, -INF, INF);
  }

  Analysis analyse() {
    return services.of(model, false);
  }

  /** The problem, after a check that it keeps this feasible point and its objective. */
  Problem problemKeeping(double... point) {
    Analysis analysis = analyse();
    Checks.assertLifts(model, analysis, point);
    return analysis.problem();
  }

  static Problem.Column column(Problem problem, Variable variable) {
    return problem.columns().get(index(variable));
  }

  static int index(Variable variable) {
    return Access.get().node(variable).variable();
  }

  static void assertAllConvex(Problem problem) {
    assertThat(problem.generalRows()).isEmpty();
    assertThat(problem.terms()).allMatch(term -> term.curve().isConvex() && term.sign() == 1);
  }
}
