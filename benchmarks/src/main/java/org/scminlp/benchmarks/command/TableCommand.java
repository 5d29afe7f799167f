package org.scminlp.benchmarks.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.benchmarks.instance.PaperSet;
import org.scminlp.benchmarks.instance.Seeds;
import org.scminlp.benchmarks.runner.RunGoal;
import org.scminlp.benchmarks.runner.RunSettings;
import org.scminlp.benchmarks.runner.Runner;
import org.scminlp.benchmarks.table.PaperTable;
import org.scminlp.benchmarks.table.Summary;
import org.scminlp.benchmarks.table.TableRow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes one of the paper's tables. */
public abstract class TableCommand extends BenchmarkCommand {
  @Command(name = "table1", description = "Makes the paper's table of knapsacks.")
  public static final class Knapsacks extends TableCommand {
    Knapsacks() {
      super("table1", "nck");
    }
  }

  @Command(name = "table2", description = "Makes the paper's table of facility locations.")
  public static final class Locations extends TableCommand {
    Locations() {
      super("table2", "ufl");
    }
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      description = "Has a reference.csv against which each run is checked.")
  @Nullable Path folder;

  @Option(names = "--sizes", split = ",", description = "Such as 10,20 or 6x12,12x24x1.")
  List<String> sizes = new ArrayList<>();

  @Option(names = "--seeds", description = "For the first relaxation (default: 1-10).")
  Seeds seeds = Seeds.parse("1-10");

  @Option(names = "--root-seeds", description = "For the root (default: 1-10).")
  Seeds rootSeeds = Seeds.parse("1-10");

  @Mixin RunnerOptions options = new RunnerOptions();

  private final String name;
  private final String prefix;

  TableCommand(String name, String prefix) {
    this.name = name;
    this.prefix = prefix;
  }

  @Override
  public final Integer call() throws IOException {
    List<String> all = PaperSet.families().stream().filter(f -> f.startsWith(prefix)).toList();
    for (String size : sizes) {
      if (all.stream().noneMatch(family -> hasSize(family, size))) {
        throw new IllegalArgumentException(
            "No row has the size " + size + ". They are " + all + ".");
      }
    }
    List<String> families =
        all.stream()
            .filter(family -> sizes.isEmpty() || sizes.stream().anyMatch(s -> hasSize(family, s)))
            .toList();
    var set = new PaperSet(folder);
    RunSettings settings = options.settings(RunGoal.FIRST);
    Runner runner = options.runner(name, progress());
    runner.warmUp(
        List.of(set.named(all.get(0) + "-s1")), PaperTable.FORMULATIONS, settings, options.warmUp);
    List<TableRow> rows = new ArrayList<>();
    for (String family : families) {
      rows.add(new TableRow(family, set, seeds, rootSeeds, runner, settings));
    }
    out()
        .println(
            "Means over seeds "
                + seeds
                + " for the first relaxation, and "
                + rootSeeds
                + " for the root, with a time limit of "
                + settings.timeLimit()
                + " s.");
    new PaperTable(rows).print(out());
    Summary.faults(out(), runner.runs());
    return runner.exitCode();
  }

  private static boolean hasSize(String family, String size) {
    return family.endsWith("-" + size) || family.contains("-" + size + "x");
  }
}
