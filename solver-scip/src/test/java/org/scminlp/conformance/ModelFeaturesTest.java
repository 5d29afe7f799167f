package org.scminlp.conformance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.scminlp.conformance.Answers.assertMaximum;
import static org.scminlp.conformance.Answers.assertMinimum;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.scminlp.ConvexFunction;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.ModelException;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.Structure;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Models that do not arrive in separable form. Each optimum has a closed form. */
class ModelFeaturesTest {
  private static final ConvexFunction SQUARED_NORM =
      (x, gradient) -> {
        gradient[0] = 2 * x[0];
        gradient[1] = 2 * x[1];
        return x[0] * x[0] + x[1] * x[1];
      };

  private final Model model = new Model();

  @EveryRoute
  void constantsAreDistributedAndProductsThatCancelAreSeparable(Route route) {
    Variable x = model.continuous("x", -1, 2);
    Variable y = model.continuous("y", -3, 1);
    model.minimize(x.plus(y).times(x.minus(y)).plus(x.times(x.minus(2))).times(3));
    Result result = route.solve(model);
    assertMinimum(result, 3 * (-0.5 - 9));
    assertThat(result.structure().nonSeparableParts()).isEmpty();
    assertThat(result.isProven()).isTrue();
  }

  @EveryRoute
  void theTermsOfOneVariableAreAddedUp(Route route) {
    Variable x = model.continuous("x", 0, 7);
    model.minimize(x.sin().times(3).plus(x.cos().times(4)));
    assertMinimum(route.solve(model), -5);
    assertThat(route.solver().inspect(model).terms()).hasSize(1);
  }

  @EveryRoute
  void aTermOfALinearFormIsSeparable(Route route) {
    Variable x = model.continuous("x", 0, 2);
    Variable y = model.integer("y", 0, 3);
    model.minimize(x.plus(y.times(2)).sin().plus(y.dividedBy(10)));
    Result result = route.solve(model);
    assertMinimum(result, -0.8);
    assertThat(result.structure().nonSeparableParts()).isEmpty();
  }

  @EveryRoute
  void anEqualityDefinesTheObjectiveVariable(Route route) {
    Variable x = model.continuous("x", -2.5, 2);
    Variable objective = free("objective");
    model.add(objective.times(-2).plus(x.pow(3)).minus(x.times(3)).eq(1));
    model.minimize(objective);
    assertMinimum(route.solve(model), -9.125 / 2);
  }

  @EveryRoute
  void aBoundOnTheObjectiveVariableStillHolds(Route route) {
    Variable x = model.continuous("x", -2.5, 2);
    Variable objective = model.continuous("objective", -5, POSITIVE_INFINITY);
    model.add(objective.eq(x.pow(3).minus(x.times(3))));
    model.minimize(objective);
    assertMinimum(route.solve(model), -5);
  }

  @EveryRoute
  void aConvexQuadraticFormNeedsNoBounds(Route route) {
    Variable x = free("x");
    Variable y = free("y");
    model.minimize(x.pow(2).plus(x.times(y)).plus(y.pow(2)).minus(x.times(3)));
    Result result = route.solve(model);
    assertMinimum(result, -3);
    assertThat(result.structure().nonSeparableParts()).isEmpty();
  }

  @EveryRoute
  void aNormStandsBesideAConcaveTerm(Route route) {
    Variable x = model.continuous("x", -9, 9);
    Variable y = model.continuous("y", -9, 9);
    Variable radius = model.continuous("radius", 0, 4);
    model.add(x.pow(2).plus(y.pow(2)).sqrt().le(radius));
    model.minimize(radius.sqrt().times(6).minus(x.times(3)).minus(y.times(4)));
    Result result = route.solve(model);
    assertMinimum(result, 6 * 2 - 5 * 4);
    assertThat(result.structure().nonSeparableParts()).isEmpty();
  }

  @EveryRoute
  void aDeclaredConvexFunctionGetsGradientCuts(Route route) {
    Variable x = model.continuous("x", 0, 5);
    Variable y = model.integer("y", 0, 5);
    model.add(SQUARED_NORM.at(x, y).le(10));
    model.maximize(x.pow(2).plus(y.times(3.5)));
    Result result = route.solve(model);
    assertMaximum(result, 6 + 7);
    assertThat(result.isProven()).isFalse();
    assertThat(result.structure().convexParts()).hasSize(1);
  }

  @EveryRoute
  void aDeclaredConvexFunctionMayNotBePushedUp(Route route) {
    model.maximize(SQUARED_NORM.at(model.continuous("x", 0, 1), model.continuous("y", 0, 1)));
    assertThatThrownBy(() -> route.solve(model))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("convex");
  }

  @EveryRoute
  void whatIsNotSeparableIsSolvedInTheSameSearch(Route route) {
    Variable x = model.continuous("x", 0, 4);
    Variable y = model.continuous("y", 0, 4);
    Variable z = model.continuous("z", 0, 4);
    Variable w = model.continuous("w", 0, 7);
    model.add(x.plus(y).plus(z).le(3));
    model.maximize(x.times(y).times(z).minus(w.sin()));
    Result result = route.solve(model);
    assertMaximum(result, 2);
    assertThat(result.structure().nonSeparableParts()).isNotEmpty();
  }

  @EveryRoute
  void aBilinearRowHolds(Route route) {
    Variable x = model.continuous("x", 0, 6);
    Variable y = model.continuous("y", 0, 4);
    model.add(x.times(y).le(4));
    model.maximize(x.plus(y));
    assertMaximum(route.solve(model), 6 + 4 / 6.0);
  }

  @EveryRoute
  void boundsFollowFromAChainOfRows(Route route) {
    Variable x = model.continuous("x", 0, POSITIVE_INFINITY);
    Variable y = free("y");
    model.add(x.le(y.times(2)));
    model.add(y.le(4.5));
    model.minimize(x.sqrt().minus(x));
    Result result = route.solve(model);
    assertMinimum(result, 3 - 9);
    assertThat(result.structure().inferredBounds())
        .map(Structure.InferredBounds::variable)
        .contains(x);
  }

  @EveryRoute
  void boundsThatOnlyAnLpFinds(Route route) {
    Variable x = free("x");
    Variable y = free("y");
    model.add(x.plus(y).between(-2, 4));
    model.add(x.minus(y).between(-2, 2));
    model.maximize(x.pow(2).plus(y.pow(2).times(0.5)));
    assertMaximum(route.solve(model), 9.5);
  }

  @EveryRoute
  void boundsFollowFromADomain(Route route) {
    Variable x = free("x");
    model.minimize(x.pow(2).negate().plus(4).sqrt().plus(x));
    assertMinimum(route.solve(model), -2);
  }

  @EveryRoute
  void boundsFollowFromAnIncumbent(Route route) {
    Variable x = model.continuous("x", 0, POSITIVE_INFINITY);
    Variable y = model.continuous("y", 0, POSITIVE_INFINITY);
    model.add(x.plus(y).ge(9));
    model.minimize(x.sqrt().times(2).plus(y));
    assertMinimum(route.solve(model), 6);
  }

  @EveryRoute
  void aConvexTermNeedsNoBounds(Route route) {
    Variable x = free("x");
    Variable n = model.integer("n", NEGATIVE_INFINITY, POSITIVE_INFINITY);
    model.minimize(x.exp().minus(x.times(2)).plus(n.minus(1000.25).pow(2)));
    assertMinimum(route.solve(model), 2 - 2 * Math.log(2) + 0.0625);
  }

  @EveryRoute
  void aMissingBoundIsRefusedByName(Route route) {
    Variable flow = model.continuous("flow", 0, POSITIVE_INFINITY);
    Variable y = model.continuous("y", -2, 2);
    model.add("cooling", flow.sin().plus(flow.times(Math.PI).sin()).le(y));
    model.minimize(y);
    assertThatThrownBy(() -> route.solver().withTimeLimit(Duration.ofSeconds(5)).solve(model))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("cooling", "flow", "bound");
  }

  @Test
  void theLastDescentReachesTheOptimumAmongManyBreakpoints() {
    Result result = Route.DEFAULT.solve(Models.waveKnapsack(100, 1));
    assertThat(result.objective()).isBetween(2795.83029 * (1 - 1e-6), 2795.83406);
  }

  @EveryRoute
  void aNumberBeyondScipIsScaledDown(Route route) {
    Variable x = model.continuous("x", 0, POSITIVE_INFINITY);
    Variable y = model.continuous("y", 0, POSITIVE_INFINITY);
    model.add(x.plus(y).ge(1e25));
    model.add(x.minus(y).le(1));
    model.minimize(x.plus(y.times(2)));
    assertMinimum(route.solve(model), 1.5e25);
  }

  @EveryRoute
  void aTinyCostOnAWideIntegerCounts(Route route) {
    Variable n = model.integer("n", 0, 1e11);
    Variable k = model.integer("k", 0, 1e11);
    Variable x = model.continuous("x", 0, 3);
    model.add(n.plus(k).plus(x).le(1e11));
    model.minimize(n.times(-1e-10).plus(x.sqrt()));
    assertMinimum(route.solve(model), -10);
  }

  @EveryRoute
  void aConvexTermIsCutFarOutWhenTheFirstLpIsUnbounded(Route route) {
    Variable x = model.continuous("x", 1, POSITIVE_INFINITY);
    Variable y = model.continuous("y", NEGATIVE_INFINITY, POSITIVE_INFINITY);
    Variable w = model.continuous("w", 0, POSITIVE_INFINITY);
    model.add(y.minus(w).eq(x));
    model.minimize(y.times(0.001).minus(x.log()));
    assertMinimum(route.solve(model), 1 - Math.log(1000));
  }

  @EveryRoute
  void aNonSeparablePartThatRunsOffIsNeverOptimal(Route route) {
    Variable x = model.continuous("x", 1, 2);
    Variable y = model.continuous("y", 0, POSITIVE_INFINITY);
    model.maximize(x.times(y.plus(1).log()));
    try {
      assertThat(route.solve(model).bound()).isEqualTo(POSITIVE_INFINITY);
    } catch (ModelException refusal) {
      assertThat(refusal).hasMessageContaining("bound");
    }
  }

  @EveryRoute
  void aSemiContinuousVariableIsOffOrInItsRange(Route route) {
    Variable off = model.semiContinuous("off", 4, 9);
    Variable on = model.semiContinuous("on", 4, 9);
    Variable negative = model.semiContinuous("negative", -9, -4);
    model.minimize(
        off.minus(1).pow(2).plus(on.minus(3).abs().sqrt()).plus(negative.plus(3).pow(2)));
    Result result = route.solve(model);
    assertMinimum(result, 3);
    assertThat(result.value(off)).isZero();
  }

  @EveryRoute
  void aSemiContinuousVariableCannotBeOffWhereItsTermIsUndefined(Route route) {
    model.minimize(model.semiContinuous("x", 2, 9).log());
    assertMinimum(route.solve(model), Math.log(2));
  }

  @EveryRoute
  void anOnOffTermPaysItsValueAtZeroWhenOff(Route route) {
    Variable x = model.continuous("x", 0, 6);
    Variable machine = model.binary("machine");
    Variable site = model.binary("site");
    model.add(x.le(machine.times(6)));
    model.add(machine.le(site));
    for (double rent : new double[] {0.5, 2.5}) {
      model.minimize(x.cos().plus(site.times(rent)));
      assertMinimum(route.solve(model), Math.min(1, rent - 1));
    }
  }

  @EveryRoute
  void aNumericTermIsNotProven(Route route) {
    Variable x = model.continuous("x", -1, 1000);
    UnivariateTerm notch =
        UnivariateTerm.numeric(t -> Math.min(0, 100 * Math.abs(t - 700.5) - 1))
            .withBreakpoints(700.49, 700.5, 700.51);
    model.minimize(notch.at(x));
    Result result = route.solve(model);
    assertMinimum(result, -1);
    assertThat(result.isProven()).isFalse();
  }

  @EveryRoute
  void aLinearRayIsUnbounded(Route route) {
    Variable x = model.continuous("x", 0, 7);
    Variable y = free("y");
    model.add(y.le(x.sin()));
    model.minimize(y);
    assertThat(route.solve(model).status()).isEqualTo(Status.UNBOUNDED);
  }

  @EveryRoute
  void aRayWithoutAFeasiblePointIsInfeasible(Route route) {
    Variable x = model.continuous("x", -1, 1);
    Variable y = model.continuous("y", -1, 1);
    model.add(x.pow(2).plus(y.pow(2)).ge(1.5));
    model.add(x.plus(y).between(0.4, 1.6));
    model.minimize(free("ray"));
    assertThat(route.solve(model).status()).isEqualTo(Status.INFEASIBLE);
  }

  @EveryRoute
  void emptyAndLinearModelsAreSolvedToo(Route route) {
    assertMinimum(route.solve(model), 0);
    Variable n = model.integer("n", 0, 10);
    model.add(n.times(2).le(7));
    model.maximize(n.plus(Expression.constant(1)));
    assertMaximum(route.solve(model), 4);
  }

  private Variable free(String name) {
    return model.continuous(name, NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }
}
