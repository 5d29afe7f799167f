package org.scminlp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Variable;
import org.scminlp.cli.command.SolveCommand;
import org.scminlp.cli.input.FormulationName;

class SolveCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "solve a, true",
    "solve --gap 0.1 --json a --time-limit 5, true",
    "solve, false",
    "solve a b, false",
    "solve a --json --json, false",
    "solve a --gap, false",
    "solve a --gap -1, false",
    "solve a --gap=1, false",
    "solve a --help, false",
    "inspect a, false"
  })
  void picocliGetsAllButTheUsualArguments(String line, boolean usual) {
    assertThat(SolveCommand.ofUsual(List.of(line.split(" ", -1))) != null).isEqualTo(usual);
  }

  @Test
  void theUsualArgumentsMeanWhatPicocliTakesThemFor() {
    for (String option : List.of("--gap", "--time-limit")) {
      assertThat(Run.of("solve", option, "much", Run.CAMPAIGN).err())
          .contains("\"much\"")
          .isEqualTo(Run.of("solve", option + "=much", Run.CAMPAIGN).err());
    }
  }

  @ParameterizedTest
  @EnumSource(FormulationName.class)
  void printsOneJsonObject(FormulationName name) {
    Run run =
        Run.of("solve", Run.CAMPAIGN, "--json", "--formulation", name, "--time-limit", "1e30");
    JsonObject json = json(run);
    assertThat(json.keySet())
        .containsExactly(
            "status", "objective", "bound", "gap", "seconds", "values", "binding", "marginals");
    assertThat(json.get("status").getAsString()).isEqualTo("OPTIMAL");
    assertThat(json.get("objective").getAsDouble()).isCloseTo(104.609, within(0.011));
    assertThat(json.getAsJsonObject("values").keySet()).containsExactly("tv", "web", "launch");
    assertThat(run.err()).containsPattern("seconds +nodes +cuts +objective +bound +gap\n");
  }

  /** At 3 pi / 2 the secant of -sin x on [pi, 2 pi] is 0, and the convex envelope lies below it. */
  @Test
  void stopsAfterTheRelaxationThatIsNamed() throws IOException {
    var model = new Model();
    Variable x = model.continuous("x", 0, 2 * Math.PI);
    model.add(x.eq(1.5 * Math.PI));
    model.minimize(x.sin().negate());
    JsonObject first = json(Run.of("solve", write(model), "--json", "--stop-after", "first"));
    JsonObject root = json(Run.of("solve", write(model), "--json", "--stop-after", "root"));
    assertThat(first.get("status").getAsString()).isEqualTo("STOPPED_EARLY");
    assertThat(first.get("bound").getAsDouble()).isCloseTo(0, within(1e-5));
    assertThat(root.get("bound").getAsDouble()).isCloseTo(-0.217234 * Math.PI / 2, within(1e-4));
  }

  @Test
  void whatIsAbsentIsNull() throws IOException {
    var model = new Model();
    model.add(model.continuous("x", 0, 10).sin().ge(2));
    Run run = Run.of("solve", write(model), "--json", "--threads", 2, "--no-decomposition");
    assertThat(run.code()).isEqualTo(Main.OK);
    assertThat(run.out())
        .startsWith("{\"status\":\"INFEASIBLE\",\"objective\":null,\"bound\":null,\"gap\":null,")
        .endsWith(",\"values\":null,\"binding\":null,\"marginals\":null}\n");
  }

  @Test
  void namesStayTextAndNumbersIgnoreTheLocale() throws IOException {
    String name = "é\",\\\n%s\u009b";
    var model = new Model();
    model.minimize(model.continuous(name, 1.5, 2).plus(model.continuous("zero", 0, 1)));
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(json(Run.of("solve", write(model), "--json")).getAsJsonObject("values").keySet())
          .containsExactly(name, "zero");
      assertThat(Run.of("solve", write(model)).out())
          .startsWith("é\",\\\\u000a%s\\u009b = 1.5\nAll other variables are 0.\n")
          .contains("0.0000%");
    } finally {
      Locale.setDefault(locale);
    }
  }

  @Test
  void inspectShowsSegmentsBoundsAndWhatIsNotSeparable() throws IOException {
    var model = new Model();
    Variable x = model.continuous("x", 0, Double.POSITIVE_INFINITY);
    Variable y = model.continuous("y", -1, 1);
    Variable z = model.continuous("z", -1, 1);
    model.add(x.le(6));
    model.minimize(x.sin().plus(y.times(z)));
    assertThat(Run.of("inspect", write(model)).out())
        .containsPattern("concave on \\[0, 3.14159\\d*]\n +convex  on \\[3.14159\\d*, 6")
        .contains("Inferred bounds: 1\n  x in [0, 6")
        .containsPattern("left to SCIP: 1\n.*y \\* z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve                            | Missing required parameter: 'FILE'",
        "resolve M                        | resolve",
        "solve M --fast                   | Unknown option: '--fast'",
        "solve missing.nl                 | Cannot read missing.nl: there is no such file",
        "solve @missing                   | Cannot read @missing",
        "inspect .                        | Cannot read .: Is a directory",
        "solve M --formulation best       | There is no formulation \"best\"",
        "solve M --stop-after never       | Choose root or first",
        "solve M --time-limit -1          | The time limit is \"-1\"",
        "solve M --time-limit 1d          | The time limit is \"1d\"",
        "solve M --gap NaN                | The gap is \"NaN\"",
        "solve M --threads 0              | The number of threads is \"0\"",
        "plot x 0 1                       | Missing required option: '--output=FILE'",
        "plot x 0 1 -o a.gif              | End the name in .svg or .png",
        "plot x 1 -1 -o a.png             | Give the smaller end first",
        "plot x 0 2*x -o a.png            | Give a constant",
        "plot sin(x 0 1 -o a.png          | sin(x",
        "plot log(x) -2 -1 -o a.png       | defined nowhere",
        "plot sin(x) 0 1000 -o a.png      | Choose a shorter one",
        "plot x 0 1 -o missing/a.png      | Cannot write missing",
        "-AMPL                            | The model is missing",
        "missing -AMPL                    | Cannot read missing.nl",
        "M -AMPL speed=9                  | There is no option \"speed\"",
        "M -AMPL gap                      | has no value",
        "M -AMPL outlev=loud              | Give a whole number"
      })
  void badInputGetsOneLineAndExitCodeTwo(String command, String message) {
    String line = command.replaceFirst("(^| )M( |$)", "$1../docs/models/campaign.nl$2");
    Run run = Run.of((Object[]) line.split(" "));
    assertThat(run.code()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("scminlp: ").contains(message).hasLineCount(1);
  }

  @Test
  void aPathThatJavaCannotUseGetsARemedy() {
    assertThat(Run.of("inspect", "a\0b").err()).startsWith("scminlp: Java cannot use the path");
  }

  private Path write(Model model) throws IOException {
    Path file = Files.createTempFile(folder, "model", ".osil");
    ModelFiles.write(model, file);
    return file;
  }

  private static JsonObject json(Run run) {
    assertThat(run.code()).as(run.err()).isEqualTo(Main.OK);
    return JsonParser.parseString(run.out()).getAsJsonObject();
  }
}
