package org.scminlp.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/** Solves a marketing plan for a thousand budgets on Spark, and writes one row for each. */
public final class SparkSweep {
  private static final int BUDGETS = 1000;

  /** Enough to outweigh the cost of a task, and little to lose with an executor. */
  private static final int SCENARIOS_PER_TASK = 20;

  /** A scenario's result, or why it has none. */
  record Outcome(@Nullable Result result, String failure) implements Serializable {}

  private SparkSweep() {}

  /** Takes the CSV file to write, and then {@code --serial} to do without Spark. */
  public static void main(String[] args) throws IOException {
    if (args.length != 1 && !(args.length == 2 && args[1].equals("--serial"))) {
      System.err.println("Usage: SparkSweep OUTPUT.csv [--serial]");
      System.exit(2);
    }
    Model model = model();
    Constraint budget = model.constraint("budget");
    List<Scenario> scenarios = new ArrayList<>();
    for (int k = 0; k < BUDGETS; k++) {
      scenarios.add(new Scenario().withUpper(budget, k / 4.0));
    }
    // This one fails, since the plan has no such channel.
    scenarios.add(new Scenario().withFixed(new Model().continuous("cinema", 0, 100), 0));

    var solver = new ScipSolver().withTimeLimit(Duration.ofMinutes(1));
    List<Outcome> outcomes =
        args.length == 2
            ? scenarios.stream().map(scenario -> solve(solver, model, scenario)).toList()
            : solveOnSpark(solver, model, scenarios);

    List<String> rows = new ArrayList<>(List.of("scenario,status,sales,tv,marginal,failure"));
    for (int k = 0; k < outcomes.size(); k++) {
      rows.add(k + "," + row(model, outcomes.get(k)));
    }
    Files.write(Path.of(args[0]), rows);
  }

  static List<Outcome> solveOnSpark(ScipSolver solver, Model model, List<Scenario> scenarios) {
    try (var spark = new JavaSparkContext(new SparkConf().setAppName("scenarios"))) {
      Broadcast<Model> shared = spark.broadcast(model);
      return spark
          .parallelize(scenarios, Math.max(1, scenarios.size() / SCENARIOS_PER_TASK))
          .map(scenario -> solve(solver, shared.value(), scenario))
          .collect();
    }
  }

  static Outcome solve(ScipSolver solver, Model model, Scenario scenario) {
    try {
      return new Outcome(solver.solve(model, scenario), "");
    } catch (RuntimeException e) {
      return new Outcome(null, e.toString()); // Thrown, it would end the whole job.
    }
  }

  /** A result that has come back answers for the driver's own model, by its names. */
  private static String row(Model model, Outcome outcome) {
    Result result = outcome.result();
    if (result == null) {
      return "FAILED,,,,\"" + outcome.failure().replace("\"", "\"\"") + "\"";
    }
    if (!result.hasSolution()) {
      return result.status() + ",,,,";
    }
    OptionalDouble marginal = result.marginal(model.constraint("budget"));
    return (result.status() + "," + result.objective() + "," + result.value(model.variable("tv")))
        + ("," + (marginal.isPresent() ? marginal.getAsDouble() : "") + ",");
  }

  /** Sales rise in an S with the spending on each channel, and television gets at least 5. */
  private static Model model() {
    var model = new Model();
    Expression sales = Expression.constant(0);
    List<String> channels = List.of("tv", "web", "radio", "print", "posters");
    for (int c = 0; c < channels.size(); c++) {
      Variable spend = model.continuous(channels.get(c), c == 0 ? 5 : 0, 100);
      UnivariateTerm share = UnivariateTerm.x().minus(45 - 8 * c).times(0.12 + 0.03 * c).logistic();
      sales = sales.plus(share.at(spend).times(200 - 35 * c));
    }
    model.add("budget", Expression.sum(model.variables()).le(150));
    model.maximize(sales);
    return model;
  }
}
