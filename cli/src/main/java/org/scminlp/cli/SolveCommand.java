package org.scminlp.cli;

import java.io.PrintWriter;
import org.scminlp.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code scminlp solve}. */
@Command(
    name = "solve",
    sortOptions = false,
    description = "Solve a model. Ctrl-C stops with the best point and bound so far.")
final class SolveCommand implements Subcommand {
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
