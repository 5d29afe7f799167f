package org.scminlp.questions;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Progress;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.presolve.PlainModel;
import org.scminlp.internal.problem.KeptCurves;
import org.scminlp.scip.ScipSolver;

class ScenarioTest {
  private final ScipSolver solver = new ScipSolver();
  private final Model model = new Model();
  private final Variable x = model.continuous("x", 0, 10);
  private final Constraint least = x.plus(100).ge(102);

  ScenarioTest() {
    model.add("least", least);
    model.minimize(x);
  }

  @Test
  void aSideIsMeantAsItWasWrittenAndTheModelStays() {
    var scenario = new Scenario().withLower(least, 109).withLower(least, 105).withUpper(x, 7);
    Result result = solver.solve(model, scenario);
    assertThat(result.values()).containsExactly(Map.entry(x, 5.0));
    assertThat(scenario).hasToString("[x + 100 >= 109, x + 100 >= 105, x <= 7]");
    assertThat(solver.solve(model).objective()).isEqualTo(2);
  }

  @Test
  void crossedBoundsAreInfeasible() {
    assertThat(solver.solve(model, new Scenario().withUpper(x, -1)).status())
        .isEqualTo(Status.INFEASIBLE);
    assertThat(solver.solve(model, new Scenario().withUpper(least, 101)).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aSemiContinuousVariableLosesItsZeroOnlyWhenFixed() {
    Variable plant = model.semiContinuous("plant", 4, 9);
    model.minimize(plant);
    assertThat(solver.solve(model, new Scenario().withLower(plant, 5)).objective()).isZero();
    assertThat(solver.solve(model, new Scenario().withFixed(plant, 5)).objective()).isEqualTo(5);
  }

  @Test
  void badChangesAreRefused() {
    assertThatThrownBy(() -> new Scenario().withUpper(least, Double.NaN))
        .hasMessageContaining("\"x + 100 >= 102\" the upper bound NaN");
    assertThatThrownBy(() -> new Scenario().withFixed(x, POSITIVE_INFINITY))
        .hasMessageContaining("\"x\" the value Infinity");
    Variable foreign = new Model().continuous("x", 0, 1);
    assertThatThrownBy(() -> solver.solve(model, new Scenario().withFixed(foreign, 0)))
        .hasMessageContaining("\"x\" belongs to another model");
    assertThatThrownBy(() -> solver.conflict(model, new Scenario().withLower(foreign.ge(0), 1)))
        .hasMessageContaining("is another model's");
    assertThatThrownBy(() -> model.constraint("most"))
        .hasMessageContaining("no constraint \"most\"");
  }

  @Test
  void aConstraintThatWasAddedTwiceGoesByItsNames() {
    model.add(least);
    assertThatThrownBy(() -> model.nameOf(least)).hasMessageContaining("more than once");
    model.add("#2", x.le(9));
    assertThat(model.constraints()).map(model::nameOf).containsExactly("least", "##2", "#2");
    assertThat(model.constraint("##2").lower()).isEqualTo(102);
  }

  @Test
  void aTermInJavaIsPartitionedAnew() {
    double[] sign = {1};
    model.minimize(UnivariateTerm.numeric(t -> sign[0] * (t - 4) * (t - 4)).at(x));
    var scenario = new Scenario().withUpper(x, 9);
    assertThat(solver.solve(model, scenario).objective()).isCloseTo(0, within(1e-6));
    sign[0] = -1;
    assertThat(solver.solve(model, scenario).objective()).isCloseTo(-25, within(1e-3));
  }

  @Test
  void aPlainModelSharesItsPartitionsAndKeepsItsDigits() {
    var kept = new KeptCurves();
    Model shared = ripples(6);
    ModelData data = Access.get().snapshot(shared);
    assertThat(PlainModel.of(data, kept, () -> {}).curves[2])
        .isSameAs(PlainModel.of(data, kept, () -> {}).curves[2]);

    for (double budget : new double[] {9, 4, 7.5}) {
      Result result =
          solver.solve(shared, new Scenario().withUpper(shared.constraint("#1"), budget));
      Result anew = solver.solve(ripples(budget));
      assertThat(result.values()).hasToString(anew.values().toString());
      assertThat(result.bound()).isEqualTo(anew.bound());
    }
  }

  private static Model ripples(double budget) {
    var ripples = new Model();
    Expression profit = Expression.constant(0);
    for (int j = 1; j <= 6; j++) {
      Variable amount = ripples.continuous("x" + j, 0, 5);
      profit = profit.plus(amount.times(j).sin()).plus(amount.log1p());
    }
    ripples.add(Expression.sum(ripples.variables()).le(budget));
    ripples.maximize(profit);
    return ripples;
  }

  @Test
  void aListenerSeesTheBestPoint() {
    List<Progress> heard = new ArrayList<>();
    solver.withListener(heard::add).solve(model, new Scenario().withLower(x, 3));
    assertThat(heard.get(0).values()).isEmpty();
    assertThat(heard.get(heard.size() - 1).values()).containsExactly(Map.entry(x, 3.0));
  }

  @Test
  void aSolveThatStopsBeforeItSeesJavaCodeIsNotProven() {
    ScipSolver hasty = solver.withTimeLimit(Duration.ZERO);
    assertThat(hasty.solve(model).isProven()).isTrue();
    model.minimize(UnivariateTerm.numeric(Math::sin).at(x));
    assertThat(hasty.solve(model).isProven()).isFalse();
  }

  @Test
  void aModelAndItsResultPrint() {
    model.maximize(x.sin().plus(model.semiContinuous("plant", 4, 9)));
    assertThat(model)
        .hasToString(
            """
            Model of 2 variables and 1 constraint
              maximise sin(x) + plant
              least: x + 100 >= 102
              x in [0, 10]
              plant in [4, 9] or 0\
            """);
    assertThat(model.isMaximizing()).isTrue();
    Result result = solver.solve(model);
    assertThat(result.value(model.objective())).isEqualTo(result.objective());
    assertThat(result.structure())
        .asString()
        .startsWith("1 one-variable term,")
        .contains("sin(x): 4 segments");
  }

  @Test
  void aSwitchedConstraintPrintsAsItWasWritten() {
    Constraint switched = x.le(5).onlyIf(model.binary("on"));
    assertThat(new Scenario().withUpper(switched, 3)).hasToString("[x <= 3 if on]");
  }

  @Test
  void threadsShareAModelAndGetTheResultsOfASerialRun() {
    model.minimize(x.times(3).sin().plus(x));
    IntFunction<String> solve =
        k -> solver.solve(model, new Scenario().withLower(least, 100 + k % 8)).values().toString();
    List<String> together = IntStream.range(0, 16).parallel().mapToObj(solve).toList();
    assertThat(together).isEqualTo(IntStream.range(0, 16).mapToObj(solve).toList());
    assertThat(together.get(0)).isEqualTo("{x=0.0}"); // Elsewhere x + sin(3 x) is positive.
  }
}
