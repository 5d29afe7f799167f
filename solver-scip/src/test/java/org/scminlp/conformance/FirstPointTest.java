package org.scminlp.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/** A solve that is stopped at its first point has one early, and loses nothing by it. */
class FirstPointTest {
  private static final ScipSolver IMPATIENT =
      new ScipSolver().withListener(progress -> !Double.isFinite(progress.objective()));

  private final Model model = new Model();

  /** A budget of 72 over three lines that lose x^2 / 100, each with the return sqrt x. */
  private void budgetWithALoss() {
    Expression spent = model.continuous("none", 0, 0);
    Expression returns = spent;
    for (int k = 0; k < 3; k++) {
      Variable x = model.continuous("x" + k, 0, 100);
      spent = spent.plus(x).plus(x.pow(2).times(0.01));
      returns = returns.plus(x.sqrt());
    }
    model.add(spent.le(72));
    model.maximize(returns);
  }

  @Test
  void aBudgetWithALossHasItsZeroBeforeAnyAnalysis() {
    budgetWithALoss();
    Result result = IMPATIENT.solve(model);
    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(result.objective()).isZero();
    assertThat(result.values().values()).containsOnly(0.0);
    assertThat(result.bound()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(result.structure().terms()).isEmpty();
  }

  /** Each line gets 20, as 20 + 4 is a third of the budget. */
  @Test
  void theListenerHearsOnlyOfBetterPointsAfterIt() {
    budgetWithALoss();
    List<Double> heard = new ArrayList<>();
    Result result = new ScipSolver().withListener(p -> heard.add(p.objective())).solve(model);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(3 * Math.sqrt(20), within(2e-3));
    assertThat(heard).contains(0.0).isSorted();
  }

  @Test
  void aTargetThatOnlyTheMostMeetsHasThatPoint() {
    Variable x = model.continuous("x", 1, 9);
    Variable n = model.integer("n", 0, 4.5);
    model.add(x.sqrt().times(n).ge(11));
    model.minimize(x.plus(n));
    assertThat(IMPATIENT.solve(model).objective()).isEqualTo(13);
  }

  @Test
  void aUsersFunctionIsNotCalledWhereTheLinearRowsFail() {
    Variable x = model.continuous("x", 0, 10);
    Variable y = model.continuous("y", 0, 1);
    model.add(x.minus(y).ge(2));
    model.add(x.plus(y).le(8));
    List<Double> arguments = new ArrayList<>();
    model.minimize(UnivariateTerm.numeric(u -> arguments.add(u) ? u * u : 0).at(x));
    assertThat(new ScipSolver().solve(model).objective()).isCloseTo(4, within(1e-3));
    assertThat(arguments).doesNotContain(0.0, 10.0);
  }

  /**
   * A stock grows by the factor 1 + u in each of 30 steps, from 1 to 100. By convexity the sum of
   * the squared rates is least where they are equal.
   */
  @Test
  void manyNonLinearEqualitiesHaveTheirLocalOptimumBeforeAnyAnalysis() {
    Expression stock = model.continuous("first", 1, 1);
    Expression cost = stock.times(0);
    for (int k = 1; k <= 30; k++) {
      Variable rate = model.continuous("rate" + k, 0, 0.9);
      Variable next = model.continuous("stock" + k, k == 30 ? 100 : 0, 100);
      model.add(next.eq(stock.times(rate.plus(1))));
      cost = cost.plus(rate.pow(2));
      stock = next;
    }
    model.minimize(cost);
    Result result = IMPATIENT.solve(model);
    assertThat(result.structure().terms()).isEmpty();
    assertThat(result.objective())
        .isCloseTo(30 * Math.pow(Math.pow(100, 1.0 / 30) - 1, 2), within(1e-3));
  }

  /** Points on a line keep apart by binaries, in a length that leaves no room. */
  private void crowdedLine(int points, double length) {
    List<Variable> places = new ArrayList<>();
    for (int k = 0; k < points; k++) {
      Variable place = model.continuous("place" + k, 0, length);
      for (Variable other : places) {
        Variable left = model.binary(place.name() + other.name());
        model.add(place.minus(other).plus(left.times(length + 1)).ge(1));
        model.add(place.minus(other).plus(left.times(length + 1)).le(length));
      }
      places.add(place);
    }
    model.minimize(places.get(0).times(places.get(1)));
  }

  @Test
  void aLargeModelHasAPointBeforeItsTree() {
    crowdedLine(13, 12);
    Result result = IMPATIENT.solve(model);
    assertThat(result.hasSolution()).isTrue();
    assertThat(result.statistics().rounds()).isZero();
  }

  /** 5 a + 7 b = 23 has no solution in whole numbers, and 5 a + 7 b + 11 c = 23 has one. */
  @ParameterizedTest
  @ValueSource(ints = {0, 5})
  void integersThatNoRoundingFindsAreLeftToATree(int mostOfTheThird) {
    Expression cost = model.continuous("none", 0, 0);
    for (int k = 0; k < 50; k++) {
      Variable a = model.integer("a" + k, 0, 9);
      Variable b = model.integer("b" + k, 0, 9);
      Variable c = model.integer("c" + k, 0, mostOfTheThird);
      model.add(a.times(5).plus(b.times(7)).plus(c.times(11)).eq(23));
      cost = cost.plus(a.pow(2)).plus(b).plus(c);
    }
    model.minimize(cost);
    Result result = new ScipSolver().withDecomposition(false).solve(model);
    assertThat(result.status()).isEqualTo(mostOfTheThird == 0 ? Status.INFEASIBLE : Status.OPTIMAL);
    assertThat(result.objective()).isEqualTo(mostOfTheThird == 0 ? Double.POSITIVE_INFINITY : 150);
  }

  /**
   * Three knapsack equalities through a random choice, which rounding has no chance to meet. The
   * first tree has no objective, so it leaves the bound where the columns' ranges put it.
   */
  @Test
  void aTreeWithoutObjectiveFindsTheFirstPointAndProvesNothing() {
    var random = new Random(3);
    Variable[] chosen =
        IntStream.range(0, 20).mapToObj(j -> model.binary("y" + j)).toArray(Variable[]::new);
    for (int i = 0; i < 3; i++) {
      Expression sum = chosen[0].times(0);
      double side = 0;
      for (int j = 0; j < chosen.length; j++) {
        double weight = 1 + random.nextInt(1000);
        sum = sum.plus(chosen[j].times(weight));
        side += j % 2 * weight;
      }
      model.add(sum.eq(side));
    }
    Expression cost = chosen[0].times(0);
    for (int k = 0; k < 140; k++) {
      Variable x = model.continuous("x" + k, 0, 3);
      model.add(x.ge(chosen[k % chosen.length].times(2)));
      cost = cost.plus(x.pow(2));
    }
    model.minimize(cost.plus(-1000));
    Result first = IMPATIENT.withDecomposition(false).solve(model);
    assertThat(first.value(chosen[1])).isOne();
    assertThat(first.bound()).isCloseTo(-1000, within(1e-3));
    Result last = new ScipSolver().withDecomposition(false).solve(model);
    assertThat(last.status()).isEqualTo(Status.OPTIMAL);
    assertThat(last.objective()).isCloseTo(70 * 4 - 1000, within(0.1));
  }
}
