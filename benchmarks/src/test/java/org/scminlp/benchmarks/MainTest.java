package org.scminlp.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.benchmarks.instance.Csv;

class MainTest {
  private static final String RECORDED = " --warm-up 0 -t 60 --results @results.csv";

  @TempDir Path folder;
  private String printed = "";

  @Test
  void aResumedRunKeepsWhatIsCompleteAndSolvesTheRest() throws IOException {
    paperReference("258.31272,258.31276,,,");
    String command = "run paper @ --only nck4-10-* --resume" + RECORDED;
    assertThat(execute(command + " --seeds 1")).isZero();
    Files.writeString(folder.resolve("results.csv"), "nck4-10-s2,defa", StandardOpenOption.APPEND);

    assertThat(execute(command + " --seeds 1-2 --profile @profile.png")).isZero();
    assertThat(printed).containsOnlyOnce("ok (kept)").contains("unchecked", "| all | 2 | 2 |");
    assertThat(Files.readAllLines(folder.resolve("results.csv"))).hasSize(3);
    assertThat(ImageIO.read(folder.resolve("profile.png").toFile()).getWidth()).isPositive();

    assertThat(execute(command + " --seeds 1 --threads 2")).isZero();
    assertThat(printed).doesNotContain("kept");
  }

  @Test
  void aWrongAnswerFailsTheRunAlsoWhenItIsKept() throws IOException {
    paperReference("259,259,,,");
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThat(execute("run paper @ --names nck4-10-s1 --resume" + RECORDED)).isOne();
      assertThat(printed).contains("WRONG, the bound cuts off a known point");
    }
  }

  @Test
  void aCrashIsRecordedAndTheRunGoesOnAndOnlyThePeersIsForgiven() throws IOException {
    Files.writeString(
        folder.resolve("reference.csv"),
        "name,optimum,convex,kind\nbroken,1,,A\nsound,-1e9,yes,A\n");
    Files.writeString(folder.resolve("broken.nl"), "g3 1");
    assertThat(execute("write nck4-1-s1 @sound.osil")).isZero();

    assertThat(execute("run minlplib @" + RECORDED)).isOne();
    assertThat(Csv.parse(Files.readString(folder.resolve("results.csv"))))
        .map(row -> row.get("verdict"))
        .containsExactly("CRASH", "WRONG");
    assertThat(execute("run minlplib @ --only broken -r peer" + RECORDED)).isZero();
  }

  /** The knapsack's optimum is 258.313, so no point is as good as 300. */
  @Test
  void pointsAreCountedAndComparedWithTheReference() throws IOException {
    Files.writeString(
        folder.resolve("reference.csv"), "name,sense,best\nlow,max,250\nhigh,max,300\n");
    assertThat(execute("write nck4-10-s2 @low.osil")).isZero();
    assertThat(execute("points @ -t 60")).isEqualTo(2);
    assertThat(execute("write nck4-10-s2 @high.osil")).isZero();
    assertThat(execute("points @ -t 60 --cpu")).isZero();
    assertThat(printed)
        .containsPattern("high .* 258\\.\\d+ . 300\\.0+ . no")
        .contains("2 of 2 have a point within 60.0 s, and 1 are as good");
  }

  /** From the reference values, the gaps are 1.170 % and 0.072 %. */
  @Test
  void aTableHasOurRootGapsBesideThePapers() throws IOException {
    paperReference("258.31272,258.31276,261.33435,258.49947,258.31315");
    assertThat(execute("table1 @ --sizes 10 --seeds 2 --root-seeds 1" + RECORDED)).isZero();
    assertThat(printed)
        .containsPattern("nck4-10 .* 1\\.1[67] \\(1\\.31\\) .* 0\\.0[67] \\(0\\.17\\)");
    assertThat(printed).doesNotContain("stands in");
  }

  @Test
  void aTableSaysWhereAnOptimumIsMissing() {
    assertThat(
            execute(
                "table2 --sizes 6x12x3 --seeds 1 --root-seeds 1 --warm-up 0 -t 0 --results @r.csv"))
        .isZero();
    assertThat(printed).contains("ufl-6x12x3 \\*", "0/1 (4/10)", "stands in", "did not converge");
  }

  @ParameterizedTest
  @CsvSource({
    "run contardo, Name it",
    "run minlplib @, no reference.csv",
    "run paper --only x, Widen",
    "run paper --seeds 3-1, names no seed",
    "run paper -r peer --stop-after root, no early stop",
    "table1 --sizes 11, No row has the size 11",
    "write knapsack-10-1-log @k.osil, --data"
  })
  void badInputGetsAMessage(String command, String message) {
    assertThat(execute(command)).isEqualTo(2);
    assertThat(printed).contains(message).doesNotContain("\tat ");
  }

  @Test
  void aForeignFileIsNotUsedForResults() throws IOException {
    Files.writeString(folder.resolve("results.csv"), "notes");
    assertThat(execute("run paper --names nck4-1-s1" + RECORDED)).isEqualTo(2);
    assertThat(folder.resolve("results.csv")).hasContent("notes");
  }

  private void paperReference(String values) throws IOException {
    Files.writeString(
        folder.resolve("reference.csv"),
        "name,objective,bound,root_incremental,root_multiple_choice,first_relaxation\nnck4-10-s1,"
            + values);
  }

  /** A word that starts with @ is a path in the temporary folder. */
  private int execute(String command) {
    List<String> arguments = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      arguments.add(word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word);
    }
    var text = new StringWriter();
    var writer = new PrintWriter(text);
    int code =
        Benchmarks.commandLine()
            .setOut(writer)
            .setErr(writer)
            .execute(arguments.toArray(String[]::new));
    printed = text.toString();
    return code;
  }
}
