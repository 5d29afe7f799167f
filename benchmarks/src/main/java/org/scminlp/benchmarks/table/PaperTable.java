package org.scminlp.benchmarks.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.scminlp.benchmarks.instance.Csv;
import org.scminlp.benchmarks.runner.Run;
import org.scminlp.benchmarks.runner.RunGoal;
import org.scminlp.benchmarks.runner.RunRoute;

/** Prints rows of the paper's tables, with its figures in brackets beside ours. */
public final class PaperTable {
  public static final List<RunRoute> FORMULATIONS =
      List.of(RunRoute.INCREMENTAL, RunRoute.MULTIPLE_CHOICE, RunRoute.CONVEX_COMBINATION);

  private static final List<String> ABBREVIATIONS = List.of("IM", "MCM", "CCM");

  private final List<TableRow> rows;
  private final List<Map<String, String>> published;

  public PaperTable(List<TableRow> rows) throws IOException {
    this.rows = rows;
    try (InputStream in =
        Objects.requireNonNull(PaperTable.class.getResourceAsStream("published-tables.csv"))) {
      published = Csv.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  public void print(PrintWriter out) {
    out.println(
        """
        IM is the incremental model, MCM multiple choice, and CCM convex combination. The paper's
        figures are in brackets: means over ten other draws, with CPLEX and 10,000 s. It has none
        for CCM. Times are in seconds. A gap is the distance in percent from a run's bound to the
        first relaxation's optimum; the paper's final gap is CPLEX's own.""");
    out.println("\nFirst relaxation");
    table(out, RunGoal.FIRST, List.of("time", "gap", "cuts", "solved"));
    out.println("\nRoot");
    table(out, RunGoal.ROOT, List.of("time", "gap", "cuts"));
    List<String> standIns =
        rows.stream()
            .filter(row -> row.standIns() > 0)
            .map(row -> row.family() + ": " + row.standIns())
            .toList();
    if (!standIns.isEmpty()) {
      out.println(
          """

          \\* The first relaxation was not solved for some seeds. The global optimum, from the
          default route, stands in for its optimum there, which can only overstate a gap. A dash
          means that a bound or this optimum is missing. Number of such seeds:""");
      out.println(String.join("; ", standIns) + ".");
    }
    if (rows.stream().anyMatch(row -> FORMULATIONS.stream().anyMatch(f -> rootIsOpen(row, f)))) {
      out.println("\n\\*\\* At least one root did not converge, and counts with its last bound.");
    }
  }

  private void table(PrintWriter out, RunGoal goal, List<String> measures) {
    List<String> columns = new ArrayList<>(List.of("Instances"));
    ABBREVIATIONS.forEach(name -> measures.forEach(measure -> columns.add(name + " " + measure)));
    Markdown.heading(out, columns);
    for (TableRow row : rows) {
      List<String> cells =
          new ArrayList<>(List.of(row.family() + (row.standIns() > 0 ? " \\*" : "")));
      for (RunRoute route : FORMULATIONS) {
        for (String measure : measures) {
          cells.add(ours(row, goal, route, measure) + theirs(row, goal, route, measure));
        }
      }
      Markdown.row(out, cells);
    }
  }

  private static String ours(TableRow row, RunGoal goal, RunRoute route, String measure) {
    List<Run> runs = row.runs(goal, route);
    return switch (measure) {
      case "time" -> mean(runs, Run::seconds, 2);
      case "cuts" -> mean(runs, run -> (double) run.effort().cuts(), 0);
      case "solved" -> runs.stream().filter(Run::isClosed).count() + "/" + runs.size();
      default ->
          goal == RunGoal.ROOT
              ? mean(runs, row::gap, 2) + (rootIsOpen(row, route) ? " \\*\\*" : "")
              : mean(runs, run -> run.isClosed() ? 0 : row.gap(run), 2);
    };
  }

  private String theirs(TableRow row, RunGoal goal, RunRoute route, String measure) {
    return published.stream()
        .filter(line -> Csv.text(line, "family").equals(row.family()))
        .filter(line -> Csv.text(line, "formulation").equals(route.toString()))
        .map(line -> Csv.text(line, goal.name().toLowerCase(Locale.ROOT) + "_" + measure))
        .filter(figure -> !figure.isEmpty())
        .map(figure -> " (" + figure + (measure.equals("solved") ? "/10)" : ")"))
        .findFirst()
        .orElse("");
  }

  private static boolean rootIsOpen(TableRow row, RunRoute route) {
    return !row.runs(RunGoal.ROOT, route).stream().allMatch(Run::isClosed);
  }

  private static String mean(List<Run> runs, ToDoubleFunction<Run> figure, int decimals) {
    return Markdown.number(runs.stream().mapToDouble(figure).average().orElseThrow(), decimals);
  }
}
