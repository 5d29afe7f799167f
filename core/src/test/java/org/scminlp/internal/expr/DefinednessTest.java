package org.scminlp.internal.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.internal.notation.Parser;

class DefinednessTest {
  private static final Node X = Node.variable(0);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x",
        "x^2",
        "exp(x)",
        "x * sin(x)",
        "1 / (1 + exp(-x))",
        "log(1 + x^2)",
        "abs(x)^1.5"
      })
  void whatIsDefinedEverywhereVanishes(String formula) {
    assertThat(Parser.parse("0 * (" + formula + ")", X).flat().isConstant()).isTrue();
    assertThat(Parser.parse("(" + formula + ")^0", X).flat().isConstant()).isTrue();
  }

  @Test
  void onlyThePartThatCanBeUndefinedRemains() {
    Node product = Node.variable(1).times(X.unary(Op.LOG).plus(2, X));
    assertThat(product.affine(0, 3).flat()).hasToString("0 * log(x) + 3");
  }

  @Test
  void aPartThatCancelsKeepsItsDomain() {
    var random = new SplittableRandom(1);
    int undefined = 0;
    for (int k = 0; k < 1000; k++) {
      Node part = Parser.parse(RandomFormulas.formula(random, 1 + k % 3), X).flat();
      Node longSum = part;
      for (int n = 0; n < 10; n++) {
        longSum = longSum.plus(n % 2 == 0 ? 1 : -1, X.power(2 + n / 2));
      }
      double[] point = {random.nextDouble(-3, 3)};
      double value = new Program(part).value(point);
      undefined += Double.isNaN(value) ? 1 : 0;
      Node zero = part.affine(0, 0);
      for (Node gone :
          List.of(
              zero,
              zero.affine(0, 0),
              part.plus(-1, part),
              part.power(0).affine(1, -1),
              longSum.affine(0, 0),
              zero.substitute(index -> X),
              Parser.parse(zero.toString(), X))) {
        double found = new Program(gone).value(point);
        if (Double.isNaN(value)) {
          assertThat(found).as(part::toString).isNaN();
        } else if (Double.isFinite(value)) {
          assertThat(Math.abs(found)).as(part::toString).isZero();
        }
      }
    }
    assertThat(undefined).isGreaterThan(100);
  }
}
