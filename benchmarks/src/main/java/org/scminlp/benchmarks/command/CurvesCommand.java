package org.scminlp.benchmarks.command;

import static org.scminlp.benchmarks.table.Markdown.number;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.benchmarks.instance.CurveInstances;
import org.scminlp.benchmarks.instance.Reference;
import org.scminlp.benchmarks.runner.Answer;
import org.scminlp.benchmarks.runner.AnswerCheck;
import org.scminlp.benchmarks.runner.RunSettings;
import org.scminlp.benchmarks.runner.Runner;
import org.scminlp.benchmarks.table.Markdown;
import org.scminlp.internal.Access;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times budgets over price breaks and tables, and one budget in four spellings. */
@Command(name = "curves", description = "Times price breaks, tables and spellings of a Hill curve.")
public final class CurvesCommand extends BenchmarkCommand {
  @Option(names = "--terms", description = "Terms in a budget (default: ${DEFAULT-VALUE}).")
  int terms = 1000;

  @Option(names = "--points", description = "Points of a long table (default: ${DEFAULT-VALUE}).")
  int points = 100_000;

  @Option(names = "--repeats", description = "Runs after the first (default: ${DEFAULT-VALUE}).")
  int repeats = 5;

  @Option(names = "--only", description = "Measures only the rows whose name has this text.")
  String only = "";

  @Option(
      names = {"-t", "--time-limit"},
      description = "Seconds (default: ${DEFAULT-VALUE}).")
  double timeLimit = 60;

  private boolean closed = true;

  @Override
  public Integer call() {
    if (repeats < 1) {
      throw new IllegalArgumentException("--repeats is " + repeats + ". Give at least 1.");
    }
    out().println("Seconds to build and solve: the first run, and the median of the others.");
    Markdown.heading(out(), List.of("Instance", "Status", "Objective", "Nodes", "First", "Median"));
    measure(terms + " suppliers", () -> CurveInstances.suppliers(terms, false, 1));
    measure(terms + " suppliers, whole units", () -> CurveInstances.suppliers(terms, true, 1));
    for (boolean smooth : new boolean[] {false, true}) {
      String kind = smooth ? " smooth tables of " : " linear tables of ";
      measure(terms + kind + 50, () -> CurveInstances.tables(terms, 50, smooth, 1));
      double few =
          measure(2 + kind + points / 10, () -> CurveInstances.tables(2, points / 10, smooth, 1));
      double many = measure(2 + kind + points, () -> CurveInstances.tables(2, points, smooth, 1));
      ratio("ten times the points", many / few);
    }
    for (String text : CurveInstances.HILL_SPELLINGS) {
      // Else the first spelling would pay for compiling the code that all of them share.
      for (int run = 0; run < repeats && ("Hill as " + text).contains(only); run++) {
        RunSettings.of(timeLimit).solver().solve(CurveInstances.hill(terms, text, 2));
      }
    }
    var hill =
        CurveInstances.HILL_SPELLINGS.stream()
            .mapToDouble(
                text -> measure("Hill as " + text, () -> CurveInstances.hill(terms, text, 1)))
            .summaryStatistics();
    ratio("slowest spelling over fastest", hill.getMax() / hill.getMin());
    return closed ? 0 : 1;
  }

  private void ratio(String name, double ratio) {
    if (Double.isFinite(ratio)) {
      Markdown.row(out(), List.of("Ratio: " + name, "", "", "", "", number(ratio, 2)));
    }
  }

  /** Prints a row and returns its median, or NaN if it is left out. */
  private double measure(String name, Supplier<Model> instance) {
    if (!name.contains(only)) {
      return Double.NaN;
    }
    double[] seconds = new double[repeats + 1];
    for (int run = 0; ; run++) {
      long start = System.nanoTime();
      Model model = instance.get();
      Result result = RunSettings.of(timeLimit).solver().solve(model);
      seconds[run] = Runner.secondsSince(start);
      if (run == repeats) {
        Arrays.sort(seconds, 1, seconds.length);
        Optional<String> fault =
            AnswerCheck.fault(
                Access.get().snapshot(model), Answer.of(result), Reference.NONE, Double.NaN);
        closed &= fault.isEmpty() && result.status() == Status.OPTIMAL && result.isProven();
        Markdown.row(
            out(),
            List.of(
                name,
                fault.map(text -> "WRONG: " + text).orElse(result.status().name()),
                number(result.objective(), 3),
                Long.toString(result.statistics().nodes()),
                number(seconds[0], 3),
                number(seconds[1 + repeats / 2], 3)));
        return seconds[1 + repeats / 2];
      }
    }
  }
}
