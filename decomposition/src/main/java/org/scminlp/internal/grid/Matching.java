package org.scminlp.internal.grid;

import static org.scminlp.internal.grid.Menu.NEVER;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The bound at a node: the sum of the rows' cheapest paths, each at its shares of the lanes' costs.
 *
 * <p>Any shares give a bound. A sweep takes the lanes in turn, and shares each point's cost so that
 * the cheapest paths through it lie equally far above the best in both rows, which never lowers the
 * bound (min-marginal averaging). A point whose paths would lift the bound to the cutoff is
 * removed.
 */
final class Matching {
  /** The node's menus, whose shares and excesses the sweeps change. */
  final Menu[] menus;

  /** No solution with the menus' points costs less, unless it costs at least the cutoff. */
  long bound;

  int arcs;

  private final Transportation model;
  private final RowGraph[] graphs;

  /** For each lane with a choice, its layers in its two rows. */
  private final int[][] layers;

  private final int[] open;
  private final long[][] through = new long[2][];
  private long work;
  private boolean forwards = true;

  /** Takes menus of its own, with no removed point. */
  Matching(
      Transportation model, int[][] sides, Menu[] menus, long cutoff, RowGraph.Scratch scratch) {
    this.model = model;
    this.menus = menus;
    graphs = new RowGraph[sides.length];
    layers = new int[menus.length][2];
    open = IntStream.range(0, menus.length).filter(j -> menus[j].size() > 1).toArray();
    int widest = 0;
    for (Menu menu : menus) {
      widest = Math.max(widest, menu.size());
      bound = menu.size() == 0 ? NEVER : bound + (menu.size() == 1 ? menu.cost(0) : 0);
    }
    through[0] = new long[widest];
    through[1] = new long[widest];
    work += 100L * menus.length;
    for (int r = 0; r < graphs.length && !Menu.isNever(bound); r++) {
      graphs[r] = graph(model.rows().get(r), sides[r]);
      bound += graphs[r].cheapest();
    }
    bound = Menu.isNever(bound) ? NEVER : bound;
    for (int r = 0; r < graphs.length && bound < cutoff; r++) {
      arcs += graphs[r].makeArcs(graphs[r].cheapest() + (cutoff - bound), scratch);
    }
  }

  /** A lane with one point left only moves the row's sides. */
  private RowGraph graph(Transportation.Balance row, int[] sides) {
    int fixed = 0;
    int count = 0;
    Menu[] members = new Menu[row.lanes().length];
    for (int j : row.lanes()) {
      if (menus[j].size() == 1) {
        fixed += menus[j].points[0];
      } else {
        layers[j][row.group()] = count;
        members[count++] = menus[j];
      }
    }
    return new RowGraph(
        Arrays.copyOf(members, count), row.group(), sides[0] - fixed, sides[1] - fixed);
  }

  /** The work since the last call. */
  long takeWork() {
    long done = work;
    work = 0;
    for (RowGraph graph : graphs) {
      done += graph == null ? 0 : graph.takeWork();
    }
    return done;
  }

  /** Takes each lane once, in the order opposite to the last sweep's. Returns the points left. */
  int sweep(long cutoff) {
    int left = 0;
    for (int k = 0; k < open.length && bound < cutoff; k++) {
      int j = open[forwards ? k : open.length - 1 - k];
      int[] rows = model.lanes().get(j).rows;
      graphs[rows[0]].through(layers[j][0], through[0]);
      graphs[rows[1]].through(layers[j][1], through[1]);
      left += average(menus[j], cutoff);
      graphs[rows[0]].advance(layers[j][0], forwards);
      graphs[rows[1]].advance(layers[j][1], forwards);
      work += 50 + 4L * menus[j].size();
    }
    forwards = !forwards;
    return left;
  }

  private int average(Menu menu, long cutoff) {
    long[] first = through[0];
    long[] second = through[1];
    long leastFirst = NEVER;
    long leastSecond = NEVER;
    long leastSum = NEVER;
    for (int k = 0; k < menu.size(); k++) {
      leastFirst = Math.min(leastFirst, first[k]);
      leastSecond = Math.min(leastSecond, second[k]);
      leastSum = Math.min(leastSum, first[k] + second[k]);
    }
    long others = bound - leastFirst - leastSecond;
    if (Menu.isNever(leastSum) || others + leastSum >= cutoff) {
      bound = NEVER;
      return 0;
    }
    long newFirst = NEVER;
    long newSecond = NEVER;
    int left = 0;
    for (int k = 0; k < menu.size(); k++) {
      if (others + first[k] + second[k] >= cutoff) {
        menu.remove(k);
      } else {
        long moved = ((second[k] - leastSecond) - (first[k] - leastFirst)) / 2;
        menu.shares[0][k] += moved;
        menu.shares[1][k] -= moved;
        menu.excess[k] = first[k] + second[k] - leastSum;
        newFirst = Math.min(newFirst, first[k] + moved);
        newSecond = Math.min(newSecond, second[k] - moved);
        left++;
      }
    }
    bound = others + newFirst + newSecond;
    return left;
  }
}
