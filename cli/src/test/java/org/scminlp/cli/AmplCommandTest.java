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
        .containsExactly("", "Options", "3", "0", "1", "0", "2", "2", "3", "3");
    // A third of the slope of the sales on television, and 0 for the row that has slack.
    assertThat(Double.parseDouble(sol.remove(11))).isCloseTo(0.3564, within(1e-3));
    assertThat(sol.remove(11)).isEqualTo("0.0");
    assertThat(Double.parseDouble(sol.get(11))).isCloseTo(60.8, within(0.1));
    assertThat(Double.parseDouble(sol.get(12))).isCloseTo(38.8, within(0.1));
    assertThat(sol.subList(13, 15)).containsExactly("1.0", "objno 0 0");
    String bound = sol.get(17);
    assertThat(sol.subList(15, sol.size()))
        .containsExactly(
            "suffix 6 1 10 0 0", "bestbound", bound, "suffix 7 1 10 0 0", "bestbound", bound);
    assertThat(Double.parseDouble(bound.substring(2))).isCloseTo(104.609, within(1e-3));
  }

  @Test
  void argumentsOverrideTheEnvironment() throws IOException {
    assertThat(solve("", "", "wantsol=1 time_limit 0")).contains("objno 0 472");
    assertThat(solve("", "", "time_limit=0", "timelimit=60")).contains("objno 0 0");
  }

  @Test
  void anAnswerWithoutAPointHasNoValues() throws IOException {
    assertThat(solve("1 260", "1 -1", "bestbound=0")).endsWith("2", "0", "3", "0", "objno 0 200");
  }

  @Test
  void aRefusalReachesTheCallerInTheAnswer() throws IOException {
    List<String> sol = solve("o41", "o56", "");
    assertThat(sol.get(0)).contains("line 40", "precision");
    assertThat(sol).endsWith("2", "0", "3", "0", "objno 0 500");
  }

  @Test
  void takesTheCustomaryKeywords() throws IOException {
    assertThat(solve("", "", "mipgap=1e-6 lim:time=60 objno=1", "formulation=\"envelope\""))
        .contains("objno 0 0");
    assertThat(solve("", "", "timelim=0")).contains("objno 0 472");
    assertThat(Run.of(NlFixture.write(folder, "O0 0,v0,b,0 1 2"), "-AMPL", "outlev=2").out())
        .contains("seconds");
    assertThat(Run.of("-=").out()).contains("time_limit, timelim", "gap, mipgap", "objno");
    Run typo = Run.of("model", "-AMPL", "maxtime=1");
    assertThat(typo.code()).isEqualTo(Main.BAD_INPUT);
    assertThat(typo.err()).contains("\"maxtime\"", "time_limit");
  }

  @Test
  void answersWithoutAmplIfAsked() throws IOException {
    Path model = NlFixture.write(folder, "O0 0,v0,b,0 1 2");
    assertThat(answer("-s", model)).containsSequence("1.0", "objno 0 0");
    assertThat(answer(model, "wantsol=1", "objno=0", "timelim=0")).endsWith("objno 0 472");
  }

  @Test
  void aStartIsThePointAtALimitInTheWordsThatJumpKnows() throws IOException {
    Path model = NlFixture.write(folder, "O0 0,o41,v0,x1,0 2.5,b,0 0 9");
    List<String> sol = answer(model, "-AMPL", "timelim=0");
    assertThat(sol.get(0)).contains("time limit, feasible solution");
    assertThat(sol).containsSequence("2.5", "objno 0 402");
    sol = answer(model, "-AMPL", "timelim=0", "warmstart=0");
    assertThat(sol.get(0)).doesNotContain("time limit, feasible solution");
    assertThat(sol).contains("objno 0 472", "0 -Infinity");
  }

  @Test
  void objnoChoosesAmongSeveralObjectives() throws IOException {
    Path model = NlFixture.write(folder, "O0 0,v0,O1 1,o2,n3,v0,b,0 1 2");
    List<String> first = answer(model, "-AMPL");
    assertThat(first).containsSequence("1.0", "objno 0 0");
    assertThat(first.get(0)).endsWith("objno=1 of 2 objectives");
    assertThat(answer(model, "-AMPL", "objno=2"))
        .containsSequence("2.0", "objno 1 0", "suffix 6 1 10 0 0", "bestbound", "1 6.0");
    assertThat(Run.of(model, "-AMPL", "objno=3").err()).contains("objno is 3", "at most 2");
    assertThat(Run.of("solve", model).err()).contains("2 objectives", "objno=1");
  }

  private List<String> answer(Object... args) throws IOException {
    Run run = Run.of(args);
    assertThat(run.code()).as(run.err()).isEqualTo(Main.OK);
    return Files.readAllLines(folder.resolve("model.sol"));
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
