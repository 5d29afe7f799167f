package org.scminlp.internal.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.hull.Outline;
import org.scminlp.internal.hull.RowItem;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.schedule.Slot.Tie;

/**
 * An hour's rows and costs on polylines below its terms. Its items are its slots, and then the
 * helpers of its demand.
 *
 * @param costs by item and vertex
 * @param lower the demand's lower side, widened by its tolerance as the other sides are
 * @param reserves what each item adds to the reserve by being on. It is 0 if it cannot be off
 * @param reserve what they must add in all
 */
@SuppressWarnings("ArrayRecordComponent") // Flat arrays, never changed or compared.
record Hour(
    Outline[] outlines,
    double[][] costs,
    double lower,
    double upper,
    double[] reserves,
    double reserve) {
  /**
   * Whether each slot has at most one term, which has no pole and which nothing pushes up, and the
   * rows are a demand and perhaps a reserve: a least sum of switches.
   */
  static boolean fits(Slot[] slots, List<SoftRow> rows) {
    int sign = demandSign(slots);
    for (Slot slot : slots) {
      Term term = slot.term();
      if (slot.terms.size() > 1
          || (term != null
              && (term.curve().hasPoles() || !Objects.equals(term.onOff(), slot.onOff)))
          || worth(slot) < 0
          || sign * valueWeight(slot, 0) < 0) {
        return false;
      }
    }
    return rows.size() == 1 || (rows.size() == 2 && isReserve(slots, rows.get(1)));
  }

  private static boolean isReserve(Slot[] slots, SoftRow row) {
    int sign = reserveSign(row);
    return row.isHard()
        && Stream.of(slots)
            .allMatch(
                slot ->
                    slot.weights[1][Slot.X] == 0
                        && valueWeight(slot, 1) == 0
                        && sign * slot.weights[1][Slot.SWITCH] >= 0);
  }

  /** The factor that makes the demand's upper side push the terms down. */
  private static int demandSign(Slot[] slots) {
    return Stream.of(slots).anyMatch(slot -> valueWeight(slot, 0) < 0) ? -1 : 1;
  }

  private static int reserveSign(SoftRow row) {
    return Double.isFinite(row.lower) ? 1 : -1;
  }

  private static double valueWeight(Slot slot, int row) {
    Term term = slot.term();
    return term == null ? 0 : term.sign() * slot.weights[row][Slot.VALUES];
  }

  private static double worth(Slot slot) {
    Term term = slot.term();
    return term == null ? 0 : term.sign() * slot.costs[Slot.VALUES];
  }

  /**
   * Draws an hour that {@link #fits}, or returns null if a slot has no outline.
   *
   * @param accuracy by about how much a polyline may understate a cost
   */
  static @Nullable Hour of(
      Slot[] slots, List<SoftRow> rows, Transfer[] transfers, double accuracy) {
    SoftRow demand = rows.get(0);
    int sign = demandSign(slots);
    var outlines = new Outline[slots.length + demand.helpers.size()];
    double[][] costs = new double[outlines.length][];
    double size = 1;
    for (int j = 0; j < slots.length; j++) {
      Slot slot = slots[j];
      Outline outline =
          Outline.through(
              transfers[j].knots,
              item(slot, sign),
              slot.bounds.lower(),
              slot.bounds.upper(),
              accuracy);
      if (outline == null || outline.firstOn() > outline.lastOn()) {
        return null;
      }
      outlines[j] = outline;
      costs[j] = costs(slot, outline);
      size = Math.max(size, DoubleStream.of(outline.activity).map(Math::abs).max().orElseThrow());
    }

    double lower = sign > 0 ? demand.lower : -demand.upper;
    double upper = sign > 0 ? demand.upper : -demand.lower;
    if (Stream.of(slots).anyMatch(slot -> valueWeight(slot, 0) != 0)) {
      lower = Double.NEGATIVE_INFINITY; // A value may lie above its term.
    }
    double side =
        DoubleStream.of(lower, upper).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    for (int j = slots.length; j < outlines.length; j++) {
      SoftRow.Helper helper = demand.helpers.get(j - slots.length);
      var item =
          new RowItem(helper.column(), false, null, sign * Math.signum(helper.step()), 0, 0, 0);
      double most = Math.min(helper.room(), side + slots.length * size); // No lack is greater.
      outlines[j] = Objects.requireNonNull(Outline.through(new double[0], item, 0, most, 0));
      costs[j] = DoubleStream.of(outlines[j].x).map(amount -> amount * helper.price()).toArray();
    }

    double[] reserves = new double[outlines.length];
    double reserve = rows.size() == 1 ? 0 : readReserve(slots, rows.get(1), outlines, reserves);
    double slack = Tolerances.FEASIBILITY * size;
    return new Hour(outlines, costs, lower - slack, upper + slack, reserves, reserve);
  }

  private static RowItem item(Slot slot, int sign) {
    return new RowItem(
        slot.column,
        slot.bounds.integer(),
        slot.term(),
        sign * slot.weights[0][Slot.X],
        sign * valueWeight(slot, 0),
        sign * slot.weights[0][Slot.SWITCH],
        worth(slot));
  }

  /** Of a slot's own rows, those in x are left to its bounds and its switch. */
  private static double[] costs(Slot slot, Outline outline) {
    double[] byState = {0, slot.costs[Slot.SWITCH]};
    for (Tie tie : slot.own) {
      if (tie.isInSwitches()) {
        Arrays.setAll(byState, on -> byState[on] + tie.row().cost(tie.on() * on));
      }
    }
    return IntStream.range(0, outline.size)
        .mapToDouble(
            k ->
                slot.costs[Slot.X] * outline.x[k]
                    + worth(slot) * outline.z[k]
                    + byState[k == outline.off ? 0 : 1])
        .toArray();
  }

  /** Writes what each switch adds, and returns what they must add in all. */
  private static double readReserve(
      Slot[] slots, SoftRow row, Outline[] outlines, double[] reserves) {
    int sign = reserveSign(row);
    double side = sign > 0 ? row.lower : -row.upper;
    double wanted = side - Tolerances.FEASIBILITY * Math.max(1, Math.abs(side));
    for (int j = 0; j < slots.length; j++) {
      double weight = sign * slots[j].weights[1][Slot.SWITCH];
      if (outlines[j].off < 0) {
        wanted -= weight;
      } else {
        reserves[j] = weight;
      }
    }
    return wanted;
  }
}
