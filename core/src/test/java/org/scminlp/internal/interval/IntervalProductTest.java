package org.scminlp.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Products of doubles, against exact arithmetic. */
class IntervalProductTest {
  @Test
  void aProductThatUnderflowsToTheLeastNormalDoubleIsNotTakenForExact() {
    assertEncloses(Math.nextDown(1.0), Double.MIN_NORMAL);
    assertEncloses(-Math.nextDown(1.0), Double.MIN_NORMAL);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1074, -1022, 0, 1023})
  void productsOfShortAndLongNumbersAreRoundedOutwards(int exponent) {
    var random = new SplittableRandom(exponent);
    for (int trial = 0; trial < 500; trial++) {
      int first = exponent / 2 + random.nextInt(-500, 500);
      assertEncloses(
          number(random, first), number(random, exponent - first + random.nextInt(-2, 2)));
    }
  }

  private static double number(SplittableRandom random, int exponent) {
    long digits = random.nextLong(1L << 52, 1L << 53) & -1L << random.nextInt(53);
    return Math.scalb(random.nextBoolean() ? 1.0 * digits : -1.0 * digits, exponent - 52);
  }

  private static void assertEncloses(double a, double b) {
    Interval product = Interval.of(a).times(Interval.of(b));
    BigDecimal exact = new BigDecimal(a).multiply(new BigDecimal(b));
    if (product.lower() != Double.NEGATIVE_INFINITY) {
      assertThat(new BigDecimal(product.lower())).as("%a * %a", a, b).isLessThanOrEqualTo(exact);
    }
    if (product.upper() != Double.POSITIVE_INFINITY) {
      assertThat(new BigDecimal(product.upper())).as("%a * %a", a, b).isGreaterThanOrEqualTo(exact);
    }
  }
}
