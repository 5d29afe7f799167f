package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.scminlp.Model;
import org.scminlp.Status;
import org.scminlp.Variable;

/** What only another process can see: native output, and signals. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  private static final int SIGINT = 2;

  /** Solves on every route, runs into SCIP's limits and errors, and prints one word. */
  static final class Quiet {
    public static void main(String[] args) {
      var bilinear = new Model();
      Variable x = bilinear.continuous("x", 0, 6);
      bilinear.add(x.times(bilinear.continuous("y", 1, 4)).le(4));
      bilinear.maximize(x);
      Answers.assertMaximum(Route.DEFAULT.solve(bilinear), 4);
      for (Route route : Route.values()) {
        Answers.assertMaximum(route.solve(Models.waveKnapsack(10, 1)), 258.31272);
      }
      Status status =
          Route.ENVELOPE
              .solver()
              .withParameter("limits/memory", 1.0)
              .solve(Models.marketSplit())
              .status();
      try {
        Route.ENVELOPE.solver().withParameter("limits/nodes", -7L).solve(bilinear);
      } catch (RuntimeException refusal) {
        System.out.print(refusal.getMessage().contains("limits/nodes") ? status : refusal);
      }
    }
  }

  /** Says when SCIP is branching, and when the JVM's shutdown hooks run. */
  static final class Busy {
    public static void main(String[] args) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
      Route.ENVELOPE
          .solver()
          .withListener(
              progress -> {
                if (progress.statistics().nodes() > 1) {
                  System.out.println("branching");
                }
                return true;
              })
          .solve(Models.marketSplit());
    }
  }

  @Test
  void theLibraryPrintsNothing() throws Exception {
    assertThat(Jvm.output(Quiet.class)).isEqualTo("MEMORY_LIMIT");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void sigintStaysTheJvms() throws Exception {
    assumeFalse(ignoresSigint(), "A background job hands an ignored SIGINT down to its children");
    Process process = Jvm.start(Busy.class);
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      assertThat(output.readLine()).isEqualTo("branching");
      assertThat(new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor())
          .isZero();
      assertThat(process.waitFor(10, TimeUnit.SECONDS)).isTrue();
      assertThat(process.exitValue()).isEqualTo(128 + SIGINT);
      assertThat(output.lines().filter(line -> !line.equals("branching"))).containsExactly("hook");
    } finally {
      process.destroyForcibly();
    }
  }

  private static boolean ignoresSigint() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("SigIgn:"))
        .anyMatch(line -> new BigInteger(line.substring(7).strip(), 16).testBit(SIGINT - 1));
  }
}
