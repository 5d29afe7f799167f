package org.scminlp.benchmarks.command;

import static org.scminlp.benchmarks.table.Markdown.number;

import java.util.List;
import java.util.Optional;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.benchmarks.generator.PaperInstances;
import org.scminlp.benchmarks.instance.Reference;
import org.scminlp.benchmarks.runner.Answer;
import org.scminlp.benchmarks.runner.AnswerCheck;
import org.scminlp.benchmarks.runner.Memory;
import org.scminlp.benchmarks.runner.RunSettings;
import org.scminlp.benchmarks.runner.Runner;
import org.scminlp.benchmarks.table.Markdown;
import org.scminlp.internal.Access;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "scale",
    description = "Shows how time and heap grow with the paper's knapsacks. Try it with -Xmx2g.")
public final class ScaleCommand extends BenchmarkCommand {
  private record Cost(boolean closed, double seconds, double retained, double peak) {}

  @Option(names = "--small", description = "Items (default: ${DEFAULT-VALUE}).")
  int small = 100_000;

  @Option(names = "--large", description = "Items (default: ${DEFAULT-VALUE}).")
  int large = 1_000_000;

  @Option(
      names = {"-t", "--time-limit"},
      description = "Seconds (default: ${DEFAULT-VALUE}).")
  double timeLimit = 120;

  @Override
  public Integer call() {
    out()
        .println(
            "Times include building the model. Retained: the model and its result. Peak: the most"
                + " heap in use after a collection, of at most "
                + number(Runtime.getRuntime().maxMemory() / Memory.MEGABYTE, 0)
                + " MB.");
    Markdown.heading(out(), List.of("Instance", "Status", "Seconds", "Retained MB", "Peak MB"));
    boolean closed = true;
    for (String family : List.of("nck2", "nck4")) {
      RunSettings.of(timeLimit).solver().solve(PaperInstances.model(family + "-" + small + "-s2"));
      Cost before = measure(family + "-" + small + "-s1");
      Cost after = measure(family + "-" + large + "-s1");
      Markdown.row(
          out(),
          List.of(
              family + ", ratio",
              "",
              number(after.seconds() / before.seconds(), 1),
              number(after.retained() / before.retained(), 1),
              number(after.peak() / before.peak(), 1)));
      closed &= before.closed() && after.closed();
    }
    return closed ? 0 : 1;
  }

  private Cost measure(String name) {
    double baseline = Memory.liveHeap();
    try (var watch = new Memory.PeakHeap()) {
      long start = System.nanoTime();
      Model model = PaperInstances.model(name);
      Result result = RunSettings.of(timeLimit).solver().solve(model);
      double seconds = Runner.secondsSince(start);
      double retained = Memory.liveHeap() - baseline;
      double peak = Math.max(retained, watch.megabytes() - baseline);
      Optional<String> fault =
          AnswerCheck.fault(
              Access.get().snapshot(model), Answer.of(result), Reference.NONE, Double.NaN);
      Markdown.row(
          out(),
          List.of(
              name,
              fault.map(text -> "WRONG: " + text).orElse(result.status().name()),
              number(seconds, 2),
              number(retained, 1),
              number(peak, 1)));
      return new Cost(
          fault.isEmpty() && result.status() == Status.OPTIMAL, seconds, retained, peak);
    }
  }
}
