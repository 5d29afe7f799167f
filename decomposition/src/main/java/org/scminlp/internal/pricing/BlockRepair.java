package org.scminlp.internal.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.blocks.BlockStructure;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Witness;

/**
 * Mends and improves a point one block at a time. Each is solved again within the room that the
 * linking rows leave its items, and gives up what it can of a row's excess.
 */
final class BlockRepair {
  private record Entry(int row, double coefficient) {}

  private final BlockStructure layout;
  private final Monitor monitor;
  private final double[] point;
  private final double[] activities;
  private final List<List<Entry>> entries = new ArrayList<>();

  /** Works on a point whose links are whole, and changes it in place. */
  BlockRepair(BlockStructure layout, Monitor monitor, double[] point) {
    this.monitor = monitor;
    this.layout = layout;
    this.point = point;
    activities = layout.linkingRows.stream().mapToDouble(row -> row.activity(point)).toArray();
    IntStream.range(0, point.length).forEach(j -> entries.add(new ArrayList<>(0)));
    for (int r = 0; r < activities.length; r++) {
      Row row = layout.linkingRows.get(r);
      for (int k = 0; k < row.columns().length; k++) {
        entries.get(row.columns()[k]).add(new Entry(r, row.coefficients()[k]));
      }
    }
  }

  /**
   * Mends each block in turn. One that has no point within its room stays as it was.
   *
   * @param prices what the rows add to the costs of the blocks' columns
   */
  void mend(double[] prices, double tolerance) {
    double[] withoutFees = prices.clone();
    layout.links.stream().forEach(j -> withoutFees[j] = 0);
    for (Block block : layout.blocks) {
      var priced = new PricedBlock(block, Witness.NONE, monitor::checkpoint);
      priced.restrict(i -> confined(block.knapsack().items().get(i), block.places().get(i)));
      priced.solve(withoutFees, tolerance);
      monitor.work().blockSolves.increment();
      monitor.work().nodes.add(priced.nodes);
      KnapsackPoint found = priced.point;
      if (found != null) {
        count(block, -1);
        block.write(found, point);
        count(block, 1);
      }
    }
    monitor.offer(point);
  }

  private Item confined(Item item, Block.Place place) {
    if (place.link() != Block.NONE && point[place.link()] == 0) {
      return item.alwaysOff();
    }
    double x = point[place.column()];
    double lo = Double.NEGATIVE_INFINITY;
    double hi = Double.POSITIVE_INFINITY;
    for (Entry entry : entries.get(place.column())) {
      Row row = layout.linkingRows.get(entry.row());
      double toLower = x + (row.lower() - activities[entry.row()]) / entry.coefficient();
      double toUpper = x + (row.upper() - activities[entry.row()]) / entry.coefficient();
      lo = Math.max(lo, Math.min(toLower, toUpper));
      hi = Math.min(hi, Math.max(toLower, toUpper));
    }
    return item.within(Math.min(lo, item.upper()), Math.max(hi, item.lower()));
  }

  private void count(Block block, int sign) {
    for (Block.Place place : block.places()) {
      int j = place.column();
      entries.get(j).forEach(e -> activities[e.row()] += sign * e.coefficient() * point[j]);
    }
  }
}
