package org.scminlp.internal.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.scminlp.internal.partition.Curves.INFINITY;
import static org.scminlp.internal.partition.Curves.tape;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.Access;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.expr.RandomFormulas;
import org.scminlp.internal.interval.Interval;

class TapeTest {
  @Test
  void isComparedByStructure() {
    Tape sine = Tape.compile(Node.variable(7).affine(2, 1).unary(Op.SIN));
    assertThat(sine).isEqualTo(tape("sin(2*x + 1)")).hasSameHashCodeAs(tape("sin(2*x + 1)"));
    assertThat(sine).isNotIn(tape("sin(2*x + 2)"), tape("cos(2*x + 1)"), tape("2*sin(2*x + 1)"));
    DoubleUnaryOperator code = Math::cbrt;
    assertThat(tape(UnivariateTerm.numeric(code)))
        .isEqualTo(tape(UnivariateTerm.numeric(code)))
        .isNotEqualTo(tape(UnivariateTerm.numeric(Math::exp)));
  }

  @Test
  void fusesAffinePartsAndComputesEqualPartsOnce() {
    assertThat(tape("80 / (1 + 50*exp(-0.15*(x - 20))) + 3").length()).isEqualTo(2);
    assertThat(tape("exp(2*x) / (1 + exp(2*x))").length()).isEqualTo(2);
    UnivariateTerm term = UnivariateTerm.x();
    for (int k = 0; k < 200; k++) {
      term = term.sin().times(term.cos());
    }
    assertThat(tape(term).length()).isEqualTo(600);
  }

  @Test
  void agreesWithTheFormulaAsWritten() {
    var random = new SplittableRandom(1);
    var interpreter = new Interpreter();
    int defined = 0;
    for (int k = 0; k < 2000; k++) {
      String formula = RandomFormulas.formula(random, 3);
      Node node = Access.get().node(UnivariateTerm.parse(formula));
      var program = new Program(node);
      Tape tape = Tape.compile(node);
      double x = random.nextDouble(-3, 3);
      double value = program.value(new double[] {x});
      assertThat(Double.isFinite(interpreter.value(tape, x))).isEqualTo(Double.isFinite(value));
      if (Double.isFinite(value)) {
        defined++;
        double[] slope = new double[1];
        program.addGradient(slope);
        assertThat(interpreter.valueAndSlope(tape, x, 1)).as(formula).isEqualTo(value);
        assertThat(Math.abs(interpreter.slope() - slope[0]) > 1e-9 * (1 + Math.abs(slope[0])))
            .as(formula)
            .isFalse();
        Interval range = tape.range(x - random.nextDouble(), x + random.nextDouble());
        assertThat(value).as(formula).isBetween(range.lower(), range.upper());
      }
    }
    assertThat(defined).isGreaterThan(1000);
  }

  @Test
  void rangesAreExactWhereTheArithmeticIs() {
    assertThat(tape("x / 37").range(0, 5).lower()).isZero();
    assertThat(tape("3*x^2 - 1").range(-1, 2)).isEqualTo(new Interval(-1, 11));
    assertThat(tape("sin(x)").range(-INFINITY, INFINITY)).isEqualTo(new Interval(-1, 1));
    assertThat(tape("sqrt(x)").range(-4, INFINITY)).isEqualTo(Interval.POSITIVE);
    assertThat(tape("log(x)").range(-4, 0).isEmpty()).isTrue();
    assertThat(tape(UnivariateTerm.numeric(x -> x)).range(0, 1)).isEqualTo(Interval.ALL);
  }

  @Test
  void intervalArithmeticEnclosesTheExactResult() {
    var random = new SplittableRandom(1);
    for (int k = 0; k < 5000; k++) {
      double a = number(random);
      double b = number(random);
      assertEncloses(Interval.of(a).plus(Interval.of(b)), exact(a).add(exact(b)));
      assertEncloses(Interval.of(a).times(Interval.of(b)), exact(a).multiply(exact(b)));
      Interval inverse = Interval.of(Math.abs(a)).reciprocal();
      assertThat(BigDecimal.ONE)
          .isBetween(
              exact(inverse.lower()).multiply(exact(a).abs()),
              exact(inverse.upper()).multiply(exact(a).abs()));
    }
  }

  /** A number with any count of significant bits, since short ones multiply exactly. */
  private static double number(SplittableRandom random) {
    double digits = (double) (random.nextLong(1L << random.nextInt(1, 54)) | 1);
    return Math.scalb(random.nextBoolean() ? digits : -digits, random.nextInt(-60, 10));
  }

  private static BigDecimal exact(double number) {
    return new BigDecimal(number);
  }

  private static void assertEncloses(Interval interval, BigDecimal value) {
    assertThat(value).isBetween(exact(interval.lower()), exact(interval.upper()));
    assertThat(interval.width()).isLessThanOrEqualTo(4 * Math.ulp(interval.magnitude()));
  }

  @Test
  void sigmoidsShareTheirCode() {
    var random = new SplittableRandom(1);
    int[] code = tape("2 / (1 + 3*exp(-x))").code;
    for (int k = 0; k < 1000; k++) {
      double a = random.nextDouble(0.1, 0.2);
      double b = random.nextDouble(1, 100);
      double d = random.nextDouble(-50, 0);
      assertThat(tape("7 / (1 + " + b + "*exp(-" + a + "*(x + " + d + ")))").code).isSameAs(code);
    }
  }
}
