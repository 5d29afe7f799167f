package org.scminlp.internal.knapsack;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Guesses the multiplier of a large knapsack from some of its items. A bad guess only costs time.
 */
final class ItemSample {
  /** One item in so many is drawn. */
  private static final int STRIDE = 32;

  /** A smaller sample guesses no better than the first sweeps over all items do. */
  private static final int LEAST = 256;

  /** The share of the bound to which the sample's own dual is solved. */
  private static final double ACCURACY = 1e-5;

  private ItemSample() {}

  /** By what share the guess may be off. */
  static double error(int items) {
    return 3 / Math.sqrt((double) items / STRIDE);
  }

  /** The guess, or 0 if there is none. */
  static double multiplier(ItemCosts costs) {
    if (costs.size() < STRIDE * LEAST) {
      return 0;
    }
    var random = new SplittableRandom(1); // An even stride could fall in with a pattern.
    List<Item> drawn = new ArrayList<>();
    for (int i = 0; i + STRIDE <= costs.size(); i += STRIDE) {
      drawn.add(costs.items[i + random.nextInt(STRIDE)]);
    }
    // The sample's row is filled to the same share of its range.
    Knapsack whole = costs.knapsack;
    Span all = Span.of(whole.items());
    Span own = Span.of(drawn);
    double share = own.width / all.width;
    if (!(share > 0)) {
      return 0;
    }
    var sample =
        new ItemCosts(
            new Knapsack(
                drawn,
                own.least + share * (whole.lower() - all.least),
                own.least + share * (whole.upper() - all.least)),
            costs.checkpoint);
    var domains = new ItemDomains(sample);
    domains.restore(null);
    var dual = new KnapsackDual(sample, domains);
    if (!domains.propagate() || !dual.bracket(0, Double.POSITIVE_INFINITY)) {
      return 0;
    }
    dual.refine(Double.POSITIVE_INFINITY, ACCURACY * Math.abs(dual.bound()), 0);
    return dual.multiplier();
  }

  /** The range of the row's activity over the items that have one. */
  private record Span(double least, double width) {
    static Span of(List<Item> items) {
      double least = 0;
      double width = 0;
      for (Item item : items) {
        double from = item.hasSwitch() ? Math.min(item.off(), item.lower()) : item.lower();
        double to = item.hasSwitch() ? Math.max(item.off(), item.upper()) : item.upper();
        if (Double.isFinite(to - from)) {
          least += item.weight() * (item.weight() > 0 ? from : to);
          width += Math.abs(item.weight()) * (to - from);
        }
      }
      return new Span(least, width);
    }
  }
}
