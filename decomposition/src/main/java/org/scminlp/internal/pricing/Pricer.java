package org.scminlp.internal.pricing;

import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Witness;

/**
 * Bounds a {@link Region} at good multipliers, and offers the point that they suggest. Costs leave
 * out the problem's offset.
 */
final class Pricer {
  /** The share of the tolerance that pruning uses, and to which a leaf's bound is computed. */
  private static final double PRUNING = 0.95;

  private static final double ACCURACY = 0.1;

  /** A region that will be split needs its bound only to this share of its gap. */
  private static final double ROUGH = 0.25;

  /**
   * A gap of more than this share of the costs says more about the best point than about a region.
   */
  private static final double WIDEST_GAP = 0.003;

  /** The tables allow no finer tolerance than this share of the costs. */
  private static final double FINEST = 1e-7;

  /**
   * The softness falls by this factor, at most so often, and each ascent ends within this share of
   * it.
   */
  private static final double COOLING = 3;

  private static final int MAX_COOLINGS = 30;
  static final double CONVERGED = 0.3;

  /** The work of a bound and of checking a point, in multiplications for each quantity. */
  private static final int BOUND_WORK = 500;

  private static final int CHECK_WORK = 2000;

  /** Where an ascent has ended, and the next may start. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Start(double[] multipliers, double softness) {}

  final Region region;
  final SoftDual dual;

  private final PricedProblem whole;
  private final Monitor monitor;
  private final Ascent ascent;
  private double softness;
  private long work;

  Pricer(PricedProblem whole, Monitor monitor) {
    this.whole = whole;
    this.monitor = monitor;
    region = new Region(whole);
    dual = new SoftDual(whole, region);
    ascent = new Ascent(whole, region, dual, monitor::checkpoint);
    softness = whole.ceiling / whole.quantities.size() / Blend.FAR;
  }

  long work() {
    return ascent.work() + work;
  }

  void charge(long more) {
    work += more;
  }

  double[] multipliers() {
    return ascent.multipliers;
  }

  Start start() {
    return new Start(ascent.multipliers.clone(), softness);
  }

  void startFrom(Start start) {
    System.arraycopy(start.multipliers(), 0, ascent.multipliers, 0, ascent.multipliers.length);
    softness = start.softness();
  }

  /** Returns what takes the region and the multipliers back to where they are now. */
  Runnable mark() {
    Start start = start();
    Quantity[] quantities = region.quantities.clone();
    double[] lower = region.lower.clone();
    double[] upper = region.upper.clone();
    return () -> {
      System.arraycopy(quantities, 0, region.quantities, 0, quantities.length);
      System.arraycopy(lower, 0, region.lower, 0, lower.length);
      System.arraycopy(upper, 0, region.upper, 0, upper.length);
      startFrom(start);
    };
  }

  /**
   * A region with this bound is not searched. Without a point, only one that has none reaches it.
   */
  double cutoff() {
    double best = monitor.upperBound();
    return Double.isFinite(best)
        ? best - whole.problem.offset() - PRUNING * monitor.tolerance(best)
        : whole.ceiling;
  }

  /**
   * An error in the region's bound that does no harm, if it is to be split or else to be a leaf.
   */
  double harmless(boolean rough) {
    double size =
        Math.max(
            Math.min(Math.abs(whole.problem.offset() + dual.hard), whole.ceiling),
            FINEST * whole.ceiling);
    double accuracy = ACCURACY * Math.max(monitor.tolerance(size), FINEST * size);
    return rough
        ? Math.max(accuracy, ROUGH * Math.min(cutoff() - dual.hard, WIDEST_GAP * size))
        : accuracy;
  }

  /**
   * Bounds the region, ever less softly, until the bound reaches the cutoff or could gain only what
   * is harmless.
   */
  double bound(boolean rough) {
    double target = cutoff() + harmless(false);
    double bound = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < MAX_COOLINGS && bound < cutoff(); k++) {
      ascent.run(softness, target, CONVERGED * softness);
      boolean reached = dual.hard >= target;
      if (reached || k + 1 == MAX_COOLINGS || !(dual.mean - dual.hard > harmless(rough))) {
        bound = Math.max(bound, provenBound());
        if (!reached) {
          break;
        }
        target += 2 * (dual.hard - bound); // Unless that was enough, the tables promise too much.
      } else {
        softness /= COOLING;
      }
    }
    return bound;
  }

  private double provenBound() {
    double bound = region.bound(ascent.multipliers);
    work += (long) BOUND_WORK * region.quantities.length;
    Witness witness = monitor.witness();
    if (region.holds(witness)) {
      witness.checkBound(
          "Pricing the rows of blocks",
          whole.problem.offset() + bound,
          monitor.tolerance(witness.objective()) / 10);
    }
    return bound;
  }

  /**
   * Offers the blends' means if they look better, once they meet the rows with whole links. It
   * leaves the region and the multipliers as they were.
   */
  void offer(Splits splits) {
    double best = monitor.upperBound() - whole.problem.offset();
    if (!(dual.mean + splits.error() < best - harmless(false))) {
      return;
    }
    Runnable takeBack = mark();
    splits.settleLinks();
    double target = Math.min(best, whole.ceiling);
    ascent.run(softness, target, Tolerances.ROUNDING * softness);
    if (dual.hard < target) {
      monitor.offer(splits.point());
      work += (long) CHECK_WORK * region.quantities.length;
    }
    takeBack.run();
    dual.evaluate(ascent.multipliers, softness);
  }
}
