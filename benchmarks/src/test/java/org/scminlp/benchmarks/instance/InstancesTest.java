package org.scminlp.benchmarks.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.benchmarks.generator.BudgetInstances;
import org.scminlp.benchmarks.generator.ContardoCost;
import org.scminlp.benchmarks.generator.ContardoInstances;
import org.scminlp.benchmarks.generator.NetworkInstances;
import org.scminlp.benchmarks.generator.PaperInstances;
import org.scminlp.benchmarks.runner.RunSettings;

class InstancesTest {
  @TempDir Path folder;

  @BeforeEach
  void writeTinyDataFiles() throws IOException {
    var knapsack = new StringBuilder("# seed = 1\nparam N := 1;\n");
    for (String table : "C 10,a 0,b 1,c 8,d -3,weight 4,U 10".split(",", -1)) {
      knapsack.append("param: ").append(table.replace(" ", " :=\n1\t")).append("\n;\n");
    }
    write("knap/cn23_1_1.dat", knapsack.toString());
    write(
        "transportation/p_2_1",
        "2 2\ncap 1 4\ncap 2 4\ndem 1 4\ndem 2 4\ncost 1 1 1\ncost 1 2 50\ncost 2 1 50\ncost 2 2 2\n");
    write(
        "gunluk/gunluk-2-1-1.txt",
        "FACILITIES: 2\nFIXED_COSTS:\n1 3.0\n2 40\nDEMANDS:\n1 7\nASSIGNMENT_COSTS:\n1 1 5\n2 1 1\n");
  }

  @ParameterizedTest
  @CsvSource({
    "nck2-10-s1, 392.97099",
    "nck4-10-s1-epigraph, 258.31272",
    "ufl-6x12x2-s1, 40193.4549",
    "ufl-6x12x2-s1-shuffled-epigraph, 40193.4549"
  })
  void aGeneratedInstanceHasItsReferenceOptimum(String name, double optimum) {
    assertThat(solve(PaperInstances.model(name)).objective())
        .isCloseTo(optimum, withinPercentage(0.01));
  }

  /** The optima are those that SCIP's single tree proves on the same models read from files. */
  @ParameterizedTest
  @CsvSource({
    "media-5x4-s1, 2932031.99",
    "launch-5x4-s1, 2522680.74",
    "resources-100x5-s1, 3164.9968",
    "trades-100x5-s1, 0.0716406015"
  })
  void aGeneratedBudgetHasItsReferenceOptimum(String name, double optimum) {
    assertThat(solve(BudgetInstances.model(name)).objective())
        .isCloseTo(optimum, withinPercentage(0.01));
  }

  /** The optima are the best points known for the same models as files. */
  @ParameterizedTest
  @CsvSource({
    "lots-4x8-s1, 13191.9235",
    "lots-shuffled-4x8-s1, 13191.9235",
    "pipes-15x3-s1, 1163.30223",
    "pipes-shuffled-15x3-s1, 1163.30223"
  })
  void aGeneratedNetworkHasItsReferenceOptimum(String name, double optimum) {
    assertThat(solve(NetworkInstances.model(name)).objective())
        .isCloseTo(optimum, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lots-setups-2x5",
        "lots-backlog-2x4",
        "lots-stocked-2x5",
        "pipes-wells-7x2",
        "pipes-narrow-7x3"
      })
  void aVariantOfANetworkHasTheOptimumOfThePlainTree(String name) {
    Model model = NetworkInstances.model(name + "-s1");
    double plain = RunSettings.of(60).solver().withDecomposition(false).solve(model).objective();
    assertThat(solve(model).objective()).isCloseTo(plain, withinPercentage(0.02));
  }

  /** The optima are those that SCIP's single tree finds, with thousands of cuts. */
  @ParameterizedTest
  @CsvSource({"ufl-6x12x2-s1-capacity, 41142.7967", "ufl-6x12x3-s1-capacity-shuffled, 15798.3185"})
  void capacitiesAreClosedWithoutAnLp(String name, double optimum) {
    Result result = solve(PaperInstances.model(name));
    assertThat(result.objective()).isCloseTo(optimum, withinPercentage(0.01));
    assertThat(result.statistics().cuts()).isZero();
    assertThat(result.statistics().nodes()).isLessThan(1000);
  }

  @Test
  void theSideRowsOfAVariantHold() {
    Model model = PaperInstances.model("ufl-4x4x2-s1-cap-capacity");
    Result result = solve(model);
    assertThat(sum(result, "y")).isEqualTo(2);
    for (int k = 1; k <= 4; k++) {
      assertThat(sum(result, "w" + k)).isLessThan(2.5 + 1e-5);
    }
  }

  /** The benchmark scales every cost but exp so that its greatest value is its factor. */
  @ParameterizedTest
  @EnumSource
  void aCostPeaksAtItsFactorAndStartsAtItsFixedCharge(ContardoCost cost) {
    double peak = cost == ContardoCost.EXP ? 0.5 + 1.5 / (1 + 4 * Math.exp(-9)) : 1;
    UnivariateTerm term = cost.term(8, 3);
    assertThat(
            IntStream.rangeClosed(0, 800)
                .mapToDouble(i -> term.value(i / 100.0))
                .max()
                .orElseThrow())
        .isCloseTo(3 * peak, withinPercentage(0.1));
    assertThat(term.value(0) > 0).isEqualTo(cost.hasFixedCharge());
  }

  @ParameterizedTest
  @CsvSource({
    "knapsack-1-1-sqrt, -2",
    "knapsack-1-1-divexp, -4",
    "transportation-2-1-cubic, 3",
    "uflp_nlass-2x1-1-cubic, 8",
    "uflp_nldep-2x1-1-cubic, 8"
  })
  void aTinyCaseHasItsDerivedOptimum(String name, double optimum) throws IOException {
    assertThat(solve(ContardoInstances.model(folder, name)).objective())
        .isCloseTo(optimum, withinPercentage(0.01));
  }

  @Test
  void aBadNameOrFileIsNamed() throws IOException {
    assertThatThrownBy(() -> PaperInstances.model("nck3-10-s1")).hasMessageContaining("nck3-10-s1");
    assertThatThrownBy(() -> ContardoInstances.model(folder, "knapsack-1-1-cube"))
        .hasMessageContaining("cubic");
    write("transportation/p_1_1", "1 1\ncap 1 4\ndem 1 4\n");
    assertThatThrownBy(() -> ContardoInstances.model(folder, "transportation-1-1-log"))
        .hasMessageContainingAll("p_1_1", "cost[1, 1]");
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private static double sum(Result result, String prefix) {
    return result.values().keySet().stream()
        .filter(v -> v.name().startsWith(prefix))
        .mapToDouble(result::value)
        .sum();
  }

  private static Result solve(Model model) {
    Result result = RunSettings.of(60).solver().solve(model);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    return result;
  }
}
