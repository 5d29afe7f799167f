package org.scminlp.internal.master;

import java.util.Arrays;

/**
 * The hulls that the master's steps look at. Of many hulls, few are near a change of key, so the
 * others keep theirs until a pass over all of them says otherwise. The set grows whenever it has
 * proved too small, and shrinks whenever it has not.
 */
final class WorkingSet {
  private static final int LEAST_PER_ROW = 4;
  private static final int LEAST = 30;
  private static final double SHRINK = 0.5;

  /** The first set has one hull in so many. */
  private static final int FIRST = 8;

  /** Multipliers seldom move in the worst way for a hull, so they may go so many times as far. */
  private static final double OPTIMISM = 4;

  /** The first {@link #size} are the hulls' indices. */
  final int[] members;

  int size;

  /** How far any multiplier may move before the set is chosen again. */
  double radius;

  private final Hull[] hulls;
  private final int slacks;
  private final int least;
  private final double[] distances;
  private final double[] sample = new double[256];
  private int wanted;

  /** A set of all hulls, the last so many of which are slacks and always stay. */
  WorkingSet(Hull[] hulls, int slacks) {
    this.hulls = hulls;
    this.slacks = slacks;
    members = new int[hulls.length];
    distances = new double[hulls.length];
    least = LEAST + LEAST_PER_ROW * slacks;
    wanted = Math.max(least, hulls.length / FIRST);
  }

  /** Whether it has every hull that has a choice. */
  boolean isWhole() {
    return radius == Double.POSITIVE_INFINITY;
  }

  void grow() {
    wanted = Math.min(hulls.length, 2 * wanted);
  }

  void shrink() {
    wanted = Math.max(least, (int) (SHRINK * wanted));
  }

  /** Takes about as many hulls as it wants, the nearest to a change of key. Returns the work. */
  long choose(double[] prices, double[] norms) {
    int given = hulls.length - slacks;
    double furthest = Double.POSITIVE_INFINITY;
    long work = hulls.length;
    if (2 * wanted <= given) {
      for (int h = 0; h < given; h++) {
        distances[h] = hulls[h].distanceToBreak(prices, norms);
        work += 2L * hulls[h].size() * hulls[h].columns.length;
      }
      for (int k = 0; k < sample.length; k++) {
        sample[k] = distances[(int) ((long) k * given / sample.length)];
      }
      Arrays.sort(sample);
      furthest = sample[1 + (int) ((long) sample.length * wanted / given)];
      furthest = furthest > 0 ? furthest : Double.POSITIVE_INFINITY;
    }
    radius = OPTIMISM * furthest;
    size = 0;
    for (int h = 0; h < hulls.length; h++) {
      if (hulls[h].size() > 1 && (distances[h] <= furthest || hulls[h].ties > 0)) {
        members[size++] = h;
      }
    }
    return work;
  }
}
