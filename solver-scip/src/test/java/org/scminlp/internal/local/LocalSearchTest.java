package org.scminlp.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.internal.Access;
import org.scminlp.internal.Checker;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.problem.Work;

/** The heuristics alone, with no analysis and no tree behind them. */
class LocalSearchTest {
  private final Model model = new Model();

  private static final class Keeper implements PointJudge {
    final Checker checker;
    final LocalSearch search;
    final Work work = new Work();
    double @Nullable [] best;
    double value = Double.POSITIVE_INFINITY;

    Keeper(Model model) {
      ModelData data = Access.get().snapshot(model);
      checker = new Checker(data);
      search = new LocalSearch(data, this, work, () -> {});
    }

    Keeper turns(int count) {
      for (int k = 0; k < count; k++) {
        search.turn(null, 100_000_000);
      }
      return this;
    }

    @Override
    public boolean offer(double[] point) {
      double objective = checker.objective(point);
      boolean feasible = !Double.isNaN(objective) && checker.fit(point) == Checker.Fit.EXACT;
      if (feasible && objective < value) {
        best = point;
        value = objective;
      }
      return feasible;
    }

    @Override
    public double @Nullable [] best() {
      return best;
    }

    @Override
    public double bestValue() {
      return value;
    }
  }

  private Keeper after(int turns) {
    return new Keeper(model).turns(turns);
  }

  private Variable free(String name) {
    return model.continuous(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Problem 71 of Hock and Schittkowski, with its published optimum. */
  @Test
  void descendsAlongAnEqualityAndAProduct() {
    Variable a = model.continuous("a", 1, 5);
    Variable b = model.continuous("b", 1, 5);
    Variable c = model.continuous("c", 1, 5);
    Variable d = model.continuous("d", 1, 5);
    model.add(a.times(b).times(c).times(d).ge(25));
    model.add(a.pow(2).plus(b.pow(2)).plus(c.pow(2)).plus(d.pow(2)).eq(40));
    model.minimize(a.times(d).times(a.plus(b).plus(c)).plus(c));
    assertThat(after(5).value).isCloseTo(17.0140173, within(1e-6));
  }

  /** Each of the shares has its own copy of the total, so that the row has a million steps. */
  @Test
  void aRowOfManySharesOfOneTotalKeepsToTheBudget() {
    List<Variable> sales =
        IntStream.range(0, 1000).mapToObj(j -> model.continuous("x" + j, 1, 2)).toList();
    Expression total = Expression.sum(sales);
    model.minimize(Expression.sum(sales.stream().map(x -> x.pow(2).dividedBy(total)).toList()));
    LocalSearch search = new Keeper(model).search;
    search.turn(null, 1_000_000);
    assertThat(search.work()).isBetween(1_000_000L, 1_500_000L);
  }

  /** The shortest star to the corners of a unit square meets in its middle. */
  @Test
  void conesWrittenInSquaresAreSolved() {
    Variable x = free("x");
    Variable y = free("y");
    Expression length = x.times(0);
    for (int k = 0; k < 4; k++) {
      Variable t = model.continuous("t" + k, 0, Double.POSITIVE_INFINITY);
      model.add(x.minus(3 + k % 2).pow(2).plus(y.minus(k >> 1).pow(2)).le(t.pow(2)));
      length = length.plus(t);
    }
    model.minimize(length);
    assertThat(after(1).value).isCloseTo(2 * Math.sqrt(2), within(1e-7));
  }

  /** On x y = s^2 the least sum is 2 s, however large the units and however often it is said. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e3, 1e6})
  void unitsAndDependentRowsDoNoHarm(double s) {
    Variable x = model.continuous("x", 0, 50 * s);
    Variable y = model.continuous("y", 0, Double.POSITIVE_INFINITY);
    model.add(x.times(y).eq(s * s));
    model.add(y.times(x).times(3).eq(3 * s * s));
    model.minimize(x.plus(y));
    assertThat(after(3).value / s).isCloseTo(2, within(1e-4));
  }

  /** The sum of distances on a line is least at the median, which is a kink. */
  @Test
  void findsAnOptimumAtAKink() {
    Variable x = model.continuous("x", -50, 50);
    model.minimize(x.minus(2).abs().plus(x.minus(7).abs()).plus(x.minus(30).abs()));
    assertThat(after(1).value).isCloseTo(28, within(1e-4));
  }

  /** The valley at 9 is the deepest, and the first start lies in that at 1. */
  @Test
  void laterStartsLeaveTheFirstValley() {
    Variable x = model.continuous("x", 0, 10);
    model.minimize(x.minus(1).pow(2).plus(0.01).times(x.minus(9).pow(2)));
    assertThat(after(1).value).isGreaterThan(0.6);
    assertThat(after(12).value).isCloseTo(0, within(1e-6));
  }

  /** With k of the plants open the cost is 10 k + 160 / k, which is least at k = 4. */
  @Test
  void divesAndNeighbourhoodsFindTheBestNumberOfPlants() {
    Expression cost = model.continuous("none", 0, 0);
    Expression total = cost;
    for (int k = 0; k < 12; k++) {
      Variable x = model.continuous("x" + k, 0, 40);
      Variable open = model.binary("open" + k);
      model.add(x.le(open.times(40)));
      cost = cost.plus(open.times(10)).plus(x.pow(2).times(0.1));
      total = total.plus(x);
    }
    model.add(total.eq(40));
    model.minimize(cost);
    assertThat(after(1).value).isCloseTo(120 + 160.0 / 12, within(1e-5));
    Keeper later = after(20);
    assertThat(later.value).isCloseTo(80, within(1e-5));
    assertThat(later.work.plugins())
        .containsKeys("heuristic Dive", "heuristic NeighbourhoodSearch");
  }

  /** Four jobs fill the day exactly, so a point needs a consistent order. */
  @Test
  void integersThatRoundingGetsWrongAreMended() {
    double[] hours = {3, 1, 4, 2};
    List<Variable> starts = new ArrayList<>();
    for (int k = 0; k < hours.length; k++) {
      Variable start = model.continuous("start" + k, 0, 10 - hours[k]);
      for (int l = 0; l < k; l++) {
        Variable first = model.binary("first" + k + l);
        model.add(start.plus(hours[k]).le(starts.get(l).plus(10).minus(first.times(10))));
        model.add(starts.get(l).plus(hours[l]).le(start.plus(first.times(10))));
      }
      starts.add(start);
    }
    model.minimize(starts.get(0).minus(3.5).pow(2));
    assertThat(after(4).value).isBetween(0.25 - 1e-9, 12.25 + 1e-9);
  }

  /** Each model is built around a point, with bilinear and exponential equalities through it. */
  @Test
  void findsAPointInRandomModelsThatHaveOne() {
    int found = 0;
    for (int seed = 0; seed < 60; seed++) {
      var random = new Random(seed);
      var planted = new Model();
      double[] at = random.doubles(16, 0.5, 3).toArray();
      var x = new Variable[at.length];
      for (int j = 0; j < at.length; j++) {
        at[j] = j < 3 ? Math.ceil(at[j]) : at[j];
        x[j] = j < 3 ? planted.integer("x" + j, 0, 4) : planted.continuous("x" + j, 0, 4);
      }
      for (int i = 0; i < 8; i++) {
        int[] j = random.ints(4, 0, at.length).toArray();
        Expression body = x[j[0]].times(x[j[1]]).plus(x[j[2]].exp()).minus(x[j[3]].times(2));
        planted.add(body.eq(at[j[0]] * at[j[1]] + Math.exp(at[j[2]]) - 2 * at[j[3]]));
      }
      planted.minimize(x[0].plus(x[5]).minus(x[9]));
      found += new Keeper(planted).turns(4).best == null ? 0 : 1;
    }
    assertThat(found).isGreaterThanOrEqualTo(54);
  }

  @Test
  void aModelWithoutAPointGetsNoneAndTheBudgetHolds() {
    Variable x = free("x");
    Variable y = free("y");
    model.add(x.pow(2).plus(y.pow(2)).eq(1));
    model.add(x.times(y).ge(0.6));
    assertThat(after(3).best).isNull();
    var brief = new Keeper(model);
    brief.search.turn(null, 30_000);
    assertThat(brief.search.work()).isBetween(30_000L, 35_000L);
  }

  @Test
  void aUsersFunctionIsNeverCalled() {
    int[] calls = {0};
    model.minimize(UnivariateTerm.numeric(x -> calls[0]++).at(model.continuous("x", 0, 1)));
    assertThat(after(1).search.applies()).isFalse();
    assertThat(calls[0]).isZero();
  }
}
