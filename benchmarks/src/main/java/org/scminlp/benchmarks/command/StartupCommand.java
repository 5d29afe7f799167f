package org.scminlp.benchmarks.command;

import static org.scminlp.benchmarks.table.Markdown.number;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Status;
import org.scminlp.benchmarks.generator.PaperInstances;
import org.scminlp.benchmarks.runner.Runner;
import org.scminlp.benchmarks.table.Markdown;
import org.scminlp.scip.ScipSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times small models with one row, from the command line and in a warm JVM. */
@Command(
    name = "startup",
    description = "Times small models with one row, from the command line and in a warm JVM.")
public final class StartupCommand extends BenchmarkCommand {
  @Option(names = "--names", split = ",", description = "Instances (default: ${DEFAULT-VALUE}).")
  List<String> names = List.of("nck2-10-s1", "nck4-10-s1", "nck2-10-s1-epigraph");

  @Option(
      names = "--command",
      split = " ",
      description =
          "What starts scminlp, such as \"java -jar cli/target/scminlp.jar\" (default: ./scminlp).")
  List<String> command = List.of("./scminlp");

  @Option(names = "--starts", description = "Of the command (default: ${DEFAULT-VALUE}).")
  int starts = 11;

  @Option(
      names = "--solves",
      description = "In this JVM, after as many to warm it (default: ${DEFAULT-VALUE}).")
  int solves = 3000;

  @Override
  public Integer call() throws IOException {
    if (starts < 1 || solves < 1) {
      throw new IllegalArgumentException("Give --starts and --solves of at least 1.");
    }
    // All starts come first, while this JVM's compiler leaves them the processors.
    List<Double> cold = new ArrayList<>();
    for (String name : names) {
      cold.add(secondsOfCommand(PaperInstances.model(name)));
    }
    out().println("Medians. The command's time is that of the whole process, from an OSiL file.");
    Markdown.heading(out(), List.of("Instance", "Command, s", "Warm, ms"));
    for (int i = 0; i < names.size(); i++) {
      double warm = secondsWhenWarm(PaperInstances.model(names.get(i)));
      Markdown.row(out(), List.of(names.get(i), number(cold.get(i), 2), number(1e3 * warm, 2)));
    }
    return 0;
  }

  private double secondsOfCommand(Model model) throws IOException {
    Path file = Files.createTempFile("scminlp-startup", ".osil");
    try {
      ModelFiles.write(model, file);
      List<String> words = new ArrayList<>(command);
      words.addAll(List.of("solve", file.toString(), "--json"));
      var builder =
          new ProcessBuilder(words)
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD);
      double[] seconds = new double[starts];
      for (int k = 0; k < starts; k++) {
        long start = System.nanoTime();
        if (builder.start().waitFor() != 0) {
          throw new IOException(String.join(" ", words) + " fails. Give another --command.");
        }
        seconds[k] = Runner.secondsSince(start);
      }
      return median(seconds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while the command ran.");
    } finally {
      Files.delete(file);
    }
  }

  private double secondsWhenWarm(Model model) {
    var solver = new ScipSolver();
    double[] seconds = new double[solves];
    for (int k = 0; k < 2 * solves; k++) {
      long start = System.nanoTime();
      Status status = solver.solve(model).status();
      seconds[k % solves] = Runner.secondsSince(start);
      if (status != Status.OPTIMAL) {
        throw new IllegalStateException("The solve ended " + status);
      }
    }
    return median(seconds);
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }
}
