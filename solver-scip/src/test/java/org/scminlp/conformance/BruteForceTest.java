package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scminlp.Result;
import org.scminlp.Status;

/**
 * Random models against a grid. A feasible point whose bound is within the gap, and below every
 * point of the grid, is the optimum as far as the grid can tell. {@code -Dmodels=N} tries more.
 */
class BruteForceTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("models", 90));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyRouteAgreesWithTheGrid(int seed) {
    var random = new RandomModel(seed);
    double best = random.bestOnGrid();
    assertAll(
        "seed " + seed + ": " + random,
        Arrays.stream(Route.values())
            .map(route -> () -> assertAll(route.name(), () -> check(random, best, route))));
  }

  private static void check(RandomModel random, double best, Route route) {
    Result result = route.solve(random.model);
    if (result.status() == Status.INFEASIBLE) {
      assertThat(best).as("the grid's best point of an infeasible model").isInfinite();
      return;
    }
    String subject = Answers.describe(result) + ", where the grid has " + random.sense * best;
    assertThat(result.status()).as(subject).isEqualTo(Status.OPTIMAL);
    double[] point = random.point(result);
    assertThat(random.violation(point)).as("violation").isLessThanOrEqualTo(Answers.FEASIBILITY);
    assertThat(result.objective()).isCloseTo(random.objective(point), within(1e-10));
    assertThat(random.sense * result.bound())
        .as(subject)
        .isLessThanOrEqualTo(best + Answers.FEASIBILITY * Answers.size(best));
    Answers.assertClosed(result, random.sense);
  }
}
