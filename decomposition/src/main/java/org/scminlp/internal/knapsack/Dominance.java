package org.scminlp.internal.knapsack;

import java.util.IdentityHashMap;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/**
 * Which items need never be below which others, with "off" below every value.
 *
 * <p>One item leads another if, whenever it is the lower, the two can swap values at no cost and
 * with no harm to the row. Position breaks ties, so the relation has no cycles, and some optimum
 * respects all of it at once.
 */
final class Dominance {
  private final ItemCosts costs;

  /** For each curve: 1 if it never falls, -1 if it never rises, and otherwise 0. */
  private final IdentityHashMap<Curve, Integer> trends = new IdentityHashMap<>();

  Dominance(ItemCosts costs) {
    this.costs = costs;
  }

  boolean leads(int i, int j) {
    return i != j && mayLead(i, j) && (i < j || !mayLead(j, i));
  }

  /** Whether two items are the same in all but position. */
  boolean areTwins(int i, int j) {
    return mayLead(i, j) && mayLead(j, i);
  }

  @SuppressWarnings("ReferenceEquality") // Terms that are equal up to a factor share their curve.
  private boolean mayLead(int i, int j) {
    Item a = costs.items[i];
    Item b = costs.items[j];
    if (a.curve() != b.curve()
        || a.integer() != b.integer()
        || Double.compare(a.off(), b.off()) != 0
        || !(a.lower() >= b.lower() && a.upper() >= b.upper())
        || (a.weight() < b.weight() && Double.isFinite(costs.knapsack.lower()))
        || (a.weight() > b.weight() && Double.isFinite(costs.knapsack.upper()))) {
      return false;
    }
    if (a.hasSwitch()) {
      boolean sameShape =
          a.weight() == b.weight()
              && a.factor() == b.factor()
              && costs.slopes[i] == costs.slopes[j];
      if (!(charge(i) <= charge(j))
          || a.lower() != b.lower()
          || !(sameShape || a.off() == a.lower())) {
        return false;
      }
    }
    Curve curve = a.curve();
    return costs.slopes[i] <= costs.slopes[j]
        && (curve == null
            || a.factor() == b.factor()
            || (b.factor() - a.factor()) * trends.computeIfAbsent(curve, this::trend) > 0);
  }

  private double charge(int i) {
    return costs.onCharges[i] - costs.offCharges[i];
  }

  private int trend(Curve curve) {
    return neverFalls(curve) ? 1 : neverFalls(curve.negated()) ? -1 : 0;
  }

  /**
   * A convex or concave segment never falls if it is least at its start and greatest at its end.
   */
  private boolean neverFalls(Curve curve) {
    for (int s = 0; s < curve.size(); s++) {
      double lo = curve.lower(s);
      double hi = curve.upper(s);
      if (!Double.isFinite(hi - lo) || (s > 0 && curve.upper(s - 1) < lo)) {
        return false;
      }
      double start = costs.probe.value(curve, lo);
      double end = costs.probe.value(curve, hi);
      costs.probe.minimize(curve, 0, lo, hi, false);
      double least = costs.probe.value();
      costs.probe.minimize(curve.negated(), 0, lo, hi, false);
      double greatest = -costs.probe.value();
      if (!(start - least <= Tolerances.ROUNDING * Math.abs(start)
          && greatest - end <= Tolerances.ROUNDING * Math.abs(end))) {
        return false;
      }
    }
    return true;
  }
}
