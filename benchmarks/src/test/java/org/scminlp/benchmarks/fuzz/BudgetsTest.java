package org.scminlp.benchmarks.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.scminlp.Model;
import org.scminlp.benchmarks.fuzz.family.Family;
import org.scminlp.benchmarks.fuzz.model.Translation;
import org.scminlp.internal.Access;
import org.scminlp.internal.presolve.PlainModel;

class BudgetsTest {
  @Test
  void mostModelsSkipPresolve() throws IOException {
    int plain = 0;
    for (int seed = 1; seed <= 200; seed++) {
      Model model = Translation.of(Family.BUDGETS.problem(seed));
      plain += PlainModel.of(Access.get().snapshot(model), null, () -> {}) == null ? 0 : 1;
    }
    assertThat(plain).isGreaterThan(120);
  }
}
