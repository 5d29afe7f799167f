package org.scminlp.internal.knapsack;

import org.scminlp.Curvature;
import org.scminlp.internal.partition.Curve;

/**
 * Removes the values of an item whose reduced cost alone lifts a Lagrangian bound to the cutoff:
 * the off state, segments at either end of the range, and the far part of a concave one.
 */
final class ReducedCostFixing {
  private final ItemCosts costs;
  private final ItemDomains domains;
  private double multiplier;

  /** The reduced cost at which the current item's values are removed. */
  private double ceiling;

  /** By how much the least reduced cost of anything removed exceeds its ceiling. */
  private double margin;

  ReducedCostFixing(ItemCosts costs, ItemDomains domains) {
    this.costs = costs;
    this.domains = domains;
  }

  /** Narrows the domains, and returns a bound on the points that were lost. */
  double apply(KnapsackDual.Choice choice, double cutoff) {
    multiplier = choice.multiplier;
    margin = Double.POSITIVE_INFINITY;
    KnapsackPoint point = choice.point;
    for (int i = 0; i < costs.size(); i++) {
      double lo = domains.lower[i];
      double hi = domains.upper[i];
      if (lo > hi || (lo == hi && !domains.mayBeOff[i])) {
        continue;
      }
      double least = reduced(i, point.x[i], point.costs[i]) - choice.shortfalls[i];
      ceiling = least + (cutoff - choice.bound);
      boolean keepOff =
          !domains.mayBeOff[i] || !removes(reduced(i, costs.items[i].off(), costs.whenOff(i)));
      if (!point.on[i] && removes(costs.minimize(i, multiplier, lo, hi))) {
        domains.narrow(i, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, keepOff);
      } else {
        double best = point.on[i] ? point.x[i] : costs.argument;
        domains.narrow(i, trim(i, lo, best), trim(i, hi, best), keepOff);
      }
    }
    return cutoff + margin;
  }

  private double reduced(int i, double x, double cost) {
    return cost - multiplier * costs.weights[i] * x;
  }

  private boolean removes(double reducedCost) {
    if (reducedCost >= ceiling) {
      margin = Math.min(margin, reducedCost - ceiling);
      return true;
    }
    return false;
  }

  /** Moves one end of an item's range towards its best value. */
  private double trim(int i, double end, double best) {
    Curve curve = costs.items[i].curve();
    if (end == best || Double.isInfinite(end)) {
      return end;
    }
    if (curve == null) {
      return alongSecant(i, end, best);
    }
    boolean up = end < best;
    double at = end;
    for (int k = 0; k < curve.size(); k++) {
      int s = up ? k : curve.size() - 1 - k;
      double inner = up ? curve.upper(s) : curve.lower(s);
      if (up ? inner < at : inner > at) {
        continue;
      }
      at = up ? Math.max(at, curve.lower(s)) : Math.min(at, curve.upper(s));
      boolean last = up ? inner >= best : inner <= best;
      if (!last
          && removes(costs.minimize(i, multiplier, Math.min(at, inner), Math.max(at, inner)))) {
        at = inner;
      } else {
        return curve.curvature(s) == Curvature.CONVEX
            ? at
            : alongSecant(i, at, last ? best : inner);
      }
    }
    return at;
  }

  /** Where the cost is concave it lies above its secant, so it is too high where that is. */
  private double alongSecant(int i, double from, double to) {
    double outer = reduced(i, from, costs.whenOn(i, from));
    if (!(outer > ceiling) || Double.isInfinite(outer)) {
      return from;
    }
    double inner = reduced(i, to, costs.whenOn(i, to));
    // Stop a little short, so that what is removed does not hold the final bound at the cutoff.
    double share = 0.99 * (outer - ceiling) / (outer - inner);
    if (!(share > 0.2 && share < 1) || !removes(outer + share * (inner - outer))) {
      return from;
    }
    return from + share * (to - from);
  }
}
