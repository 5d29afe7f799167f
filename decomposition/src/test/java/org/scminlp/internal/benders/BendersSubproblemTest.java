package org.scminlp.internal.benders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.knapsack.KnapsackSearchTest;
import org.scminlp.internal.knapsack.KnapsackWitness;
import org.scminlp.internal.knapsack.Knapsacks;

class BendersSubproblemTest {
  private static final int SIZE = 5;
  private static final double GAP = 1e-6;

  /** What rounding in the row is worth to an item at the foot of a square root. */
  private static final double AT_VERTICAL_TANGENT = 10 * Math.sqrt(1e-11);

  private static BitSet set(int mask) {
    return BitSet.valueOf(new long[] {mask});
  }

  private static double[] shares(int mask) {
    return IntStream.range(0, SIZE).mapToDouble(i -> (mask >> i) & 1).toArray();
  }

  /** Gives every item a switch, and links all of them. */
  private static Knapsack switched(Knapsack knapsack) {
    List<Item> items = new ArrayList<>();
    for (Item i : knapsack.items()) {
      items.add(
          new Item(
              i.weight(),
              i.slope(),
              i.factor(),
              i.curve(),
              i.lower(),
              i.upper(),
              i.integer(),
              i.hasSwitch() ? i.off() : i.roundUp(-1),
              i.charge()));
    }
    return new Knapsack(items, knapsack.lower(), knapsack.upper());
  }

  @Test
  void cutsHoldForEverySetOfOpenItemsAndAreExactForTheirOwn() {
    int lifted = 0;
    for (int seed = 0; seed < 120; seed++) {
      var random = new SplittableRandom(seed);
      Knapsack knapsack = switched(Knapsacks.random(random, SIZE, seed % 2));
      double[] grid =
          IntStream.range(0, 1 << SIZE)
              .mapToDouble(mask -> Knapsacks.gridOptimum(knapsack, 2, set(mask)::get))
              .toArray();
      Knapsacks.Plan plan = Knapsacks.gridPlan(knapsack, 2, set(random.nextInt(1 << SIZE))::get);
      KnapsackWitness watch = plan == null ? null : plan.watch();
      var subproblem = new BendersSubproblem(knapsack, set((1 << SIZE) - 1), watch, () -> {});
      List<BendersCut> cuts = new ArrayList<>();
      for (int k = 0; k < 4; k++) {
        int mask = random.nextInt(1 << SIZE);
        BendersSubproblem.Optimum optimum = subproblem.solve(set(mask), GAP);
        assertThat(optimum.bound())
            .as("seed %d", seed)
            .isLessThanOrEqualTo(grid[mask] + KnapsackSearchTest.rounding(grid[mask]));
        KnapsackPoint point = optimum.point();
        BendersCut convex = subproblem.convexCut(shares(mask), -Knapsacks.INF, GAP);
        BendersCut exact =
            point == null || convex == null
                ? null
                : subproblem.exactCut(set(mask), point, convex, new BitSet(), GAP);
        if (point != null && convex != null && exact != null) {
          assertThat(exact.costAt(shares(mask)))
              .as("seed %d", seed)
              .isCloseTo(
                  point.cost(),
                  within(GAP + AT_VERTICAL_TANGENT + KnapsackSearchTest.steep(exact.bound())));
          lifted += convex.costAt(shares(mask)) < point.cost() - 0.01 ? 1 : 0;
          cuts.addAll(List.of(convex, exact));
        }
      }
      for (BendersCut cut : cuts) {
        for (int mask = 0; mask < grid.length; mask++) {
          assertThat(cut.costAt(shares(mask)))
              .as("seed %d", seed)
              .isLessThanOrEqualTo(grid[mask] + KnapsackSearchTest.rounding(grid[mask]));
        }
      }
    }
    assertThat(lifted).isGreaterThan(50);
  }

  @Test
  void anOptimumIsRemembered() {
    Knapsack knapsack = switched(Knapsacks.random(new SplittableRandom(1), SIZE, 0));
    var subproblem = new BendersSubproblem(knapsack, set(31), null, () -> {});
    subproblem.solve(set(29), GAP);
    subproblem.solve(set(29), 2 * GAP);
    assertThat(subproblem.solves()).isEqualTo(1);
    subproblem.solve(set(29), GAP / 2);
    assertThat(subproblem.solves()).isEqualTo(2);
  }
}
