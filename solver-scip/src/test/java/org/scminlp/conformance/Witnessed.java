package org.scminlp.conformance;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.Checker;
import org.scminlp.scip.ScipSolver;

/**
 * A model with a feasible point at or near its optimum, which is solved with that point as the
 * witness. The last argument of each variable is its value there.
 */
final class Witnessed {
  final Model model = new Model();
  private final Map<Variable, Double> point = new HashMap<>();
  private final Route route;

  Witnessed(Route route) {
    this.route = route;
  }

  /**
   * The solver with a point as its witness, unless there is none or it owes anything to a
   * tolerance.
   */
  static ScipSolver ifExact(ScipSolver solver, Model model, double[] point) {
    var checker = new Checker(Access.get().snapshot(model));
    if (point.length == 0
        || checker.fit(point) != Checker.Fit.EXACT
        || !checker.wasTight()
        || Double.isNaN(checker.objective(point))) {
      return solver;
    }
    Map<Variable, Double> witness = new HashMap<>();
    IntStream.range(0, point.length).forEach(j -> witness.put(model.variables().get(j), point[j]));
    return solver.withParameter("scminlp/witness", witness);
  }

  Variable real(double lower, double upper, double value) {
    return at(model.continuous("x" + point.size(), lower, upper), value);
  }

  Variable whole(double lower, double upper, double value) {
    return at(model.integer("n" + point.size(), lower, upper), value);
  }

  Variable binary(double value) {
    return at(model.binary("y" + point.size()), value);
  }

  void add(Constraint... constraints) {
    for (Constraint constraint : constraints) {
      model.add(constraint);
    }
  }

  ScipSolver solver() {
    return route.solver().withParameter("scminlp/witness", point);
  }

  /** A solver that also has the witness to start from. */
  ScipSolver started() {
    return solver().withStart(point);
  }

  Result assertMinimum(Expression objective, double optimum) {
    model.minimize(objective);
    Result result = solver().solve(model);
    Answers.assertMinimum(result, optimum);
    return result;
  }

  Result assertMaximum(Expression objective, double optimum) {
    model.maximize(objective);
    Result result = solver().solve(model);
    Answers.assertMaximum(result, optimum);
    return result;
  }

  private Variable at(Variable variable, double value) {
    point.put(variable, value);
    return variable;
  }
}
