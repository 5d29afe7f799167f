package org.scminlp.benchmarks.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class QuickFuzzTest {
  @Test
  void noAnswerIsWrong() {
    var out = new StringWriter();
    int code =
        new CommandLine(new FuzzCommand())
            .setOut(new PrintWriter(out))
            .execute("--seeds", "1-60", "--no-shrink", "--time-limit", "1");
    assertThat(code).as(out.toString()).isEqualTo(0);
    assertThat(out.toString()).contains("| all | 180 | 360 |");
  }
}
