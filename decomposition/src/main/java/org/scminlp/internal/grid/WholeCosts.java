package org.scminlp.internal.grid;

import org.scminlp.internal.problem.Monitor;

/**
 * Costs as whole multiples of a tiny quantum, so that sums are exact.
 *
 * @param constant what the objective has besides the lanes' costs
 */
record WholeCosts(double constant, double quantum) {
  /** A typical lane costs at most so many quanta. */
  private static final double TYPICAL = 0x1p36;

  /** No point of a lane counts for more, or for less than its negative. */
  static final long LARGEST = 1L << 42;

  /** Nodes within this share of the gap are pruned. */
  private static final double PRUNED_SHARE = 0.9;

  /** A cost is too far below the lanes' usual ones to be held. */
  static final class OutOfRange extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  static WholeCosts of(Transportation model) {
    double size = 0;
    for (Lane lane : model.lanes()) {
      for (double share : new double[] {0, 0.3, 1}) {
        size = Math.max(size, Math.abs(lane.cost(lane.x(1, share * lane.capacity()))));
      }
    }
    return new WholeCosts(model.constant(), size / TYPICAL);
  }

  /** A lane's cost, rounded down. */
  long below(double cost) {
    if (!(cost / quantum > -LARGEST)) {
      throw new OutOfRange();
    }
    return cost == Double.POSITIVE_INFINITY
        ? Menu.NEVER
        : (long) Math.min(LARGEST, Math.floor(cost / quantum));
  }

  /** A difference of whole costs, in the objective's units. */
  double size(long difference) {
    return difference * quantum;
  }

  double objective(long total) {
    return constant + size(total);
  }

  /** The total that a point must stay below to be worth finding. */
  long cutoff(Monitor monitor) {
    double best = monitor.upperBound();
    double wanted = Double.isFinite(best) ? best - PRUNED_SHARE * monitor.tolerance(best) : best;
    return (long) Math.min(Menu.NEVER / 4, Math.ceil((wanted - constant) / quantum));
  }
}
