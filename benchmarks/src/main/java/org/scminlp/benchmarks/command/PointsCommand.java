package org.scminlp.benchmarks.command;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.ModelFiles;
import org.scminlp.Progress;
import org.scminlp.ProgressListener;
import org.scminlp.benchmarks.instance.Csv;
import org.scminlp.benchmarks.table.Markdown;
import org.scminlp.scip.ScipSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "points",
    description = "Shows which instances have a feasible point within a limit, and how good it is.")
public final class PointsCommand extends BenchmarkCommand {
  /** The columns that may hold the value to compare with. The first that a file has counts. */
  private static final List<String> REFERENCES = List.of("scip_objective", "optimum", "best");

  /** A point within the default gap of the reference is as good. */
  private static final double GAP = 1e-4;

  /** With a limit on CPU time, the clock may run this many times as long. */
  private static final int LOAD = 10;

  @Parameters(paramLabel = "FOLDER", description = "Model files and their reference.csv.")
  Path folder = Path.of("");

  @Option(
      names = {"-t", "--time-limit"},
      paramLabel = "SECONDS",
      description = "For each solve (default: ${DEFAULT-VALUE}).")
  double limit = 3;

  @Option(names = "--first", description = "Stop at the first point, not at one that is as good.")
  boolean first;

  @Option(names = "--cpu", description = "Count the solving thread's CPU time, for a busy machine.")
  boolean cpu;

  @Option(names = "--regex", description = "Names in which this pattern is found.")
  Pattern regex = Pattern.compile("");

  /** Follows one solve, and ends it once there is no more to learn. */
  private final class Watch implements ProgressListener {
    private final double sign;
    private final double reference;
    private double firstSeconds = Double.NaN;
    private double bestSeconds = Double.NaN;
    private double best = Double.NaN;

    Watch(double sign, double reference) {
      this.sign = sign;
      this.reference = reference;
    }

    @Override
    public boolean onProgress(Progress progress) {
      double seconds =
          cpu
              ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9
              : progress.statistics().time().toNanos() / 1e9;
      if (seconds <= limit
          && Double.isFinite(progress.objective())
          && progress.objective() != best) {
        firstSeconds = hasPoint() ? firstSeconds : seconds;
        bestSeconds = seconds;
        best = progress.objective();
      }
      return seconds <= limit && !(first ? hasPoint() : isAsGood());
    }

    boolean hasPoint() {
      return !Double.isNaN(best);
    }

    boolean isAsGood() {
      return sign * (best - reference) <= GAP * Math.max(Math.abs(reference), 0.01);
    }
  }

  @Override
  public Integer call() throws IOException {
    List<Map<String, String>> rows =
        Csv.parse(Files.readString(folder.resolve("reference.csv"))).stream()
            .filter(row -> regex.matcher(Csv.text(row, "name")).find())
            .toList();
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("No instance is selected. Widen the selection.");
    }
    new ScipSolver().solve(warmUp());
    Markdown.heading(
        out(), List.of("Instance", "First point, s", "Best, s", "Best", "Reference", "As good"));
    int points = 0;
    int good = 0;
    for (Map<String, String> row : rows) {
      Watch watch = solve(row);
      points += watch.hasPoint() ? 1 : 0;
      good += watch.isAsGood() ? 1 : 0;
      Markdown.row(
          out(),
          List.of(
              Csv.text(row, "name"),
              Markdown.number(watch.firstSeconds, 2),
              Markdown.number(watch.bestSeconds, 2),
              Markdown.number(watch.best, 5),
              Markdown.number(watch.reference, 5),
              watch.isAsGood() ? "yes" : "no"));
      out().flush();
    }
    out()
        .printf(
            "%n%d of %d have a point within %s s, and %d are as good as the reference.%n",
            points, rows.size(), limit, good);
    return 0;
  }

  private Watch solve(Map<String, String> row) throws IOException {
    String name = Csv.text(row, "name");
    Path file =
        Stream.of(".nl", ".osil", ".osil.gz")
            .map(ending -> folder.resolve(name + ending))
            .filter(Files::exists)
            .findFirst()
            .orElseThrow(() -> new IOException(folder + " has no model file for " + name + "."));
    String column = REFERENCES.stream().filter(row::containsKey).findFirst().orElse("best");
    var watch = new Watch(Csv.text(row, "sense").equals("max") ? -1 : 1, Csv.number(row, column));
    try {
      new ScipSolver()
          .withTimeLimit(Duration.ofNanos((long) (1e9 * limit * (cpu ? LOAD : 1))))
          .withListener(watch)
          .solve(ModelFiles.read(file));
    } catch (ModelException e) {
      progress().println(name + " was refused. " + e.getMessage());
    }
    return watch;
  }

  /** A model that needs SCIP, so that no instance pays for loading it. */
  private static Model warmUp() {
    var model = new Model();
    var x = model.continuous("x", 0, 4);
    var y = model.integer("y", 0, 4);
    model.add(x.times(y).ge(3));
    model.minimize(x.plus(y));
    return model;
  }
}
