package org.scminlp;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;

class ModelTest {
  private final Model model = new Model();
  private final Variable flow = model.continuous("flow", 0, 10);

  @Test
  void refusesBadVariables() {
    assertRefused(() -> model.continuous("a", NaN, 1), "\"a\"", "NaN");
    assertRefused(() -> model.integer("a", 2, 1), "\"a\"", "2.0", "1.0");
    assertRefused(() -> model.continuous("a", POSITIVE_INFINITY, POSITIVE_INFINITY), "\"a\"");
    assertRefused(() -> model.binary("flow"), "\"flow\"", "taken");
    assertRefused(() -> model.binary(""), "empty");
    assertRefused(() -> model.variable("a"), "\"a\"");
    assertThat(model.variables()).containsExactly(flow);
    assertThat(model.binary("a")).isSameAs(model.variable("a"));
  }

  @Test
  void refusesBadConstraintsAndStaysAsItWas() {
    model.add("cap", flow.le(5));
    assertRefused(() -> model.add("cap", flow.ge(1)), "\"cap\"", "taken");
    assertRefused(() -> model.add("", flow.ge(1)), "empty");
    assertRefused(() -> model.add("next", flow.le(NaN)), "\"next\"", "NaN");
    assertRefused(() -> model.add(flow.between(3, 2)), "Constraint number 2");
    assertRefused(() -> model.add(flow.eq(POSITIVE_INFINITY)), "Infinity");
    model.add("next", flow.ge(1));
    assertThat(model).asString().startsWith("Model of 1 variable and 2 constraints\n");
  }

  @Test
  void refusesAnotherModelsVariable() {
    Variable stranger = new Model().continuous("stranger", 0, 1);
    assertRefused(() -> flow.plus(stranger), "stranger", "another model");
    assertRefused(() -> Expression.constant(1).plus(stranger).times(flow), "another model");
    assertRefused(() -> model.add("row", stranger.le(1)), "\"row\"", "stranger");
    assertRefused(
        () -> model.minimize(UnivariateTerm.x().sin().at(stranger)), "Objective", "stranger");
  }

  @Test
  void refusesNumbersThatAreNotFinite() {
    assertRefused(() -> flow.times(NaN), "flow", "NaN");
    assertRefused(() -> flow.plus(POSITIVE_INFINITY), "flow", "Infinity");
    assertRefused(() -> flow.pow(NaN), "flow", "NaN");
    assertRefused(() -> flow.dividedBy(0), "zero");
    assertRefused(() -> Expression.constant(-1).sqrt(), "not a finite number");
    assertRefused(() -> model.minimize(flow.times(1e200).times(1e200)), "Infinity");
  }

  @Test
  void movesConstantsToTheSidesAndKeepsSnapshotsApart() {
    model.add(flow.times(2).plus(3).between(4, 9));
    ModelData before = Access.get().snapshot(model);
    model.add(flow.le(1));
    assertThat(before.rows()).hasSize(1);
    ModelData.Row row = before.rows().get(0);
    assertThat(new double[] {row.lower(), row.body().offset(), row.upper()})
        .containsExactly(1, 0, 6);
  }

  private static void assertRefused(ThrowingCallable action, String... words) {
    assertThatThrownBy(action).isInstanceOf(ModelException.class).hasMessageContainingAll(words);
  }
}
