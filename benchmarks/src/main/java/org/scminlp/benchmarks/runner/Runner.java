package org.scminlp.benchmarks.runner;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.scminlp.Model;
import org.scminlp.benchmarks.instance.Instance;
import org.scminlp.benchmarks.instance.Reference;
import org.scminlp.internal.Access;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Solves instances one at a time, and checks, shows and keeps each result. */
public final class Runner {
  private static final Logger LOG = LoggerFactory.getLogger(Runner.class);

  /** Short, so that a warm-up passes through many instances. */
  private static final double WARM_UP_SOLVE_SECONDS = 0.2;

  private final ResultsFile results;
  private final boolean resume;
  private final PrintWriter progress;
  private final List<Run> runs = new ArrayList<>();

  public Runner(ResultsFile results, boolean resume, PrintWriter progress) {
    this.results = results;
    this.resume = resume;
    this.progress = progress;
  }

  /** Solves a spread of the instances, and discards the results. */
  public void warmUp(
      List<Instance> instances, List<RunRoute> routes, RunSettings settings, double seconds) {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    List<Instance> spread = new ArrayList<>(instances);
    Collections.shuffle(spread, new Random(1));
    for (int i = 0; System.nanoTime() < end; i++) {
      measure(
          spread.get(i / routes.size() % spread.size()),
          routes.get(i % routes.size()),
          settings.withTimeLimit(WARM_UP_SOLVE_SECONDS));
    }
  }

  public Run run(Instance instance, RunRoute route, RunSettings settings) throws IOException {
    if (runs.isEmpty()) {
      progress.println(Run.HEADING);
    }
    Optional<Run> kept = resume ? results.find(instance, route, settings) : Optional.empty();
    Run run = kept.orElseGet(() -> measure(instance, route, settings));
    if (kept.isEmpty()) {
      results.append(run);
    }
    runs.add(run);
    progress.println(run.line() + (kept.isPresent() ? " (kept)" : ""));
    progress.flush();
    return run;
  }

  /** The runs so far, in their order. */
  public List<Run> runs() {
    return List.copyOf(runs);
  }

  /** 1 after a wrong answer or a crash of ours; the peer's are only recorded. */
  public int exitCode() {
    return runs.stream().anyMatch(run -> run.isFaulty() && run.route() != RunRoute.PEER) ? 1 : 0;
  }

  static Run measure(Instance instance, RunRoute route, RunSettings settings) {
    long start = System.nanoTime();
    try {
      Model model = instance.source().model();
      start = System.nanoTime();
      Answer answer = route.solve(model, settings);
      double seconds = secondsSince(start);
      Reference reference = instance.reference();
      Optional<String> fault =
          AnswerCheck.fault(
              Access.get().snapshot(model),
              answer,
              reference,
              settings.goal().bound(reference, route));
      Run.Verdict passed =
          reference.equals(Reference.NONE) ? Run.Verdict.UNCHECKED : Run.Verdict.OK;
      return new Run(
          instance.name(),
          route,
          settings.label(),
          answer.status().name(),
          answer.objective(),
          answer.bound(),
          seconds,
          answer.effort(),
          fault.isPresent() ? Run.Verdict.WRONG : passed,
          oneLine(fault.orElse("")));
    } catch (IOException | RuntimeException | AssertionError | VirtualMachineError e) {
      if (route != RunRoute.PEER) {
        LOG.warn("{} crashed on route {}", instance.name(), route, e);
      }
      return new Run(
          instance.name(),
          route,
          settings.label(),
          "NONE",
          Double.NaN,
          Double.NaN,
          secondsSince(start),
          Answer.Effort.NONE,
          Run.Verdict.CRASH,
          oneLine(e.toString()));
    }
  }

  public static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\s+", " ");
  }
}
