package org.scminlp.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.schedule.Slot.Tie;

/**
 * The rows between a slot and the one before it, relaxed so that dynamic programming is exact on
 * them. Rows in the switches alone cost what their helpers do. The others are limits, and have no
 * helpers. Those in both x are kept if they limit the same difference {@code x - r x'} as the
 * first.
 */
final class Ramp {
  /** Whether the earlier x must fall as the later rises, since one of them counts downwards. */
  final boolean isMirrored;

  private final Slot earlier;
  private final Slot later;
  private final List<Tie> limits = new ArrayList<>();

  /** By the earlier state and the later. */
  private final double[][] costs = new double[2][2];

  Ramp(Slot earlier, Slot later) {
    this.earlier = earlier;
    this.later = later;
    double ratio = Double.NaN;
    for (Tie tie : later.ramps) {
      double own = -tie.earlierX() / tie.x();
      ratio = Double.isNaN(ratio) && own != 0 && Double.isFinite(own) ? own : ratio;
      if (tie.isInSwitches()) {
        for (int k = 0; k < 4; k++) {
          int wasOn = k / 2;
          int on = k % 2;
          costs[wasOn][on] += tie.row().cost(tie.earlierOn() * wasOn + tie.on() * on);
        }
      } else if (tie.x() == 0
          || tie.earlierX() == 0
          || Math.abs(own - ratio) <= Tolerances.ROUNDING * Math.abs(ratio)) {
        limits.add(tie);
      }
    }
    isMirrored = ratio < 0;
  }

  /** Relaxes it to the rows in the switches. */
  void dropLimits() {
    limits.clear();
  }

  /** The cost of coming from a slot that is on. */
  double fromOn(int on) {
    return costs[1][on];
  }

  /** The cost of coming to a setting from a slot that is off, which may be infinite. */
  double fromOff(int on, double x) {
    double[] range = before(0, on, x);
    double off = earlier.offValue();
    return range[0] <= off && off <= range[1] ? costs[0][on] : Double.POSITIVE_INFINITY;
  }

  /**
   * The ends of the range of the earlier x that may come before a setting. The rows are widened by
   * their tolerance, so that rounding cannot lose a full ramp.
   */
  double[] before(int earlierOn, int on, double x) {
    double[] range = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (Tie tie : limits) {
      double weight = tie.earlierX();
      double rest = tie.x() * x + tie.on() * on + tie.earlierOn() * earlierOn;
      double slack =
          Tolerances.FEASIBILITY
              * (Math.abs(tie.x()) * later.size() + Math.abs(weight) * earlier.size());
      double least = tie.row().lower - rest - slack;
      double most = tie.row().upper - rest + slack;
      if (weight != 0) {
        range[0] = Math.max(range[0], (weight > 0 ? least : most) / weight);
        range[1] = Math.min(range[1], (weight > 0 ? most : least) / weight);
      } else if (least > 0 || most < 0) {
        range[0] = Double.POSITIVE_INFINITY;
      }
    }
    return range;
  }

  /** The x of one slot that make a limit tight while the other is off, or on at one of some x. */
  DoubleStream tight(boolean forwards, double[] others) {
    return tight(limits, forwards, others);
  }

  /** The bounds on the x of one slot that depend on the other's switch, but not on its x. */
  DoubleStream bounds(boolean ofLater) {
    List<Tie> single =
        limits.stream().filter(tie -> (ofLater ? tie.earlierX() : tie.x()) == 0).toList();
    return tight(single, ofLater, new double[1]);
  }

  private DoubleStream tight(List<Tie> ties, boolean forwards, double[] others) {
    Slot other = forwards ? earlier : later;
    var found = DoubleStream.builder();
    for (Tie tie : ties) {
      double weight = forwards ? tie.x() : tie.earlierX();
      double otherWeight = forwards ? tie.earlierX() : tie.x();
      for (int k = other.onOff == null ? 0 : -1; k < others.length; k++) {
        double rest =
            k < 0
                ? (forwards ? tie.on() : tie.earlierOn()) + otherWeight * other.offValue()
                : tie.on() + tie.earlierOn() + otherWeight * others[k];
        found.add((tie.row().lower - rest) / weight).add((tie.row().upper - rest) / weight);
      }
    }
    return found.build().filter(Double::isFinite);
  }
}
