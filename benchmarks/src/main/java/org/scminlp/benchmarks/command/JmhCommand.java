package org.scminlp.benchmarks.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "jmh",
    description = "Runs the microbenchmarks. Unless a profiler is named, allocation is measured.")
public final class JmhCommand extends BenchmarkCommand {
  @Parameters(paramLabel = "ARGUMENT", description = "For JMH, such as: Partition -f 1, or -l.")
  List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    List<String> all = new ArrayList<>(arguments);
    if (!all.contains("-prof")) {
      all.addAll(List.of("-prof", "gc"));
    }
    org.openjdk.jmh.Main.main(all.toArray(String[]::new));
    return 0;
  }
}
