package org.scminlp.examples;

import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/** Shares a flow between two pumps whose power curves are known only from measurements. */
public final class FittedSpline {
  /** In litres a second. */
  static final double[] FLOWS = {0, 10, 20, 30, 40, 50, 60};

  /** In kilowatts, at each of the flows. */
  static final double[] OLD_PUMP = {0, 9.1, 13.8, 16.2, 19.5, 27.4, 41.0};

  static final double[] NEW_PUMP = {0, 7.4, 12.9, 17.6, 20.1, 23.8, 33.5};

  private FittedSpline() {}

  static Result solve() {
    var oldPower = UnivariateTerm.of(new SplineInterpolator().interpolate(FLOWS, OLD_PUMP));
    var newPower = UnivariateTerm.of(new SplineInterpolator().interpolate(FLOWS, NEW_PUMP));

    var model = new Model();
    Variable oldFlow = model.continuous("old pump", 0, 60);
    Variable newFlow = model.continuous("new pump", 0, 60);
    model.add("flow", oldFlow.plus(newFlow).eq(75));
    model.minimize(oldPower.at(oldFlow).plus(newPower.at(newFlow)));
    return new ScipSolver().solve(model);
  }

  /** Prints the split that takes the least power. */
  public static void main(String[] args) {
    Result result = solve();
    System.out.printf("%s: %.2f kW%n", result.status(), result.objective());
    result.values().forEach((pump, flow) -> System.out.printf("%s %.1f l/s%n", pump, flow));
  }
}
