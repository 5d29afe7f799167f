package org.scminlp.cli.command;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Constraint;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.cli.input.InputException;
import org.scminlp.cli.input.ModelFile;
import org.scminlp.cli.input.SolverOptions;
import org.scminlp.cli.output.Interruption;
import org.scminlp.cli.output.SweepTable;
import org.scminlp.cli.plot.Drawing;
import org.scminlp.cli.plot.SweepPicture;
import org.scminlp.scip.ScipSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scminlp sweep}. */
@Command(
    name = "sweep",
    sortOptions = false,
    description = "Solve for a range of one constraint's side. The limits hold for each solve.")
public final class SweepCommand implements Subcommand {
  private static final int MOST_STEPS = 100_000;

  @Mixin ModelFile file = new ModelFile();

  @Parameters(paramLabel = "CONSTRAINT", description = "Its name, or without one, such as \"#3\".")
  String name = "";

  @Parameters(paramLabel = "FROM", description = "The first side.")
  String from = "";

  @Parameters(paramLabel = "TO", description = "The last side.")
  String to = "";

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "From the first to the last. Default: 10.")
  int steps = 10;

  @Option(
      names = "--side",
      paramLabel = "lower|upper|both",
      description = "Default: the one side that it has, or both of an equality.")
  @Nullable String side;

  @Mixin SolverOptions options = new SolverOptions();

  @Option(names = "--csv", description = "Print the table for a spreadsheet.")
  boolean csv;

  @Option(names = "--json", description = "Print the table as one JSON object.")
  boolean json;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the optimum, as .svg or .png.")
  @Nullable Path plot;

  @Override
  public void run(PrintWriter out, PrintWriter err) {
    if (csv && json) {
      throw new InputException("Both --csv and --json are given. Choose one.");
    }
    if (plot != null) {
      Drawing.requireDrawable(plot);
    }
    List<Double> sides = sides();
    ScipSolver solver = options.solver();
    Model model = file.read();
    Constraint constraint = constraint(model);
    PrintWriter live = csv || json ? err : out;
    List<SweepTable.Step> solved = new ArrayList<>();
    try (var interruption = new Interruption()) {
      solver = solver.withListener(progress -> !interruption.isRequested());
      for (int k = 0; k < sides.size() && !interruption.isRequested(); k++) {
        Result result = solver.solve(model, scenario(constraint, sides.get(k)));
        solved.add(step(result, constraint, sides.get(k)));
        if (k == 0) {
          live.println(SweepTable.heading());
        }
        live.println(SweepTable.line(solved.get(k)));
        live.flush();
      }
    }
    var table = new SweepTable(name, solved);
    if (csv) {
      table.csv(out);
    } else if (json) {
      table.json(out);
    }
    if (plot != null && !solved.isEmpty()) {
      SweepPicture.of(table).write(plot);
    }
  }

  private Constraint constraint(Model model) {
    try {
      return model.constraint(name);
    } catch (ModelException e) {
      List<String> first = model.constraints().stream().limit(10).map(model::nameOf).toList();
      throw new InputException(
          ("The model has no constraint \"" + name + "\". ")
              + (first.isEmpty() ? "It has none to sweep." : "Its first are " + first + "."));
    }
  }

  /** In decimals, so that a step of 0.1 meets 0.3. */
  private List<Double> sides() {
    if (steps < 1 || steps > MOST_STEPS) {
      throw new InputException(
          "The number of steps is " + steps + ". Give 1 to " + MOST_STEPS + ".");
    }
    BigDecimal first = number(from);
    BigDecimal step =
        number(to).subtract(first).divide(BigDecimal.valueOf(steps), MathContext.DECIMAL128);
    return IntStream.rangeClosed(0, steps)
        .mapToObj(k -> k == steps ? number(to) : first.add(step.multiply(BigDecimal.valueOf(k))))
        .map(BigDecimal::doubleValue)
        .toList();
  }

  private static BigDecimal number(String text) {
    try {
      return BigDecimal.valueOf(new BigDecimal(text).doubleValue());
    } catch (NumberFormatException e) {
      throw new InputException(
          "An end of the range is \"" + text + "\". Give a finite number, such as 250 or 0.5.");
    }
  }

  private Scenario scenario(Constraint constraint, double value) {
    return switch (side == null ? usualSide(constraint) : side) {
      case "lower" -> new Scenario().withLower(constraint, value);
      case "upper" -> new Scenario().withUpper(constraint, value);
      case "both" -> new Scenario().withFixed(constraint, value);
      default ->
          throw new InputException("The side is \"" + side + "\". Choose lower, upper or both.");
    };
  }

  private String usualSide(Constraint constraint) {
    if (constraint.lower() == constraint.upper()) {
      return "both";
    }
    boolean hasLower = Double.isFinite(constraint.lower());
    if (hasLower == Double.isFinite(constraint.upper())) {
      throw new InputException(
          ("Constraint \"" + name + "\" has " + (hasLower ? "two sides" : "no side"))
              + ". Choose one with --side lower or --side upper.");
    }
    return hasLower ? "lower" : "upper";
  }

  /** Where it is the other side that binds, the swept one is worth nothing. */
  private SweepTable.Step step(Result result, Constraint constraint, double value) {
    double marginal = Double.NaN;
    if (result.hasSolution()) {
      marginal = result.marginal(constraint).orElse(Double.NaN);
      double other = "lower".equals(side) ? constraint.upper() : constraint.lower();
      double body = result.value(constraint.body());
      if (side != null && !side.equals("both")) {
        boolean otherBinds = Math.abs(body - other) < Math.abs(body - value);
        marginal = other == value ? Double.NaN : otherBinds ? 0 : marginal;
      }
    }
    return new SweepTable.Step(
        value, result.status(), result.objective(), result.bound(), marginal);
  }
}
