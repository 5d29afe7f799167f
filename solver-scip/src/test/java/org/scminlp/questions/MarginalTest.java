package org.scminlp.questions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.scminlp.Constraint;
import org.scminlp.ConvexFunction;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Scenario;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/** Slacks and marginals against their derivations. */
class MarginalTest {
  private final ScipSolver solver = new ScipSolver();
  private final Model model = new Model();
  private final Variable x = model.continuous("x", 0, 10);
  private final Variable y = model.continuous("y", 0, 10);

  private Constraint add(Constraint constraint) {
    model.add(constraint);
    return constraint;
  }

  private static void assertMarginal(Result result, Constraint row, double expected) {
    assertThat(result.marginal(row).orElse(Double.NaN))
        .isCloseTo(expected, within(1e-3 * Math.abs(expected)));
  }

  @Test
  void aRowWithTermsHasItsMarginalInItsOwnUnits() {
    // The optimum is 5e6 sqrt(side / 1e-3).
    Constraint disc = add(x.pow(2).plus(y.pow(2)).times(1e-3).le(0.025));
    Constraint loose = add(x.plus(y).plus(1).le(20));
    model.maximize(x.times(3e6).plus(y.times(4e6)));
    Result result = solver.solve(model);
    assertMarginal(result, disc, 5e8);
    assertThat(result.slack(disc)).isZero();
    assertThat(result.slack(loose)).isCloseTo(12, within(1e-2));
    assertThat(result.marginal(loose)).hasValue(0);
  }

  @Test
  void aKinkOfTheOptimumHasNone() {
    Constraint demand = add(x.plus(y).ge(10));
    model.minimize(x.times(2).plus(y.times(5)));
    assertThat(solver.solve(model).marginal(demand)).isEmpty();
    assertThat(solver.solve(model, new Scenario().withLower(demand, 9)).marginal(demand))
        .hasValue(2);
    assertMarginal(solver.solve(model, new Scenario().withLower(demand, 11)), demand, 5);
  }

  @Test
  void aKinkOfATermCountsOnlyIfNothingElseCanMove() {
    Constraint demand = add(x.plus(y).eq(4));
    model.minimize(UnivariateTerm.parse("if(x < 4, x, 3 * x - 8)").at(x).plus(y.times(2)));
    assertThat(solver.solve(model).marginal(demand)).isEmpty();
    assertMarginal(solver.solve(model, new Scenario().withFixed(demand, 6)), demand, 2);
  }

  @Test
  void aRidgeIsFollowed() {
    Constraint demand = add(x.plus(y.times(3)).ge(8));
    model.minimize(x.max(y));
    assertMarginal(solver.solve(model), demand, 0.25);
  }

  @Test
  void aTieAtTheBoundsPinsTheMarginal() {
    Constraint demand = add(x.plus(y).ge(10));
    model.minimize(x.plus(y).times(7));
    assertMarginal(solver.solve(model), demand, 7);
  }

  @Test
  void twoRowsThatSayTheSameHaveNoneButAThirdHas() {
    Constraint once = add(x.le(3));
    Constraint twice = add(x.times(2).le(6));
    Constraint third = add(x.plus(y).le(7));
    model.maximize(x.times(5).plus(y.sqrt()));
    Result result = solver.solve(model);
    assertThat(result.marginal(once)).isEmpty();
    assertThat(result.marginal(twice)).isEmpty();
    assertMarginal(result, third, 0.25);
  }

  @Test
  void aUsersCodeIsDifferentiatedWithinItsBounds() {
    Constraint budget = add(x.plus(y).le(4));
    DoubleUnaryOperator root =
        t -> {
          assertThat(t).isBetween(0.0, 10.0);
          return Math.sqrt(t);
        };
    model.maximize(
        UnivariateTerm.numeric(root)
            .at(x)
            .plus(UnivariateTerm.numeric(t -> -root.applyAsDouble(t)).at(y)));
    assertMarginal(solver.solve(model), budget, 0.25);
  }

  @Test
  void aSwitchedRowCountsOnlyWhileItIsOn() {
    Variable on = model.binary("on");
    Constraint least = add(x.ge(3).onlyIf(on));
    Constraint count = add(on.le(1));
    model.minimize(x.pow(2).minus(on.times(10)));
    Result result = solver.solve(model);
    assertMarginal(result, least, 6);
    assertThat(result.marginal(count)).isEmpty();

    result = solver.solve(model, new Scenario().withLower(least, 4));
    assertThat(result.value(on)).isZero();
    assertThat(result.slack(least)).isInfinite();
    assertThat(result.marginal(least)).hasValue(0);
  }

  @Test
  void aBigMOrAFarOriginHidesNoSlack() {
    Variable on = model.integer("on", 1, 1);
    Variable far = model.continuous("far", 1e9, 1e9 + 10);
    Constraint bigM = add(x.plus(on.times(1e9)).le(1e9 + 5));
    Constraint shifted = add(far.le(1e9 + 5));
    model.minimize(x.plus(far.minus(1e9)));
    Result result = solver.solve(model);
    assertThat(result.slack(bigM)).isEqualTo(5);
    assertThat(result.slack(shifted)).isEqualTo(5);
  }

  @Test
  void aPointThatIsNoOptimumHasNone() {
    Constraint budget = add(x.plus(y).le(4));
    model.maximize(x.times(2).plus(y));
    Result start = stoppedAt(Map.of(x, 1.0, y, 1.0));
    assertThat(start.objective()).isEqualTo(3);
    assertThat(start.slack(budget)).isEqualTo(2);
    assertThat(start.marginal(budget)).isEmpty();
  }

  @Test
  void aQuestionWithoutAnAnswerIsRefused() {
    Constraint row = add(x.ge(1));
    Result result = solver.solve(model);
    Constraint late = add(y.ge(1));
    assertThatThrownBy(() -> result.marginal(late)).hasMessageContaining("\"#2\" was added after");
    assertThatThrownBy(() -> result.slack(x.ge(1))).hasMessageContaining("\"x >= 1\" is another");
    Result none = solver.solve(model, new Scenario().withLower(row, 11));
    assertThatThrownBy(() -> none.slack(row)).hasMessageContaining("INFEASIBLE");
  }

  @Test
  void aPointWithinTheGapHasTheMarginalOfTheOptimumBesideIt() {
    // At the start the two slopes differ by 2 %, and the objective from the optimum by 5e-5.
    Constraint budget = add(x.plus(y).le(4));
    model.maximize(x.sqrt().plus(UnivariateTerm.numeric(Math::sqrt).at(y)));
    Result start = stoppedAt(Map.of(x, 2.04, y, 1.96));
    assertThat(start.value(x)).isEqualTo(2.04);
    assertThat(start.marginal(budget).orElseThrow()).isCloseTo(1 / Math.sqrt(8), within(1e-6));
  }

  @Test
  void aConvexFunctionHasItsMarginal() {
    ConvexFunction length =
        (v, gradient) -> {
          double norm = Math.hypot(v[0], v[1]);
          Arrays.setAll(gradient, k -> norm == 0 ? 0 : v[k] / norm);
          return norm;
        };
    Constraint disc = add(length.at(x, y).le(5));
    model.maximize(x.times(3).plus(y.times(4)));
    assertMarginal(solver.solve(model), disc, 5);
  }

  private Result stoppedAt(Map<Variable, Double> point) {
    return solver.withStart(point).withListener(progress -> false).solve(model);
  }

  @Test
  void aKinkOfManyPiecesInAConvexFunctionIsSeen() {
    // The optimum is a third of the side, and no piece has that slope.
    ConvexFunction largest =
        (v, gradient) -> {
          int k = v[0] >= Math.max(v[1], v[2]) ? 0 : v[1] >= v[2] ? 1 : 2;
          Arrays.setAll(gradient, j -> j == k ? 1 : 0);
          return v[k];
        };
    Variable z = model.continuous("z", 0, 10);
    Constraint demand = add(x.plus(y).plus(z).ge(9));
    model.minimize(largest.at(x, y, z));
    assertThat(solver.solve(model).marginal(demand).orElse(1 / 3.0))
        .isCloseTo(1 / 3.0, within(1e-3));
  }

  @Test
  void aVariableThatIsOffCountsThroughTheObjective() {
    // At the optimum y follows x, so a unit costs 1. With y left at 2.8 it would cost 1.4.
    Constraint least = add(x.ge(3));
    model.minimize(x.minus(y).pow(2).plus(x).plus(1000));
    assertMarginal(stoppedAt(Map.of(x, 3.0, y, 2.8)), least, 1);
  }

  @Test
  void aVariableThatIsOffCountsThroughARowThatIsAboutToBind() {
    // A unit more of x costs 1, and takes one of y, which is worth 2.
    Constraint least = add(x.ge(3));
    add(x.plus(y).le(10));
    model.minimize(x.minus(y.times(2)));
    assertMarginal(stoppedAt(Map.of(x, 3.0, y, 6.9999)), least, 3);
  }

  @Test
  void rowsThatTouchHaveNoneAndRowsThatCrossHave() {
    // Where they touch, either side's rise is worth nothing, and its fall costs.
    Constraint disc = add(x.pow(2).plus(y.pow(2)).le(25));
    Constraint line = add(x.times(3).plus(y.times(4)).le(25));
    model.maximize(line.body());
    Result touching = stoppedAt(Map.of(x, 5 * Math.cos(0.9277), y, 5 * Math.sin(0.9277)));
    assertThat(touching.slack(line)).isZero();
    assertThat(touching.marginal(disc)).isEmpty();
    assertThat(touching.marginal(line)).isEmpty();

    // At (4, 3), the gradient (11, 10) is 1 times the disc's and 1 times the line's.
    model.maximize(x.times(11).plus(y.times(10)));
    Result crossing = solver.solve(model, new Scenario().withUpper(line, 24));
    assertMarginal(crossing, disc, 1);
    assertMarginal(crossing, line, 1);
  }

  @Test
  void aRowThatTouchesABoundHasNone() {
    Constraint disc = add(x.minus(1).pow(2).plus(y.pow(2)).le(100));
    model.maximize(y);
    Result result = stoppedAt(Map.of(x, 1 + 1e-7, y, 10.0));
    assertThat(result.marginal(disc)).isEmpty();
  }

  @Test
  void aHugeRowHidesNoSlackOfASmallOne() {
    Variable few = model.continuous("few", 5, Double.POSITIVE_INFINITY);
    Variable many = model.continuous("many", 0, Double.POSITIVE_INFINITY);
    add(few.times(1e-3).plus(many).le(1e9));
    Constraint most = add(few.le(100));
    model.maximize(many.minus(few));
    assertThat(stoppedAt(Map.of(few, 5.0, many, 1e9 - 5e-3)).slack(most)).isEqualTo(95);
  }

  @Test
  void aSlopeThatDrownsInAUsersCodeIsNotTakenForZero() {
    Constraint most = add(x.le(4));
    model.maximize(UnivariateTerm.numeric(t -> 1e12 + Math.sqrt(t)).at(x));
    assertThat(stoppedAt(Map.of(x, 4.0)).marginal(most).orElse(0.25)).isCloseTo(0.25, within(1e-3));
  }

  @Test
  void aPriceThatDrownsInTheObjectiveIsRightOrAbsent() {
    Variable z = model.continuous("z", 0, 10);
    Constraint dear = add(z.ge(1));
    Constraint cheap = add(x.plus(y).ge(5));
    model.minimize(z.times(1e9).plus(x.times(1e-3)).plus(y.times(2e-3)));
    assertMarginal(stoppedAt(Map.of(z, 1.0, x, 5.0)), cheap, 1e-3);
    Result wasteful = stoppedAt(Map.of(z, 1.0, y, 5.0));
    assertMarginal(wasteful, dear, 1e9);
    assertThat(wasteful.marginal(cheap).orElse(1e-3)).isCloseTo(1e-3, within(1e-6));
  }
}
