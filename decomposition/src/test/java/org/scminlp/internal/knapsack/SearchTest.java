package org.scminlp.internal.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.internal.knapsack.Knapsacks.INF;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.curve.Curve;

class SearchTest {
  private static final double GAP = 1e-6;
  private static final double ROUNDING = 1e-9;

  private record Outcome(@Nullable Point point, double cost, double bound, long nodes) {}

  private static Outcome solve(Knapsack knapsack, long workLimit) {
    var search = new Search(new Costs(knapsack, () -> {}));
    var best = new Best(GAP);
    double bound = Math.min(search.run(best, workLimit), best.target());
    return new Outcome(best.point(), best.target(), bound, search.nodes());
  }

  private static Outcome solve(Knapsack knapsack) {
    return solve(knapsack, Long.MAX_VALUE);
  }

  private static Item item(
      double weight, double slope, @Nullable Curve curve, double lo, double hi) {
    return new Item(weight, slope, 1, curve, lo, hi, false, Double.NaN, 0);
  }

  private static void assertSolves(Knapsack knapsack, double optimum) {
    Outcome outcome = solve(knapsack);
    assertThat(outcome.cost()).isCloseTo(optimum, within(GAP));
    assertThat(outcome.bound()).isBetween(optimum - GAP, optimum + ROUNDING);
  }

  /** Checks a solve against the optimum on a grid, which it must match or beat. */
  private static void check(Knapsack knapsack, int steps, String name) {
    double grid = Knapsacks.gridOptimum(knapsack, steps, i -> true);
    Outcome outcome = solve(knapsack);
    assertThat(outcome.bound()).as(name).isLessThanOrEqualTo(grid + ROUNDING);
    assertThat(outcome.bound()).as(name).isGreaterThanOrEqualTo(outcome.cost() - GAP);
    if (outcome.point() == null) {
      return;
    }
    Point point = Objects.requireNonNull(outcome.point());
    double cost = 0;
    double activity = 0;
    for (int i = 0; i < knapsack.size(); i++) {
      Item item = knapsack.items().get(i);
      double x = point.value(i);
      assertThat(x)
          .as(name)
          .isBetween(
              point.isOn(i) ? item.lower() : item.off(), point.isOn(i) ? item.upper() : item.off());
      assertThat(item.integer() ? x % 1 : 0).as(name).isCloseTo(0, within(0.0));
      cost += Shape.cost(item, x, point.isOn(i));
      activity += item.weight() * x;
    }
    assertThat(activity).as(name).isBetween(knapsack.lower() - 1e-8, knapsack.upper() + 1e-8);
    assertThat(outcome.cost()).as(name).isCloseTo(cost, within(ROUNDING));
  }

  @Test
  void integerKnapsacksMatchDynamicProgramming() {
    for (int seed = 0; seed < 1500; seed++) {
      var random = new SplittableRandom(seed);
      check(Knapsacks.random(random, random.nextInt(1, 13), 1), 1, "seed " + seed);
    }
  }

  @Test
  void mixedKnapsacksMatchOrBeatAFineGrid() {
    for (int seed = 0; seed < 400; seed++) {
      var random = new SplittableRandom(seed);
      check(Knapsacks.random(random, random.nextInt(1, 7), 0.2), 8, "seed " + seed);
    }
  }

  @Test
  void theBoundHoldsWhereverTheSearchIsCutShort() {
    int open = 0;
    for (int seed = 0; seed < 200; seed++) {
      Knapsack knapsack = Knapsacks.random(new SplittableRandom(seed), 12, 1);
      double optimum = Knapsacks.gridOptimum(knapsack, 1, i -> true);
      for (long limit = 1; limit < 3000; limit *= 4) {
        Outcome outcome = solve(knapsack, limit);
        assertThat(outcome.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + ROUNDING);
        open += outcome.bound() < optimum - GAP ? 1 : 0;
      }
    }
    assertThat(open).isPositive();
  }

  @Test
  void identicalItemsDoNotBlowUpTheTree() {
    // Concave costs put all items but one at a bound: 100 full ones and a half.
    Item root = item(1, 0, Shape.curve("sqrt(x)", 0, 1), 0, 1);
    var knapsack = new Knapsack(Collections.nCopies(200, root), 100.5, 100.5);
    assertSolves(knapsack, 100 + Math.sqrt(0.5));
    assertThat(solve(knapsack).nodes()).isLessThan(20);
  }

  @Test
  void identicalFixedChargesDoNotBlowUpTheTree() {
    // k items cost 4 k + 101^2 / k, which is least at k = 51.
    var item = new Item(1, 0, 1, Shape.curve("x^2", 0, 9), 0, 9, false, 0, 4);
    var knapsack = new Knapsack(Collections.nCopies(120, item), 101, 101);
    assertSolves(knapsack, 4 * 51 + 101.0 * 101 / 51);
    assertThat(solve(knapsack).nodes()).isLessThan(20);
  }

  @Test
  void nearlyIdenticalItemsAreOrderedByTheirFactors() {
    Curve root = Shape.curve("sqrt(x)", 0, 1);
    List<Item> items = new ArrayList<>();
    double optimum = 0;
    for (int i = 0; i < 60; i++) {
      double factor = 1 + 1e-4 * i;
      items.add(0, new Item(1, 0, factor, root, 0, 1, false, Double.NaN, 0));
      optimum += factor * Math.sqrt(Math.max(0, Math.min(1, 30.5 - i)));
    }
    var knapsack = new Knapsack(items, 30.5, INF);
    assertSolves(knapsack, optimum);
    assertThat(solve(knapsack).nodes()).isLessThan(3L * items.size());
  }

  @Test
  void convexItemsNeedNoBounds() {
    // x^2 + y^2 on x + 2 y = 5 is least at (1, 2).
    Curve square = Shape.curve("x^2", -INF, INF);
    assertSolves(
        new Knapsack(List.of(item(1, 0, square, -INF, INF), item(2, 0, square, -INF, INF)), 5, 5),
        5);
    // exp(x) + exp(y) on x + y = -6, where a negative multiplier is unbounded.
    Item exp = item(1, 0, Shape.curve("exp(x)", -INF, INF), -INF, INF);
    assertSolves(new Knapsack(List.of(exp, exp), -6, -6), 2 * Math.exp(-3));
  }

  @Test
  void linearItemsNeedNoBounds() {
    // Buying at 3 and selling at 1 around x^2, for a demand of 10 or of -10.
    List<Item> items =
        List.of(
            item(1, 0, Shape.curve("x^2", 0, 5), 0, 5),
            item(1, 3, null, 0, INF),
            item(-1, -1, null, 0, INF));
    assertSolves(new Knapsack(items, 10, 10), 2.25 + 3 * 8.5);
    assertSolves(new Knapsack(items, -10, -10), 0.25 - 10.5);
  }

  @Test
  void anUnboundedKnapsackGetsNoBound() {
    List<Item> items = List.of(item(1, 1, null, 0, INF), item(-1, -2, null, 0, INF));
    assertThat(solve(new Knapsack(items, 0, 0)).bound()).isEqualTo(-INF);
  }
}
