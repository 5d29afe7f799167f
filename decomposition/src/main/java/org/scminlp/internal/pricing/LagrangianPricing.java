package org.scminlp.internal.pricing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.blocks.BlockStructure;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Witness;

/**
 * What block optima can do for a problem whose linking rows bind: a bound, cuts and a point.
 *
 * <p>Subgradient steps of falling length raise the Lagrangian bound. Then a dive settles the links,
 * and holds ever more blocks to the segments that they have chosen while the others adapt.
 */
public final class LagrangianPricing {
  private static final int STEPS = 60;

  /** Quick repairs on the way give a solve that is stopped early a point. */
  private static final int STEPS_BETWEEN_POINTS = 25;

  /** The lengths of steps, as shares of a multiplier's size. */
  private static final double FIRST_STEP = 0.15;

  private static final double LONGEST_STEP = 0.4;
  private static final double DIVE_STEP = 0.03;
  private static final double LAST_STEP = 0.003;

  /**
   * The dive settles the links in so many waves, then the blocks, and then lets the prices rest.
   */
  private static final int LINK_WAVES = 12;

  private static final int BLOCK_WAVES = 30;
  private static final int RESTING_STEPS = 30;

  /** The share of the tolerance that the blocks' searches may leave together. */
  private static final double BLOCKS_SHARE = 0.3;

  /** The weight of the last step in the mean point. */
  private static final double RECENT = 0.2;

  private final BlockStructure layout;
  private final Monitor monitor;
  private final Witness witness;
  private final LagrangianDual prices;
  private final double[] mean;
  private double tolerance;

  /** How much more the blocks' optima gave than their envelopes, at the best multipliers. */
  private double gain;

  public LagrangianPricing(BlockStructure layout, Monitor monitor, Workers workers) {
    this.layout = layout;
    this.monitor = monitor;
    witness = monitor.witness();
    prices = new LagrangianDual(layout, monitor, workers);
    mean = new double[layout.problem.columns().size()];
  }

  /**
   * Reports a bound and, with luck, a point.
   *
   * @return one cut for each block, which together give that bound; none if the terms' envelopes do
   *     about as well, or if so much of the gap remains that they would only burden the search
   */
  public List<Row> run() {
    List<Row> cuts = prices.hasRows() ? ascend() : List.of();
    if (cuts.isEmpty() || monitor.isClosed()) {
      return List.of();
    }
    if (settleLinks() && settleBlocks()) {
      repair(averaged(), 2);
    }
    double gap = monitor.upperBound() - monitor.lowerBound();
    return gain > (Double.isFinite(gap) ? gap : tolerance * layout.blocks.size())
        ? cuts
        : List.of();
  }

  private List<Row> ascend() {
    List<Row> cuts = List.of();
    double best = Double.NEGATIVE_INFINITY;
    setTolerance(monitor.lowerBound());
    for (int k = 0; k < STEPS && !monitor.isClosed(); k++) {
      double value = step(k == 0);
      if (!Double.isFinite(value)) {
        break;
      }
      double bound = value + prices.unpricedCost();
      witness.checkBound("Pricing the linking rows", bound, monitor.tolerance(value));
      monitor.raiseBound(bound);
      if (k == 0) {
        prices.calibrate();
      }
      if (k % STEPS_BETWEEN_POINTS == 0) {
        repair(rounded(), 1);
      }
      if (value > best) {
        best = value;
        cuts = prices.cuts();
        cuts.forEach(cut -> witness.checkRow("The cut of a priced block", cut));
        gain = prices.blocks.stream().mapToDouble(PricedBlock::gain).sum();
        setTolerance(value);
      }
      prices.move(FIRST_STEP * Math.pow(LAST_STEP / FIRST_STEP, (double) k / STEPS), LONGEST_STEP);
    }
    return cuts;
  }

  private void setTolerance(double objective) {
    double total = monitor.tolerance(Double.isFinite(objective) ? objective : 0);
    tolerance = BLOCKS_SHARE * total / layout.blocks.size();
  }

  private double step(boolean forget) {
    double value = prices.evaluate(tolerance);
    for (int j = 0; j < mean.length; j++) {
      mean[j] += (forget ? 1 : RECENT) * (prices.point[j] - mean[j]);
    }
    return value;
  }

  /** Rounds the links, the clearest first. Returns whether every block still has a point. */
  private boolean settleLinks() {
    List<Integer> free = new ArrayList<>(layout.links.stream().boxed().toList());
    var rounding = new LinkRounding(layout);
    for (int wave = LINK_WAVES - 1; !free.isEmpty(); wave--) {
      free.sort(Comparator.comparingDouble(j -> Math.abs(mean[j] - 0.5)));
      var links = new BitSet();
      var open = new BitSet();
      while (free.size() > wave * layout.linkingVariables() / LINK_WAVES) {
        int link = free.remove(free.size() - 1);
        links.set(link);
        open.set(link, rounding.settle(link, mean[link] > 0.5));
      }
      prices.settle(links, open);
      if (!Double.isFinite(step(false))) {
        return false;
      }
      prices.move(DIVE_STEP, LONGEST_STEP);
    }
    return true;
  }

  /** Holds the blocks to their segments, the calmest first. Returns whether all have a point. */
  private boolean settleBlocks() {
    List<PricedBlock> free = new ArrayList<>(prices.blocks);
    for (int k = 1; k <= BLOCK_WAVES + RESTING_STEPS; k++) {
      if (!Double.isFinite(step(false))) {
        return false;
      }
      free.sort(Comparator.comparingDouble(this::restlessness).reversed());
      while (free.size() > Math.max(0, BLOCK_WAVES - k) * layout.blocks.size() / BLOCK_WAVES) {
        free.remove(free.size() - 1).holdToSegments();
      }
      double rested = Math.max(0, k - BLOCK_WAVES) / (double) RESTING_STEPS;
      double length = DIVE_STEP * Math.pow(LAST_STEP / DIVE_STEP, rested);
      prices.move(length, length);
    }
    return true;
  }

  /** How far a block's point lies from its recent mean, as a share of its items' ranges. */
  private double restlessness(PricedBlock priced) {
    double sum = 0;
    for (Block.Place place : priced.block.places()) {
      int j = place.column();
      sum += Math.abs(prices.point[j] - mean[j]) / prices.width(j);
    }
    return sum;
  }

  /** The last point with its continuous values at their means, where the rows come out best. */
  private double[] averaged() {
    double[] point = prices.point.clone();
    layout.inside.stream()
        .filter(j -> !layout.problem.columns().get(j).integer())
        .forEach(j -> point[j] = mean[j]);
    return point;
  }

  /** The last point with its links rounded at once, the most open first. */
  private double[] rounded() {
    double[] point = prices.point.clone();
    var rounding = new LinkRounding(layout);
    layout.links.stream()
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -mean[j]))
        .forEach(j -> point[j] = rounding.settle(j, mean[j] > 0) ? 1 : 0);
    return point;
  }

  /** Mends a point at the present prices, and then uses up what room is left. */
  private void repair(double[] point, int passes) {
    var repair = new BlockRepair(layout, monitor, point);
    for (int pass = 0; pass < 2 * passes; pass++) {
      repair.mend(pass < passes ? prices.prices : new double[point.length], tolerance);
    }
  }
}
