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
