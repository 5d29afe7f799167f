package org.scminlp.internal.fewrows;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Segments;

/**
 * The domains that reduced costs leave the decisions.
 *
 * <p>A sweep's bound L is a sum with one minimum m for each decision. If that decision costs at
 * least r on a part of its domain, at the same prices, then every point with the decision in that
 * part costs at least {@code L - m + r}. The part is removed if that reaches the cutoff, and the
 * {@link #floor} keeps the least such bound. The parts tried are the off state, the on state, and
 * the two ends of the range.
 */
final class Core {
  /** An end of a range moves in steps of this many halvings of its distance from the best value. */
  private static final int HALVINGS = 4;

  final Item[] domains;

  /** A bound on the points that were removed. */
  double floor = Double.POSITIVE_INFINITY;

  private final Budget budget;
  private final Contest contest;
  private double[] prices = {};
  private double[] minima = {};
  private double bound = Double.NEGATIVE_INFINITY;

  /** The distance from the bound to the cutoff when it was last reduced. */
  private double lastRoom = Double.POSITIVE_INFINITY;

  Core(Budget budget, Contest contest) {
    this.budget = budget;
    this.contest = contest;
    domains = budget.domains.toArray(Item[]::new);
  }

  /** Keeps the last sweep of a dual with no nested row, which was over the whole domains. */
  void keepSweep(Lagrangian root) {
    prices = root.prices.clone();
    minima = root.minima.clone();
    bound = root.swept;
  }

  /** Narrows the domains, unless the cutoff has hardly moved since the last time. */
  void reduce(Minimiser minimiser) {
    double room = contest.cutoff() - bound;
    if (!contest.hasPoint() || !(room > 0 && room < 0.5 * lastRoom)) {
      return;
    }
    lastRoom = room;
    boolean hadWitness = contest.keepsWitness(domains);
    for (int d = 0; d < domains.length; d++) {
      contest.monitor.checkpoint();
      reduce(d, minimiser, 0.05 * room);
    }
    if (hadWitness && !contest.keepsWitness(domains)) {
      contest.checkBound("Reduced costs of a few rows", floor);
    }
  }

  private void reduce(int d, Minimiser minimiser, double accuracy) {
    Decision decision = budget.decisions.get(d);
    Item domain = domains[d];
    boolean integer = domain.integer();
    boolean keepOff =
        domain.hasSwitch() && !removes(d, minimiser.whenOff(decision, domain, prices));
    double[] ends = {domain.lower(), domain.upper()};
    if (removes(d, minimiser.whenOn(decision, ends[0], ends[1], integer, prices, accuracy))) {
      domains[d] = decision.narrow(domain, 1, 0, keepOff);
      return;
    }
    double best = minimiser.argument;
    for (int side = 0; side < 2 && Double.isFinite(best); side++) {
      double step = best - ends[side];
      for (int k = 0; k < HALVINGS && step != 0; k++) {
        step /= 2;
        double inner = ends[side] + step;
        double from = decision.roundUp(Math.min(ends[side], inner), integer);
        double to = decision.roundDown(Math.max(ends[side], inner), integer);
        if (removes(d, minimiser.whenOn(decision, from, to, integer, prices, accuracy))) {
          ends[side] = inner;
        }
      }
    }
    domains[d] = decision.narrow(domain, ends[0], ends[1], keepOff);
  }

  private boolean removes(int d, double cost) {
    double lifted = bound + (cost - minima[d]);
    if (lifted >= contest.cutoff()) {
      floor = Math.min(floor, lifted);
      return true;
    }
    return false;
  }

  /** The problem with the columns' bounds narrowed to the domains, but for keeping a point. */
  Problem toProblem(double[] kept) {
    Problem whole = budget.problem;
    List<Column> columns = new ArrayList<>(whole.columns());
    for (int d = 0; d < domains.length; d++) {
      Decision decision = budget.decisions.get(d);
      Item domain = domains[d];
      boolean on = Decision.mayBeOn(domain);
      double lo = on ? domain.lower() : Double.POSITIVE_INFINITY;
      double hi = on ? domain.upper() : Double.NEGATIVE_INFINITY;
      if (domain.hasSwitch()) {
        lo = Math.min(lo, domain.off());
        hi = Math.max(hi, domain.off());
      }
      narrow(columns, decision.columns[0], lo, hi, kept);
      if (decision.hasBinary() && on != domain.hasSwitch()) {
        int state = on ? decision.onState : 1 - decision.onState;
        narrow(columns, decision.columns[1], state, state, kept);
      }
    }
    return whole.narrowed(columns);
  }

  private static void narrow(List<Column> columns, int j, double lo, double hi, double[] kept) {
    Column column = columns.get(j);
    double x = Segments.clamp(kept[j], column.lower(), column.upper());
    columns.set(
        j,
        column.withBounds(
            Segments.clamp(lo, column.lower(), x), Segments.clamp(hi, x, column.upper())));
  }
}
