package org.scminlp.internal.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.file.FileFixture;

/** Seeded, nested conditions that are tight at a whole number, against rational arithmetic. */
class WholeConditionsTest {
  private static final int MOST = 12;

  private record Formula(String text, UnaryOperator<BigFraction> value) {
    Formula inside(String format, UnaryOperator<BigFraction> outer) {
      return new Formula(String.format(format, text), x -> outer.apply(value.apply(x)));
    }
  }

  private record Relation(String text, IntPredicate holds) {}

  private static final List<Relation> RELATIONS =
      List.of(
          new Relation("<", sign -> sign < 0),
          new Relation("<=", sign -> sign <= 0),
          new Relation("==", sign -> sign == 0),
          new Relation("!=", sign -> sign != 0),
          new Relation(">=", sign -> sign >= 0),
          new Relation(">", sign -> sign > 0));

  private SplittableRandom random;

  /** The formula's argument is {@code slope * n + offset}. */
  private BigFraction slope;

  private BigFraction offset;

  @ParameterizedTest
  @CsvSource({"1, true", "10, true", "100, true", "3, false", "7, false", "60, false"})
  void theRealNumbersDecide(int denominator, boolean alsoInAFile) throws IOException {
    for (int seed = 0; seed < 500; seed++) {
      random = new SplittableRandom(seed);
      slope = new BigFraction(sign() * random.nextInt(1, 31), denominator);
      offset = new BigFraction(random.nextBoolean() ? 0 : random.nextInt(-100, 100), denominator);
      Formula f = conditional(random.nextInt(3));
      var model = new Model();
      model.minimize(
          UnivariateTerm.parse(f.text)
              .at(
                  model
                      .integer("n", 0, MOST)
                      .times(slope.doubleValue())
                      .plus(offset.doubleValue())));
      for (Model tried : alsoInAFile ? List.of(model, filed(model)) : List.of(model)) {
        for (int n = 0; n <= MOST; n++) {
          assertThat(FileFixture.objective(tried, n))
              .as("%s of %s n + %s at %d, filed: %b", f.text, slope, offset, n, tried != model)
              .isCloseTo(f.value.apply(argument(n)).doubleValue(), within(1e-6));
        }
      }
    }
  }

  /** In real numbers both branches are 0 where the test turns. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      if(x^2 >= 0.49, sqrt(x^2 - 0.49), 0); 0.7
      if(x^2 > 0.01, 0, sqrt(0.01 - x^2)); 0.1
      if(x^2 <= 2, sqrt(2 - x^2), 0); 1.4142135623730951
      if((x - 1)^2 <= 0.01, sqrt(0.01 - (x - 1)^2), 0); 1.1
      """)
  void aBranchThatEndsAtTheTestOfASquareLeavesNoHole(String text, double end) {
    var f = UnivariateTerm.parse(text);
    for (int k = -3; k <= 3; k++) {
      assertThat(f.value(end + k * Math.ulp(end))).isCloseTo(0, within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1e-200 * x^2 <= 1e200, 1",
    "1e200 * x^2 < 1e-200, 0",
    "x^2 < 9e14 + 1, 3e7",
    "(x - 1)^2 + 1e-20 > 0, 1",
    "(x - 1e5)^2 > -1e-12, 1e5",
    "(x - 1e6)^2 < 1e-20, 1e6",
    "(x - 1e6)^2 < 2e-20, 1e6",
    "abs(x - 1e6) < 1e-10, 1e6",
    "(x - 1e9)^2 > 0.999999, 1000000001",
    "(x - 1e12)^2 < 1e6 + 1, 1000000001000",
    "x - 1 < 2^-52, 1",
    "x - 1 > -(2^-52), 1",
    "x - 1e6 < 1e-9 / 3, 1e6",
    "x + 1e12 < 4 * x + 1e12 - 1, 0.33334"
  })
  void anExtremeThresholdIsMeant(String test, double holdsAt) {
    assertThat(UnivariateTerm.parse("if(" + test + ", 1, 0)").value(holdsAt)).isEqualTo(1);
  }

  @Test
  void aComputedThresholdSetsEqualVariablesApart() {
    var model = new Model();
    var gap = model.continuous("x", 0, 1).minus(model.continuous("y", 0, 1));
    model.minimize(UnivariateTerm.parse("if(x < 2^-52, 1, 0)").at(gap));
    assertThat(FileFixture.objective(model, 0.7, 0.7)).isEqualTo(1);
  }

  /** The line is exactly at the test's threshold at n. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      if(x - 1e9 > 1.2, 5, 0); 0.1 * x + 1000000000.5; 7
      if(-1.1 * x + 1099992.84 <= -5.4, x - 999998.4, 5); -0.22 * x + 999999.28; 4
      if(6.6 * x - 187.44 <= 0, x - 28.4 + sqrt(187.44 - 6.6 * x), 5); 2.6 * x - 0.2; 11
      """)
  void aLineReachesItsThreshold(String text, String line, int n) {
    var f = UnivariateTerm.parse(text).at(UnivariateTerm.parse(line));
    assertThat(f.value(n)).isCloseTo(0, within(1e-6));
  }

  /** The i-th of 14 wells has the value i, and lies within the root of 2 of 3 i. */
  @Test
  void aChainOfSquaresDoesNotDoubleWithEachTest() throws IOException {
    String text = "0";
    for (int i = 14; i > 0; i--) {
      text = "if((x - " + 3 * i + ")^2 <= 2, " + i + ", " + text + ")";
    }
    var wells = UnivariateTerm.parse(text);
    assertThat(wells.toString().length()).isLessThan(10 * text.length());
    var model = new Model();
    model.minimize(wells.at(model.continuous("x", 0, 50)));
    Model read = filed(model);
    for (int i = 1; i <= 14; i++) {
      assertThat(FileFixture.objective(read, 3 * i + 1.4)).isEqualTo(i);
      assertThat(FileFixture.objective(read, 3 * i + 1.5)).isZero();
    }
  }

  private static Model filed(Model model) throws IOException {
    var file = new ByteArrayOutputStream();
    ModelFiles.write(model, file);
    return ModelFiles.read(new ByteArrayInputStream(file.toByteArray()));
  }

  private Formula conditional(int depth) {
    BigFraction tight = argument(random.nextInt(MOST + 1));
    BigFraction a = random.nextInt(3) == 0 ? BigFraction.ONE : decimal();
    Formula line = line(a, random.nextInt(3) == 0 ? a.multiply(tight).negate() : decimal());
    int shape = random.nextInt(5);
    Formula left =
        switch (shape) {
          case 0 -> new Formula("x", x -> x);
          case 1 -> line.inside("abs%s", BigFraction::abs);
          case 2 -> line.inside("%s^2", u -> u.pow(2));
          default -> line;
        };
    BigFraction c = shape == 3 ? decimal() : BigFraction.ZERO;
    Formula right = line(c, left.value.apply(tight).subtract(c.multiply(tight)));
    Relation relation = RELATIONS.get(random.nextInt(RELATIONS.size()));
    Formula then = branch(depth);
    Formula otherwise = branch(depth);
    return new Formula(
        "if("
            + left.text
            + relation.text
            + right.text
            + ", "
            + then.text
            + ", "
            + otherwise.text
            + ")",
        x -> {
          int sign = left.value.apply(x).compareTo(right.value.apply(x));
          return (relation.holds.test(sign) ? then : otherwise).value.apply(x);
        });
  }

  private Formula branch(int depth) {
    var level = new BigFraction(random.nextInt(1000));
    return switch (random.nextInt(depth > 0 ? 4 : 2)) {
      case 0 -> line(BigFraction.ZERO, level);
      case 1 -> line(BigFraction.TWO, level);
      case 2 -> conditional(depth - 1).inside("7 + %s", u -> u.add(7));
      default -> conditional(depth - 1);
    };
  }

  private BigFraction argument(int n) {
    return slope.multiply(n).add(offset);
  }

  private BigFraction decimal() {
    return new BigFraction(sign() * random.nextInt(1, 100), (int) Math.pow(10, random.nextInt(3)));
  }

  private int sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  private static Formula line(BigFraction a, BigFraction b) {
    return new Formula("(" + text(a) + " * x + " + text(b) + ")", x -> a.multiply(x).add(b));
  }

  private static String text(BigFraction number) {
    boolean decimal =
        BigDecimal.TEN.pow(20).toBigInteger().mod(number.getDenominator()).signum() == 0;
    return "(" + (decimal ? number.bigDecimalValue().toPlainString() : number.toString()) + ")";
  }
}
