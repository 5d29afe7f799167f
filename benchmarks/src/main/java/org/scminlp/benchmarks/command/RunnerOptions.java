package org.scminlp.benchmarks.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.benchmarks.runner.ResultsFile;
import org.scminlp.benchmarks.runner.RunGoal;
import org.scminlp.benchmarks.runner.RunSettings;
import org.scminlp.benchmarks.runner.Runner;
import picocli.CommandLine.Option;

/** The options of every command that runs a set. */
final class RunnerOptions {
  @Option(
      names = {"-t", "--time-limit"},
      paramLabel = "SECONDS",
      description = "For each solve (default: ${DEFAULT-VALUE}).")
  double timeLimit = 10;

  @Option(names = "--threads", description = "For each solve (default: ${DEFAULT-VALUE}).")
  int threads = 1;

  @Option(
      names = {"-P", "--parameter"},
      paramLabel = "NAME=VALUE",
      description = "A raw SCIP parameter, for every route but the peer.")
  Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "Unrecorded solves before the first run (default: ${DEFAULT-VALUE}).")
  double warmUp = 3;

  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "The CSV file to which each run is added (default: in the folder results).")
  @Nullable Path results;

  @Option(
      names = "--resume",
      description = "Take the runs that the results file has with the same settings from there.")
  boolean resume;

  RunSettings settings(RunGoal goal) {
    return new RunSettings(goal, timeLimit, threads, parameters);
  }

  Runner runner(String name, PrintWriter progress) throws IOException {
    Path file = results != null ? results : Path.of("results", name + ".csv");
    return new Runner(new ResultsFile(file), resume, progress);
  }
}
