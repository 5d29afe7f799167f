package org.scminlp.benchmarks.command;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.benchmarks.generator.BudgetInstances;
import org.scminlp.benchmarks.generator.ContardoInstances;
import org.scminlp.benchmarks.generator.NetworkInstances;
import org.scminlp.benchmarks.generator.PaperInstances;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "write", description = "Writes an instance as OSiL.")
public final class WriteCommand extends BenchmarkCommand {
  @Parameters(
      index = "0",
      paramLabel = "NAME",
      description = {
        "nck2-N-sSEED, nck4-N-sSEED or ufl-KxTxTYPE-sSEED, or a Contardo-Ngueveu case.",
        "The first three may end in -epigraph; ufl also in -shuffled, -equal, -cap and -capacity.",
        "Or media-CxR-sSEED, launch-CxR-sSEED, resources-NxM-sSEED or trades-NxF-sSEED."
      })
  String name = "";

  @Parameters(index = "1", paramLabel = "FILE")
  Path file = Path.of("");

  @Option(names = "--data", paramLabel = "FOLDER", description = "The Contardo-Ngueveu data.")
  @Nullable Path data;

  @Override
  public Integer call() throws IOException {
    ModelFiles.write(model(), file);
    return 0;
  }

  private Model model() throws IOException {
    if (BudgetInstances.has(name)) {
      return BudgetInstances.model(name);
    }
    if (NetworkInstances.has(name)) {
      return NetworkInstances.model(name);
    }
    if (!ContardoInstances.has(name)) {
      return PaperInstances.model(name);
    }
    if (data == null) {
      throw new IllegalArgumentException(
          name + " is built from data. Name its folder with --data.");
    }
    return ContardoInstances.model(data, name);
  }
}
