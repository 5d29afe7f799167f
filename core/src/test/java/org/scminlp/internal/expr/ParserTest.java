package org.scminlp.internal.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.UnivariateTerm.parse;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.ModelException;
import org.scminlp.UnivariateTerm;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + 2 * x;               7
          -x^2;                    -9
          2^x^2;                   512
          x**2 * 2;                18
          2^-x;                    0.125
          12 / x / 2;              2
          10 - x - 2;              5
          - -x + +1;               4
          1.5e1 + .5 + 2.;         17.5
          min(x, 5, 2) + max(x, 4); 6
          pow(x, 2) + sqrt(x + 1); 11
          ln(e^x) + cos(pi);       2
          abs(1 - x) * logistic(0); 1
          """)
  void followsTheUsualPrecedence(String formula, double valueAtThree) {
    assertThat(parse(formula).value(3)).isCloseTo(valueAtThree, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          '';           1; Expected a number
          x +;          4; Expected a number
          2x;           2; An operator is missing
          (x + 1;       7; at position 1
          x + 1);       6; closes nothing
          1 + sinh(x);  5; Unknown name "sinh"
          y;            1; Unknown name "y"
          sin x;        5; write sin(x)
          sin(x, 2);    1; takes one argument
          1 + max(x);   5; two or more
          x / (1 - 1);  3; Division by zero
          x + log(0);   5; not a finite number
          x * 1e999;    5; finite
          (-2)^x;       5; positive base
          """)
  void namesThePositionOfAnError(String formula, int position, String cause) {
    assertThatThrownBy(() -> parse(formula))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("position " + position + ":")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesDeepNestingButReadsLongSums() {
    for (String deep : new String[] {"(", "-", "sin(", "x^", "x*"}) {
      assertThatThrownBy(() -> parse(deep.repeat(100_000) + "x"))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("500 deep");
    }
    assertThat(parse("x + ".repeat(100_000) + "1").value(2)).isEqualTo(200_001);
  }

  @Test
  void readsBackWhatItPrints() {
    var random = new SplittableRandom(1);
    for (int k = 0; k < 1000; k++) {
      UnivariateTerm term = parse(RandomFormulas.formula(random, 4));
      UnivariateTerm again = parse(term.toString());
      double x = random.nextDouble(-3, 3);
      double value = term.value(x);
      if (Double.isFinite(value)) {
        assertThat(again.value(x))
            .as("%s", term)
            .isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
      } else {
        assertThat(Double.isFinite(again.value(x))).as("%s", term).isFalse();
      }
    }
  }

  @Test
  void mutatedTextEndsInATermOrAClearError() {
    var random = new SplittableRandom(1);
    String alphabet = "x0189.eE+-*/^(), sinp\0\u00e9\u2212";
    int refused = 0;
    for (int k = 0; k < 3000; k++) {
      var text = new StringBuilder(RandomFormulas.formula(random, 3));
      int at = random.nextInt(text.length());
      text.delete(at, at + random.nextInt(3));
      text.insert(at, alphabet.charAt(random.nextInt(alphabet.length())));
      try {
        assertThat(parse(text.toString()).toString()).isNotBlank();
      } catch (ModelException e) {
        assertThat(e).hasMessageContaining("position");
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(1000, 3000);
  }
}
