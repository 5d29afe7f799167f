package org.scminlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;

class SwitchTest {
  private final Model model = new Model();
  private final Variable x = model.continuous("x", 0, 10);
  private final Variable on = model.binary("on");

  @Test
  void whatIsOffNeedNotBeDefined() {
    Node cost = x.log().when(on).plus(x.times(3)).node;
    var program = new Program(cost);
    assertThat(program.value(new double[] {0, 0})).isZero();
    assertThat(gradient(program)).containsExactly(3, 0);
    assertThat(program.value(new double[] {2, 1})).isEqualTo(Math.log(2) + 6);
    assertThat(gradient(program)).containsExactly(3.5, 0);
    assertThat(program.value(new double[] {0, 1})).isInfinite();
    assertThat(cost.substitute(index -> Node.constant(0)).value()).isZero();
  }

  @Test
  void codeThatIsOffDoesNotRun() {
    UnivariateTerm failing =
        UnivariateTerm.numeric(
            t -> {
              throw new AssertionError();
            });
    var program = new Program(failing.at(x).when(on).plus(x.times(1000).exp().log()).node);
    assertThat(program.value(new double[] {1, 0})).isBetween(999.999, 1000.001);
    assertThat(gradient(program)[0]).isBetween(999.999, 1000.001);
  }

  @Test
  void aConstraintThatIsOffHolds() {
    Constraint band = x.between(2, 3);
    assertThat(band.onlyIf(on)).hasToString("2 <= x <= 3 if on");
    assertThat(band.onlyIf(on).body()).hasToString("if(on >= 0.5, x, 2)");
    assertThat(x.le(-1).unless(on).body()).hasToString("if(on >= 0.5, -1, x)");
  }

  @Test
  void onlyTheModelsOwnBinariesSwitch() {
    assertThatThrownBy(() -> x.when(model.integer("n", 0, 2)))
        .hasMessageContaining("\"n\" is not binary");
    assertThatThrownBy(() -> x.le(1).onlyIf(new Model().binary("b")))
        .hasMessageContaining("\"b\" belongs to another model");
  }

  private static double[] gradient(Program program) {
    double[] gradient = new double[2];
    program.addGradient(gradient);
    return gradient;
  }
}
