package org.scminlp.internal.local;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the model without integrality, rounds some of the integers, and solves again, until all
 * are whole. The first dive starts in the centre and the others at random, which for a continuous
 * model makes this a multistart.
 */
final class Dive implements LocalHeuristic {
  /** The share of the fractional integers that one step rounds. */
  private static final double SHARE = 0.3;

  /** The relaxations that may fail before the rest is rounded at once. */
  private static final int MAX_FAILURES = 4;

  private final SearchSpace space;
  private int dives;

  Dive(SearchSpace space) {
    this.space = space;
  }

  @Override
  public boolean applies(double @Nullable [] guide) {
    return true;
  }

  @Override
  public void search(double @Nullable [] guide) {
    double[] start = dives++ == 0 ? space.centre() : space.randomPoint();
    if (space.integers.length == 0) {
      space.complete(start, false);
      return;
    }
    double[] relaxed = dives <= 2 ? space.root() : space.relax(start, false);
    boolean up = dives % 2 == 1;
    if (relaxed != null) {
      descend(space, relaxed, up, dives > 2 ? 0.3 : 0);
    }
  }

  /**
   * Dives from a relaxation's optimum.
   *
   * @param up whether to round up the largest fractions, or round those nearest to whole numbers
   * @param noise how much chance has a say in the order
   */
  static void descend(SearchSpace space, double[] relaxed, boolean up, double noise) {
    double[] point = relaxed;
    int failures = 0;
    int largest = Integer.MAX_VALUE;
    // Without any point, the pump is the better use of the work.
    int patience = space.judge.best() == null ? MAX_FAILURES / 2 : MAX_FAILURES;
    while (failures < patience && space.isPromising(point)) {
      List<Integer> fractional = inOrder(space, point, up, noise);
      if (fractional.isEmpty()) {
        break;
      }
      int count = Math.min(largest, (int) Math.ceil(SHARE * fractional.size()));
      int mark = space.fixings.mark();
      for (int j : fractional.subList(0, count)) {
        boolean raise = up || point[j] < Math.rint(point[j]);
        if (!round(space, j, point[j], raise) && !round(space, j, point[j], !raise)) {
          break;
        }
      }
      double[] next = space.fixings.mark() == mark ? null : space.relax(point, true);
      if (count == 1 && (next == null || !space.isPromising(next))) {
        int j = fractional.get(0);
        boolean raised = space.fixings.lower[j] > point[j];
        space.fixings.undo(mark);
        next = round(space, j, point[j], !raised) ? space.relax(point, true) : null;
        failures += next == null ? MAX_FAILURES : 0;
      }
      if (next != null && (count == 1 || space.isPromising(next))) {
        point = next;
        largest = 2 * count;
      } else {
        space.fixings.undo(mark);
        largest = (count + 3) / 4;
        failures++;
      }
    }
    if (space.isPromising(point)) {
      space.roundAndComplete(point, false);
    }
  }

  private static List<Integer> inOrder(
      SearchSpace space, double[] point, boolean up, double noise) {
    List<Integer> fractional = space.fractional(point);
    double[] distance = new double[point.length];
    for (int j : fractional) {
      double whole = up ? Math.ceil(point[j]) : Math.rint(point[j]);
      distance[j] = Math.abs(whole - point[j]) + noise * space.random.nextDouble();
    }
    fractional.sort(Comparator.comparingDouble(j -> distance[j]));
    return fractional;
  }

  private static boolean round(SearchSpace space, int j, double value, boolean up) {
    return space.fix(j, up ? Math.ceil(value) : Math.floor(value));
  }
}
