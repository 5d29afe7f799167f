package org.scminlp.cli.command;

import java.io.PrintWriter;
import org.scminlp.Result;
import org.scminlp.cli.input.ModelFile;
import org.scminlp.cli.input.SolverOptions;
import org.scminlp.cli.output.ProgressTable;
import org.scminlp.cli.output.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scminlp solve}. */
@Command(
    name = "solve",
    sortOptions = false,
    description = "Solve a model. Ctrl-C stops with the best point and bound so far.")
public final class SolveCommand implements Subcommand {
  @Mixin ModelFile file = new ModelFile();
  @Mixin SolverOptions options = new SolverOptions();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  @Override
  public void run(PrintWriter out, PrintWriter err) {
    Result result = ProgressTable.solve(options.solver(), file.read(), err);
    if (json) {
      Report.json(result, out);
    } else {
      err.println();
      Report.summary(result, out);
    }
  }
}
