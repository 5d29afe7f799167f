package org.scminlp.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.internal.partition.Curves.INFINITY;
import static org.scminlp.internal.partition.Curves.curve;
import static org.scminlp.internal.partition.Curves.shape;
import static org.scminlp.internal.partition.Curves.tape;

import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.ModelException;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.tape.Tape;

class BisectionTest {
  /** At 50 the value, the slope and the second derivative all vanish, and rounding hides them. */
  @Test
  void closesInOnALevelInflectionInFewBoxes() {
    int[] boxes = {0};
    var wave = Parser.parse("sin(pi * (x - 10) / 40) - 2 * cos(pi * (x - 10) / 80)");
    Curve curve = Curve.of(Tape.compile(wave), 0, 100, () -> boxes[0]++);
    assertThat(curve.size()).isEqualTo(4);
    assertThat(curve.upper(1)).isCloseTo(50, within(1e-9));
    assertThat(curve.isProven()).isTrue();
    assertThat(boxes[0]).isLessThan(60);
  }

  /** The last column lists the breakpoints, derived from each second derivative. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^3 - 3*x;                         -2.5;  2;    AU;    0
          x^3 - 0.9*x^2 + 0.27*x - 0.027;    -1;    1;    AU;    0.3
          (81*x^3 - 90*x^2 + 33*x + 8) / 32; 0;     1;    AU;    10/27
          x^4 - 2*x^2;                       -2;    2;    UAU;   -1/sqrt(3) 1/sqrt(3)
          x^5;                               -1;    2;    AU;    0
          sin(x) + x/10;                     0;     12;   AUAU;  pi 2*pi 3*pi
          sin(x) + cos(x);                   0;     8;    AUA;   3*pi/4 7*pi/4
          80 / (1 + 50*exp(-0.15*(x - 20))); 0;     100;  UA;    20+log(50)/0.15
          -3 / (2 + 5*exp(x));               -900;  900;  UA;    log(0.4)
          -tanh(1 - 2*x);                    -50;   50;   UA;    0.5
          logistic(x - 4) + x;               -800;  800;  UA;    4
          exp(x) / (1 + exp(x));             -50;   50;   UA;    0
          x * exp(-x);                       0;     2000; AU;    2
          x / (1 + x^2);                     -9;    9;    AUAU;  -sqrt(3) 0 sqrt(3)
          log(1 + x^2);                      -5;    5;    AUA;   -1 1
          x/1000 - exp(-(100*(x - 500.5))^2);0;     1000; AUA;   500.5-sqrt(0.5)/100 500.5+sqrt(0.5)/100
          x^2 - abs(x - 0.3);                -1;    1;    UU;    0.3
          min(abs(x - 0.1), 0.7);            -1;    1;    LLLL;  -0.6 0.1 0.8
          abs(sin(x));                       0;     7;    AAA;   pi 2*pi
          sqrt(abs(x^2 - 2));                -3;    3;    AAA;   -sqrt(2) sqrt(2)
          x * abs(x);                        -1;    1;    AU;    0
          """)
  void findsDerivedBreakpoints(String formula, double lo, double hi, String shape, String points) {
    Curve curve = curve(formula, lo, hi);
    assertThat(shape(curve)).isEqualTo(shape);
    assertThat(curve.isProven()).isTrue();
    assertThat(new double[] {curve.lower(), curve.upper()}).containsExactly(lo, hi);
    String[] breakpoints = points.split(" ", -1);
    for (int s = 0; s < breakpoints.length; s++) {
      double expected = UnivariateTerm.parse(breakpoints[s]).value(0);
      assertThat(curve.upper(s)).isCloseTo(expected, within(1e-12 * (1 + Math.abs(expected))));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^2;                    -Infinity; U
          exp(x);                 -Infinity; U
          abs(x);                 -Infinity; U
          abs(x - 0.1)^1.5;       -Infinity; U
          max(0, x)^2;            -Infinity; U
          max(x, 2*x - 1, -x);    -Infinity; U
          log(1 + exp(x));        -Infinity; U
          log(exp(x) + exp(-x));  -Infinity; U
          log(2 + exp(x) + 3*exp(1 - 2*x) + exp(x/2)); -Infinity; U
          sqrt(1 + x^2);          -Infinity; U
          x^2.5;                  -Infinity; U
          -log(x);                -Infinity; U
          3*x + 1;                -Infinity; L
          x^4 - 2*x^2;            -Infinity; UAU
          x^4 - x^3;              -Infinity; UAU
          exp(-x^2);              -Infinity; UAU
          logistic(x);            -Infinity; UA
          x^-2;                   -Infinity; U U
          1/x;                    -Infinity; A U
          x * log(x);             0;         U
          -log(1 + x);            0;         U
          sqrt(x);                0;         A
          x / (1 + x);            0;         A
          x^2 / (1 + x);          0;         U
          sqrt(x^2 + 2*x + 2);    -Infinity; U
          (x^2 - x + 1)^0.7;      -Infinity; U
          x^2 / (x^2 + 1e12);     0;         UA
          x^2 / (x^2 + 1e-12);    0;         UA
          x^3 / (x^3 + 1e27);     0;         UA
          """)
  void followsTailsToInfinity(String formula, double lo, String shape) {
    Curve curve = curve(formula, lo, INFINITY);
    assertThat(shape(curve)).isEqualTo(shape);
    assertThat(curve.isComplete() && curve.isProven()).isTrue();
    assertThat(curve.upper()).isInfinite();
    assertThat(curve.isConvex()).isEqualTo(shape.equals("U") || shape.equals("L"));
  }

  @Test
  void givesUpSoonOnATailThatOscillates() {
    for (double lo : new double[] {-INFINITY, 0}) {
      var boxes = new AtomicInteger();
      Curve curve = Curve.of(tape("x^2 + sin(3*x)"), lo, INFINITY, boxes::incrementAndGet);
      assertThat(curve.isComplete() || curve.isEmpty() || curve.isConvex()).isFalse();
      assertThat(boxes.get()).isLessThan(2000);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x - log(x);          0;  5;    U;     false; true
          log(x);              0;  1;    A;     true;  false
          log(1 - x/37);       0;  37;   A;     true;  false
          1/x;                 -1; 3;    A U;   true;  true
          tan(x);              0;  5;    U AU A; true; true
          1 / (x^2 - 2*x + 1); 0;  3;    U U;   false; true
          -exp(x);             0;  1000; A;     true;  false
          x * log(x);          0;  1;    U;     false; false
          sqrt(x) * log(x);    0;  1;    U;     false; false
          x^x;                 0;  2;    U;     false; false
          log(x);              1e-300; 1; A;    false; false
          sqrt(x^2 - 1);       -3; 3;    A A;   false; false
          """)
  void tellsPolesFromFiniteLimits(
      String formula, double lo, double hi, String shape, boolean falls, boolean rises) {
    Curve curve = curve(formula, lo, hi);
    assertThat(shape(curve)).isEqualTo(shape);
    assertThat(curve.isProven()).isTrue();
    assertThat(curve.fallsToMinusInfinity()).isEqualTo(falls);
    assertThat(curve.negated().fallsToMinusInfinity()).isEqualTo(rises);
  }

  @Test
  void movesUndefinedEndsInwards() {
    assertThat(curve("x * log(x)", 0, 1).lower()).isStrictlyBetween(0.0, 1e-17);
    assertThat(curve("x - log(x)", 0, 5).lower()).isStrictlyBetween(0.0, 1e-17);
    assertThat(curve("sqrt(x / 37)", -5, 37).lower()).isZero();
    assertThat(curve("sqrt(0.5*x - 1.5)", 1, 5).lower()).isEqualTo(3);
    double edge = curve("sqrt(2 - x^2)", -3, 3).upper();
    assertThat(2 - edge * edge).isNotNegative();
    assertThat(2 - Math.nextUp(edge) * Math.nextUp(edge)).isNegative();
  }

  @Test
  void keepsIsolatedPoints() {
    assertThat(curve("log(x)", -2, 0).isEmpty()).isTrue();
    assertThat(curve("1/x", 0, 0).isEmpty()).isTrue();
    for (Curve curve : new Curve[] {curve("sqrt(-(x - 2)^2)", 0, 5), curve("sin(x)", 2, 2)}) {
      assertThat(shape(curve)).isEqualTo("L");
      assertThat(new double[] {curve.lower(), curve.upper()}).containsExactly(2, 2);
    }
  }

  @Test
  void seesThroughCancellationAndSaturation() {
    assertThat(shape(curve("sin(x)^2 + cos(x)^2", 0, 10))).isEqualTo("L");
    Curve saturated = curve("1 / (1 + exp(x) + exp(2*x))", -1000, 1000);
    assertThat(shape(saturated)).isEqualTo("AU");
    assertThat(saturated.isProven()).isTrue();
  }

  /** These are a line, a right angle less an arc tangent twice, and x (1 - x). */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 / (1000 / (2000 - x)) - 0.0494*x; 200; 2000; L
          atan(1 / (x - 0.5));                0;   1;    A U
          atan(-3 / x);                       -1;  1;    U A
          1 / (1/x + 1/(1 - x));              0;   1;    A
          """)
  void followsAValueThroughInfinityInFewBoxes(String formula, double lo, double hi, String shape) {
    var boxes = new AtomicInteger();
    Curve curve = Curve.of(tape(formula), lo, hi, boxes::incrementAndGet);
    assertThat(shape(curve)).isEqualTo(shape);
    assertThat(curve.isProven()).isTrue();
    assertThat(boxes.get()).isLessThan(2000);
    Audit.check(formula, curve, lo, hi);
  }

  /** Left of -36 the argument rounds to 1. A bump between two such stretches is still found. */
  @Test
  void givesUpSoonWhereRoundingDrownsAFunction() {
    var boxes = new AtomicInteger();
    Curve edge = Curve.of(tape("asin(1 - softplus(x))"), -50, 1, boxes::incrementAndGet);
    assertThat(shape(edge)).isEqualTo("LA");
    assertThat(edge.isProven()).isFalse();
    assertThat(boxes.get()).isLessThan(1000);
    assertThat(shape(curve("acos(1 - exp(-(x - 37)^2))", -1e4, 1e4))).contains("UAU");
  }

  /** The second derivative of x^4 - 2 u^2 x^2 is 0 at u / sqrt(3). */
  @ParameterizedTest
  @CsvSource({"1e-8, 1", "1e-12, 1", "1e-17, 1", "1e-12, 2e-12", "1e-30, 2e-30"})
  void findsADipHoweverShallow(double u, double hi) {
    Curve curve = curve("x^4 - " + 2 * u * u + " * x^2", 0, hi);
    assertThat(shape(curve)).isEqualTo("AU");
    assertThat(curve.upper(0)).isCloseTo(u / Math.sqrt(3), within(0.1 * u));
  }

  @Test
  void samplesOnlyWhatIntervalsCannotDecide() {
    Curve curve = curve("sin(x) / x", 0, 5);
    assertThat(curve.isProven()).isFalse();
    assertThat(shape(curve)).isEqualTo("LAU");
    assertThat(curve.upper(0)).isLessThan(1e-6);
    double x = curve.upper(1);
    assertThat((2 - x * x) * Math.sin(x) - 2 * x * Math.cos(x)).isCloseTo(0, within(1e-13));
  }

  @Test
  void takesFewBoxesForEachOfManySegments() {
    var boxes = new AtomicInteger();
    Curve curve = Curve.of(tape("sin(x)"), 0, 1e5, boxes::incrementAndGet);
    assertThat(curve.size()).isEqualTo((int) Math.ceil(1e5 / Math.PI));
    assertThat(curve.upper(29_999)).isCloseTo(30_000 * Math.PI, within(1e-9));
    assertThat(boxes.get()).isBetween(curve.size(), 8 * curve.size());
  }

  @Test
  void partitionsSigmoidsWithoutBisection() {
    var random = new SplittableRandom(1);
    var steps = new AtomicInteger();

    for (int k = 0; k < 1000; k++) {
      double a = random.nextDouble(0.1, 0.2);
      double b = random.nextDouble(1, 100);
      double d = random.nextDouble(-50, 0);
      Tape tape = tape("7 / (1 + " + b + "*exp(-" + a + "*(x + " + d + ")))");
      assertThat(Curve.of(tape, 0, 100, steps::incrementAndGet).upper(0))
          .isCloseTo(Math.log(b) / a - d, within(1e-12));
    }
    assertThat(steps.get()).isEqualTo(1000);
  }

  @Test
  void refusesEndlessOscillation() {
    assertThatThrownBy(() -> curve("sin(1e11 * x)", 1, 2))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("oscillates")
        .hasMessageContaining("Narrow");
  }

  @ParameterizedTest
  @CsvSource({"sin(1/x), 0", "sin(1/x), -1", "x^2 * sin(1/x), 0", "x + cos(2/(x - 0.3)), 0"})
  void refusesAWaveBesideAPoleWithoutFollowingIt(String formula, double lo) {
    var steps = new AtomicInteger();
    assertThatThrownBy(() -> Curve.of(tape(formula), lo, 1, steps::incrementAndGet))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("oscillates ever faster");
    assertThat(steps.get()).isLessThan(10_000);
  }

  @Test
  void followsAFastWaveThatEndsOrFades() {
    assertThat(curve("sin(1/x)", 1e-4, 1).size()).isBetween(3183, 3185);
    assertThat(shape(curve("x^2 + 1e-14 * sin(1e4 * x)", 0, 1))).isEqualTo("U");
  }

  /** With u = a (x - h)^2 + k, the root is convex if k > 0, and otherwise concave where defined. */
  @Test
  void provesTheRootOfAQuadraticInAnySpelling() {
    var random = new SplittableRandom(1);
    for (int n = 0; n < 60; n++) {
      double unit = Math.pow(10, random.nextInt(-6, 10));
      double a = random.nextDouble(0.1, 5);
      double h = unit * random.nextDouble(-5, 5);
      double k = unit * unit * random.nextDouble(0.1, 5) * (n % 3 == 0 ? -1 : 1);
      String quadratic =
          switch (n % 4) {
            case 0 -> "%s*x^2 + %s*x + %s".formatted(a, -2 * a * h, a * h * h + k);
            case 1 -> "%s + x*(%s*x + %s)".formatted(a * h * h + k, a, -2 * a * h);
            case 2 -> "%s*(x - %s)*(x - %s) + %s".formatted(a, 3 * h, -h, 4 * a * h * h + k);
            default -> "%s*(x^2 + (x - %s)^2) + %s".formatted(a / 2, 2 * h, k - a * h * h);
          };
      var boxes = new AtomicInteger();
      Tape root = tape("sqrt(" + quadratic + ")");
      Curve curve = Curve.of(root, -INFINITY, INFINITY, boxes::incrementAndGet);
      assertThat(shape(curve).replace("L", "").replaceAll(" +", " "))
          .as(quadratic)
          .isEqualTo(k > 0 ? "U" : "A A");
      assertThat(boxes.get()).as(quadratic).isLessThan(k > 0 ? 10 : 2000);
      double x = h + 9 * unit;
      assertThat(root.range(x, x).lower())
          .isCloseTo(Math.sqrt(81 * a * unit * unit + k), within(1e-12 * unit));
    }
  }

  @Test
  void stopsAtACheckpoint() {
    var calls = new AtomicInteger();
    Runnable checkpoint =
        () -> {
          if (calls.incrementAndGet() == 100) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> Curve.of(tape("sin(x)"), 0, 1e5, checkpoint))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void negationIsCachedAndMirrors() {
    Curve curve = curve("x^3", -1, 1);
    assertThat(shape(curve.negated())).isEqualTo("UA");
    assertThat(curve.negated()).isSameAs(curve.negated());
    assertThat(curve.negated().negated()).isSameAs(curve);
    assertThat(curve.negated().tape()).isEqualTo(tape("-x^3")).hasSameHashCodeAs(tape("-x^3"));
  }
}
