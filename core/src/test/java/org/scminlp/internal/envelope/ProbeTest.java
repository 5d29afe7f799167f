package org.scminlp.internal.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.internal.partition.Curves.INFINITY;
import static org.scminlp.internal.partition.Curves.curve;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.partition.Curve;

class ProbeTest {
  private final Probe probe = new Probe();

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^3 - 3*x;             0;    -2.5;      2;        false; -8.125
          sin(x);                -0.1; 0;         12.5;     false; -sqrt(0.99)+(3*pi/2-0.1001674211615598)/10
          x - log(x);            0;    0;         5;        false; 1
          x * log(x);            0;    0;         1;        false; -1/e
          x^1.5;                 1.5;  0;         4;        false; -0.5
          x - sqrt(x);           0;    0;         4;        false; -0.25
          -sqrt(x);              -1e6; 0;         4;        false; -0.25e-6
          cos(sqrt(x));          -0.25; 0;        0.001;    false; cos(sqrt(0.001))+0.00025
          (x/1e7)^2;             2e-7; 0;         1e8;      false; -1
          exp(x);                1;    -700;      700;      false; 1
          abs(x - 0.3) + x^2;    0.5;  -1;        1;        false; -0.06
          x^4 - 2*x^2;           0;    -Infinity; Infinity; false; -1
          x^2;                   2e6;  -Infinity; Infinity; false; -1e12
          exp(x);                0;    -Infinity; Infinity; false; 0
          exp(100*x);            100;  -Infinity; Infinity; false; 1
          1/x;                   0;    1;         Infinity; false; 0
          x^-0.1;                0;    1;         Infinity; false; 0
          sqrt(x);               0;    4;         Infinity; false; 2
          2*x + 1;               2;    -Infinity; Infinity; false; 1
          -1/x;                  0;    0;         3;        true;  -1
          (x - 2.4)^2;           0;    -Infinity; Infinity; true;  0.16
          sin(x);                0;    0;         12;       true;  sin(11)
          """)
  void findsDerivedMinima(
      String formula, double slope, double lo, double hi, boolean integer, String minimum) {
    double expected = UnivariateTerm.parse(minimum).value(0);
    double bound = probe.minimize(curve(formula, lo, hi), slope, lo, hi, integer);
    double size = 1 + Math.abs(expected);
    assertThat(bound).isBetween(expected - 1e-11 * size, expected + 1e-15 * size);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          log(x);   0;    0;         1
          1/x;      0;    -1;        1
          -log(x);  0;    1;         Infinity
          sqrt(x);  0.01; 0;         Infinity
          exp(x);   -1;   -Infinity; 0
          -exp(x);  0;    0;         Infinity
          sqrt(exp(x))^4; -1; -Infinity; 0
          (3 * exp(x)^2)^0.7; -1; -Infinity; 0
          x^3;      0;    -Infinity; Infinity
          """)
  void knowsWhenThereIsNoMinimum(String formula, double slope, double lo, double hi) {
    assertThat(probe.minimize(curve(formula, lo, hi), slope, lo, hi, false)).isEqualTo(-INFINITY);
  }

  @Test
  void answersWhereThereIsNoPoint() {
    Curve curve = curve("sqrt(x^2 - 1)", -3, 3);
    assertThat(probe.minimize(curve, 0, -0.5, 0.5, false)).isEqualTo(INFINITY);
    assertThat(probe.minimize(curve, 0, 1.2, 1.8, true)).isEqualTo(INFINITY);
    assertThat(probe.support(curve, 0, -0.5, 0.5, false)).isFalse();
    assertThat(probe.sublevel(curve, INFINITY, -0.5, 0.5)).isFalse();
    assertThat(probe.sublevel(curve, -1, -3, 3)).isFalse();
  }

  @Test
  void boundsAnIncompleteCurveByIntervals() {
    Curve curve = curve("sin(x)", 0, INFINITY);
    assertThat(probe.minimize(curve, 0, 0, INFINITY, false)).isEqualTo(-1);
    assertThat(probe.sublevel(curve, -2, 0, INFINITY)).isFalse();
    assertThat(probe.sublevel(curve, 0, 0, INFINITY)).isTrue();
    assertThat(probe.right()).isEqualTo(INFINITY);
  }

  /** The last four columns are the slope, the intercept and the touching points. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^3;           -1;  -2;        2;        false; 3;   -2;  -2;  1
          x^3;           0.5; -2;        2;        false; 3;   -2;  -2;  1
          x^3;           1.5; -2;        2;        false; 6.75; -6.75; 1.5; 1.5
          x^4 - 2*x^2;   0.2; -Infinity; Infinity; false; 0;   -1;  -1;  1
          x^2;           3;   -Infinity; Infinity; false; 6;   -9;  3;   3
          sqrt(x);       1;   0;         4;        false; 0.5; 0;   0;   4
          sqrt(x);       0;   0;         4;        false; 0.5; 0;   0;   0
          sqrt(x^2 - 1); 0.5; -3;        3;        false; 0;   0;   -1;  1
          sin(x);        0;   0;         0;        false; 0;   0;   0;   0
          x^2;           2.5; 0;         9;        true;  5;   -6;  2;   3
          1/x;           0.5; 0;         3;        true;  -0.5; 1.5; 1;  1
          """)
  void supportsDerivedEnvelopes(
      String formula,
      double x,
      double lo,
      double hi,
      boolean integer,
      double slope,
      double intercept,
      double left,
      double right) {
    assertThat(probe.support(curve(formula, lo, hi), x, lo, hi, integer)).isTrue();
    assertThat(new double[] {probe.slope(), probe.intercept()})
        .containsExactly(new double[] {slope, intercept}, within(1e-9));
    assertThat(new double[] {probe.left(), probe.right()})
        .containsExactly(new double[] {left, right}, within(1e-5));
  }

  @Test
  void keepsAwayFromVerticalTangents() {
    Curve curve = curve("-sqrt(x)", 0, 4);
    assertThat(probe.tangent(curve, 0, 0)).isTrue();
    assertThat(probe.slope()).isBetween(-1e6, -1e5);
    assertThat(probe.intercept()).isBetween(-1e-6, 0.0);
    assertThat(probe.support(curve, 0, 0, 4, false)).isTrue();
    assertThat(probe.slope()).isBetween(-1e6, -1e5);
    assertThat(probe.support(curve, 0, 0, 1e-6, false)).isTrue();
    assertThat(probe.intercept()).isBetween(-1e-9, 0.0);
  }

  @Test
  void keepsAwayFromOverflow() {
    assertThat(probe.tangent(curve("exp(x)", -INFINITY, INFINITY), 0, 1000)).isTrue();
    double x = Math.log(probe.slope());
    assertThat(probe.intercept() / probe.slope()).isCloseTo(1 - x, within(1e-9));
    for (String formula : new String[] {"1 / (1 + exp(x))", "x / (1 + exp(x))", "tanh(exp(x))"}) {
      probe.evaluate(curve(formula, 0, 900), 800);
      assertThat(probe.slope()).isCloseTo(0, within(1e-300));
    }
  }

  @Test
  void takesOneSidedSlopesAtKinks() {
    Curve curve = curve("x^2 - abs(x)", -1, 1);
    for (int s = 0; s < 2; s++) {
      assertThat(probe.tangent(curve, s, 0)).isTrue();
      assertThat(probe.slope()).isEqualTo(1 - 2 * s);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^4 - 2*x^2; 8;    -Infinity; Infinity; -2;        2
          -x^3;        -8;   0;         10;       2;         10
          -sin(x);     -0.5; 3;         8;        6.806784082777885; 8
          exp(x);      1;    -Infinity; Infinity; -Infinity; 0
          sqrt(x);     3;    -Infinity; Infinity; 0;         9
          -sqrt(x);    -3;   -Infinity; Infinity; 9;         Infinity
          -x^2;        -1;   -Infinity; Infinity; -Infinity; Infinity
          1/x;         0.5;  0;         Infinity; 2;         Infinity
          log(x);      -30;  0;         1;        0;         9.357622968840175e-14
          log(x);      -100; 0;         1;        0;         3.720075976020836e-44
          """)
  void findsDerivedSublevelSets(
      String formula, double level, double lo, double hi, double left, double right) {
    assertThat(probe.sublevel(curve(formula, lo, hi), level, lo, hi)).isTrue();
    assertThat(probe.left()).isBetween(left - 1e-11, left);
    assertThat(probe.right()).isBetween(right, right + 1e-11);
  }

  @Test
  void minimisesInAFewEvaluations() {
    var calls = new AtomicInteger();
    UnivariateTerm term =
        UnivariateTerm.numeric(x -> 0 * calls.incrementAndGet() + Math.sin(x), Math::cos);
    Curve curve = curve(term, 0, 2 * Math.PI);
    calls.set(0);
    var random = new SplittableRandom(1);
    for (int k = 0; k < 1000; k++) {
      probe.minimize(curve, random.nextDouble(-1, 1), 0, 2 * Math.PI, false);
    }
    assertThat(calls.get()).isBetween(1000, 4000);
    calls.set(0);
    probe.minimize(curve, 2, 0, 2 * Math.PI, false);
    assertThat(calls.get()).isZero();
  }

  @Test
  void allocatesNothingOnceWarm() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Curve curve = curve("(sin(10*x) + 5*x)^2", 0, 1);
    long allocated = 0;
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int k = 0; k < 2000; k++) {
        probe.tangent(curve, 0, k / 2000.0);
        probe.minimize(curve, k / 20.0, 0, 1, false);
        probe.support(curve, k / 2000.0, 0, 1, false);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).as("less than a byte a round of questions").isLessThan(2000);
  }

  @Test
  void answersAlikeInAnyOrderAndOnAnyThread() {
    String formula = "(sin(10*x) + 5*x)^2";
    double[] slopes = new SplittableRandom(1).doubles(2000, -50, 100).toArray();
    Curve shared = curve(formula, 0, 1);
    double[] parallel =
        IntStream.range(0, slopes.length)
            .parallel()
            .mapToDouble(k -> new Probe().minimize(shared, slopes[k], 0.1, 0.95, false))
            .toArray();
    Curve own = curve(formula, 0, 1);
    for (int k = slopes.length - 1; k >= 0; k--) {
      assertThat(probe.minimize(own, slopes[k], 0.1, 0.95, false)).isEqualTo(parallel[k]);
    }
  }
}
