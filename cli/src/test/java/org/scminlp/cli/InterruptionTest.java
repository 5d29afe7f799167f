package org.scminlp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Variable;

@DisabledOnOs(OS.WINDOWS)
class InterruptionTest {
  @TempDir Path folder;

  /** It sends TERM, which is handled like INT: a build in the background ignores INT altogether. */
  @Test
  void aSignalEndsTheSolveWithItsBestPointAndBound() throws IOException, InterruptedException {
    Path model = folder.resolve("split.osil");
    Path answer = folder.resolve("answer.json");
    ModelFiles.write(marketSplit(), model);
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                model.toString(),
                "--json",
                "--time-limit=60")
            .redirectOutput(answer.toFile())
            .start();
    try (BufferedReader progress = process.errorReader()) {
      assertThat(progress.lines().filter(row -> row.endsWith("%")).findFirst()).isPresent();
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(Main.OK);
    } finally {
      process.destroyForcibly();
    }
    JsonObject json = JsonParser.parseString(Files.readString(answer)).getAsJsonObject();
    assertThat(json.get("status").getAsString()).isEqualTo("INTERRUPTED");
    assertThat(json.get("bound").getAsDouble()).isLessThan(json.get("objective").getAsDouble());
    assertThat(json.getAsJsonObject("values").size()).isEqualTo(60 + 7);
  }

  /** Cornuéjols and Dawande's family: points are easy to find, and a proof takes hours. */
  private static Model marketSplit() {
    var random = new SplittableRandom(1);
    var model = new Model();
    for (int j = 0; j < 60; j++) {
      model.binary("x" + j);
    }
    var choices = model.variables();
    Expression total = Expression.constant(0);
    for (int i = 0; i < 7; i++) {
      Variable slack = model.continuous("slack" + i, 0, 1500);
      var share = Expression.sum(choices.stream().map(x -> x.times(random.nextInt(100))).toList());
      model.add(share.plus(slack).eq(1500));
      total = total.plus(slack);
    }
    model.minimize(total);
    return model;
  }
}
