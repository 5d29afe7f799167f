package org.scminlp.benchmarks.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.benchmarks.fuzz.Problems.X;
import static org.scminlp.benchmarks.fuzz.Problems.Y;
import static org.scminlp.benchmarks.fuzz.Problems.minimize;
import static org.scminlp.benchmarks.fuzz.Problems.real;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scminlp.benchmarks.fuzz.Trial.Finding;
import org.scminlp.benchmarks.fuzz.Trial.Variant;
import org.scminlp.benchmarks.fuzz.family.Family;
import org.scminlp.benchmarks.fuzz.model.ExprKind;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;

class ShrinkerTest {
  @Test
  void keepsOnlyWhatTheFailureNeeds() {
    FuzzModel problem =
        minimize(
            List.of(real("x", 0, 1), real("y", 0, 2)),
            X.pow(2).plus(Y.times(1.234).apply(ExprKind.SIN).times(7)),
            FuzzRow.le(X.plus(Y), 2),
            FuzzRow.ge(X.times(Y), 0.1));
    FuzzModel small =
        Shrinker.shrink(problem, p -> p.nodes().stream().anyMatch(e -> e.op() == ExprKind.SIN));
    assertThat(small.toString()).isEqualTo("real y 0 2; min sin(y)");
  }

  @Test
  void printsProgramsThatCompile(@TempDir Path folder) throws IOException {
    List<Finding> findings = new ArrayList<>();
    var verdict = new Verdict(Verdict.Kind.LOST_WITNESS, "planted");
    for (Family family : Family.values()) {
      for (int seed = 0; seed < 5; seed++) {
        Variant variant = Trial.variants(family.problem(seed), seed, false).get(1);
        Judge judge = Problems.judge(variant.twin().of(family.problem(seed), seed));
        Verdict shown = judge.best().isPresent() ? verdict : Verdict.RIGHT;
        findings.add(new Finding(variant, judge, new Outcome.Hung(), shown));
      }
    }
    Path file = Files.writeString(folder.resolve("Failure.java"), Reproducer.program(findings));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .isEqualTo(0);
  }
}
