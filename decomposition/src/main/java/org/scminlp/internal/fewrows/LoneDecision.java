package org.scminlp.internal.fewrows;

import java.util.stream.Stream;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.master.TermSweep;
import org.scminlp.internal.number.Tolerances;

/**
 * A subproblem of one decision.
 *
 * <p>If its minimum when on was at least m at some price of x, and only that price has changed, by
 * d, then it is now at least m plus the least of {@code d x} over the range. Where a known point
 * attains that, as for all that stay at an end of their range, no term is evaluated.
 */
final class LoneDecision extends Subproblem {
  private static final int POINTS_PER_COLUMN = 8;

  /** The work of a visit that evaluates no term. */
  private static final int WORK = 30;

  /** Whether its terms' prices are constant, since they are in no row. */
  private final boolean steady;

  /** The last bound when on, without the binary's cost, and the price of x that it was for. */
  private double lastBound = Double.NEGATIVE_INFINITY;

  private double lastPrice;

  /**
   * The flat sweep that has its term, and the term's place there, which is negative if it has none.
   */
  private final TermSweep sweep;

  private final int place;

  LoneDecision(Budget budget, int member, TermSweep sweep, int place) {
    super(
        budget,
        new int[] {member},
        POINTS_PER_COLUMN * budget.decisions.get(member).columns.length);
    this.sweep = sweep;
    this.place = place;
    steady = Stream.of(decisions[0].values).noneMatch(Decision.Value::inRows);
  }

  @Override
  void refresh(double[] prices, Minimiser minimiser, double accuracy) {
    lastBound = Double.NEGATIVE_INFINITY;
    Item domain = domains[0];
    if (place >= 0) {
      sweep.restrict(place, domain.lower(), domain.upper());
    }
    if (domain.hasSwitch()) {
      add(domain.off(), false, prices, minimiser);
    }
    if (Decision.mayBeOn(domain)) {
      add(domain.lower(), true, prices, minimiser);
      add(domain.upper(), true, prices, minimiser);
    }
  }

  private void add(double x, boolean on, double[] prices, Minimiser minimiser) {
    decisions[0].write(x, on, minimiser.probe, point, 0);
    hull.add(point, prices);
  }

  @Override
  double minimize(double[] prices, Minimiser minimiser, double accuracy) {
    Decision decision = decisions[0];
    Item domain = domains[0];
    double off = minimiser.whenOff(decision, domain, prices);
    double charge = Minimiser.charge(decision, true, prices);
    if (place >= 0 && !Double.isNaN(sweep.bounds[place])) {
      return takeSwept(off, sweep.bounds[place] + charge, prices, minimiser, accuracy);
    }
    double wanted = hull.least(prices) - accuracy;
    double price = prices[hull.columns[0]];
    double inferred = Math.min(off, inferBound(price, domain) + charge);
    minimiser.work += WORK;
    if (inferred >= wanted) {
      return inferred;
    }
    double on =
        minimiser.whenOn(
            decision, domain.lower(), domain.upper(), domain.integer(), prices, accuracy);
    lastBound =
        steady ? on - charge - Tolerances.ROUNDING * Math.abs(charge) : Double.NEGATIVE_INFINITY;
    lastPrice = price;
    if (off <= on && off < wanted) {
      add(domain.off(), false, prices, minimiser);
    } else if (on < wanted && Double.isFinite(minimiser.argument)) {
      minimiser.writeMinimum(decision, point);
      if (hull.cost(point, prices) < wanted) {
        hull.add(point, prices);
      }
    }
    return Math.min(off, on);
  }

  private double takeSwept(
      double off, double on, double[] prices, Minimiser minimiser, double accuracy) {
    double least = Math.min(off, on);
    minimiser.work += WORK;
    if (hull.hasPointBelow(least + accuracy, prices)) {
      return least;
    }
    if (off <= on && off < Double.POSITIVE_INFINITY) {
      add(domains[0].off(), false, prices, minimiser);
    } else if (on < off) {
      Decision decision = decisions[0];
      decision.writeState(sweep.minima.arguments[place], true, point, 0);
      point[decision.firstValue] = decision.values[0].sign() * sweep.minima.values[place];
      if (!hull.hasPointBelow(hull.cost(point, prices) + accuracy / 2, prices)) {
        hull.add(point, prices);
      }
    }
    return least;
  }

  /** The sweep allows for rounding at the present price, and this for that at the last one. */
  private double inferBound(double price, Item domain) {
    double change = price - lastPrice;
    double reach = Math.max(Math.abs(domain.lower()), Math.abs(domain.upper()));
    return lastBound
        + change * (change > 0 ? domain.lower() : domain.upper())
        - Tolerances.ROUNDING * Math.abs(lastPrice) * reach;
  }
}
