package org.scminlp.internal.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.internal.partition.Curves.curve;
import static org.scminlp.internal.partition.Curves.function;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.internal.partition.Curve;

class MinimaTest {
  private final Minima.Workspace workspace = new Minima.Workspace();

  /** The slopes creep, leap and come back, on ranges that change. A grid gives the minimum. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-7 / (1 + 50 * exp(-2 * x))",
        "3 / (2 + exp(30 - 9 * x)) - 1",
        "5 / (1 + exp(4 * x - 8))",
        "-5 / (1 + exp(40 * x - 80))",
        "-x^3 / (8 + x^3)",
        "(sin(3 * x) + x / 2)^2",
        "x^2 - 3 * sqrt(x + 0.01)",
        "abs(x - 2) + x^2 / 7",
        "max(3 * (x - 2), 0.1 * (2 - x))",
        "exp(40 - 20 * x) + x^2",
        "exp(3 * x - 12)",
        "(x - 3)^6",
        "sqrt(x)",
        "if(x < 2, sqrt(x + 1), if(x <= 4, 3 - x, log(x) - 3))"
      })
  void boundsTheMinimumOfAGridToTheAccuracy(String formula) {
    DoubleUnaryOperator g = function(formula);
    var minima = new Minima(new Curve[] {curve(formula, 0, 6)});
    var random = new SplittableRandom(1);
    for (int range = 0; range < 8; range++) {
      double lo = range % 2 == 0 ? 0 : random.nextDouble(4);
      double hi = range % 3 == 0 ? 6 : random.nextDouble(lo, 6);
      assertThat(minima.restrict(0, lo, hi, workspace)).isTrue();
      double m = 0;
      for (int k = 0; k < 40; k++) {
        m =
            k % 5 == 4
                ? random.nextGaussian() * Math.pow(10, random.nextInt(-6, 2))
                : m * random.nextDouble(0.98, 1.02);
        double accuracy = k % 3 == 0 ? 0 : Math.pow(10, random.nextInt(-9, -1));
        double bound = minima.find(0, m, accuracy, workspace);
        double x = minima.arguments[0];
        assertThat(x).isBetween(lo, hi);
        assertThat(minima.values[0]).isCloseTo(g.applyAsDouble(x), within(1e-11));
        double least = g.applyAsDouble(x) - m * x;
        assertThat(least - bound).isLessThan(accuracy + 1e-10);
        for (int p = 0; p <= 300; p++) {
          double t = Math.min(hi, lo + p * (hi - lo) / 300);
          least = Math.min(least, g.applyAsDouble(t) - m * t);
        }
        assertThat(bound).isLessThanOrEqualTo(least + 1e-12);
      }
    }
  }

  /** For any slope between those of its two lines, a V is least at its kink, where it is 0. */
  @Test
  void farOffEndsDoNotBlurAKink() {
    var random = new SplittableRandom(1);
    var probe = new Probe();
    for (int n = 0; n < 200; n++) {
      double kink = random.nextInt(1, 300) / 100.0;
      double lo = n % 3 == 0 ? -5 : -Math.pow(10, random.nextDouble(6, 13));
      double hi = n % 3 == 1 ? 9 : Math.pow(10, random.nextDouble(6, 13));
      Curve curve = curve("max(2.1 * (x - " + kink + "), 0.7 * (" + kink + " - x))", lo, hi);
      var minima = new Minima(new Curve[] {curve});
      assertThat(minima.restrict(0, lo, hi, workspace)).isTrue();
      for (int digits = 1; digits < 8; digits++) {
        double m = (random.nextBoolean() ? 2.1 : -0.7) * (1 - Math.pow(10, -digits));
        assertThat(minima.find(0, m, 0, workspace)).isCloseTo(-m * kink, within(1e-10));
        assertThat(minima.values[0] - m * minima.arguments[0]).isCloseTo(-m * kink, within(1e-10));
        assertThat(probe.minimize(curve, m, lo, hi, false)).isCloseTo(-m * kink, within(1e-10));
      }
    }
  }

  @Test
  void aSlopeThatCreepsTakesAboutTwoEvaluations() {
    var minima = new Minima(new Curve[] {curve("exp(x)", 0, 6)});
    minima.restrict(0, 0, 6, workspace);
    minima.find(0, 10, 1e-6, workspace);
    long before = workspace.evaluations;
    for (double m = 10.1; m < 20.05; m += 0.1) {
      assertThat(minima.find(0, m, 1e-6, workspace)).isCloseTo(m - m * Math.log(m), within(1e-6));
    }
    assertThat(workspace.evaluations - before).isLessThanOrEqualTo(220);
  }

  @Test
  void leavesAVerticalTangentToAProbe() {
    var minima = new Minima(new Curve[] {curve("-sqrt(x)", 0, 6)});
    assertThat(minima.restrict(0, 0, 6, workspace)).isFalse();
    assertThat(minima.restrict(0, 1, 0, workspace)).isTrue();
    assertThat(minima.find(0, 1, 0, workspace)).isInfinite();
  }

  /** On the left the curve is 0, and so is its slope, for all that doubles can tell. */
  @Test
  void aSlopeThatNearlyUnderflowsHasAFiniteBound() {
    var minima = new Minima(new Curve[] {curve("1 / (1 + exp(-500 * x))", -3, 3)});
    assertThat(minima.restrict(0, -3, 3, workspace)).isTrue();
    assertThat(minima.find(0, 1e-310, 0, workspace)).isCloseTo(0, within(1e-300));
  }
}
