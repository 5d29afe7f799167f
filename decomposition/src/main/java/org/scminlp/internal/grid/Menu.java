package org.scminlp.internal.grid;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The grid points that are left to a lane at a node, and how their costs are shared between its two
 * rows. Costs are whole numbers, so the shares always add up exactly.
 */
final class Menu {
  /** The cost of what is impossible. A few of them add up without overflow. */
  static final long NEVER = 1L << 59;

  /** Ascending. */
  final int[] points;

  /** For each of the lane's two rows, its share of each point's cost. */
  final long[][] shares;

  /** For each point, the least by which a solution with it lies above the node's bound. */
  final long[] excess;

  Menu(int size) {
    points = new int[size];
    shares = new long[2][size];
    excess = new long[size];
  }

  static boolean isNever(long cost) {
    return cost > NEVER / 2;
  }

  int size() {
    return points.length;
  }

  long cost(int k) {
    return shares[0][k] + shares[1][k];
  }

  void remove(int k) {
    shares[0][k] = NEVER;
    shares[1][k] = NEVER;
    excess[k] = NEVER;
  }

  /** A copy with some of the positions, and none that was removed. */
  Menu keep(IntPredicate wanted) {
    int[] kept = new int[size()];
    int count = 0;
    for (int k = 0; k < size(); k++) {
      kept[count] = k;
      count += !isNever(shares[0][k]) && wanted.test(k) ? 1 : 0;
    }
    var copy = new Menu(count);
    for (int k = 0; k < count; k++) {
      copy.points[k] = points[kept[k]];
      copy.shares[0][k] = shares[0][kept[k]];
      copy.shares[1][k] = shares[1][kept[k]];
      copy.excess[k] = excess[kept[k]];
    }
    return copy;
  }

  static Menu[] copy(Menu[] menus) {
    Menu[] copies = new Menu[menus.length];
    Arrays.setAll(copies, j -> menus[j].keep(k -> true));
    return copies;
  }

  /** The points of all menus that have more than one. */
  static int choices(Menu[] menus) {
    return Arrays.stream(menus).mapToInt(Menu::size).filter(size -> size > 1).sum();
  }

  /** For each lane, how likely each point is, if an excess of {@code unit} costs a factor e. */
  static double[][] chances(Menu[] menus, double unit) {
    double[][] chances = new double[menus.length][];
    for (int j = 0; j < menus.length; j++) {
      long[] excess = menus[j].excess;
      long least = excess[menus[j].best()];
      double[] weights = new double[excess.length];
      double total = 0;
      for (int k = 0; k < excess.length; k++) {
        weights[k] = Math.exp((least - excess[k]) / unit);
        total += weights[k];
      }
      for (int k = 0; k < excess.length; k++) {
        weights[k] /= total;
      }
      chances[j] = weights;
    }
    return chances;
  }

  /** The position with the least excess. */
  int best() {
    int best = 0;
    for (int k = 1; k < size(); k++) {
      best = excess[k] < excess[best] ? k : best;
    }
    return best;
  }

  /**
   * The menu on a grid of half the step: all points of the cells next to this one's points.
   *
   * @param costs the new points' costs
   */
  Menu halved(int top, IntToLongFunction costs) {
    int[] finer =
        Arrays.stream(points)
            .flatMap(
                point ->
                    IntStream.rangeClosed(Math.max(0, 2 * point - 2), Math.min(top, 2 * point + 2)))
            .sorted()
            .distinct()
            .toArray();
    var menu = new Menu(finer.length);
    int k = 0;
    for (int i = 0; i < finer.length; i++) {
      while (k + 2 < size() && 2 * points[k + 1] <= finer[i]) {
        k++;
      }
      // The difference between the shares is carried over along a line through two old points.
      int next = Math.min(k + 1, size() - 1);
      long lean = shares[0][k] - shares[1][k];
      double along = next == k ? 0 : (finer[i] / 2.0 - points[k]) / (points[next] - points[k]);
      lean += (long) (along * (shares[0][next] - shares[1][next] - lean));
      menu.points[i] = finer[i];
      long most = 16 * WholeCosts.LARGEST;
      menu.share(i, costs.applyAsLong(finer[i]), Math.max(-most, Math.min(most, lean)));
    }
    return menu;
  }

  /** Shares a cost so that the first row's part exceeds the second's by about {@code lean}. */
  void share(int k, long cost, long lean) {
    shares[0][k] = (cost + lean) / 2;
    shares[1][k] = cost - shares[0][k];
    if (isNever(cost)) {
      remove(k);
    }
  }
}
