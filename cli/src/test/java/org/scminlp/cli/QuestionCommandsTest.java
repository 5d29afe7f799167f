package org.scminlp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Variable;
import org.xml.sax.InputSource;

class QuestionCommandsTest {
  private static final String ODD = "=1+1,\"<b>&";

  @TempDir Path folder;
  private Path file;

  /** Minimises the square of x, which a constraint with an odd name keeps between 2 and 4. */
  @BeforeEach
  void write() throws IOException {
    var model = new Model();
    Variable x = model.continuous(ODD, 0, 10);
    model.add(ODD, x.between(2, 4));
    model.minimize(x.pow(2));
    file = folder.resolve("model.osil");
    ModelFiles.write(model, file);
  }

  @Test
  void aSweepKeepsANameAsText() {
    Run run = Run.of("sweep", file, ODD, "-3", "6", "--steps", "3", "--side", "lower", "--csv");
    List<String> lines = run.out().lines().toList();
    assertThat(lines.get(0)).isEqualTo("\"side of =1+1,\"\"<b>&\",status,objective,bound,marginal");
    assertThat(lines.get(3)).startsWith("3.0,OPTIMAL,9.0,").endsWith(",6.0");
    assertThat(lines).hasSize(5).last().isEqualTo("6.0,INFEASIBLE,,,");
  }

  @Test
  void aSideThatDoesNotBindIsWorthNothing() {
    Run run = Run.of("sweep", file, ODD, "5", "6", "--steps", "1", "--side", "upper", "--json");
    JsonObject json = JsonParser.parseString(run.out()).getAsJsonObject();
    assertThat(json.get("constraint").getAsString()).isEqualTo(ODD);
    JsonObject step = json.getAsJsonArray("steps").get(0).getAsJsonObject();
    assertThat(step.get("objective").getAsDouble()).isEqualTo(4);
    assertThat(step.get("marginal").getAsDouble()).isZero();
  }

  @Test
  void picturesKeepANameAsText() throws Exception {
    Path picture = folder.resolve("picture.svg");
    for (Object[] args :
        List.of(
            new Object[] {"solve", file, "--plot", picture},
            new Object[] {"sweep", file, ODD, "7", "7", "--side", "lower", "--plot", picture})) {
      assertThat(Run.of(args).code()).isEqualTo(Main.OK);
      var parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
      String svg = Files.readString(picture).replaceFirst("(?s)<!DOCTYPE.*?>", "");
      assertThat(
              parser
                  .parse(new InputSource(new StringReader(svg)))
                  .getElementsByTagName("b")
                  .getLength())
          .isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nobody 1 2, Its first are",
    "ODD 1 2, --side lower",
    "ODD 1 NaN, Give a finite number",
    "ODD 1 1e999, Give a finite number",
    "ODD 1 2 --steps 0, Give 1 to",
    "ODD 1 2 --side left, Choose lower",
    "ODD 1 2 --csv --json, Choose one",
    "ODD 1 2 --plot a.gif, .svg or .png"
  })
  void badInputGetsARemedy(String arguments, String remedy) {
    Stream<String> words = Arrays.stream(arguments.split(" ", -1)).map(w -> w.replace("ODD", ODD));
    Run run = Run.of(Stream.concat(Stream.of("sweep", file), words).toArray());
    assertThat(run.code()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(remedy);
  }

  @Test
  void aConflictHasAKeyOfItsOwn() {
    Run run = Run.of("solve", Run.DOCS.resolve("models/shortage.osil"), "--conflict", "--json");
    assertThat(JsonParser.parseString(run.out()).getAsJsonObject().get("conflict"))
        .isEqualTo(
            JsonParser.parseString(
                "{constraints: [demand], lower: [], upper: [north, south, plant], domains: [], sets: [], minimal: true}"));
  }

  @Test
  void aLargeModelHasItsMarginalsOnRequest() throws IOException {
    var model = new Model();
    IntStream.rangeClosed(0, 20_000).forEach(j -> model.continuous("x" + j, 0, 0));
    Variable y = model.continuous("y", 0, 9);
    model.add("least", y.ge(2));
    model.minimize(y.times(3));
    ModelFiles.write(model, file);
    assertThat(Run.of("solve", file).out()).contains("only with --marginals");
    assertThat(Run.of("solve", file, "--marginals").out()).contains("least : 3\n");
  }
}
