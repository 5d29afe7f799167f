package org.scminlp.benchmarks.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scminlp.benchmarks.instance.Instance;
import org.scminlp.benchmarks.instance.InstanceSet;
import org.scminlp.benchmarks.instance.PaperSet;
import org.scminlp.benchmarks.instance.PracticeSet;
import org.scminlp.benchmarks.runner.RunGoal;
import org.scminlp.benchmarks.runner.RunRoute;
import org.scminlp.benchmarks.runner.RunSettings;
import org.scminlp.benchmarks.runner.Runner;
import org.scminlp.benchmarks.table.PerformanceProfile;
import org.scminlp.benchmarks.table.Summary;
import org.scminlp.benchmarks.table.TargetTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Solves a set's instances and checks each answer.")
public final class RunCommand extends BenchmarkCommand {
  @Parameters(index = "0", paramLabel = "SET", description = "${COMPLETION-CANDIDATES}")
  InstanceSet set = InstanceSet.PAPER;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FOLDER",
      description = "The set's files and its reference.csv. Generated sets run without one.")
  @Nullable Path folder;

  @Option(
      names = {"-r", "--routes"},
      split = ",",
      paramLabel = "ROUTE",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<RunRoute> routes = List.of(RunRoute.DEFAULT);

  @Option(names = "--stop-after", paramLabel = "root|first", description = "An early stop.")
  RunGoal goal = RunGoal.OPTIMUM;

  @Option(
      names = "--names",
      split = ",",
      description =
          "Generated instances in place of the set's, such as ufl-6x12x3-s1-shuffled or media-10x20-s7.")
  List<String> names = new ArrayList<>();

  @Option(names = "--profile", paramLabel = "PNG", description = "Draw a performance profile.")
  @Nullable Path profile;

  @Option(names = "--require-closed", description = "Fail also if a run of ours is not closed.")
  boolean requireClosed;

  @Mixin Selection selection = new Selection();
  @Mixin RunnerOptions options = new RunnerOptions();

  @Override
  public Integer call() throws IOException {
    if (goal != RunGoal.OPTIMUM && routes.contains(RunRoute.PEER)) {
      throw new IllegalArgumentException("The peer has no early stop. Leave out one of the two.");
    }
    List<Instance> instances = selection.apply(names.isEmpty() ? set.list(folder) : named());
    List<RunRoute> chosen = routes.stream().distinct().toList();
    RunSettings settings = options.settings(goal);
    Runner runner = options.runner(set.toString(), progress());
    runner.warmUp(instances, chosen, settings, options.warmUp);
    for (Instance instance : instances) {
      for (RunRoute route : chosen) {
        runner.run(instance, route, settings);
      }
    }
    var summary = new Summary(instances, chosen, runner.runs(), settings.timeLimit());
    summary.print(out());
    if (set == InstanceSet.PRACTICE) {
      TargetTable.print(out(), new PracticeSet(folder), runner.runs());
    }
    if (profile != null) {
      PerformanceProfile.write(summary.ratios(), instances.size(), profile);
    }
    boolean open =
        runner.runs().stream().anyMatch(r -> !r.isClosed() && r.route() != RunRoute.PEER);
    return requireClosed && open ? 1 : runner.exitCode();
  }

  private List<Instance> named() throws IOException {
    Function<String, Instance> generator =
        switch (set) {
          case PAPER -> new PaperSet(folder)::named;
          case PRACTICE -> new PracticeSet(folder)::named;
          default ->
              throw new IllegalArgumentException(
                  "--names is for the generators of paper and practice. Use --only.");
        };
    return names.stream().distinct().map(generator).toList();
  }
}
