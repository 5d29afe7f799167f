package org.scminlp.internal.grid;

import static org.scminlp.internal.grid.Menu.NEVER;

import java.util.Arrays;

/**
 * The ways to meet one row, as the paths of a layered graph. A layer is a lane, a vertex is the sum
 * of the lanes before it, and an arc is one of the lane's points, at the row's share of its cost.
 */
final class RowGraph {
  private final Menu[] menus;
  private final int side;

  /** By layer and sum, the cheapest way to finish. It is needed only until the arcs are made. */
  private long[][] rest;

  /** By layer, the sum with which its table starts. */
  private final int[] least;

  // By layer and arc: its two vertices, and its position in the menu.
  private final char[][] tails;
  private final char[][] heads;
  private final char[][] choices;

  // By layer and vertex: the cheapest path from the start, and that to the end.
  private final long[][] before;
  private final long[][] after;

  private long work;

  /** The sums and the menus' sizes must be below 65,536. */
  RowGraph(Menu[] menus, int side, int lower, int upper) {
    this.menus = menus;
    this.side = side;
    int n = menus.length;
    tails = new char[n][];
    heads = new char[n][];
    choices = new char[n][];
    before = new long[n + 1][];
    after = new long[n + 1][];
    rest = new long[n + 1][];
    least = new int[n + 1];
    int[] most = new int[n + 1];
    most[0] = Math.min(0, upper);
    for (int i = 0; i < n; i++) {
      least[i + 1] = Math.min(upper + 1, least[i] + menus[i].points[0]);
      most[i + 1] = Math.min(upper, most[i] + menus[i].points[menus[i].size() - 1]);
    }
    least[n] = Math.max(least[n], lower);
    rest[n] = new long[Math.max(0, most[n] - least[n] + 1)];
    for (int i = n - 1; i >= 0; i--) {
      least[i] = Math.max(least[i], least[i + 1] - menus[i].points[menus[i].size() - 1]);
      tabulate(i, Math.max(0, most[i] - least[i] + 1));
    }
  }

  private void tabulate(int layer, int size) {
    long[] next = rest[layer + 1];
    long[] table = new long[size];
    Arrays.fill(table, NEVER);
    int[] points = menus[layer].points;
    long[] costs = menus[layer].shares[side];
    int shift = least[layer + 1] - least[layer];
    int first = 0;
    for (int s = 0; s < next.length; s++) {
      long finish = next[s];
      if (finish < NEVER) {
        while (first < points.length && s + shift - points[first] >= size) {
          first++;
        }
        int k = first;
        for (; k < points.length && points[k] <= s + shift; k++) {
          int at = s + shift - points[k];
          table[at] = Math.min(table[at], finish + costs[k]);
        }
        work += k - first;
      }
    }
    work += size;
    rest[layer] = table;
  }

  /** The cost of the cheapest path before the arcs are made. */
  long cheapest() {
    return rest[0].length == 0 || least[0] > 0 ? NEVER : rest[0][0];
  }

  /** Makes the arcs of the paths that cost less than a limit, and returns their number. */
  int makeArcs(long limit, Scratch scratch) {
    int[] sums = {0};
    before[0] = new long[1];
    after[0] = new long[] {rest[0][0]};
    int total = 0;
    for (int i = 0; i < menus.length; i++) {
      int[] points = menus[i].points;
      long[] costs = menus[i].shares[side];
      long[] finish = rest[i + 1];
      int[] vertexAt = new int[finish.length];
      int[] reached = new int[finish.length];
      int vertices = 0;
      int arcs = 0;
      for (int v = 0; v < sums.length; v++) {
        scratch.reserve(arcs + points.length);
        int base = sums[v] - least[i + 1];
        long room = limit - before[i][v];
        for (int k = 0; k < points.length && base + points[k] < finish.length; k++) {
          int at = base + points[k];
          if (at >= 0 && costs[k] + finish[at] < room) {
            if (vertexAt[at] == 0) {
              reached[vertices] = at + least[i + 1];
              vertexAt[at] = ++vertices;
            }
            scratch.tails[arcs] = (char) v;
            scratch.heads[arcs] = (char) (vertexAt[at] - 1);
            scratch.choices[arcs++] = (char) k;
          }
        }
      }
      work += (long) sums.length * points.length + finish.length;
      tails[i] = Arrays.copyOf(scratch.tails, arcs);
      heads[i] = Arrays.copyOf(scratch.heads, arcs);
      choices[i] = Arrays.copyOf(scratch.choices, arcs);
      sums = Arrays.copyOf(reached, vertices);
      before[i + 1] = new long[vertices];
      after[i + 1] = new long[vertices];
      for (int v = 0; v < vertices; v++) {
        after[i + 1][v] = finish[sums[v] - least[i + 1]];
      }
      advance(i, true);
      total += arcs;
    }
    rest = new long[0][];
    return total;
  }

  /** Room for one layer's arcs. */
  static final class Scratch {
    private char[] tails = {};
    private char[] heads = {};
    private char[] choices = {};

    private void reserve(int size) {
      if (size > tails.length) {
        tails = Arrays.copyOf(tails, 2 * size);
        heads = Arrays.copyOf(heads, 2 * size);
        choices = Arrays.copyOf(choices, 2 * size);
      }
    }
  }

  /** The arcs and table entries visited since the last call. */
  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  /** For each point of a layer's menu, writes the cost of the cheapest path through it. */
  void through(int layer, long[] costs) {
    char[] tail = tails[layer];
    char[] head = heads[layer];
    char[] choice = choices[layer];
    long[] from = before[layer];
    long[] to = after[layer + 1];
    long[] shares = menus[layer].shares[side];
    Arrays.fill(costs, 0, shares.length, NEVER);
    for (int a = 0; a < tail.length; a++) {
      costs[choice[a]] = Math.min(costs[choice[a]], from[tail[a]] + to[head[a]]);
    }
    for (int k = 0; k < shares.length; k++) {
      costs[k] += shares[k];
    }
    work += tail.length + shares.length;
  }

  /** Carries the cheapest paths over a layer: those from the start, or those to the end. */
  void advance(int layer, boolean forwards) {
    char[] source = forwards ? tails[layer] : heads[layer];
    char[] target = forwards ? heads[layer] : tails[layer];
    long[] known = forwards ? before[layer] : after[layer + 1];
    long[] next = forwards ? before[layer + 1] : after[layer];
    char[] choice = choices[layer];
    long[] shares = menus[layer].shares[side];
    Arrays.fill(next, NEVER);
    for (int a = 0; a < source.length; a++) {
      next[target[a]] = Math.min(next[target[a]], known[source[a]] + shares[choice[a]]);
    }
    work += source.length + shares.length;
  }
}
