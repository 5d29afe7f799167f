package org.scminlp.internal.hull;

import java.util.Arrays;

/**
 * Minimises a linear cost over the points at which some outlines together meet a row.
 *
 * <p>It is a depth-first search, whose nodes keep each item to a stretch of its outline. In the
 * plane of activity and cost, a stretch is relaxed to its lower convex hull. All items sit where
 * one slope supports their hulls, and move along the cheapest edges until the row is met. That
 * leaves one item between two vertices, and the search splits its stretch unless they are the ends
 * of an edge.
 */
public final class OutlineSearch {

  private static final int MAX_DEPTH = 200;

  /** Hears of the points that a search finds. */
  @FunctionalInterface
  public interface Finder {
    /**
     * Takes a point, as each item's position, and returns what further ones must cost less than.
     */
    double found(double[] positions, double cost);
  }

  /** The least bound of all that the last run pruned or left open. */
  private double floor;

  /** Once it has a point, the search goes on for so many more nodes at most. */
  private final int patience;

  private final int items;
  private final Outline[] outlines;

  // By item. One more item, with two vertices and no cost, stands for the row's range.
  private final double[][] activity;
  private final double[][] cost;
  private final int[] from;
  private final int[] to;

  /** The vertices of the items' hulls. A node puts one hull on top. */
  private int[] stack = new int[1024];

  private int top;

  // By item: where its hull lies in the stack, and where on it the item sits.
  private final int[] first;
  private final int[] last;
  private final int[] seat;

  // By item: the slopes of the hull's edges at its seat, and the seat's activity and cost.
  private final double[] up;
  private final double[] down;
  private final double[] seatActivity;
  private final double[] seatCost;

  private Finder finder = (positions, value) -> value;
  private double slope;
  private double target;
  private long nodesLeft;
  private long work;

  // The last relaxation's item between two vertices: the first's place in the stack, and the share
  // of the way to the second.
  private int split;
  private int edge;
  private double share;

  public OutlineSearch(Outline[] outlines, double lower, double upper, int patience) {
    this.patience = patience;
    this.outlines = outlines;
    items = outlines.length;
    activity = new double[items + 1][];
    cost = new double[items + 1][];
    double least = 0;
    double most = 0;
    for (int j = 0; j < items; j++) {
      Outline outline = outlines[j];
      activity[j] = outline.activity;
      cost[j] = new double[outline.size];
      least += outline.activity[outline.order[0]];
      most += outline.activity[outline.order[outline.size - 1]];
    }
    // A missing side is put well beyond all that the items can reach.
    double room = 1 + Math.abs(least) + Math.abs(most);
    activity[items] = new double[] {-Math.min(upper, most + room), -Math.max(lower, least - room)};
    cost[items] = new double[2];
    from = new int[items + 1];
    to = new int[items + 1];
    first = new int[items + 1];
    last = new int[items + 1];
    seat = new int[items + 1];
    up = new double[items + 1];
    down = new double[items + 1];
    seatActivity = new double[items + 1];
    seatCost = new double[items + 1];
    for (int j = 0; j < items; j++) {
      restrict(j, 0, outlines[j].size - 1);
    }
  }

  /** The vertices and items visited so far. */
  public long work() {
    return work;
  }

  /** The costs of an item's vertices, which the caller sets before a run. */
  public double[] costs(int item) {
    return cost[item];
  }

  /** Keeps an item to the vertices from one to another in all later runs. */
  public void restrict(int item, int firstVertex, int lastVertex) {
    from[item] = firstVertex;
    to[item] = lastVertex;
  }

  /**
   * Looks for points that cost less than the target.
   *
   * @return a bound on the cost of all points, which reaches the target if there is no such point
   *     and the nodes sufficed to prove it
   */
  public double run(double below, long nodes, Finder listener) {
    finder = listener;
    floor = Double.POSITIVE_INFINITY;
    target = below;
    nodesLeft = nodes;
    top = 0;

    for (int j = 0; j < items; j++) {
      confine(j, from[j], to[j]);
    }
    first[items] = top;
    stack[top++] = 0;
    stack[top++] = 1;
    last[items] = top - 1;
    sit(items, slope > 0 ? last[items] : first[items]);
    visit(0);
    return floor;
  }

  private void visit(int depth) {
    double bound = relax();
    int j = split;
    if (bound >= target) {
      floor = Math.min(floor, bound);
      return;
    }
    int a = Math.min(stack[edge], stack[edge + 1]);
    int b = Math.max(stack[edge], stack[edge + 1]);
    if (j == items || (b == a + 1 && outlines[j].joined[a])) {
      record(j, stack[edge] == a ? a + share : b - share, bound);
      floor = Math.min(floor, bound);
      return;
    }
    double[] w = activity[j];
    double[] c = cost[j];
    double wanted = w[stack[edge]] + share * (w[stack[edge + 1]] - w[stack[edge]]);
    double relaxed = c[stack[edge]] + share * (c[stack[edge + 1]] - c[stack[edge]]);
    int k = crossing(w, a, b, wanted);
    double part =
        w[k] == w[k + 1] ? 0 : Math.max(0, Math.min(1, (wanted - w[k]) / (w[k + 1] - w[k])));
    boolean joined = outlines[j].joined[k];
    if (joined) {
      record(j, k + part, bound - relaxed + c[k] + part * (c[k + 1] - c[k]));
    }
    if (--nodesLeft < 0 || depth == MAX_DEPTH || bound >= target) {
      floor = Math.min(floor, bound);
      return;
    }
    int vertex = Math.max(a + 1, Math.min(b - 1, part < 0.5 ? k : k + 1));
    boolean leftFirst = Math.abs(wanted - w[a]) < Math.abs(wanted - w[b]);
    branch(j, joined ? vertex : k, joined ? vertex : k + 1, leftFirst, depth);
  }

  /** An edge or a gap between two vertices on which the activity passes a value between theirs. */
  private static int crossing(double[] w, int a, int b, double wanted) {
    boolean rising = w[a] < w[b];
    while (b - a > 1) {
      int middle = (a + b) >>> 1;
      if ((w[middle] <= wanted) == rising) {
        a = middle;
      } else {
        b = middle;
      }
    }
    return a;
  }

  private void branch(int j, int leftEnd, int rightStart, boolean leftFirst, int depth) {
    int oldFrom = from[j];
    int oldTo = to[j];
    int oldFirst = first[j];
    int oldLast = last[j];
    int oldTop = top;
    for (int child = 0; child < 2; child++) {
      boolean left = leftFirst == (child == 0);
      confine(j, left ? oldFrom : rightStart, left ? leftEnd : oldTo);
      visit(depth + 1);
      top = oldTop;
    }
    from[j] = oldFrom;
    to[j] = oldTo;
    first[j] = oldFirst;
    last[j] = oldLast;
    seatAtSlope(j);
  }

  /** Keeps a point that beats the target: the items' seats, with one item elsewhere. */
  private void record(int item, double position, double value) {
    if (value < target) {
      double[] positions = new double[items];
      for (int j = 0; j < items; j++) {
        positions[j] = j == item ? position : stack[seat[j]];
      }
      target = finder.found(positions, value);
      nodesLeft = Math.min(nodesLeft, patience);
    }
  }

  /** Keeps an item to a stretch, whose lower hull it puts on the stack. */
  private void confine(int j, int a, int b) {
    Outline outline = outlines[j];
    if (top + outline.size + 2 > stack.length) {
      stack = Arrays.copyOf(stack, 2 * (top + outline.size + 2));
    }
    int[] hull = stack;
    double[] w = activity[j];
    double[] c = cost[j];
    int start = outline.direction > 0 ? a : outline.direction < 0 ? outline.size - 1 - b : 0;
    int end = outline.direction == 0 ? outline.size - 1 : start + b - a;
    int base = top;
    int n = top;
    for (int r = start; r <= end; r++) {
      int k = outline.order[r];
      if (k < a || k > b || (n > base && w[k] == w[hull[n - 1]] && c[k] >= c[hull[n - 1]])) {
        continue;
      }
      n -= n > base && w[k] == w[hull[n - 1]] ? 1 : 0;
      while (n - base > 1) {
        int p = hull[n - 2];
        int q = hull[n - 1];
        if ((c[q] - c[p]) * (w[k] - w[p]) < (c[k] - c[p]) * (w[q] - w[p])) {
          break;
        }
        n--;
      }
      hull[n++] = k;
    }
    work += end - start + 1;
    from[j] = a;
    to[j] = b;
    first[j] = base;
    last[j] = n - 1;
    top = n;
    seatAtSlope(j);
  }

  private void seatAtSlope(int j) {
    int low = first[j];
    int high = last[j];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (slopeAfter(j, middle) < slope) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    sit(j, low);
  }

  private double slopeAfter(int j, int place) {
    int p = stack[place];
    int q = stack[place + 1];
    return (cost[j][q] - cost[j][p]) / (activity[j][q] - activity[j][p]);
  }

  private void sit(int j, int place) {
    seat[j] = place;
    seatActivity[j] = activity[j][stack[place]];
    seatCost[j] = cost[j][stack[place]];
    up[j] = place == last[j] ? Double.POSITIVE_INFINITY : slopeAfter(j, place);
    down[j] = place == first[j] ? Double.POSITIVE_INFINITY : -slopeAfter(j, place - 1);
  }

  /** Returns the least cost on the hulls, or infinity if they cannot meet the row. */
  private double relax() {
    double excess = 0;
    for (int j = 0; j <= items; j++) {
      excess += seatActivity[j];
    }
    int step = excess < 0 ? 1 : -1;
    double[] rates = step > 0 ? up : down;
    while (true) {
      int j = 0;
      double rate = rates[0];
      for (int i = 1; i <= items; i++) {
        if (rates[i] < rate) {
          rate = rates[i];
          j = i;
        }
      }
      work += items;
      if (rate == Double.POSITIVE_INFINITY) {
        return rate;
      }
      slope = step * rate;
      double move = activity[j][stack[seat[j] + step]] - seatActivity[j];
      if (step * (excess + move) >= 0) {
        split = j;
        edge = step > 0 ? seat[j] : seat[j] - 1;
        share = step > 0 ? -excess / move : 1 + excess / move;
        double sum = -excess * slope;
        for (int i = 0; i <= items; i++) {
          sum += seatCost[i];
        }
        return sum;
      }
      excess += move;
      sit(j, seat[j] + step);
    }
  }
}
