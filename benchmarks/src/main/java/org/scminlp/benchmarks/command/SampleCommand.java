package org.scminlp.benchmarks.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.scminlp.benchmarks.instance.Instance;
import org.scminlp.benchmarks.instance.InstanceSet;
import org.scminlp.benchmarks.runner.ResultsFile;
import org.scminlp.benchmarks.runner.RunGoal;
import org.scminlp.benchmarks.runner.RunRoute;
import org.scminlp.benchmarks.runner.RunSettings;
import org.scminlp.benchmarks.runner.Runner;
import org.scminlp.benchmarks.table.PaperTable;
import org.scminlp.benchmarks.table.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sample",
    description =
        "Runs a few small instances of each set on every route. Ours must close them all.")
public final class SampleCommand extends BenchmarkCommand {
  private static final Map<InstanceSet, List<String>> NAMES =
      Map.of(
          InstanceSet.PAPER,
          List.of("nck2-10-s1", "nck4-10-s2", "ufl-6x12x2-s1"),
          InstanceSet.MINLPLIB,
          List.of("alan", "ex2_1_8", "fuel", "haverly", "mathopt5_5", "st_e13", "syn05m02m"),
          InstanceSet.CONTARDO,
          List.of(
              "knapsack-10-1-divexp",
              "knapsack-20-1-cubic",
              "transportation-5-1-sqrt",
              "transportation-5-1-pardivexp",
              "uflp_nlass-10x20-1-log",
              "uflp_nldep-10x20-1-cubic"));

  /** Generous, so that a busy machine does not fail the sample. */
  private static final RunSettings OURS = RunSettings.of(60);

  /** The peer is here to be exercised, and need not close anything. */
  private static final RunSettings PEERS = RunSettings.of(0.5);

  @Parameters(paramLabel = "DIR", description = "Holds the folders paper, minlplib and contardo.")
  Path folder = Path.of("");

  @Option(names = "--results", paramLabel = "FILE", description = "Default: ${DEFAULT-VALUE}.")
  Path results = Path.of("results", "sample.csv");

  @Override
  public Integer call() throws IOException {
    var runner = new Runner(new ResultsFile(results), false, progress());
    for (InstanceSet set : new TreeSet<>(NAMES.keySet())) {
      List<Instance> all = set.list(folder.resolve(set.toString()));
      for (String name : NAMES.getOrDefault(set, List.of())) {
        Instance instance =
            all.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IOException("The set " + set + " lacks " + name + "."));
        for (RunRoute route : RunRoute.values()) {
          runner.run(instance, route, route == RunRoute.PEER ? PEERS : OURS);
        }
        if (set == InstanceSet.PAPER) {
          for (RunRoute route : PaperTable.FORMULATIONS) {
            runner.run(instance, route, OURS.withGoal(RunGoal.ROOT));
            runner.run(instance, route, OURS.withGoal(RunGoal.FIRST));
          }
        }
      }
    }
    Summary.faults(out(), runner.runs());
    long open =
        runner.runs().stream().filter(r -> !r.isClosed() && r.route() != RunRoute.PEER).count();
    out().println("Runs of ours that are not closed: " + open + ".");
    return open == 0 ? 0 : 1;
  }
}
