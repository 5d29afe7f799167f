package org.scminlp.benchmarks.fuzz;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scminlp.benchmarks.fuzz.Trial.Finding;
import org.scminlp.benchmarks.fuzz.Trial.Variant;
import org.scminlp.benchmarks.fuzz.Verdict.Kind;
import org.scminlp.benchmarks.fuzz.family.Twin;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.Source;

/** Turns a failure into a small program that shows it. */
final class Reproducer {
  /** No further step of shrinking starts after this. */
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private static final String PROGRAM =
      """
      import java.nio.file.*;
      import java.time.Duration;
      import java.util.*;
      import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
      import org.scminlp.*;
      import org.scminlp.formulation.*;
      import org.scminlp.scip.ScipSolver;

      public class Failure {
        public static void main(String[] args) throws Exception {
      %s  }
      }
      """;

  private Reproducer() {}

  /** A twin that fails by itself is shrunk by itself. One that disagrees needs its original. */
  static String shrunk(Solves solves, long seed, Finding original, Finding failure) {
    Kind kind = failure.verdict().kind();
    if (kind == Kind.TIME_LIMIT || kind == Kind.HUNG) {
      return program(List.of(failure));
    }
    boolean pair = kind == Kind.TWINS_DISAGREE;
    List<Variant> variants =
        pair
            ? List.of(original.variant(), failure.variant())
            : List.of(new Variant(Twin.ORIGINAL, failure.variant().route()));
    Judge judge = (pair ? original : failure).judge();
    FuzzModel start = judge.best().map(judge.problem()::withPlanted).orElse(judge.problem());
    List<Finding> smallest = new ArrayList<>(pair ? List.of(original, failure) : List.of(failure));
    long end = System.nanoTime() + PATIENCE.toNanos();
    Shrinker.shrink(
        start,
        problem -> {
          if (System.nanoTime() - end > 0) {
            return false;
          }
          List<Finding> findings = new Trial(solves, problem, seed).run(variants);
          Finding last = findings.get(findings.size() - 1);
          boolean same =
              last.verdict().kind() == kind
                  && last.judge().best().isPresent() == failure.judge().best().isPresent()
                  && (last.judge().isWellPosed() || !failure.judge().isWellPosed());
          if (same) {
            smallest.clear();
            smallest.addAll(findings);
          }
          return same;
        });
    return program(smallest);
  }

  static String program(List<Finding> findings) {
    if (findings.size() == 1) {
      return PROGRAM.formatted(statements(findings.get(0)).indent(4));
    }
    return PROGRAM.formatted(
        findings.stream()
            .map(f -> "{\n" + statements(f).indent(2) + "}")
            .collect(joining("\n"))
            .indent(4));
  }

  private static String statements(Finding finding) {
    FuzzModel problem = finding.judge().problem();
    List<String> lines = new ArrayList<>();
    lines.add("// " + problem);
    lines.add("// " + finding.verdict().toString().replace('\n', ' '));
    lines.addAll(Source.statements(problem));
    Optional<double[]> best = finding.judge().best();
    best.ifPresent(
        x -> {
          lines.add(
              "// Brute force: "
                  + problem.objective().value(x)
                  + " ("
                  + finding.judge().posedness()
                  + ")");
          lines.add(
              IntStream.range(0, x.length)
                  .mapToObj(
                      j ->
                          "Map.entry("
                              + problem.variables().get(j).name()
                              + ", "
                              + Source.java(x[j])
                              + ")")
                  .collect(joining(", ", "Map<Variable, Double> known = Map.ofEntries(", ");")));
        });
    String solver =
        "new ScipSolver().withTimeLimit(Duration.ofSeconds(10))" + finding.variant().route().call;
    if (problem.absoluteGap() != FuzzModel.ABSOLUTE_GAP) {
      solver += ".withAbsoluteGap(" + Source.java(problem.absoluteGap()) + ")";
    }
    if (finding.verdict().kind() == Kind.LOST_WITNESS) {
      solver += ".withParameter(\"" + Solves.WITNESS + "\", known)";
    }
    lines.add("Result result = " + solver + ".solve(model);");
    lines.add("System.out.println(result + \" \" + result.values());");
    return String.join("\n", lines);
  }
}
