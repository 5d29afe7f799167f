package org.scminlp.internal.presolve;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.scminlp.Model;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.scaling.Postsolve;

/** A fresh model for each test, and ways to look at its analysis. */
abstract class ModelFixture {
  static final double INF = POSITIVE_INFINITY;

  final Model model = new Model();
  final TestServices services = new TestServices();

  private Postsolve postsolve;

  Variable free(String name) {
    return model.continuous(name, -INF, INF);
  }

  Presolved analyse() {
    return analyse(false);
  }

  Presolved analyse(boolean asWritten) {
    Presolved analysis = services.of(model, asWritten);
    postsolve = analysis.postsolve();
    return analysis;
  }

  /** The problem, after a check that it keeps this feasible point and its objective. */
  Problem problemKeeping(double... point) {
    Presolved analysis = analyse();
    Checks.assertLifts(model, analysis, point);
    return analysis.problem();
  }

  /** A variable's column in the latest problem, in the user's units. So are the next ones. */
  Problem.Column column(Problem problem, Variable variable) {
    Problem.Column column = problem.columns().get(index(variable));
    Axis axis = postsolve.axis(index(variable));
    double cost = column.cost() / axis.unit() / postsolve.objectiveFactor();
    return new Problem.Column(
        axis.toOld(column.lower()), axis.toOld(column.upper()), column.integer(), cost);
  }

  double offset(Problem problem) {
    return problem.offset() / postsolve.objectiveFactor();
  }

  /** What the objective pays for a unit of the term's value. */
  double weight(Problem problem, Term term) {
    double cost = problem.columns().get(term.value()).cost();
    return cost / Math.abs(postsolve.axis(term.value()).unit()) / postsolve.objectiveFactor();
  }

  double value(Term term, double x) {
    double scaled = new Probe().value(term.curve(), postsolve.axis(term.argument()).toNew(x));
    return postsolve.axis(term.value()).toOld(scaled);
  }

  OnOff onOff(Term term) {
    OnOff found = term.onOff();
    Axis x = postsolve.axis(term.argument());
    return found == null
        ? null
        : new OnOff(
            found.column(), x.toOld(found.off()), x.toOld(found.lower()), x.toOld(found.upper()));
  }

  /** A row of columns without origins, divided by the size of its first coefficient. */
  Row row(Problem problem, int r) {
    Row row = problem.rows().get(r);
    double[] a = new double[row.columns().length];
    Arrays.setAll(a, k -> row.coefficients()[k] / postsolve.axis(row.columns()[k]).unit());
    double first = Math.abs(a[0]);
    Arrays.setAll(a, k -> a[k] / first);
    return new Row(row.columns(), a, row.lower() / first, row.upper() / first);
  }

  static int index(Variable variable) {
    return Access.get().node(variable).variable();
  }

  static void assertAllConvex(Problem problem) {
    assertThat(problem.generalRows()).isEmpty();
    assertThat(problem.terms()).allMatch(term -> term.curve().isConvex() && term.sign() == 1);
  }
}
