package org.scminlp.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.scminlp.internal.partition.Curves.curve;
import static org.scminlp.internal.partition.Curves.sampled;

import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.internal.expr.RandomFormulas;

class AuditTest {
  private static final Pattern WAVE = Pattern.compile("sin|cos|tan\\(");
  private static final Pattern POLE = Pattern.compile("/|\\^-|log\\(|tan\\(");

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          # Terms that solvers get wrong
          x^3 - 3*x; -2.5; 2
          x/1000 - exp(-(100*(x - 500.5))^2); 0; 1000
          0.2*x^2 + logistic(x); -1; 1
          logistic(x - 4); 0; 6
          sin(x) + x/10; 0; 12.566370614359172
          sin(x) + cos(x); 0; 10
          x - log(x); 0; 5
          log(x); 0; 1
          x * log(x); 0; 1
          1/x; 0; 3
          x^1.5 - 1.5*x; 0; 4
          x - x^0.5; 0; 4
          -20*sqrt(x); 0; 100
          (x/1e7)^2 - 2*x/1e7; 0; 1e8
          x^4 - 2*x^2; -30; 30
          x^2; 0; 1e5
          x^3; 0; 10
          exp(x); 0; 700
          tan(x); -2; 5
          abs(1.9 - 1.7*x); -1e7; 1e7
          min(log(x), 3.1*x - 1.2) * x / (1.7*x - 1.8); 0; 7
          min(tan(x), 1.6); 0; 3
          sqrt(abs(x^2 - 2)); -3; 3
          tanh(1/x); -1; 1
          sqrt(max(0, x - 1)) - x; 0; 3
          0.001562*x^2 + 7.92*x + 561 + abs(300*sin(0.0315*(100 - x))); 100; 600
          0.00194*x^2 + 7.85*x + 310 + abs(200*sin(0.042*(100 - x))); 100; 400
          0.00482*x^2 + 7.97*x + 78 + abs(150*sin(0.063*(50 - x))); 50; 200
          # The costs of Contardo and Ngueveu, for a capacity of 37
          (x/37)^2; 0; 37
          sqrt(x/37); 0; 37
          log(1 + (e^3 - 1)*x/37) / 3; 0; 37
          15/54.68125 * (sin(2*x/37) + x/37)^2; 0; 37
          25/408.25733 * (sin(5*x/37) + 5*x/37)^2; 0; 37
          25/638.779 * (sin(10*x/37) + 5*x/37)^2; 0; 37
          (81*(x/37)^3 - 90*(x/37)^2 + 33*x/37 + 8) / 32; 0; 37
          0.5 + 1.5 / (1 + 18.5*exp(1 - 10*x/37)); 0; 37
          (7.5*sin(pi*(100*x/37 - 10)/40) - 15*cos(pi*(100*x/37 - 10)/80) + 19.5) / 38.66; 0; 37
          1.000278 / (1 + 44.742557*exp(-15.2216*(x/37 - 0.21229801))); 0; 37
          # The costs of Trindade, D'Ambrosio, Frangioni and Gentile
          80 / (1 + 50*exp(-0.15*(x - 20))); 0; 100
          7.5*sin(pi*(x - 10)/40) - 15*cos(pi*(x - 10)/80) + 19.5; 0; 100
          15*(sin(2*x) + x)^2; 0; 1
          25*(sin(5*x) + 5*x)^2; 0; 1
          25*(sin(10*x) + 5*x)^2; 0; 1
          """)
  void knownTermsPassSymbolicAndSampled(String formula, double lo, double hi) {
    Curve curve = curve(formula, lo, hi);
    assertThat(curve.isProven()).isTrue();
    Audit.check(formula, curve, lo, hi);
    Audit.check(formula, sampled(formula, lo, hi), lo, hi);
  }

  /** In doubles, the slope at one end cancels to noise, or is 0 times infinity. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x / (x - 0.5*x^2);                      0;     1
          x / (x - 0.5*x^2);                      1e-15; 1
          abs(max(0.4*x - 1.2, x)) / ((0.4 - 0.9*x) * x); -3; 0
          1 / (1 + 1/x);                          0;     1
          atan(1 / (x - 0.5));                    0.5;   1
          atan(log(tanh(0.4 - 1.5*x)));           -2;    5
          """)
  void noTangentIsDrawnWithAFalseSlope(String formula, double lo, double hi) {
    Audit.check(formula, curve(formula, lo, hi), lo, hi);
  }

  /**
   * The logarithm of a sum of exponentials is convex. These are not, and their pieces change
   * nothing.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "log(%s - 1.9)",
        "log(-%s + 30 * exp(x / 9))",
        "log(2 * %s - 3 + 0.1 * exp(x / 2))"
      })
  void aBranchThatIsASumKeepsItsFactorAndItsShift(String frame) {
    String sum = "(exp(x) + exp(-x))";
    String formula = frame.formatted("if(x < 5, " + sum + ", 9)");
    Curve curve = curve(formula, -3, 3);
    assertThat(Curves.shape(curve))
        .contains("A")
        .isEqualTo(Curves.shape(curve(frame.formatted(sum), -3, 3)));
    Audit.check(formula, curve, -3, 3);
  }

  @Test
  void randomTermsPass() {
    int audited = 0;
    int proven = 0;
    for (int seed = 0; audited < 200; seed++) {
      var random = new SplittableRandom(seed);
      String formula = RandomFormulas.formula(random, 1 + random.nextInt(3));
      double lo = random.nextInt(-4, 2);
      double hi = lo + random.nextInt(1, 8);
      if (!mayOscillateEndlessly(formula)) {
        Curve curve = curve(formula, lo, hi);
        Audit.check(formula, curve, lo, hi);
        if (audited++ % 4 == 0) {
          Audit.check(formula, sampled(formula, lo, hi), lo, hi);
        }
        proven += curve.isProven() ? 1 : 0;
      }
    }
    assertThat(proven).isGreaterThan(193);
  }

  @Test
  void aCurveOfAnotherFunctionFails() {
    assertThatThrownBy(() -> Audit.check("x^3", curve("x^2", -1, 1), -1, 1))
        .isInstanceOf(AssertionError.class);
  }

  /** Whether a wave may have a pole in its argument. */
  static boolean mayOscillateEndlessly(String formula) {
    var wave = WAVE.matcher(formula);
    return wave.find() && POLE.matcher(formula).find(wave.end());
  }
}
