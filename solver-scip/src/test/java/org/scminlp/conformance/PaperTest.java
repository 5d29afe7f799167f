package org.scminlp.conformance;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.EarlyStop;

/** The paper's theory, and reference values of its small instances. */
class PaperTest {
  /** To which a root bound or a first relaxation must match. */
  private static final double ACCURACY = 1e-4;

  private static final int GRID = 1500;

  private static final List<Double> POINTS = List.of(0.4, 1.3, 2.2, 3.0, 3.9, 5.0, 5.9);

  @ParameterizedTest
  @EnumSource(names = {"MULTIPLE_CHOICE", "CONVEX_COMBINATION", "USER_WRITTEN"})
  void theContinuousRelaxationIsTheConvexEnvelope(Route route) {
    for (double x : POINTS) {
      assertThat(relaxed(route, "-sin(x)", x))
          .isCloseTo(envelope(t -> -Math.sin(t), x), within(ACCURACY));
      assertThat(relaxed(route, "sin(2*x) + x^2/20", x))
          .isCloseTo(envelope(t -> Math.sin(2 * t) + t * t / 20, x), within(ACCURACY));
    }
  }

  @Test
  void incrementalIsTheEnvelopeWhereConcaveComesFirst() {
    for (double x : POINTS) {
      assertThat(relaxed(Route.INCREMENTAL, "sin(x)", x))
          .isCloseTo(envelope(Math::sin, x), within(ACCURACY));
    }
  }

  /**
   * The second segment's secant is 0 and may be filled as far as the first. So the first need hold
   * only half of x, and holds pi / 2 whenever that is allowed.
   */
  @Test
  void incrementalIsWeakerWhereConvexComesFirst() {
    for (double x : POINTS) {
      double first = x < PI / 2 ? x : Math.max(PI / 2, x / 2);
      assertThat(relaxed(Route.INCREMENTAL, "-sin(x)", x))
          .isCloseTo(-Math.sin(first), within(ACCURACY));
    }
    assertThat(relaxed(Route.INCREMENTAL, "-sin(x)", 3))
        .isLessThan(relaxed(Route.MULTIPLE_CHOICE, "-sin(x)", 3) - 0.25);
  }

  @ParameterizedTest
  @EnumSource(names = {"INCREMENTAL", "MULTIPLE_CHOICE", "CONVEX_COMBINATION", "USER_WRITTEN"})
  void theFirstRelaxationIsTheTermWhereConvexAndTheSecantWhereConcave(Route route) {
    for (double x : POINTS) {
      assertThat(stop(route, EarlyStop.FIRST_RELAXATION, pinned("-sin(x)", x)))
          .isCloseTo(x < PI ? -Math.sin(x) : 0, within(ACCURACY));
    }
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource({
    "sigmoid, 1, 392.97099, 393.02124, 393.02124, 392.97108",
    "sigmoid, 3, 336.73298, 342.07627, 342.07627, 337.20638",
    "wave, 1, 258.31272, 261.33435, 258.49947, 258.31315",
    "wave, 3, 284.81227, 290.22809, 286.71644, 284.81261",
    "location, 1, 40193.4549, 38359.22532, 40011.65958, 40193.4547"
  })
  void smallInstancesHaveTheirReferenceValues(
      String family, int seed, double optimum, double incremental, double choice, double first) {
    Model model =
        switch (family) {
          case "sigmoid" -> Models.sigmoidKnapsack(10, seed);
          case "wave" -> Models.waveKnapsack(10, seed);
          default -> Models.facilityLocation(6, 12, "25*(sin(5*x) + 5*x)^2", seed);
        };
    for (Route route : Route.values()) {
      Answers.assertOptimum(
          route.solve(model), optimum, family.equals("location") ? 1 : -1, optimum);
      if (route != Route.ENVELOPE) {
        assertThat(stop(route, EarlyStop.ROOT, model))
            .as("root of " + route)
            .isCloseTo(
                route == Route.INCREMENTAL ? incremental : choice,
                withinPercentage(100 * ACCURACY));
        assertThat(stop(route, EarlyStop.FIRST_RELAXATION, model))
            .as("first relaxation of " + route)
            .isCloseTo(first, withinPercentage(100 * ACCURACY));
      }
    }
  }

  private static double relaxed(Route route, String formula, double at) {
    return stop(route, EarlyStop.ROOT, pinned(formula, at));
  }

  /** A row holds x, so that the term keeps its whole domain. */
  private static Model pinned(String formula, double at) {
    var model = new Model();
    Variable x = model.continuous("x", 0, 2 * PI);
    model.add(x.eq(at));
    model.minimize(UnivariateTerm.parse(formula).at(x));
    return model;
  }

  private static double stop(Route route, EarlyStop stop, Model model) {
    Result result = route.solver().withEarlyStop(stop).solve(model);
    assertThat(result.status()).as(route + " " + stop).isEqualTo(Status.STOPPED_EARLY);
    return result.bound();
  }

  /** The lowest chord over x between two points of a grid on [0, 2 pi]. */
  private static double envelope(DoubleUnaryOperator g, double x) {
    double step = 2 * PI / GRID;
    double[] values = new double[GRID + 1];
    for (int i = 0; i <= GRID; i++) {
      values[i] = g.applyAsDouble(i * step);
    }
    double lowest = g.applyAsDouble(x);
    int left = (int) (x / step);
    for (int i = 0; i <= left; i++) {
      for (int j = left + 1; j <= GRID; j++) {
        lowest = Math.min(lowest, values[i] + (values[j] - values[i]) * (x / step - i) / (j - i));
      }
    }
    return lowest;
  }
}
