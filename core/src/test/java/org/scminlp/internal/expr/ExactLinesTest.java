package org.scminlp.internal.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.scminlp.internal.expr.Piecewise.X;

import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.scminlp.UnivariateTerm;

/** Lines and knots move by a rounding at most, and lose no point that exists in real numbers. */
class ExactLinesTest {
  private static double value(Node formula, double x) {
    return new Program(formula).value(new double[] {x});
  }

  /** The line is -1 at n, and 1 at n + 200 / a. Its value at 0 may lie outside the domain. */
  @Test
  void bothEndsOfAnInverseSineStayInItsDomain() {
    for (int a = -99; a < 100; a++) {
      for (int n = -60; n <= 60 && a != 0; n++) {
        Node f = X.affine(a / 100.0, (-100 - a * n) / 100.0).unary(Op.ASIN);
        assertThat(value(f, n)).as("%s at %d", f, n).isCloseTo(-Math.PI / 2, within(2e-7));
        if (2000 % a == 0) {
          double other = (10 * n + 2000 / a) / 10.0;
          assertThat(value(f, other)).as("%s at %s", f, other).isCloseTo(Math.PI / 2, within(2e-7));
        }
        assertThat(f.withChildren(f.child(0)).isSameAs(f)).as("%s is at rest", f).isTrue();
      }
    }
  }

  /** Near an end, any root looks like a short decimal. */
  @Test
  void aLineThatStartsNearAnEndKeepsItsSlope() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      double slope = random.nextInt(2, 100) * Math.pow(10, random.nextInt(-3, 8));
      double offset = -1 + random.nextInt(-9, 10) * Math.pow(10, random.nextInt(-14, 0));
      Node line = X.affine(slope, offset).unary(trial % 2 == 0 ? Op.ASIN : Op.LOG1P).child(0);
      assertThat(line.coefficient(0)).isCloseTo(slope, withinPercentage(1e-11));
      assertThat(line.offset()).isCloseTo(offset, withinPercentage(1e-11));
    }
  }

  /** In doubles 0.7 * 3 is less than 2.1, and 0.1 * 3 is more than 0.3. */
  @Test
  void aRootThatBeginsAtAKnotIsDefinedThere() {
    UnivariateTerm x = UnivariateTerm.x();
    UnivariateTerm five = UnivariateTerm.constant(5);
    for (int a = 1; a < 30; a++) {
      for (int n = 1; n < 30; n++) {
        double knot = a * n / 10.0;
        UnivariateTerm line = x.times(a / 10.0);
        assertThat(five.from(knot, x.minus(knot).sqrt()).at(line).value(n)).isBetween(0.0, 2e-7);
        assertThat(x.negate().plus(knot).sqrt().above(knot, five).at(line).value(n))
            .isBetween(0.0, 2e-7);
      }
    }
    UnivariateTerm code = UnivariateTerm.numeric(t -> Math.sqrt(t - 2.1));
    assertThat(five.from(2.1, code).at(x.times(0.7)).value(3)).isZero();
    assertThat(five.from(2.1, x.minus(2.1).log()).at(x.times(0.7)).value(3)).isNaN();
    assertThat(UnivariateTerm.parse("if(x + 0.1 >= 0.8, sqrt(x + 0.1 - 0.8), 5)").value(0.7))
        .isZero();
  }

  /** The product is the double after 0.3. Either counts as equal to it. */
  @Test
  void aComparisonHoldsAtTheDoubleThatItNamesAndAtTheDecimalThatItMeans() {
    for (double x : new double[] {0.3, 0.1 * 3}) {
      for (String relation : new String[] {"<=", "==", ">=", "<", "!=", ">"}) {
        var term = UnivariateTerm.parse("if(x " + relation + " 0.1 * 3, 1, 0)");
        assertThat(term.value(x)).as(relation).isEqualTo(relation.matches("[<=>]=") ? 1 : 0);
      }
      assertThat(UnivariateTerm.parse("if(x >= 0.1 * 3, sqrt(x - 0.1 * 3), 5)").value(x)).isZero();
    }
  }

  /** Seeded lines (x + k y - far) / d, whose value is known from small numbers. */
  @Test
  void aMultipleOfASumKeepsItsDigitsFarFromTheOrigin() {
    var random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double far = (1 + random.nextInt(99)) * Math.pow(10, 6 + random.nextInt(5));
      double k = 1 + random.nextInt(4);
      double d = 3 + random.nextInt(700_000);
      double x = random.nextInt(100);
      double y = random.nextInt(100) / 4.0;
      Node line =
          Node.variable(0).affine(1, -far).plus(k, Node.variable(1)).dividedBy(Node.constant(d));
      double expected = (x + k * y) / d;
      assertThat(new Program(line).value(new double[] {far + x, y}))
          .isCloseTo(expected, within(1e-14 * expected));
    }
  }
}
