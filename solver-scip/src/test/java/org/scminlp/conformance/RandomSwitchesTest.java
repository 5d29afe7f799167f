package org.scminlp.conformance;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.ModelFiles;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.conformance.RandomSwitches.Spelling;
import org.scminlp.scip.ScipSolver;

/**
 * Random switches against the best of all decisions, whose point is the witness, and against their
 * spelling by big Ms. {@code -Dmodels=N} tries more, and {@code -Dfirst=N} others.
 */
class RandomSwitchesTest {
  /** The rows that stand for a strict test keep a margin, which costs this much at most. */
  private static final double STRICTNESS = 2e-3;

  static IntStream seeds() {
    int first = Integer.getInteger("first", 0);
    // In these two, SCIP loses the optimum if it widens the bounds of factors by just its epsilon.
    IntStream hard = IntStream.of(2290, 2382);
    return IntStream.concat(hard, IntStream.range(first, first + Integer.getInteger("models", 15)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheBestOfAllDecisions(int seed) throws IOException {
    var random = new RandomSwitches(seed, Spelling.SWITCHES, 0);
    double best = POSITIVE_INFINITY;
    double[] point = {};
    for (int decision = 0; decision < random.decisions(); decision++) {
      var decided = new RandomSwitches(seed, Spelling.DECIDED, decision);
      Result part = Route.DEFAULT.solver().withRelativeGap(1e-6).solve(decided.model);
      assertThat(part.status()).as("decision " + decision).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      if (part.hasSolution() && part.objective() < best) {
        best = part.objective();
        point = decided.model.variables().stream().mapToDouble(part::value).toArray();
      }
    }
    ScipSolver solver = List.of(Route.values()).get(seed / 3 % Route.values().length).solver();
    try {
      Model model = seed % 2 == 0 ? random.model : throughFile(random.model);
      check(Witnessed.ifExact(solver, model, point).solve(model), best, random);
    } catch (ModelException refusal) {
      // The bounds that keep a pole away may follow only once all binaries are decided.
      assertThat(random.tame).as(refusal.getMessage()).isFalse();
      assertThat(refusal).hasMessageContaining("leave out the pole");
    }
    // No big M can keep a test strictly below 0: it leaks by more than any margin that is harmless.
    if (random.tame && random.tests == 0) {
      check(solver.solve(new RandomSwitches(seed, Spelling.BIG_M, 0).model), best, random);
    }
  }

  private static void check(Result result, double best, RandomSwitches random) {
    if (best == POSITIVE_INFINITY) {
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    } else {
      double size = Answers.size(best);
      Answers.assertOptimum(
          result, best, 1, random.tests == 0 ? size : size * STRICTNESS / Answers.SLACK_GAIN);
    }
  }

  /** The model as a file gives it back, unless it has Java code in it. */
  private static Model throughFile(Model model) throws IOException {
    Path file = Files.createTempFile("switches", ".osil");
    try {
      ModelFiles.write(model, file);
      return ModelFiles.read(file);
    } catch (ModelException refusal) {
      assertThat(refusal).hasMessageContaining("numeric");
      return model;
    } finally {
      Files.deleteIfExists(file);
    }
  }
}
