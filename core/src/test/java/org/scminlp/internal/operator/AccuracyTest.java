package org.scminlp.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Model;
import org.scminlp.ModelFiles;
import org.scminlp.Segment;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.Access;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.operator.transcendental.Erf;

/** The values of functions where a plain formula would lose them. */
class AccuracyTest {
  @ParameterizedTest
  @CsvSource({
    "log1p(x), 1e-20, 1e-20",
    "log1p(x + 1e-20), 1e-20, 2e-20",
    "log1p(x^3) / x^3, 1e-200, 1",
    "log1p(x^4), 1e100, 921.0340371976183",
    "exp(x) / (1 + 4 * exp(x)), 1e17, 0.25",
    "x * exp(x) / (1 + exp(x)), 1e30, 1e30",
    "(5 * exp(x) + 1)^3 / (1 + exp(x)^3), 1e16, 125",
    "softplus(x), 1e6, 1e6",
    "softplus(x), -100, 3.720075976020836e-44",
    "log(softplus(x)), -1e4, -1e4",
    "erf(x^3) / x^3, 1e-200, 1.1283791670955126",
    "floor(x), 1.9999999999999998, 1",
    "floor(x / 2), 1.9999999999999998, 0",
    "ceil(x), 2.0000000000000004, 3",
    "ceil(x), 1e-300, 1",
    "floor(x / 49), 49, 1",
    "floor(x / 49 - 1), 49, 0",
    "floor(x / 49), 48.99999999999, 0",
    "ceil(100 * x), 0.07, 7",
    "floor(log(x) / log(10)), 1000, 3",
    "floor(-exp(x)), -1e4, -1"
  })
  void inCodeAndAfterATripThroughOsil(String formula, double x, double value, @TempDir Path folder)
      throws IOException {
    UnivariateTerm term = UnivariateTerm.parse(formula);
    assertThat(term.value(x)).isCloseTo(value, withinPercentage(1e-13));
    var model = new Model();
    model.minimize(term.at(model.continuous("x", 0, 1)));
    ModelFiles.write(model, folder.resolve("model.osil"));
    Model read = ModelFiles.read(folder.resolve("model.osil"));
    assertThat(new Program(Access.get().snapshot(read).objective()).value(new double[] {x}))
        .isEqualTo(term.value(x));
  }

  @Test
  void erfIsItsMaclaurinSeriesInSixtyDigits() {
    var digits = new MathContext(60);
    var slope = new BigDecimal("1.12837916709551257389615890312154517");
    for (double x = 0.001; x < 6.5; x += 0.0173) {
      BigDecimal power = new BigDecimal(x);
      BigDecimal factor = power.pow(2).negate(digits);
      BigDecimal sum = BigDecimal.ZERO;
      for (int n = 0; n < 180; n++) {
        sum = sum.add(power.divide(BigDecimal.valueOf(2 * n + 1), digits), digits);
        power = power.multiply(factor).divide(BigDecimal.valueOf(n + 1), digits);
      }
      assertThat(-Erf.of(-x))
          .isCloseTo(sum.multiply(slope).doubleValue(), withinPercentage(800 * Tolerances.EPSILON));
    }
  }

  @Test
  void aPartitionPutsEachJumpOnItsSide() {
    assertThat(UnivariateTerm.x().floor().partition(0.5, 3.5).segments())
        .extracting(Segment::lower)
        .containsExactly(0.5, 1.0, 2.0, 3.0);
    assertThat(UnivariateTerm.x().ceil().partition(0.5, 3.5).segments())
        .extracting(Segment::upper)
        .containsExactly(1.0, 2.0, 3.0, 3.5);
  }
}
