package org.scminlp.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.Model;
import org.scminlp.internal.problem.Problem;

class RandomModelTest {
  @Test
  void aFeasiblePointLiftsToTheProblemWithItsObjective() {
    for (int seed = 0; seed < 500; seed++) {
      var random = new RandomModel(seed);
      try {
        Presolved analysis = new WithoutLinearPrograms().of(random.model, seed % 4 == 0);
        Checks.assertLifts(random.model, analysis, random.point());
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }

  private static List<String> text(Problem problem) {
    return problem.rows().stream()
        .map(row -> Arrays.toString(row.columns()) + Arrays.toString(row.coefficients()))
        .toList();
  }

  @Test
  void theSameModelGivesTheSameProblem() {
    for (int seed = 0; seed < 20; seed++) {
      Model model = new RandomModel(seed).model;
      Problem first = new WithoutLinearPrograms().of(model, false).problem();
      Problem second = new WithoutLinearPrograms().of(model, false).problem();
      assertThat(second.columns()).isEqualTo(first.columns());
      assertThat(text(second)).isEqualTo(text(first));
    }
  }
}
