package org.scminlp.internal.knapsack;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Random knapsacks with whole weights, and their optima on a grid by dynamic programming. */
public final class Knapsacks {
  public static final double INF = Double.POSITIVE_INFINITY;

  private Knapsacks() {}

  /** Data come from few values and items often resemble the last, so that ties are common. */
  public static Knapsack random(SplittableRandom random, int size, double integerShare) {
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      items.add(
          i > 0 && random.nextInt(2) == 0
              ? variation(random, items.get(i - 1))
              : item(random, random.nextDouble() < integerShare));
    }
    double side = random.nextInt(-2, 3 * size);
    return switch (random.nextInt(4)) {
      case 0 -> new Knapsack(items, -INF, side);
      case 1 -> new Knapsack(items, side, INF);
      case 2 -> new Knapsack(items, side, side + 2);
      default -> new Knapsack(items, side, side);
    };
  }

  private static Item item(SplittableRandom random, boolean integer) {
    int shape = random.nextInt(Shape.ALL.size() + 1);
    int lower = random.nextInt(3) == 0 ? random.nextInt(-3, 2) : 0;
    int kind = random.nextInt(5);
    int off = random.nextBoolean() ? 0 : random.nextBoolean() ? lower : random.nextInt(-3, 7);
    Item item =
        new Item(
            random.nextInt(-2, 5),
            0.25 * random.nextInt(-2, 3),
            random.nextInt(1, 4),
            shape < Shape.ALL.size() ? Shape.ALL.get(shape).curve() : null,
            lower,
            random.nextInt(4, 7),
            integer,
            kind < 2 ? off : Double.NaN,
            kind == 0 ? 0.5 * random.nextInt(-1, 5) : 0);
    return !item.hasSwitch() || item.hasCostAt(item.off()) ? item : item(random, integer);
  }

  private static Item variation(SplittableRandom random, Item item) {
    int change = random.nextInt(8);
    return new Item(
        item.weight() + (change == 0 ? 1 : 0),
        item.slope() - (change == 1 ? 0.25 : 0),
        item.factor() + (change == 2 ? 0.5 : 0),
        item.curve(),
        change == 5 ? 1 : item.lower(),
        change == 3 ? 4 : item.upper(),
        item.integer(),
        item.off(),
        item.charge() + (change == 4 && item.hasSwitch() ? 0.5 : 0));
  }

  /**
   * The optimum over the multiples of {@code 1 / steps}; exact if all items are integers.
   *
   * @param mayBeOn says which items may be on
   */
  public static double gridOptimum(Knapsack knapsack, int steps, IntPredicate mayBeOn) {
    Plan best = gridPlan(knapsack, steps, mayBeOn);
    return best == null ? INF : best.cost;
  }

  /** The point behind {@link #gridOptimum}, if there is one. */
  public static @Nullable Plan gridPlan(Knapsack knapsack, int steps, IntPredicate mayBeOn) {
    Map<Long, Plan> best = Map.of(0L, new Plan(null, 0, false, 0));
    for (int i = 0; i < knapsack.size(); i++) {
      Item item = knapsack.items().get(i);
      Map<Long, Plan> next = new HashMap<>();
      if (item.hasSwitch()) {
        extend(best, next, item, item.off(), false, steps);
      }
      int stride = item.integer() ? steps : 1;
      for (long k = Math.round(item.lower() * steps);
          mayBeOn.test(i) && k <= item.upper() * steps;
          k += stride) {
        extend(best, next, item, (double) k / steps, true, steps);
      }
      best = next;
    }
    return best.entrySet().stream()
        .filter(e -> e.getKey() >= knapsack.lower() * steps)
        .filter(e -> e.getKey() <= knapsack.upper() * steps)
        .map(Map.Entry::getValue)
        .filter(plan -> plan.cost < INF)
        .min(Comparator.comparingDouble(Plan::cost))
        .orElse(null);
  }

  private static void extend(
      Map<Long, Plan> from, Map<Long, Plan> to, Item item, double x, boolean on, int steps) {
    double cost = Shape.cost(item, x, on);
    long activity = Math.round(item.weight() * x * steps);
    from.forEach(
        (sum, plan) ->
            to.merge(
                sum + activity,
                new Plan(plan, x, on, plan.cost + cost),
                (a, b) -> a.cost <= b.cost ? a : b));
  }

  /** The last item's value and state after those of the others, with the cost of them all. */
  public record Plan(@Nullable Plan before, double x, boolean on, double cost) {
    /** The plans that end at each item, in order. */
    public List<Plan> steps() {
      if (before == null) {
        return new ArrayList<>();
      }
      List<Plan> steps = before.steps();
      steps.add(this);
      return steps;
    }

    public KnapsackWitness watch() {
      List<Plan> steps = steps();
      var states = new boolean[steps.size()];
      for (int i = 0; i < states.length; i++) {
        states[i] = steps.get(i).on;
      }
      return new KnapsackWitness(steps.stream().mapToDouble(Plan::x).toArray(), states);
    }
  }
}
