package org.scminlp.internal.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.blocks.Block.Place;
import org.scminlp.internal.blocks.BlockStructure;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;

/**
 * The Lagrangian bound of blocks that rows link. Each row outside the blocks gets a multiplier, and
 * each link's reduced cost is shared out among its items.
 */
final class LagrangianDual {
  /** Claims move faster than multipliers, since they must spread over orders of magnitude. */
  private static final double CLAIM_SPEED = 8;

  /** An average subgradient above this shows that the multiplier is far from its best value. */
  private static final double STEADY = 0.7;

  /** Shares that add up to within this of 1 are all of them. */
  private static final double SHARE_TOLERANCE = 1e4 * Tolerances.ROUNDING;

  /** A row outside the blocks, and its multiplier, which is positive where it pushes down. */
  private static final class Tie {
    final Row row;
    final SubgradientAverage subgradient = new SubgradientAverage();
    double multiplier;

    /** A first guess at the multiplier's size. */
    double scale;

    /** Lengthens the steps while they keep going the same way. */
    double boost = 1;

    Tie(Row row) {
      this.row = row;
    }

    double side() {
      return multiplier > 0 ? row.upper() : multiplier < 0 ? row.lower() : 0;
    }

    void move(double[] point, double step, double longest) {
      double activity = row.activity(point);
      double side =
          multiplier != 0 ? side() : Math.max(row.lower(), Math.min(row.upper(), activity));
      double direction = subgradient.after(activity - side);
      boost =
          Math.abs(direction) > STEADY
              ? Math.min(1.5 * boost, longest / step)
              : Math.max(1, 0.5 * boost);
      multiplier += boost * step * Math.max(scale, Math.abs(multiplier)) * direction;
      multiplier = Double.isFinite(side()) ? multiplier : 0;
    }
  }

  private final BlockStructure layout;
  private final Problem problem;
  private final Monitor monitor;
  private final Workers workers;
  final List<PricedBlock> blocks = new ArrayList<>();
  private final List<Tie> ties;

  /** By column: see {@link PricedBlock#solve}. */
  final double[] prices;

  private final BitSet settled = new BitSet();

  /** For each link, the sum of its items' claims. */
  private final double[] claims;

  /** The last step's minimiser, in which a link is open to the extent that its fees were paid. */
  final double[] point;

  LagrangianDual(BlockStructure layout, Monitor monitor, Workers workers) {
    this.layout = layout;
    this.monitor = monitor;
    this.workers = workers;
    problem = layout.problem;
    layout.blocks.forEach(
        block -> blocks.add(new PricedBlock(block, monitor.witness(), monitor::checkpoint)));
    ties =
        Stream.concat(layout.linkingRows.stream(), layout.outerRows.stream())
            .filter(row -> IntStream.of(row.columns()).allMatch(j -> Double.isFinite(width(j))))
            .map(Tie::new)
            .toList();
    prices = new double[problem.columns().size()];
    claims = new double[prices.length];
    point = new double[prices.length];
  }

  /** Whether some row can be priced. One with an unbounded column cannot. */
  boolean hasRows() {
    return !ties.isEmpty();
  }

  /** One cut for each block, at the prices of the last evaluation. */
  List<Row> cuts() {
    return blocks.stream().map(block -> block.cut(problem, prices)).toList();
  }

  /** Opens or closes some links for good. From then on, bounds and cuts no longer hold. */
  void settle(BitSet links, BitSet open) {
    links.stream().forEach(j -> point[j] = open.get(j) ? 1 : 0);
    settled.or(links);
    IntPredicate closed = j -> j != Block.NONE && links.get(j) && !open.get(j);
    blocks.forEach(block -> block.close(closed));
  }

  double width(int column) {
    return problem.columns().get(column).upper() - problem.columns().get(column).lower();
  }

  /** The Lagrangian at the present multipliers, but for {@link #unpricedCost}; NaN if it fails. */
  double evaluate(double tolerance) {
    double value = problem.offset();
    Arrays.fill(prices, 0);
    for (Tie tie : ties) {
      value -= tie.multiplier * tie.side();
      for (int k = 0; k < tie.row.columns().length; k++) {
        prices[tie.row.columns()[k]] += tie.multiplier * tie.row.coefficients()[k];
      }
    }
    Arrays.fill(claims, 0);
    forEachLinkedItem((block, i, link) -> claims[link] += block.claims[i]);
    for (int j = layout.inside.nextClearBit(0);
        j < prices.length;
        j = layout.inside.nextClearBit(j + 1)) {
      if (settled.get(j)) {
        prices[j] = 0;
        continue;
      }
      Column column = problem.columns().get(j);
      double reduced = column.cost() + prices[j];
      point[j] = reduced > 0 ? column.lower() : column.upper();
      value += Double.isFinite(width(j)) ? reduced * point[j] : 0;
      prices[j] = claims[j] > 0 ? Math.max(0, reduced) / claims[j] : 0;
    }

    workers.forEach(blocks, block -> block.solve(prices, tolerance));
    monitor.work().blockSolves.add(blocks.size());
    monitor.work().nodes.add(blocks.stream().mapToLong(block -> block.nodes).sum());
    for (PricedBlock block : blocks) {
      KnapsackPoint found = block.point;
      if (found == null) {
        return Double.NaN;
      }
      block.block.write(found, point);
      value += block.bound;
    }
    forEachLinkedItem(
        (block, i, link) ->
            point[link] +=
                block.fees[i] > 0 && isOn(block, i) ? block.claims[i] / claims[link] : 0);
    return value;
  }

  /** The least cost of the columns outside the blocks that lack a bound, and so have no price. */
  double unpricedCost() {
    double least = 0;
    for (int j = 0; j < prices.length; j++) {
      double cost = problem.columns().get(j).cost();
      least += layout.inside.get(j) || Double.isFinite(width(j)) || cost == 0 ? 0 : cost * point[j];
    }
    return least;
  }

  /**
   * Moves the multipliers by about this share of their size, and the claims likewise.
   *
   * @param longest the share to which a multiplier's steps may grow while it is far from its best
   */
  void move(double step, double longest) {
    ties.forEach(tie -> tie.move(point, step, longest));
    forEachLinkedItem(
        (block, i, link) -> {
          double use = block.fees[i] > 0 ? (isOn(block, i) ? 1 : 0) - point[link] : 0;
          double factor =
              Math.exp(
                  CLAIM_SPEED
                      * step
                      * block.subgradients[i].after(Math.abs(use) < SHARE_TOLERANCE ? 0 : use));
          block.claims[i] *= factor / claims[link];
        });
  }

  /** Finds for each row the multiplier at which it weighs as much with its columns as costs do. */
  void calibrate() {
    double[] worth = problem.columns().stream().mapToDouble(c -> Math.abs(c.cost())).toArray();
    for (PricedBlock priced : blocks) {
      Block block = priced.block;
      for (int i = 0; i < priced.fees.length; i++) {
        worth[block.places().get(i).column()] += priced.typicalSlope(i);
      }
    }
    for (Tie tie : ties) {
      double cost = 0;
      double activity = 0;
      for (int k = 0; k < tie.row.columns().length; k++) {
        int j = tie.row.columns()[k];
        cost += worth[j] * width(j);
        activity += Math.abs(tie.row.coefficients()[k]) * width(j);
      }
      tie.scale = activity > 0 ? cost / activity : 0;
    }
  }

  private static boolean isOn(PricedBlock block, int item) {
    return block.point != null && block.point.isOn(item);
  }

  private interface LinkedItem {
    void visit(PricedBlock block, int item, int link);
  }

  private void forEachLinkedItem(LinkedItem action) {
    for (PricedBlock block : blocks) {
      List<Place> places = block.block.places();
      for (int i = 0; i < places.size(); i++) {
        if (places.get(i).link() != Block.NONE) {
          action.visit(block, i, places.get(i).link());
        }
      }
    }
  }
}
