package org.scminlp.internal.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.scminlp.internal.knapsack.Knapsacks.INF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.notation.Parser;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Witness;
import org.scminlp.internal.tape.Tape;

public class KnapsackSearchTest {
  private static final double GAP = 1e-6;
  private static final double ROUNDING = 1e-9;

  private record Outcome(@Nullable KnapsackPoint point, double cost, double bound, long nodes) {}

  private static Outcome solve(Knapsack knapsack, long workLimit) {
    return solve(knapsack, workLimit, null);
  }

  private static Outcome solve(Knapsack knapsack, long workLimit, @Nullable KnapsackWitness watch) {
    var search = new KnapsackSearch(new ItemCosts(knapsack, () -> {}), watch);
    var best = new KnapsackIncumbent(GAP);
    double bound = best.covering(search.run(best, workLimit));
    return new Outcome(best.point(), best.target(), bound, search.nodes());
  }

  private static Outcome solve(Knapsack knapsack) {
    return solve(knapsack, Long.MAX_VALUE);
  }

  /** What a double cannot resolve of a steep cost. */
  public static double steep(double cost) {
    return Double.isFinite(cost) ? 1e-10 * Math.abs(cost) : 0;
  }

  public static double rounding(double cost) {
    return Math.max(ROUNDING, steep(cost));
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
    Knapsacks.Plan plan = Knapsacks.gridPlan(knapsack, steps, i -> true);
    double grid = plan == null ? INF : plan.cost();
    Outcome outcome = solve(knapsack, Long.MAX_VALUE, plan == null ? null : plan.watch());
    assertThat(outcome.bound()).as(name).isLessThanOrEqualTo(grid + rounding(grid));
    assertThat(outcome.bound())
        .as(name)
        .isGreaterThanOrEqualTo(outcome.cost() - GAP - steep(outcome.cost()));
    if (outcome.point() == null) {
      return;
    }
    KnapsackPoint point = Objects.requireNonNull(outcome.point());
    double cost = 0;
    double activity = 0;
    for (int i = 0; i < knapsack.size(); i++) {
      Item item = knapsack.items().get(i);
      double x = point.value(i) + 0.0;
      assertThat(x)
          .as(name)
          .isBetween(
              point.isOn(i) ? item.lower() : item.off(), point.isOn(i) ? item.upper() : item.off());
      assertThat(item.integer() ? x % 1 : 0).as(name).isCloseTo(0, within(0.0));
      cost += Shape.cost(item, x, point.isOn(i));
      activity += item.weight() * x;
    }
    assertThat(activity).as(name).isBetween(knapsack.lower() - 1e-8, knapsack.upper() + 1e-8);
    assertThat(outcome.cost()).as(name).isCloseTo(cost, within(rounding(cost)));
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
        assertThat(outcome.bound())
            .as("seed %d", seed)
            .isLessThanOrEqualTo(optimum + rounding(optimum));
        open += outcome.bound() < optimum - GAP ? 1 : 0;
      }
    }
    assertThat(open).isPositive();
  }

  @Test
  void aWitnessChangesNothing() {
    for (int seed = 0; seed < 100; seed++) {
      Knapsack knapsack = Knapsacks.random(new SplittableRandom(seed), 10, 0.7);
      Knapsacks.Plan plan = Knapsacks.gridPlan(knapsack, 1, i -> true);
      Outcome watched = solve(knapsack, 500, plan == null ? null : plan.watch());
      Outcome plain = solve(knapsack, 500);
      assertThat(watched.nodes()).isEqualTo(plain.nodes());
      assertThat(watched.bound()).isEqualTo(plain.bound());
    }
  }

  @Test
  void aBoundAboveTheWitnessIsNamed() {
    // Sampling cannot see the dip at 0.7, so the curve is taken for a line.
    Curve blind = Shape.curve(x -> x == 0.7 ? -5 : x, 0, 1);
    var knapsack = new Knapsack(List.of(item(1, 0, blind, 0, 1)), 0.5, INF);
    var watch = new KnapsackWitness(new double[] {0.7}, new boolean[] {true});
    assertThatThrownBy(() -> solve(knapsack, Long.MAX_VALUE, watch))
        .isInstanceOf(Witness.Lost.class)
        .hasMessageStartingWith("The Lagrangian of a block");
  }

  @Test
  void aDipBesideASteepEndIsNotMonotone() {
    Curve curve = Shape.curve("exp(x) - 9*x", 0, 40);
    var cheap = new Item(1, 0, 1, curve, 0, 40, false, Double.NaN, 0);
    var dear = new Item(1, 0, 2, curve, 0, 40, false, Double.NaN, 0);
    var dominance =
        new Dominance(new ItemCosts(new Knapsack(List.of(cheap, dear), 2, 2), () -> {}));
    assertThat(List.of(dominance.leads(0, 1), dominance.leads(1, 0))).containsOnly(false);
  }

  @Test
  void aSideThatIsRoundingErrorIsMetAtZero() {
    Curve square = Shape.curve("x^2", -3, 3);
    var up = new Item(1, 0, 1, square, 0, 3, true, Double.NaN, 0);
    var down = new Item(-1, 0, 1, square, 0, 0, true, Double.NaN, 0);
    double side = 0.3 - 3 * 0.1;
    assertSolves(new Knapsack(List.of(up, down), side, side), 0);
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

  /** The row narrows the last item to its side less an allowance, and that must not show. */
  @Test
  void aPointMeetsAnEqualityButForRounding() {
    Curve root = Curve.of(Tape.compile(Parser.parse("sqrt(x)")), 0, 1, () -> {});
    for (int seed = 0; seed < 50; seed++) {
      var random = new SplittableRandom(seed);
      List<Item> items = new ArrayList<>();
      for (int i = 0; i < 6; i++) {
        items.add(item(1, random.nextDouble(), root, 0, 1));
      }
      double side = 1 + seed % 5;
      KnapsackPoint point =
          Objects.requireNonNull(
              solve(new Knapsack(items.subList(0, 1 + seed % 5 + seed % 2), side, side)).point());
      assertThat(Arrays.stream(point.x).sum())
          .as("seed %d", seed)
          .isCloseTo(side, within(1e-14 * side));
    }
  }

  /** With costs c x^2 and a total b, the least cost is b^2 / sum (1 / c). */
  @Test
  void aSampleLeavesALargeKnapsackFewSweeps() {
    Curve square = Curve.of(Tape.compile(Parser.parse("x^2")), 0, 9, () -> {});
    var random = new SplittableRandom(1);
    List<Item> items = new ArrayList<>();
    double inverses = 0;
    for (int i = 0; i < 30_000; i++) {
      items.add(new Item(1, 0, 1 + random.nextDouble(), square, 0, 9, false, Double.NaN, 0));
      inverses += 1 / items.get(i).factor();
    }
    double optimum = 30_000.0 * 30_000 / inverses;
    var costs = new ItemCosts(new Knapsack(items, 30_000, INF), () -> {});
    var best = new KnapsackIncumbent(1e-4 * optimum);
    double bound = new KnapsackSearch(costs).run(best, Long.MAX_VALUE);
    assertThat(bound).isBetween(optimum * (1 - 1e-4), optimum * (1 + 1e-12));
    assertThat(best.target()).isBetween(optimum * (1 - 1e-12), optimum * (1 + 1e-4));
    assertThat(costs.work()).isLessThanOrEqualTo(4L * items.size());
  }
}
