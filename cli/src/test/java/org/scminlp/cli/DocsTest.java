package org.scminlp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each command of docs/command.md, in whose output an ellipsis stands for any text. */
class DocsTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)^\\$ \\./scminlp ([^\\n]*)\\n(.*?)(?=^\\$ |^```)");
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\S+");
  private static final String MODELS = "docs/models";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> commandsPrintWhatThePageShows() throws IOException {
    try (Stream<Path> models = Files.list(Run.DOCS.resolve("models"))) {
      for (Path model : models.toList()) {
        Files.copy(model, folder.resolve(model.getFileName()));
      }
    }
    String page = Files.readString(Run.DOCS.resolve("command.md")).replace("\r\n", "\n");
    List<MatchResult> examples = EXAMPLE.matcher(page).results().toList();
    assertThat(examples)
        .isNotEmpty()
        .hasSize((int) page.lines().filter(l -> l.startsWith("$")).count());
    return examples.stream()
        .map(e -> DynamicTest.dynamicTest(e.group(1), () -> check(e.group(1), e.group(2))));
  }

  private void check(String command, String shown) throws IOException {
    List<String> args =
        WORD.matcher(command)
            .results()
            .map(word -> word.group().replace("\"", "").replace(MODELS, folder.toString()))
            .map(word -> word.endsWith(".png") ? folder.resolve(word).toString() : word)
            .toList();
    Run run = Run.of(args.toArray());
    boolean refusal = shown.startsWith("scminlp: ");
    assertThat(run.code()).as(run.err()).isEqualTo(refusal ? Main.BAD_INPUT : Main.OK);
    assertThat(
            (refusal ? run.err() : run.out()).replace(folder.toString(), MODELS).replace('\\', '/'))
        .matches(
            Arrays.stream(shown.split("…", -1))
                .map(DocsTest::literal)
                .collect(Collectors.joining(".*", "(?s)", "")));
    if (command.endsWith(".png")) {
      Path picture = Path.of(args.get(args.size() - 1));
      Path committed = Run.DOCS.resolve("img").resolve(picture.getFileName());
      assertThat(ImageIO.read(picture.toFile()).getWidth())
          .isEqualTo(ImageIO.read(committed.toFile()).getWidth());
    }
  }

  /** The text itself, but for the count of nodes, which changes with the search. */
  private static String literal(String text) {
    return Arrays.stream(text.split("\\b\\d+ nodes?\\b", -1))
        .map(Pattern::quote)
        .collect(Collectors.joining("\\d+ nodes?"));
  }
}
