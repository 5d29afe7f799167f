package org.scminlp.internal.lots;

import java.util.BitSet;
import java.util.List;
import org.scminlp.internal.lots.Lots.Lot;
import org.scminlp.internal.network.ArcCost;

/**
 * The lots' costs at a node of the search. Where an arc's flow lies in [l, u], its cost g gives way
 * to h, which runs through g at l, at the lots' sizes between, and at u, with its outer chords
 * continued. That is concave, and at most g on [l, u]. So a flow costs at least what the plans that
 * it mixes do under h.
 */
final class LotCosts {
  /**
   * A chord over less than this share of a range's upper end would have a slope that is mostly
   * rounding.
   */
  static final double NEAR = 1e-6;

  private final Lots lots;

  // By arc: its range, and h(0).
  final double[] lower;
  final double[] upper;
  final double[] idle;

  /** By lot: h(size) - h(0). */
  final double[] making;

  private List<FlowBound> splits = List.of();

  LotCosts(Lots lots) {
    this.lots = lots;
    lower = new double[lots.costs.length];
    upper = new double[lower.length];
    idle = new double[lower.length];
    making = new double[lots.count()];
    for (int arc = 0; arc < lower.length; arc++) {
      upper[arc] = greatest(arc);
      interpolate(arc);
    }
  }

  double greatest(int arc) {
    List<Lot> own = lots.byArc.get(arc);
    return own.isEmpty() ? 0 : own.get(own.size() - 1).size();
  }

  /** Moves to the node that some splits lead to. */
  void moveTo(List<FlowBound> path) {
    int shared = 0;
    while (shared < Math.min(path.size(), splits.size())
        && path.get(shared).isLike(splits.get(shared))) {
      shared++;
    }
    var changed = new BitSet();
    splits.subList(shared, splits.size()).forEach(split -> changed.set(split.arc()));
    path.subList(shared, path.size()).forEach(split -> changed.set(split.arc()));
    splits = path;

    for (int arc = changed.nextSetBit(0); arc >= 0; arc = changed.nextSetBit(arc + 1)) {
      lower[arc] = 0;
      upper[arc] = greatest(arc);
      for (FlowBound split : path) {
        if (split.arc() == arc) {
          (split.sign() > 0 ? upper : lower)[arc] = split.at();
        }
      }
      interpolate(arc);
    }
  }

  private void interpolate(int arc) {
    List<Lot> own = lots.byArc.get(arc);
    ArcCost cost = lots.costs[arc];
    double near = NEAR * upper[arc];
    double left = lower[arc];
    for (int k = 0, done = 0; done < own.size(); k++) {
      boolean last = k == own.size() || own.get(k).size() >= upper[arc] - near;
      if (last || own.get(k).size() > left + near) {
        double right = last ? upper[arc] : own.get(k).size();
        double value = cost.at(right);
        double slope = right > left ? (value - cost.at(left)) / (right - left) : 0;
        idle[arc] = done == 0 ? value - slope * right : idle[arc];
        for (; done < (last ? own.size() : k + 1); done++) {
          Lot lot = own.get(done);
          making[lot.number()] = value + slope * (lot.size() - right) - idle[arc];
        }
        left = right;
      }
    }
  }
}
