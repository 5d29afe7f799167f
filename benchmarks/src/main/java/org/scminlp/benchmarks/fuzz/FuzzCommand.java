package org.scminlp.benchmarks.fuzz;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scminlp.benchmarks.fuzz.Trial.Finding;
import org.scminlp.benchmarks.fuzz.family.Family;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command {@code fuzz}. */
@Command(name = "fuzz", description = "Checks generated models and their twins by brute force.")
public final class FuzzCommand implements Callable<Integer> {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,15})(?:-(\\d{1,15}))?");

  @Spec @Nullable CommandSpec spec;

  @Option(
      names = "--seeds",
      paramLabel = "FROM-TO",
      description = "Each family makes a model of each seed (default: ${DEFAULT-VALUE}).")
  String seeds = "1-100";

  @Option(
      names = "--family",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES} (default: all).")
  List<Family> families = new ArrayList<>(List.of(Family.values()));

  @Option(names = "--threads", description = "Default: ${DEFAULT-VALUE}.")
  int threads = 1;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For one solve (default: ${DEFAULT-VALUE}).")
  double timeLimit = 2;

  @Option(names = "--all", description = "Solve every twin on every route.")
  boolean all;

  @Option(names = "--no-shrink", description = "Print a line for each failure, and no program.")
  boolean noShrink;

  @Option(names = "--no-witness", description = "Do not give the solver the brute force's point.")
  boolean noWitness;

  @Option(names = "--verbose", description = "Print each solve and its model, also if it is right.")
  boolean verbose;

  FuzzCommand() {}

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    Matcher range = RANGE.matcher(seeds);
    long from = range.matches() ? Long.parseLong(range.group(1)) : -1;
    long to = from >= 0 && range.group(2) != null ? Long.parseLong(range.group(2)) : from;
    if (from < 0 || to < from) {
      throw new IllegalArgumentException("\"" + seeds + "\" names no seed. Write 1-100, or 7.");
    }
    if (threads < 1 || !(timeLimit > 0)) {
      throw new IllegalArgumentException("Give a positive --threads and --time-limit.");
    }
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    var solves = new Solves(Duration.ofMillis((long) Math.ceil(timeLimit * 1000)), !noWitness);
    var tally = new Tally(families);
    ExecutorService pool = Executors.newFixedThreadPool(threads, Solves::daemon);
    try {
      List<Future<String>> reports = new ArrayList<>();
      for (long next = from; next <= to; next++) {
        long seed = next;
        families.forEach(
            family -> reports.add(pool.submit(() -> check(solves, tally, family, seed))));
      }
      for (Future<String> report : reports) {
        out.print(report.get());
        out.flush();
      }
    } finally {
      pool.shutdownNow();
    }
    tally.print(out);
    out.println("The witness was " + (solves.hasWitness() ? "on." : "off."));
    return tally.wrong() > 0 ? 1 : 0;
  }

  private String check(Solves solves, Tally tally, Family family, long seed) {
    FuzzModel problem = family.problem(seed);
    List<Finding> findings =
        new Trial(solves, problem, seed).run(Trial.variants(problem, seed, all));
    tally.add(family, findings);
    var report = new StringBuilder();
    Set<Verdict.Kind> shown = EnumSet.noneOf(Verdict.Kind.class);
    for (Finding f : findings) {
      if (f.verdict().isFailure() || verbose) {
        report.append(
            "%s %d %s %s %s%n"
                .formatted(family, seed, f.variant().twin(), f.variant().route(), f.verdict()));
      }
      if (verbose) {
        report.append("  %s%n  %s%n".formatted(f.judge().problem(), f.judge().posedness()));
      }
      if (f.verdict().isFailure() && !noShrink && shown.add(f.verdict().kind())) {
        report.append(Reproducer.shrunk(solves, seed, findings.get(0), f)).append('\n');
      }
    }
    return report.toString();
  }
}
