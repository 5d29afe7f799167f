package org.scminlp.benchmarks.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.scminlp.Model;
import org.scminlp.Status;
import org.scminlp.benchmarks.generator.PaperInstances;
import org.scminlp.benchmarks.instance.SlowInstances;
import org.scminlp.benchmarks.table.Markdown;
import org.scminlp.formulation.EnvelopeModel;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.formulation.MultipleChoiceModel;
import org.scminlp.scip.ScipSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "stopping",
    description = "Shows how late each way to stop a solve works in each phase. Fails above 1 s.")
public final class StoppingCommand extends BenchmarkCommand {
  private static final double PROMISED_SECONDS = 1;

  /** Ends a solve that does not hear its stop at all. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  enum Phase {
    PROVING_CURVATURE,
    SAMPLING_CURVATURE,
    MANY_TERMS,
    BLOCKS,
    LARGE_LP,
    RESTARTED_LP,
    ONE_TREE,
    ROUNDS;

    Model model() {
      return switch (this) {
        case PROVING_CURVATURE -> SlowInstances.symbolicRipples();
        case SAMPLING_CURVATURE -> SlowInstances.numericRipples();
        case MANY_TERMS -> PaperInstances.model("nck2-50000-s1");
        case BLOCKS -> PaperInstances.model("ufl-60x200x3-s1");
        case LARGE_LP -> PaperInstances.model("nck4-4000-s1");
        case RESTARTED_LP -> SlowInstances.unboundedPacking();
        case ONE_TREE, ROUNDS -> SlowInstances.marketSplit();
      };
    }

    /** With no gap, so that a faster solver does not finish first. */
    ScipSolver solver() {
      ScipSolver solver = new ScipSolver().withRelativeGap(0).withAbsoluteGap(0);
      return switch (this) {
        case LARGE_LP -> solver.withFormulation(new IncrementalModel());
        case ONE_TREE -> solver.withFormulation(new EnvelopeModel());
        case MANY_TERMS, ROUNDS -> solver.withFormulation(new MultipleChoiceModel());
        default -> solver;
      };
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private enum Stop {
    TIME_LIMIT,
    INTERRUPT,
    LISTENER
  }

  @Option(
      names = "--phase",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Phase> phases = List.of(Phase.values());

  @Option(
      names = "--after",
      split = ",",
      description = "Seconds from the start to the stop (default: ${DEFAULT-VALUE}).")
  List<Double> delays = List.of(0.25, 5.0);

  @Override
  public Integer call() {
    if (!delays.stream().allMatch(delay -> delay >= 0 && delay <= 3600)) {
      throw new IllegalArgumentException("Give --after between 0 and 3600 seconds.");
    }
    Phase.ROUNDS.solver().solve(PaperInstances.model("nck4-3-s1")); // Loads SCIP.
    out().println("Seconds from when each stop was due until the solve returned.");
    Markdown.heading(out(), List.of("Phase", "After", "Time limit", "Interrupt", "Listener"));
    boolean kept = true;
    for (Phase phase : phases) {
      Model model = phase.model();
      for (double delay : delays) {
        List<String> cells = new ArrayList<>(List.of(phase.toString(), Markdown.number(delay, 2)));
        for (Stop stop : Stop.values()) {
          long nanos = (long) (delay * 1e9);
          long due = System.nanoTime() + nanos;
          Status status = solve(phase.solver(), model, stop, Duration.ofNanos(nanos));
          double late = (System.nanoTime() - due) / 1e9;
          Status expected = stop == Stop.TIME_LIMIT ? Status.TIME_LIMIT : Status.INTERRUPTED;
          cells.add(Markdown.number(late, 2) + (status == expected ? "" : " (" + status + ")"));
          kept &= late <= PROMISED_SECONDS;
        }
        Markdown.row(out(), cells);
      }
    }
    return kept ? 0 : 1;
  }

  private static Status solve(ScipSolver solver, Model model, Stop stop, Duration delay) {
    ScipSolver patient = solver.withTimeLimit(delay.plus(GRACE));
    long due = System.nanoTime() + delay.toNanos();
    return switch (stop) {
      case TIME_LIMIT -> solver.withTimeLimit(delay).solve(model).status();
      case INTERRUPT -> interruptedAfter(delay, () -> patient.solve(model).status());
      case LISTENER -> patient.withListener(p -> System.nanoTime() < due).solve(model).status();
    };
  }

  private static Status interruptedAfter(Duration delay, Supplier<Status> solve) {
    CompletableFuture<Void> alarm =
        CompletableFuture.runAsync(
            Thread.currentThread()::interrupt,
            CompletableFuture.delayedExecutor(delay.toNanos(), TimeUnit.NANOSECONDS));
    try {
      return solve.get();
    } finally {
      alarm.join(); // Else it could hit the next solve.
      Thread.interrupted();
    }
  }
}
