package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import org.scminlp.Result;
import org.scminlp.Status;

/** What a result promises, as assertions. */
final class Answers {
  static final double GAP = 1e-4;
  static final double ABSOLUTE_GAP = 1e-6;

  /** For rows, bounds and integrality. */
  static final double FEASIBILITY = 1e-6;

  /** What a point may gain by using that slack, in a row whose price is ten times its size. */
  static final double SLACK_GAIN = 10 * FEASIBILITY;

  private Answers() {}

  static void assertMinimum(Result result, double optimum) {
    assertOptimum(result, optimum, 1, size(optimum));
  }

  static void assertMaximum(Result result, double optimum) {
    assertOptimum(result, optimum, -1, size(optimum));
  }

  /**
   * @param sense 1 to minimise, and -1 to maximise
   * @param size what the tolerances are relative to
   */
  static void assertOptimum(Result result, double optimum, double sense, double size) {
    String subject = describe(result) + ", where the optimum is " + optimum;
    assertThat(result.status()).as(subject).isEqualTo(Status.OPTIMAL);
    assertThat(sense * (result.bound() - optimum))
        .as(subject)
        .isLessThanOrEqualTo(FEASIBILITY * size);
    assertThat(sense * (result.objective() - optimum))
        .as(subject)
        .isGreaterThanOrEqualTo(-SLACK_GAIN * size);
    assertClosed(result, sense);
  }

  static void assertClosed(Result result, double sense) {
    assertThat(sense * (result.objective() - result.bound()))
        .as("the gap of " + describe(result))
        .isBetween(
            -SLACK_GAIN * size(result.objective()),
            Math.max(ABSOLUTE_GAP, GAP * Math.abs(result.objective())));
  }

  static double size(double value) {
    return Math.max(1, Math.abs(value));
  }

  static String describe(Result result) {
    return result.status()
        + " with objective "
        + result.objective()
        + " and bound "
        + result.bound();
  }
}
