package org.scminlp.internal.knapsack;

import java.util.Arrays;
import java.util.Objects;
import org.scminlp.internal.envelope.Probe;

/**
 * Minimises items' curves, and remembers the last answers for each. A node starts from its parent's
 * multiplier with most ranges unchanged, so a search asks many questions again.
 */
final class RecentMinima {
  private static final int KEPT = 8;

  /** Many items would need too much memory, and a few sweeps ask nothing twice. */
  private static final int MOST_ITEMS = 2000;

  private static final int SWEEPS_WITHOUT = 10;

  // An entry holds a question and its answer.
  private static final int SLOPE = 0;
  private static final int LOWER = 1;
  private static final int UPPER = 2;
  private static final int BOUND = 3;
  private static final int ARGUMENT = 4;
  private static final int VALUE = 5;
  private static final int STRIDE = 6;

  private final int items;
  private final Probe probe;
  private long questions;
  private double[] entries = new double[STRIDE];
  private int at;

  RecentMinima(int items, Probe probe) {
    this.items = items;
    this.probe = probe;
  }

  /** Finds the least of {@code curve(x) - slope * x} on a range, as {@link Probe#minimize} does. */
  void find(int i, Item item, double slope, double lo, double hi) {
    if (++questions == (long) SWEEPS_WITHOUT * items && items <= MOST_ITEMS) {
      entries = new double[STRIDE * KEPT * items];
      Arrays.fill(entries, Double.NaN);
    }

    if (entries.length > STRIDE) {
      at = STRIDE * (KEPT * i + Math.floorMod(Double.hashCode(slope) >> 8, KEPT));
      if (entries[at + SLOPE] == slope && entries[at + LOWER] == lo && entries[at + UPPER] == hi) {
        return;
      }
    }
    double bound =
        probe.minimize(Objects.requireNonNull(item.curve()), slope, lo, hi, item.integer());
    entries[at + SLOPE] = slope;
    entries[at + LOWER] = lo;
    entries[at + UPPER] = hi;
    entries[at + BOUND] = bound;
    entries[at + ARGUMENT] = probe.argument();
    entries[at + VALUE] = probe.value();
  }

  double bound() {
    return entries[at + BOUND];
  }

  double argument() {
    return entries[at + ARGUMENT];
  }

  /** The curve's value at the argument. */
  double value() {
    return entries[at + VALUE];
  }
}
