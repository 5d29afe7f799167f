package org.scminlp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AmplCommandTest {
  @TempDir Path folder;

  @Test
  void answersInTheOrderOfTheFile() throws IOException {
    List<String> sol = solve("g3 1 1 0", "g3 0 1 0", "", "gap", "=", "'1e-7'");
    assertThat(sol.subList(1, 11))
        .containsExactly("", "Options", "3", "0", "1", "0", "2", "0", "3", "3");
    assertThat(Double.parseDouble(sol.get(11))).isCloseTo(60.8, within(0.1));
    assertThat(Double.parseDouble(sol.get(12))).isCloseTo(38.8, within(0.1));
    assertThat(sol.subList(13, sol.size())).containsExactly("1.0", "objno 0 0");
  }

  @Test
  void argumentsOverrideTheEnvironment() throws IOException {
    assertThat(solve("", "", "wantsol=1 time_limit 0")).last().isIn("objno 0 402", "objno 0 472");
    assertThat(solve("", "", "time_limit=0", "timelimit=60")).endsWith("objno 0 0");
  }

  @Test
  void anAnswerWithoutAPointHasNoValues() throws IOException {
    assertThat(solve("1 260", "1 -1", "")).endsWith("2", "0", "3", "0", "objno 0 200");
  }

  @Test
  void aRefusalReachesTheCallerInTheAnswer() throws IOException {
    List<String> sol = solve("o41", "o56", "");
    assertThat(sol.get(0)).contains("line 40", "precision");
    assertThat(sol).endsWith("2", "0", "3", "0", "objno 0 500");
  }

  /** Solves the campaign with one piece of its file replaced, named as Pyomo names it. */
  private List<String> solve(String old, String changed, String environment, String... options)
      throws IOException {
    Path model = folder.resolve("tmp.pyomo.nl");
    Files.writeString(model, Files.readString(Run.CAMPAIGN).replace(old, changed));
    var args = new ArrayList<Object>(List.of(model, "-AMPL"));
    args.addAll(List.of(options));
    Run run = Run.with(Map.of("scminlp_options", environment), args.toArray());
    assertThat(run.code()).as(run.err()).isEqualTo(Main.OK);
    List<String> sol = Files.readAllLines(folder.resolve("tmp.pyomo.sol"));
    assertThat(run.out()).isEqualTo(sol.get(0) + "\n");
    return sol;
  }
}
