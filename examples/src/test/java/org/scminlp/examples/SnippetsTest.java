package org.scminlp.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the docs' Java true: each block is an excerpt of a program that the build runs. */
class SnippetsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^\\h*```java\\b.*?\\R(.*?)^\\h*```");

  @Test
  void everyJavaBlockIsAnExcerptOfAnExample() throws IOException {
    List<String> examples = new ArrayList<>();
    for (String program : ExamplesTest.programs()) {
      examples.add(Files.readString(Path.of("src/main/java", program.replace('.', '/') + ".java")));
    }
    examples.add(Files.readString(Path.of("../spark/src/org/scminlp/spark/SparkSweep.java")));
    for (Path page : pages()) {
      assertThat(strayBlocks(Files.readString(page), examples))
          .as("blocks of %s that are in no example", page)
          .isEmpty();
    }
  }

  @Test
  void onlyContiguousLinesCountAsAnExcerpt() {
    List<String> examples = List.of("class A {\n  int a;\n  int b;\n  int c;\n}\n");
    String page =
        "```java\nint a;\nint b;\n```\ntext\n```xml\n<a/>\n```\n  ```java\n  int a;\n  int c;\n  ```\n";
    assertThat(strayBlocks(page, examples)).containsExactly("  int a;\n  int c;\n");
  }

  private static List<String> strayBlocks(String page, List<String> examples) {
    return BLOCK
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .filter(
            block ->
                examples.stream()
                    .allMatch(
                        example -> Collections.indexOfSubList(lines(example), lines(block)) < 0))
        .toList();
  }

  private static List<String> lines(String text) {
    return text.lines().map(String::strip).toList();
  }

  private static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path folder : List.of(Path.of(".."), Path.of("../docs"))) {
      try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    return pages;
  }
}
