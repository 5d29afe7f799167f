package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.scminlp.ConvexFunction;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Result;

/** The witness names the step that loses it, and changes nothing else. */
class WitnessTest {
  /** A concave function that is declared convex, whose tangents cut into it. */
  private static final ConvexFunction LIAR =
      (x, gradient) -> {
        gradient[0] = -2 * x[0];
        gradient[1] = -2 * x[1];
        return -x[0] * x[0] - x[1] * x[1];
      };

  @EveryRoute
  void anInvalidCutIsNamed(Route route) {
    var m = new Witnessed(route);
    m.model.minimize(LIAR.at(m.real(-1, 3, 3), m.real(-2, 1, -2)));
    assertThatThrownBy(() -> m.solver().solve(m.model))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("GradientCuts")
        .hasMessageContaining("lost the witness");
  }

  @Test
  void theSearchDoesNotSeeIt() {
    Model model = Models.waveKnapsack(10, 1);
    Result plain = Route.ENVELOPE.solve(model);
    Result watched =
        Route.ENVELOPE.solver().withParameter("scminlp/witness", plain.values()).solve(model);
    assertThat(watched.bound()).isEqualTo(plain.bound());
    assertThat(watched.statistics().nodes()).isEqualTo(plain.statistics().nodes());
  }

  @Test
  void oneThatIsNotFeasibleIsRefused() {
    var m = new Witnessed(Route.DEFAULT);
    m.add(m.real(0, 1, 1).le(0.5));
    assertThatThrownBy(() -> m.solver().solve(m.model))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("witness is not feasible");
  }
}
