package org.scminlp.cli.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.Conflict;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.cli.input.ModelFile;
import org.scminlp.cli.input.SolverOptions;
import org.scminlp.cli.output.Interruption;
import org.scminlp.cli.output.ProgressTable;
import org.scminlp.cli.output.Report;
import org.scminlp.cli.plot.Drawing;
import org.scminlp.cli.plot.SolutionPicture;
import org.scminlp.scip.ScipSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scminlp solve}. */
@Command(
    name = "solve",
    sortOptions = false,
    description = "Solve a model. Ctrl-C stops with the best point and bound so far.")
public final class SolveCommand implements Subcommand {
  /** With more variables, the marginals may take seconds, and longer than the solve. */
  private static final int LARGE = 20_000;

  @Mixin ModelFile file = new ModelFile();
  @Mixin SolverOptions options = new SolverOptions();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  @Option(
      names = "--marginals",
      description = "List the binding constraints also for more than " + LARGE + " variables.")
  boolean marginals;

  @Option(
      names = "--conflict",
      description = "If it is infeasible, show constraints and bounds that cannot hold together.")
  boolean explain;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the largest terms with their chosen points, as .svg or .png.")
  @Nullable Path plot;

  /**
   * Reads the usual arguments without picocli, which takes longer to start than a small solve.
   * Returns null for any others.
   */
  public static @Nullable SolveCommand ofUsual(List<String> args) {
    if (args.isEmpty() || !args.get(0).equals("solve")) {
      return null;
    }
    var command = new SolveCommand();
    var seen = new HashSet<String>();
    for (int i = 1; i < args.size(); i++) {
      String word = args.get(i);
      boolean hasValue = i + 1 < args.size() && !args.get(i + 1).startsWith("-");
      if (!seen.add(word.startsWith("-") ? word : "FILE")) {
        return null;
      } else if (!word.startsWith("-")) {
        command.file.path = ModelFile.path(word);
      } else if (word.equals("--json")) {
        command.json = true;
      } else if (word.equals("--time-limit") && hasValue) {
        command.options.timeLimit = args.get(++i);
      } else if (word.equals("--gap") && hasValue) {
        command.options.gap = args.get(++i);
      } else {
        return null;
      }
    }
    return seen.contains("FILE") ? command : null;
  }

  @Override
  public void run(PrintWriter out, PrintWriter err) {
    if (plot != null) {
      Drawing.requireDrawable(plot);
    }
    ScipSolver solver = options.solver();
    Model model = file.read();
    Result result = ProgressTable.solve(solver, model, err);
    Conflict conflict = explain ? conflict(solver, model, result) : null;
    var report =
        new Report(model, result, conflict, marginals || model.variables().size() <= LARGE);
    if (json) {
      report.json(out);
    } else {
      err.println();
      report.summary(out);
    }
    if (plot != null && result.hasSolution()) {
      SolutionPicture.of(model, result).write(plot);
    } else if (plot != null) {
      err.println("scminlp: there is no point, so nothing was drawn.");
    }
  }

  private static @Nullable Conflict conflict(ScipSolver solver, Model model, Result result) {
    if (result.status() != Status.INFEASIBLE) {
      return null;
    }
    try (var interruption = new Interruption()) {
      return solver.withListener(p -> !interruption.isRequested()).conflict(model).orElse(null);
    }
  }
}
