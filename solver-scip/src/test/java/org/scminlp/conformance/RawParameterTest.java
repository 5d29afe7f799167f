package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scminlp.scip.SolverException;

/** A value that SCIP accepts, and then fails on, is the user's to mend. */
class RawParameterTest {
  @TempDir private Path folder;

  @EveryRoute
  void theErrorNamesItsCauseAndTheParameters(Route route) {
    String file = folder.resolve("absent").resolve("tree.vbc").toString();
    var solver =
        route
            .solver()
            .withParameter("limits/nodes", 1000L)
            .withParameter("lp/scaling", 2)
            .withParameter("visual/vbcfilename", file);
    assertThatThrownBy(() -> solver.solve(Models.marketSplit()))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll(
            "\"visual/vbcfilename\" = " + file, "\"lp/scaling\" = 2", "error creating file")
        .hasMessageNotContaining("limits/nodes");
  }

  @Test
  void soDoesAFailureOfTheLpThatSaferSettingsDoNotMend() {
    var solver = Route.MULTIPLE_CHOICE.solver().withParameter("lp/conditionlimit", 0);
    assertThatThrownBy(() -> solver.solve(Models.waveKnapsack(4, 1)))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll("\"lp/conditionlimit\" = 0", "LP solver failed");
  }
}
