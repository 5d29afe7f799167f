package org.scminlp.internal.grid;

import org.jspecify.annotations.Nullable;

/**
 * A way to divide a lane's menu in two.
 *
 * @param last the position of the left part's last point
 * @param score how far the likely quantities of the two parts lie apart
 */
record Split(int lane, int last, boolean leftFirst, double score) {
  /**
   * The best split of any lane, or null if there is none.
   *
   * @param chances for each lane, how likely each point is
   * @param atHoles whether it must fall between two points that are not neighbours
   */
  static @Nullable Split best(Menu[] menus, double[][] chances, boolean atHoles) {
    Split best = null;
    for (int j = 0; j < menus.length; j++) {
      int[] points = menus[j].points;
      double mean = 0;
      for (int k = 0; k < points.length; k++) {
        mean += chances[j][k] * points[k];
      }
      double left = 0;
      double score = 0;
      for (int k = 0; k + 1 < points.length; k++) {
        left += chances[j][k];
        score += chances[j][k] * (mean - points[k]);
        if ((!atHoles || points[k + 1] > points[k] + 1) && (best == null || score > best.score)) {
          best = new Split(j, k, left > 0.5, score);
        }
      }
    }
    return best;
  }

  /** The menus of the child that is searched first, or of the other. */
  Menu[] child(Menu[] menus, boolean first) {
    Menu[] child = Menu.copy(menus);
    child[lane] = menus[lane].keep(k -> (k <= last) == (first == leftFirst));
    return child;
  }
}
