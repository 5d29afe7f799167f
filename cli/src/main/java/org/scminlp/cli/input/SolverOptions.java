package org.scminlp.cli.input;

import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.scminlp.scip.EarlyStop;
import org.scminlp.scip.ScipSolver;
import picocli.CommandLine.Option;

/** The options of a solve. They stay text until {@link #solver()}, which checks AMPL's alike. */
public final class SolverOptions {
  @Option(
      names = "--formulation",
      paramLabel = "NAME",
      description =
          "incremental, multiple-choice, convex-combination or envelope. Default: the fastest route.")
  public @Nullable String formulation;

  @Option(
      names = "--stop-after",
      paramLabel = "root|first",
      description =
          "Give as the bound the continuous relaxation, or the first mixed-integer relaxation.")
  public @Nullable String stopAfter;

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Default: none.")
  public @Nullable String timeLimit;

  @Option(names = "--gap", paramLabel = "G", description = "The relative gap. Default: 1e-4.")
  public @Nullable String gap;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads that solve blocks. Default: 1.")
  public @Nullable String threads;

  @Option(
      names = "--no-decomposition",
      description = "Do not solve by blocks or independent parts.")
  public boolean noDecomposition;

  public ScipSolver solver() {
    var solver = new ScipSolver().withDecomposition(!noDecomposition);
    if (formulation != null) {
      solver = solver.withFormulation(FormulationName.of(formulation).create());
    }
    if (stopAfter != null) {
      solver = solver.withEarlyStop(earlyStop(stopAfter));
    }
    if (timeLimit != null) {
      double seconds = amount(timeLimit, "The time limit", "seconds, such as 60 or 0.5");
      solver = solver.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9))); // At most 292 years.
    }
    if (gap != null) {
      solver = solver.withRelativeGap(amount(gap, "The gap", "a fraction, such as 0.01 for 1%"));
    }
    return threads == null ? solver : solver.withThreads(threadCount(threads));
  }

  private static EarlyStop earlyStop(String text) {
    return switch (text) {
      case "root" -> EarlyStop.ROOT;
      case "first" -> EarlyStop.FIRST_RELAXATION;
      default ->
          throw new InputException("Cannot stop after \"" + text + "\". Choose root or first.");
    };
  }

  private static int threadCount(String text) {
    if (!text.matches("[1-9][0-9]{0,8}")) {
      throw new InputException(
          "The number of threads is \"" + text + "\". Give a whole number of at least 1.");
    }
    return Integer.parseInt(text);
  }

  private static double amount(String text, String subject, String example) {
    double value;
    try {
      value = new BigDecimal(text).doubleValue(); // Double's own parser would take "1d" as 1.
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!Double.isFinite(value) || value < 0) {
      throw new InputException(
          subject + " is \"" + text + "\". Give " + example + ", and at least 0.");
    }
    return value;
  }
}
