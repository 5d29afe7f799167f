package org.scminlp.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scminlp.Model;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.ConvexPart;
import org.scminlp.internal.problem.Problem.GeneralRow;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/** Holds points against the promises of {@link Problem}. */
final class Checks {
  private static final double TOLERANCE = 1e-8;

  private Checks() {}

  /**
   * A feasible point of the model, once lifted, is one of the problem. It maps back to itself, or
   * to a better point if a substituted variable had slack, and the objectives agree there.
   */
  static void assertLifts(Model model, Presolved analysis, double... userPoint) {
    assertThat(analysis.isInfeasible()).as("infeasible").isFalse();
    assertWellFormed(analysis.problem());
    double[] point = analysis.postsolve().toColumns(userPoint);
    assertThat(violations(analysis.problem(), point)).isEmpty();
    ModelData data = Access.get().snapshot(model);
    double[] back = analysis.postsolve().toUser(point);
    var objective = new Program(data.objective());
    double sense = data.maximize() ? -1 : 1;
    double given = sense * objective.value(userPoint);
    double tight = sense * objective.value(back);
    double tolerance = TOLERANCE * Math.max(1, objective.largestTerm());
    assertThat(analysis.problem().objective(point) / analysis.postsolve().objectiveFactor())
        .isCloseTo(tight, within(tolerance));
    assertThat(tight).isLessThanOrEqualTo(given + tolerance);
    for (ModelData.Row row : data.rows()) {
      var body = new Program(row.body());
      assertThat(holds(row.lower(), body.value(back), row.upper(), body.largestTerm())).isTrue();
    }
    for (int j = 0; j < back.length && tight >= given - tolerance; j++) {
      assertThat(back[j])
          .isCloseTo(userPoint[j], within(TOLERANCE * Math.max(1, Math.abs(userPoint[j]))));
    }
  }

  /** Whether a user's point, once lifted, is a point of the problem. */
  static boolean admits(Presolved analysis, double... userPoint) {
    return violations(analysis.problem(), analysis.postsolve().toColumns(userPoint)).isEmpty();
  }

  static List<Object> violations(Problem problem, double[] point) {
    var broken = new ArrayList<Object>();
    for (int j = 0; j < point.length; j++) {
      Problem.Column column = problem.columns().get(j);
      if (!holds(column.lower(), point[j], column.upper(), Math.abs(point[j]))
          || (column.integer() && point[j] != Math.rint(point[j]))) {
        broken.add("column " + j + " = " + point[j] + " in " + column);
      }
    }
    for (Row row : problem.rows()) {
      double size = 0;
      for (int k = 0; k < row.columns().length; k++) {
        size = Math.max(size, Math.abs(row.coefficients()[k] * point[row.columns()[k]]));
      }
      if (!holds(row.lower(), row.activity(point), row.upper(), size)) {
        broken.add("row of " + Arrays.toString(row.columns()) + " = " + row.activity(point));
      }
    }
    problem.terms().stream().filter(term -> !holds(term, point)).forEach(broken::add);
    for (ConvexPart part : problem.convexParts()) {
      double value = new Program(part.function()).value(point);
      if (!holds(value, point[part.value()], value, Math.abs(value))) {
        broken.add(part);
      }
    }
    for (GeneralRow row : problem.generalRows()) {
      var body = new Program(row.body());
      if (!holds(row.lower(), body.value(point), row.upper(), body.largestTerm())) {
        broken.add(row);
      }
    }
    return broken;
  }

  private static boolean holds(Term term, double[] point) {
    double x = point[term.argument()];
    double value = new Probe().value(term.curve(), x);
    OnOff onOff = term.onOff();
    boolean on = onOff != null && point[onOff.column()] == 1;
    return holds(value, term.sign() * point[term.value()], value, Math.abs(value))
        && (onOff == null
            || holds(on ? onOff.lower() : onOff.off(), x, on ? onOff.upper() : onOff.off(), 1));
  }

  private static boolean holds(double lower, double value, double upper, double size) {
    double slack = TOLERANCE * Math.max(1, size);
    return Double.isFinite(value) && value >= lower - slack && value <= upper + slack;
  }

  private static void assertWellFormed(Problem problem) {
    for (Term term : problem.terms()) {
      Problem.Column x = problem.columns().get(term.argument());

      assertThat(x.lower()).isBetween(term.curve().lower(), x.upper());
      assertThat(x.upper()).isLessThanOrEqualTo(term.curve().upper());
      assertThat(term.curve().isConvex() || Double.isFinite(x.upper() - x.lower())).isTrue();
      assertThat(term.curve().fallsToMinusInfinity()).isFalse();
    }
    for (Row row : problem.rows()) {
      assertThat(Arrays.stream(row.columns()).boxed().toList()).doesNotHaveDuplicates();
    }
    for (GeneralRow row : problem.generalRows()) {
      var body = new Program(row.body());
      assertThat(Arrays.stream(Op.values()).filter(body::contains))
          .isSubsetOf(
              Op.CONSTANT,
              Op.VARIABLE,
              Op.SUM,
              Op.PRODUCT,
              Op.POWER,
              Op.EXP,
              Op.LOG,
              Op.SIN,
              Op.COS,
              Op.ABS);
    }
  }
}
