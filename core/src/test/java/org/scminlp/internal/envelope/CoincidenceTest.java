package org.scminlp.internal.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.internal.partition.Curves.INFINITY;
import static org.scminlp.internal.partition.Curves.curve;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.partition.Curves;

/**
 * Where kinks and knots coincide, no line of a probe may take a slope that the term never follows.
 */
class CoincidenceTest {
  private static final int SEEDS = Integer.getInteger("scminlp.coincidences", 400);

  /** A partition that takes more steps is left out, since it would take most of the time. */
  private static final int STEPS = 300;

  /** Ends a partition. */
  private static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @Test
  void answersAreValidOnSeededTerms() {
    int leftOut = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      var made = new Coincidences(seed);
      double lower = seed % 4 == 2 || seed % 8 == 3 ? -INFINITY : made.lower;
      double upper = seed % 4 == 3 ? INFINITY : made.upper;
      int[] steps = {0};
      try {
        Runnable checkpoint =
            () -> {
              if (++steps[0] > STEPS) {
                throw new TooLong();
              }
            };
        CoincidenceAudit.check(
            Curve.of(Curves.tape(made.term), lower, upper, checkpoint), made.places);

      } catch (TooLong e) {
        leftOut++;
      } catch (AssertionError e) {
        throw new AssertionError(
            "Seed " + seed + ": " + made.term + " from " + lower + " to " + upper, e);
      }
    }
    assertThat(leftOut).isLessThan(SEEDS / 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
"""
if(x <= 5, min(x, 5), x); 0; 8; 5
          sqrt(max(x - 1, 0) + max(x - 2, 0)) + (x + 1)^2; -4; 3; 1
          abs(min(x + 1.3, 2) - 2); -1; 3; 0.7
          if(x^2 >= 1, x^2, x^2 - 5); -Infinity; Infinity; 1
          if((x - 3)^2 <= 1, x^2 - 20, x^2); -Infinity; 9; 3
          2 * abs(if(x <= 0, 1, min(exp(0.5 * x), exp(0.35 * x))) - 1); -4; 900; 0
if(x < 1, -2 * x, if(x <= 1, -2, -x - 1)); 0; 3; 1
if(x < 1, -2 * x, if(x <= 1, 3 * x - 5, -x - 1)); 0; 3; 1
abs(x - 0.1) - 0.5 * x - max(3 * x, 0.30000000000000004); -1; 0.3; 0.1
abs(x - 102.7) - max(3 * x, 308.1); 98.9; 102.70000000000005; 102.7
min(1, 1 + abs(x - 0.7)) + x^2; 0; 2; 0.7
min(0.7, abs(x - 0.7000000000000003) + 0.6999999999999996) + 0.7 * min(x, 0.14); -0.86; 2.6; 0.7
min(max(3 * x, 299.70000000000005), max(3 * x, 308.1) - 8.399999999999864); 98.9; 104.2; 99.9
min(0.7 * x, if(x < 102.7, 0.7058823529411634 * x - 0.60411764705749, 1.55 * x - 87.295)); 101; 104.2; 102.7
""")
  void answersAreValidBesideAPlace(String formula, double lower, double upper, double place) {
    CoincidenceAudit.check(curve(formula, lower, upper), new double[] {place});
  }

  /**
   * Stray slopes in short pieces, a level stretch after a steep one, and a knot that is just
   * touched.
   */
  @ParameterizedTest
  @ValueSource(longs = {5525, 10_111, 14_706, 28_819, 300_384})
  void answersAreValidOnRareTerms(long seed) {
    var made = new Coincidences(seed);
    CoincidenceAudit.check(curve(made.term, made.lower, made.upper), made.places);
  }

  /** The end of an endless range is an origin, and subtracting that may round. */
  @Test
  void answersAreValidFromAnOriginThatRounds() {
    var axis = new Axis(0.1, 0.25);
    for (int k = 35; k < 100; k++) {
      double kink = k / 100.0;
      Curve curve = curve("x^2 - 3 * abs(x - " + kink + ")", 0.1, 2);
      CoincidenceAudit.check(curve.rescaled(axis, Axis.SAME), new double[] {axis.toNew(kink)});
    }
  }
}
