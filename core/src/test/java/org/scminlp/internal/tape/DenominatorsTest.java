package org.scminlp.internal.tape;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.expr.RandomFormulas;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.partition.Curves;

class DenominatorsTest {
  private static final String[] FRAMES = {
    "1 / (3 / %s + %s)",
    "atan(2 / %s - 0.5) * %s",
    "(1 / %s - 1)^-2 + (%s)^-3",
    "(%s)^-0.5 / (1 + 1 / %s)",
    "(0.3 / %s + 1)^-1.5 - atan(1 / %s)"
  };

  /**
   * At a point both enclosures are a few roundings wide, so they meet only if they are of one
   * function.
   */
  @Test
  void theValueAndTheDerivativesStayTheSame() {
    var random = new SplittableRandom(1);
    int compared = 0;
    for (int n = 0; n < 2000; n++) {
      String formula =
          FRAMES[n % FRAMES.length].formatted(
              "(x / 3 + " + RandomFormulas.formula(random, n % 3) + ")",
              "(x / 7 + " + RandomFormulas.formula(random, 1) + ")");
      Tape tape = Curves.tape(formula);
      double x = random.nextDouble(-2, 2);
      var plain = new IntervalInterpreter(tape);
      Jet jet = plain.over(x, x, 3);
      Tape cleared = jet.isSmooth() ? Denominators.clear(tape, plain.slots()) : null;
      Jet other = cleared == null ? Jet.UNDEFINED : new IntervalInterpreter(cleared).over(x, x, 3);
      for (int k = 0; k <= 3 && other.isSmooth(); k++, compared++) {
        assertThat(jet.terms[k].intersect(other.terms[k]).isEmpty())
            .as("%s at %s", formula, x)
            .isFalse();
      }
    }
    assertThat(compared).isGreaterThan(3000);
  }
}
