package org.scminlp.internal.fewrows;

import org.scminlp.internal.knapsack.Item;

/** A subproblem of one decision. */
final class LoneDecision extends Subproblem {
  private static final int POINTS_PER_COLUMN = 8;

  LoneDecision(Budget budget, int member) {
    super(
        budget,
        new int[] {member},
        POINTS_PER_COLUMN * budget.decisions.get(member).columns.length);
  }

  @Override
  void refresh(double[] prices, Minimiser minimiser, double accuracy) {
    Item domain = domains[0];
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
    double on =
        minimiser.whenOn(
            decision, domain.lower(), domain.upper(), domain.integer(), prices, accuracy);
    double wanted = hull.least(prices) - accuracy;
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
}
