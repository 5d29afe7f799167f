package org.scminlp.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.UnivariateTerm.numeric;
import static org.scminlp.internal.partition.Curves.INFINITY;
import static org.scminlp.internal.partition.Curves.curve;
import static org.scminlp.internal.partition.Curves.sampled;
import static org.scminlp.internal.partition.Curves.shape;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.ModelException;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.envelope.Probe;

class SamplingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^3 - 3*x;                         -2.5;  2;    AU;    0
          sin(x);                            3;     8;    AUA;   pi 2*pi
          80 / (1 + 50*exp(-0.15*(x - 20))); 0;     100;  UA;    20+log(50)/0.15
          x^4 - 2*x^2;                       0;     1e6;  AU;    1/sqrt(3)
          logistic(x - 4);                   -500;  500;  UA;    4
          1000 + log(1 + x^2);               -5;    5;    AUA;   -1 1
          x^2 - abs(x - 0.3);                -1;    1;    UU;    0.3
          min(abs(x - 0.1), 0.7);            -1;    1;    LLLL;  -0.6 0.1 0.8
          max(0, x - 0.3)^2;                 -1;    1;    LU;    0.3
          abs(sin(x));                       0;     7;    AAA;   pi 2*pi
          sqrt(abs(x^2 - 2));                -3;    3;    AAA;   -sqrt(2) sqrt(2)
          (x + 100)^2 - x^2 - 10000;         0;     1;    L;     1
          log(1 + exp(x));                   -100;  100;  U;     100
          """)
  void findsDerivedBreakpoints(String formula, double lo, double hi, String shape, String points) {
    Curve curve = sampled(formula, lo, hi);
    assertThat(shape(curve)).isEqualTo(shape);
    assertThat(curve.isProven()).isFalse();
    String[] breakpoints = points.split(" ", -1);
    for (int s = 0; s < breakpoints.length; s++) {
      double expected = UnivariateTerm.parse(breakpoints[s]).value(0);
      assertThat(curve.upper(s)).isCloseTo(expected, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x - log(x);          0;  5;    U;      false; true
          log(x);              -1; 1;    A;      true;  false
          tan(x);              0;  5;    U AU A; true;  true
          1 / (x^2 - 2)^2;     0;  3;    U U;    false; true
          1 / (x^2 - 2*x + 1); 0;  3;    U U;    false; true
          exp(1/x);            0;  1;    U;      false; true
          x * log(x);          0;  1;    U;      false; false
          1 / (x^2 + 1e-16);   -1; 1;    UAU;    false; false
          sqrt(x^2 - 1);       -3; 3;    A A;    false; false
          """)
  void findsPolesAndGaps(
      String formula, double lo, double hi, String shape, boolean falls, boolean rises) {
    Curve curve = sampled(formula, lo, hi);
    assertThat(shape(curve)).isEqualTo(shape);
    assertThat(curve.fallsToMinusInfinity()).isEqualTo(falls);
    assertThat(curve.negated().fallsToMinusInfinity()).isEqualTo(rises);
  }

  @Test
  void locatesJumpsBetweenNeighbouringDoubles() {
    Curve stairs = curve(numeric(x -> Math.floor(x / 0.7)), 0, 2);
    assertThat(shape(stairs)).isEqualTo("L L L");
    assertThat(stairs.lower(1)).isEqualTo(0.7).isEqualTo(Math.nextUp(stairs.upper(0)));

    Curve charge = curve(numeric(x -> x > 0 ? 5 + Math.sqrt(x) : 0), 0, 9);
    assertThat(shape(charge)).isEqualTo("L A");
    assertThat(charge.upper(0)).isZero();
    var probe = new Probe();
    assertThat(probe.support(charge, 3, 0, 9, false)).isTrue();
    assertThat(probe.slope()).isCloseTo(8.0 / 9, within(1e-12));
    assertThat(probe.intercept()).isCloseTo(0, within(1e-12));
  }

  @Test
  void takesAFewThousandSamples() {
    var calls = new AtomicInteger();
    curve(
        numeric(x -> 0 * calls.incrementAndGet() + 30 * Math.log(1 + x / 10) + 5 * Math.sin(x / 5)),
        0,
        100);
    assertThat(calls.get()).isBetween(Samples.CELLS, 10_000);
  }

  @Test
  void isNotFooledBySinglePrecision() {
    Curve curve = curve(numeric(x -> (float) Math.sin(x)), 0.5, 6);
    assertThat(shape(curve)).isEqualTo("AU");
    assertThat(curve.upper(0)).isCloseTo(Math.PI, within(0.02));
    for (double slope = -0.8; slope < 0.9; slope += 0.1) {
      double x = 2 * Math.PI - Math.acos(slope);
      double least = Math.sin(x) - slope * x;
      assertThat(new Probe().minimize(curve, slope, 3.2, 6, false))
          .isBetween(least - 1e-3, least + 1e-7);
    }
  }

  @Test
  void stopsShortOfCancellation() {
    Curve curve = sampled("(exp(x) - 1) / x", 0, 1);
    assertThat(curve.size()).isLessThan(4);
    assertThat(new Probe().minimize(curve, 0, 0, 1, false)).isCloseTo(1, within(1e-6));
  }

  @Test
  void usesTheGivenDerivatives() {
    UnivariateTerm term =
        numeric(x -> x * Math.exp(-x), x -> (1 - x) * Math.exp(-x), x -> (x - 2) * Math.exp(-x));
    Curve curve = curve(term, 0, 7.3);
    assertThat(curve.upper(0)).isCloseTo(2, within(1e-14));
    var probe = new Probe();
    assertThat(probe.tangent(curve, 1, 3)).isTrue();
    assertThat(probe.slope()).isEqualTo(-2 * Math.exp(-3));
  }

  @Test
  void takesSlopesAtKinksFromInside() {
    Curve curve = curve(numeric(x -> x * x - Math.abs(x), x -> 2 * x - Math.signum(x)), -1, 1);
    var probe = new Probe();
    for (int s = 0; s < 2; s++) {
      assertThat(probe.tangent(curve, s, 0)).isTrue();
      assertThat(probe.slope()).isCloseTo(1 - 2 * s, within(1e-9));
    }
  }

  @Test
  void refusesAWrongDerivative() {
    assertThatThrownBy(() -> curve(numeric(x -> x * x * x, x -> 2 * x * x), 1, 2))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("Correct the derivative");
  }

  @Test
  void breakpointsRevealANarrowDipButAreNotTrusted() {
    UnivariateTerm dip = numeric(x -> x / 1000 - Math.exp(-Math.pow(1e5 * (x - 500.3), 2)));
    Curve curve = curve(dip.withBreakpoints(500.3).at(UnivariateTerm.x().times(2)), 0, 500);
    assertThat(new Probe().minimize(curve, 0, 0, 500, false)).isCloseTo(-0.4997, within(1e-7));
    assertThat(shape(curve(numeric(Math::sin).withBreakpoints(1, 2, 99), 0, 6))).isEqualTo("AU");
  }

  @Test
  void mixesWithSymbolicParts() {
    Curve curve = curve(numeric(Math::exp).times(UnivariateTerm.x()), -5, 1);
    assertThat(shape(curve)).isEqualTo("AU");
    var probe = new Probe();
    probe.evaluate(curve, 1);
    assertThat(probe.value()).isEqualTo(Math.exp(1));
    assertThat(probe.slope()).isCloseTo(2 * Math.E, within(1e-7));
    assertThat(probe.value(curve, 2)).isNaN();
  }

  @Test
  void needsAFiniteDomain() {
    assertThat(curve(numeric(x -> x * x), 0, INFINITY).isComplete()).isFalse();
  }

  @Test
  void letsExceptionsThrough() {
    var failure = new IllegalStateException("from the user");
    for (int fatal : new int[] {1, 2100, 2500}) {
      var calls = new AtomicInteger();
      UnivariateTerm term =
          numeric(
              x -> {
                if (calls.incrementAndGet() == fatal) {
                  throw failure;
                }
                return Math.sin(x);
              });
      assertThatThrownBy(() -> curve(term, 0, 10)).isSameAs(failure);
    }
  }
}
