package org.scminlp.benchmarks.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scminlp.Model;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

class PeerTest {
  /** The bound is SCIP's own figure, so it shows that SCIP was given the same function. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tan(x) + 2*x + 1 | 4.5574077",
        "tanh(x) | 0.7615942",
        "logistic(x) | 0.7310586",
        "min(x, 0.8 - x) | 0.4",
        "max(x, 3 - 2*x) | 3",
        "x/(1 + x^2) | 0.5",
        "exp(x)*log(1 + x) + abs(cos(x) - sin(x)) | 2.1853381"
      })
  void maximisesEachOperationOnTheUnitInterval(String formula, double greatest) {
    var model = new Model();
    model.maximize(UnivariateTerm.parse(formula).at(model.continuous("x", 0, 1)));
    Answer answer = Peer.solve(model, 30);
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.objective()).isCloseTo(greatest, within(1e-4 * greatest));
    assertThat(answer.bound()).isCloseTo(greatest, within(1e-4 * greatest));
  }

  @Test
  void keepsRowsIntegersAndSemiContinuousVariables() {
    var model = new Model();
    Variable x = model.semiContinuous("x", 4, 9);
    Variable n = model.integer("n", 0, 9);
    model.add(n.pow(2).le(8));
    model.add(x.plus(n).ge(2.5));
    model.minimize(x.times(3).plus(n));
    assertThat(Peer.solve(model, 30).objective()).isCloseTo(12, within(1e-5));
  }
}
