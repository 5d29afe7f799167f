package org.scminlp.examples;

import java.time.Duration;
import java.util.List;
import org.scminlp.Constraint;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.scip.ScipSolver;

/**
 * Solves the power dispatch for many demands at once. All threads share one solver and one model.
 */
public final class ScenarioSweep {
  static final List<Double> DEMANDS = List.of(400.0, 550.0, 700.0, 850.0, 1000.0, 1150.0, 1300.0);

  private ScenarioSweep() {}

  static List<Result> solve() {
    var solver = new ScipSolver().withTimeLimit(Duration.ofSeconds(60));
    Model model = PowerDispatch.model(850);
    Constraint demand = model.constraint("demand");
    return DEMANDS.parallelStream()
        .map(megawatts -> solver.solve(model, new Scenario().withFixed(demand, megawatts)))
        .toList();
  }

  /** Prints the cost of each demand that the units can meet. */
  public static void main(String[] args) {
    List<Result> results = solve();
    for (int i = 0; i < results.size(); i++) {
      Result result = results.get(i);
      String cost = result.hasSolution() ? String.format(" %.2f", result.objective()) : "";
      System.out.printf("%.0f MW: %s%s%n", DEMANDS.get(i), result.status(), cost);
    }
  }
}
