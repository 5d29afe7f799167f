package org.scminlp.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CampaignTest {
  @ParameterizedTest
  @ValueSource(strings = {"MultipleChoiceModel", "IncrementalModel", "ConvexCombinationModel"})
  void printsTheOptimumWhenOnlyTheFormulationIsSwapped(String formulation, @TempDir Path folder)
      throws Exception {
    // Renamed, or the class loader's parent would find the original.
    String source =
        Files.readString(Path.of("src/main/java/Campaign.java"))
            .replace("MultipleChoiceModel", formulation)
            .replace("class Campaign", "class Swapped");
    assertThat(source).contains("new " + formulation + "()");
    Path file = Files.writeString(folder.resolve("Swapped.java"), source);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, file.toString()))
        .isZero();

    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      String[] words = Console.outputOf(loader.loadClass("Swapped")).strip().split(" ", -1);

      double best = bestOnGrid();
      assertThat(best).isCloseTo(104.609, within(1e-3));
      assertThat(words[0]).isEqualTo("OPTIMAL");
      assertThat(Double.parseDouble(words[1])).isCloseTo(best, within(1e-4 * best));
      assertThat(Double.parseDouble(words[2])).isBetween(best - 1e-6, best * (1 + 1.1e-4));
      assertThat(Double.parseDouble(words[3])).isCloseTo(60.8, within(0.5));
    }
  }

  /** Sales rise with television, so it gets whatever the web leaves. */
  private static double bestOnGrid() {
    double best = 0;
    for (int step = 0; step <= 100_000; step++) {
      double web = step / 1000.0;
      double tv = (260 - 2 * web) / 3;
      double sales =
          80 / (1 + 50 * Math.exp(-0.15 * (tv - 20)))
              + 30 * Math.log(1 + web / 10)
              + 5 * Math.sin(web / 5);
      best = Math.max(best, sales - (web > 0 ? 20 : 0));
    }
    return best;
  }
}
