package org.scminlp.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Curvature;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;

class SpellingTest extends ModelFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^2.5 / (4^2.5 + x^2.5)",
        "1 / (1 + (4 / x)^2.5)",
        "1 - 1 / (1 + (x / 4)^2.5)",
        "(x / 4)^2.5 / (1 + (x / 4)^2.5)",
        "(1 + 32 * x^-2.5)^-1",
        "x^2 * sqrt(x) * (1 / (32 + x * x^1.5))"
      })
  void everySpellingOfAHillCurveHasTwoSteps(String text) {
    UnivariateTerm hill = UnivariateTerm.parse(text);
    model.minimize(hill.at(model.continuous("x", 0, 10)));
    Presolved analysis = analyse();
    Curve curve = analysis.problem().terms().get(0).curve();
    assertThat(curve.tape().isFractionOfPower()).isTrue();
    assertThat(analysis.postsolve().axis(0).toOld(curve.upper(0)))
        .isCloseTo(4 * Math.pow(1.5 / 3.5, 0.4), within(1e-12));
    problemKeeping(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exp(x) / (1 + exp(x))", "(exp(x) - exp(-x)) / (exp(x) + exp(-x))"})
  void fractionsOfExponentialsAreSigmoids(String text) {
    model.minimize(UnivariateTerm.parse(text).at(model.continuous("x", -5, 5)));
    assertThat(problemKeeping(1).terms().get(0).curve().tape().isSigmoid()).isTrue();
  }

  /** Whatever is respelt or not keeps its values and its domain, and has the curvature claimed. */
  @Test
  void randomFractionsStayTheSame() {
    var random = new SplittableRandom(3);
    var probe = new Probe();
    int fractions = 0;
    for (int round = 0; round < 40; round++) {
      String n = new String[] {"0.5", "1", "2", "3", "2.5"}[random.nextInt(5)];
      int family = random.nextInt(5);
      String text = "(" + sum(random, family, n) + ") / (" + sum(random, family, n) + ")";
      UnivariateTerm f = UnivariateTerm.parse(text);
      var own = new Model();
      int lower = random.nextInt(4) - 1;
      own.add(f.at(own.continuous("x", lower, 6)).between(-50, 50));
      Presolved analysis = services.of(own, true);
      if (analysis.isInfeasible() || analysis.problem().terms().isEmpty()) {
        continue;
      }
      Problem.Term term = analysis.problem().terms().get(0);
      Curve curve = term.curve();
      Axis axis = analysis.postsolve().axis(0);
      fractions += curve.tape().isFractionOfPower() ? 1 : 0;
      for (double x = lower; x <= 6; x += 0.25) {
        if (Math.abs(f.value(x)) < 50) {
          Checks.assertLifts(own, analysis, new double[] {x});
        } else if (Double.isNaN(f.value(x))) {
          assertThat(Double.isFinite(probe.value(curve, axis.toNew(x)))).as(text).isFalse();
        }
      }
      for (int s = 0; s < curve.size() && curve.tape().isFractionOfPower(); s++) {
        double step = (curve.upper(s) - curve.lower(s)) / 17;
        for (int k = 1; k < 16; k++) {
          double x = curve.lower(s) + k * step;
          double middle = probe.value(curve, x);
          double bend = probe.value(curve, x - step) + probe.value(curve, x + step) - 2 * middle;
          assertThat(curve.curvature(s) == Curvature.CONVEX ? bend : -bend)
              .as(text)
              .isGreaterThan(-1e-9 * (1 + Math.abs(middle)));
        }
      }
    }
    assertThat(fractions).isGreaterThan(12);
  }

  private static String sum(SplittableRandom random, int family, String n) {
    String[] powers = {"x^n", "(x / 3)^n", "(2 / x)^n", "x^-n", "(7 - x)^n", "(7 - x)^n"};
    int factor = random.nextInt(6) == 0 ? -2 : random.nextInt(1, 4);
    String power = powers[family - family % 2 + random.nextInt(2)].replace("n", n);
    return factor + " * " + power + " + " + random.nextInt(4);
  }
}
