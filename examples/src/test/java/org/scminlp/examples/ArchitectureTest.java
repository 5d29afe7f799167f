package org.scminlp.examples;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the main code to the table of packages in docs/architecture.md. */
class ArchitectureTest {
  private static final String API = "org.scminlp";

  /** The API's plain types, which the packages below it throw, return and call. */
  private static final Set<String> VOCABULARY =
      Set.of("ModelException", "Curvature", "Segment", "Partition", "ConvexFunction");

  private static final Pattern MODULE_ROW =
      Pattern.compile("(?m)^\\| `([a-z-]+)` \\|.*\\|(.*)\\|$");
  private static final Pattern QUOTED = Pattern.compile("`(.*?)`");
  private static final Pattern USE = Pattern.compile("(org\\.scminlp(?:\\.[a-z]+)*)\\.([A-Z]\\w*)");

  private record Source(String packageName, String name, String code) {}

  /** From the bottom up. */
  private static final List<String> ORDER = new ArrayList<>();

  private static final List<Source> SOURCES = new ArrayList<>();

  @BeforeAll
  static void read() throws IOException {
    String page = Files.readString(Path.of("../docs/architecture.md"));
    for (var row : MODULE_ROW.matcher(page).results().toList()) {
      QUOTED.matcher(row.group(2)).results().forEach(name -> ORDER.add(name.group(1)));
      Path root = Path.of("..", row.group(1), "src/main/java");
      try (Stream<Path> files = Files.walk(root.resolve("org"))) {
        for (Path file : files.filter(f -> f.toString().matches(".*[^-]{5}\\.java")).toList()) {
          String folder = root.relativize(file).resolveSibling("").toString();
          String name = file.getFileName().toString().replace(".java", "");
          String code = Files.readString(file).replaceAll("(?m)^ */?\\*.*", "");
          SOURCES.add(new Source(folder.replaceAll("[/\\\\]", "."), name, code));
        }
      }
    }
    assertThat(SOURCES).hasSizeGreaterThan(300);
  }

  @Test
  void everyPackageUsesOnlyThoseBeforeIt() {
    assertThat(SOURCES.stream().flatMap(ArchitectureTest::upwardUses)).isEmpty();
  }

  @Test
  void aUseInTheWrongDirectionIsFound() {
    var source = new Source(API + ".internal.expr", "A", "import org.scminlp.internal.tape.Tape;");
    assertThat(upwardUses(source)).containsExactly("A uses org.scminlp.internal.tape.Tape");
  }

  @Test
  void theTableListsEachPackageOnce() {
    assertThat(SOURCES.stream().map(s -> layer(s.packageName, s.name)).distinct())
        .containsExactlyInAnyOrderElementsOf(ORDER);
  }

  @Test
  void anInternalPackageIsSmall() {
    assertThat(SOURCES.stream().collect(groupingBy(Source::packageName, counting())))
        .allSatisfy(
            (name, size) -> assertThat(size).as(name).isLessThan(name.equals(API) ? 25 : 17));
  }

  @Test
  void noClassNameStandsTwice() {
    assertThat(SOURCES.stream().map(Source::name)).doesNotHaveDuplicates();
  }

  private static Stream<String> upwardUses(Source source) {
    int own = ORDER.indexOf(layer(source.packageName, source.name));
    return USE.matcher(source.code)
        .results()
        .filter(use -> !(use.group(1).equals(API) && VOCABULARY.contains(use.group(2))))
        .filter(use -> ORDER.indexOf(layer(use.group(1), use.group(2))) > own)
        .map(use -> source.name + " uses " + use.group());
  }

  /** The table's name for the place of a class. */
  private static String layer(String packageName, String name) {
    if (packageName.equals(API + ".internal") || packageName.equals(API)) {
      return name.equals("ModelFiles") ? name : API;
    }
    return packageName.replaceFirst("org\\.scminlp\\.(internal\\.)?", "");
  }
}
