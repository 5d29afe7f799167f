package org.scminlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.Curvature.CONCAVE;
import static org.scminlp.Curvature.CONVEX;
import static org.scminlp.Curvature.LINEAR;
import static org.scminlp.UnivariateTerm.constant;
import static org.scminlp.UnivariateTerm.interpolate;
import static org.scminlp.UnivariateTerm.interpolateSmoothly;
import static org.scminlp.UnivariateTerm.parse;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.partition.Audit;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Tape;

class PiecesTest {
  private static final UnivariateTerm X = UnivariateTerm.x();
  private static final double INF = Double.POSITIVE_INFINITY;

  @Test
  void aJumpLiesOnTheSideThatWasChosen() {
    double third = 1.0 / 3;
    UnivariateTerm from = X.from(third, constant(5));
    assertThat(from.value(third)).isEqualTo(5);
    assertThat(from.partition(0, 1).segments())
        .containsExactly(
            new Segment(0, Math.nextDown(third), LINEAR), new Segment(third, 1, LINEAR));
    assertThat(curve(from, 0, 1).openSide(1)).isEqualTo(-1);
    UnivariateTerm above = X.above(third, constant(5));
    assertThat(above.value(third)).isEqualTo(third);
    assertThat(curve(above, 0, 1).openSide(1)).isEqualTo(1);
    assertThat(curve(above.at(X.negate()), -1, 0).openSide(1)).isEqualTo(-1);
  }

  @Test
  void aLaterThresholdOverridesWhatLiesBeyondIt() {
    assertThat(X.from(10, constant(1)).from(5, constant(2))).hasToString("if(x < 5, x, 2)");
  }

  @Test
  void aChainMayBeLongerThanAnyNesting() {
    UnivariateTerm stairs = constant(0);
    for (int k = 1; k <= 1000; k++) {
      stairs = stairs.from(k, constant(k));
    }
    assertThat(parse(stairs.toString()).value(765.5)).isEqualTo(765);
    assertThat(stairs.partition(0, 2000).segments()).hasSize(1001);
  }

  @Test
  void aPieceRunsOnlyWhereItHolds() {
    UnivariateTerm code =
        UnivariateTerm.numeric(
            t -> {
              assertThat(t).isGreaterThan(1);
              return t * t;
            });
    UnivariateTerm term = X.negate().plus(1).sqrt().above(1, code);
    assertThat(term.value(1)).isZero();
    Partition partition = term.partition(0, 3);
    assertThat(partition.proven()).isFalse();
    assertThat(partition.segments())
        .extracting(Segment::curvature)
        .containsExactly(CONCAVE, CONVEX);
  }

  @Test
  void aPoleAtAnOpenEndIsFound() {
    assertThat(curve(parse("if(x < 2, 1 / (x - 2), 0)"), 0, 3).fallsToMinusInfinity()).isTrue();
    assertThat(curve(parse("if(x > 0, log(x), 0)"), 0, 3).fallsToMinusInfinity()).isTrue();
    assertThat(curve(parse("if(x <= 2, 0, 1 / (2.5 - x))"), 0, 2.2).hasPoles()).isFalse();
  }

  @Test
  void aRootMayStartAtItsKnotWhereRoundingBlursThat() {
    UnivariateTerm root = constant(5).from(1, X.minus(1).sqrt());
    assertThat(root.at(X.plus(1)).partition(-1, 1).proven()).isTrue();
    assertThat(root.at(X.negate().plus(1)).partition(-1, 1).proven()).isTrue();
  }

  @Test
  void piecesThatMeetAndBendOneWayAreOneSegment() {
    assertThat(parse("if(x < 0.3, 10 * x, 3 + 20 * (x - 0.3))").partition(-INF, INF).segments())
        .containsExactly(new Segment(-INF, INF, CONVEX));
  }

  @Test
  void realNumbersDecideAtWholeArguments() {
    assertThat(constant(0).above(0.3, constant(1)).at(X.times(0.1)).value(3)).isZero();
    assertThat(parse("if(x / 10 <= 0.3, 0, x)").value(3)).isZero();
    assertThat(parse("if(x - 1 >= 1e-20, 1, 0)").value(1)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x < 2                        ; 1100
          2 >= x                       ; 1110
          x == 1                       ; 0100
          x != 1                       ; 1011
          1 <= x < 3                   ; 0110
          x < 1 or x > 1 and x < 3     ; 1010
          (x < 1 || x > 1) && !(x < 3) ; 0001
          not x > 2 and (x + 1) * 2 > 2; 0110
          x^2 > 2 * x                  ; 0001
          if(x > 1, 1, 0) == 1         ; 0011
          1 < 2                        ; 1111
          """)
  void conditionsMeanWhatTheySay(String condition, String truth) {
    UnivariateTerm term = parse("if(" + condition + ", x + 1, -x)");
    for (int x = 0; x < 4; x++) {
      double expected = truth.charAt(x) == '1' ? x + 1 : -x;
      assertThat(term.value(x) - expected).isZero();
      assertThat(parse(term.toString()).value(x) - expected).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "if(x, 1, 2); position 5: Expected a comparison",
        "if(x < 1, 2); position 12: Expected \",\"",
        "2 * x < 1; position 7: A comparison is no number"
      })
  void aBadConditionIsLocated(String text, String message) {
    assertThatThrownBy(() -> parse(text)).hasMessageContaining(message);
  }

  @Test
  void deepConditionsAreRefused() {
    for (String deep : new String[] {"(", "not ", "x < 1 and ", "x < ", "if("}) {
      assertThatThrownBy(() -> parse("if(" + deep.repeat(20_000) + "x < 1, 1, 2)"))
          .hasMessageContaining("500 deep");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          0 2 1   ; 0 0 0       ; xs[2] = 1 is below xs[1] = 2
          0 1 1   ; 0 0 0       ; xs[2] = 1 repeats xs[1]
          0 NaN 1 ; 0 0 0       ; xs[1] = NaN
          0 1 2   ; 0 0 Infinity; ys[2] = Infinity
          0 1 2   ; 0 0         ; 3 xs and 2 ys, so xs[2] has no partner
          0       ; 0           ; one point
          0 1e-300; 0 1e300     ; starts at entry 0
          """)
  void aBadTableNamesItsEntry(String xs, String ys, String message) {
    assertThatThrownBy(() -> interpolate(numbers(xs), numbers(ys)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
    assertThatThrownBy(() -> interpolateSmoothly(numbers(xs), numbers(ys)))
        .hasMessageContaining(message);
  }

  @Test
  void tablesHitTheirPointsAndNeverOvershoot() {
    var random = new SplittableRandom(1);
    for (int round = 0; round < 40; round++) {
      double origin = round % 4 == 0 ? 1.7e9 : 0;
      double[] xs = random.doubles(2 + round, origin, origin + 10).sorted().toArray();
      double[] ys = random.ints(xs.length, -3, 4).mapToDouble(k -> 0.1 * k).toArray();
      boolean smooth = round % 3 > 0;
      UnivariateTerm table = smooth ? interpolateSmoothly(xs, ys) : interpolate(xs, ys);
      assertThat(table.value(Math.nextDown(xs[0]))).isNaN();
      assertThat(table.value(Math.nextUp(xs[xs.length - 1]))).isNaN();
      assertThat(Arrays.stream(xs).map(table::value).toArray()).containsExactly(ys, within(0.0));
      for (int k = 1; k < xs.length; k++) {
        double last = ys[k - 1];
        for (int step = 1; step <= 8; step++) {
          double next = table.value(Math.min(xs[k], xs[k - 1] + (xs[k] - xs[k - 1]) * step / 8));
          assertThat(next).isBetween(Math.min(last, ys[k]) - 1e-14, Math.max(last, ys[k]) + 1e-14);
          last = next;
        }
      }
      Curve curve = curve(table, -INF, INF);
      assertThat(curve.isProven()).isTrue();
      for (int s = 1; s < curve.size(); s++) {
        assertThat(curve.lower(s)).isEqualTo(curve.upper(s - 1));
      }
      if (origin == 0) {
        Audit.check("Table " + round, curve, table::value, xs[0], xs[xs.length - 1]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "if(sin(3 * x) >= 0.5, x^2, 1 - x)",
        "exp(if(x^2 < 2, x, -x)) + if(x > 0.7, log(x), sin(4 * x))",
        "if(abs(x) < 1, undefined, sqrt(x^2 - 1))",
        "if(if(x < 0, x^2, 3 - x) > 1, cos(x), x^3) * x",
        "if(x < 1, abs(x), min(x, 2) - 3)"
      })
  void composedPiecesAreProven(String text) {
    UnivariateTerm term = parse(text);
    Curve curve = curve(term, -3, 3);
    assertThat(curve.isProven()).isTrue();
    Audit.check(text, curve, -3, 3);
  }

  @Test
  void theRangeOfALongTableIsThatOfItsPoints() {
    var random = new SplittableRandom(2);
    double[] xs = new double[5000];
    Arrays.setAll(xs, k -> k);
    double[] ys = random.doubles(xs.length).toArray();
    Tape tape = Tape.compile(interpolate(xs, ys).node);
    for (int round = 0; round < 200; round++) {
      int from = random.nextInt(xs.length);
      int to = random.nextInt(from, Math.min(xs.length, from + (1 << round % 13)));
      var values = Arrays.stream(ys, from, to + 1).summaryStatistics();
      Interval range = tape.range(from, to);
      assertThat(range.lower()).isBetween(values.getMin() - 1e-11, values.getMin());
      assertThat(range.upper()).isBetween(values.getMax(), values.getMax() + 1e-11);
    }
  }

  private static Curve curve(UnivariateTerm term, double lo, double hi) {
    return Curve.of(Tape.compile(term.node), lo, hi, () -> {});
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
