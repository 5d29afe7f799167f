package org.scminlp.internal.master;

/** The hulls that have a break along a direction, the nearest first, as a heap on flat arrays. */
final class BreakQueue {
  private final int[] hulls;
  private final double[] steps;
  private int size;

  BreakQueue(int capacity) {
    hulls = new int[capacity];
    steps = new double[capacity];
  }

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int hull, double step) {
    int at = size++;
    while (at > 0 && steps[(at - 1) / 2] > step) {
      move((at - 1) / 2, at);
      at = (at - 1) / 2;
    }
    hulls[at] = hull;
    steps[at] = step;
  }

  /** Removes the hull with the least step. */
  int remove() {
    int first = hulls[0];
    size--;
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && steps[child + 1] < steps[child] ? 1 : 0;
      if (steps[child] >= steps[size]) {
        break;
      }
      move(child, at);
      at = child;
    }
    move(size, at);
    return first;
  }

  private void move(int from, int to) {
    hulls[to] = hulls[from];
    steps[to] = steps[from];
  }
}
