package org.scminlp.internal.pricing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.problem.Witness;

/**
 * The points of a {@link PricedProblem} that a node leaves: a domain for each quantity, and sides
 * for each row and count.
 *
 * <p>Take any multipliers y, and for each row or count the side b that its multiplier presses on:
 * the lower if y is positive. A point of the region has {@code y (A x - b) >= 0}, so its cost is at
 * least {@code y b} plus, for each group, the least of its cost less {@code y A x}. That is the
 * {@link #bound}.
 */
final class Region {
  /** A row may miss a user's point by this, from rounding. A price above all costs pays for it. */
  private static final double ROW_DOUBT = Tolerances.FEASIBILITY / 10;

  final Quantity[] quantities;
  final double[] lower;
  final double[] upper;

  /** The sides before any branching. Only those of counts ever change. */
  final double[] wholeLower;

  final double[] wholeUpper;

  private final PricedProblem whole;
  private final Probe probe = new Probe();

  Region(PricedProblem whole) {
    this.whole = whole;
    quantities = new Quantity[whole.quantities.size()];
    lower = new double[whole.sizes.length];
    upper = new double[lower.length];
    wholeLower = new double[lower.length];
    wholeUpper = new double[lower.length];
    int rows = whole.rows.size();
    Arrays.setAll(wholeLower, r -> r < rows ? whole.rows.get(r).lower() : Double.NEGATIVE_INFINITY);
    Arrays.setAll(wholeUpper, r -> r < rows ? whole.rows.get(r).upper() : Double.POSITIVE_INFINITY);
    reset();
  }

  /** Undoes all branching. */
  void reset() {
    whole.quantities.toArray(quantities);
    System.arraycopy(wholeLower, 0, lower, 0, lower.length);
    System.arraycopy(wholeUpper, 0, upper, 0, upper.length);
  }

  /** The side that a multiplier presses on. */
  double side(int row, double multiplier) {
    return multiplier > 0 ? lower[row] : multiplier < 0 ? upper[row] : 0;
  }

  /** The part {@code y b} of the bound, less an allowance for the rounding of all of it. */
  double sides(double[] multipliers) {
    double sum = 0;
    double size = whole.ceiling;
    for (int r = 0; r < multipliers.length; r++) {
      double y = multipliers[r];
      sum += y * side(r, y) - ROW_DOUBT * Math.max(0, Math.abs(y) - whole.ceiling);
      size += Math.abs(y) * (whole.sizes[r] + Math.abs(side(r, y)));
    }
    return sum
        - (Tolerances.ROUNDING + Tolerances.EPSILON * (quantities.length + multipliers.length))
            * size;
  }

  /**
   * A bound on the cost of its points, without the problem's offset. It is infinite if a group has
   * none.
   */
  double bound(double[] multipliers) {
    double sum = sides(multipliers);
    for (int[] group : whole.groups) {
      double open = 0;
      double closed = group == whole.groups[0] ? Double.POSITIVE_INFINITY : 0;
      for (int i : group) {
        Quantity quantity = quantities[i];
        double reward = quantity.reward(multipliers);
        double bonus = quantity.bonus(multipliers);
        double on = quantity.whenOn(reward, bonus, probe);
        double off = quantity.whenOff(reward, bonus);
        open += quantity.isLink() ? on : Math.min(on, off);
        closed += off;
      }
      sum += Math.min(open, closed);
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /**
   * Whether there is a witness, and it lies here once it is moved onto the domains that rounding
   * has it miss.
   */
  boolean holds(Witness witness) {
    if (!witness.isPresent()) {
      return false;
    }
    double[] counts = new double[whole.rows.size()];
    for (int i = 0; i < quantities.length; i++) {
      Quantity quantity = whole.quantities.get(i);
      Block.Place place = quantity.place;
      int binary = quantity.hasBinary() ? place.binary() : place.link();
      boolean on = binary == Block.NONE || witness.value(binary) > 0.5;
      double x =
          on
              ? Segments.clamp(
                  witness.value(place.column()), quantity.domain.lower(), quantity.domain.upper())
              : quantity.domain.off();
      if (!quantities[i].allows(x, on)) {
        return false;
      }
      for (int k = 0; k < quantity.rows.length; k++) {
        counts[quantity.rows[k]] += (quantity.entries[k] > 0 ? 1 : -1) * quantity.level(x, on);
      }
    }
    return IntStream.range(0, counts.length)
        .allMatch(
            r -> lower[counts.length + r] <= counts[r] && counts[r] <= upper[counts.length + r]);
  }
}
