package org.scminlp.internal.fewrows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.master.Hull;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Segments;

/**
 * The master's solution by column, made into a point as nearly as may be, and the splits that would
 * rule out what is wrong with it. Only the few decisions that mix different points can be wrong.
 */
final class Mixture {
  /** A weight this near to 0 or 1 is rounding. */
  private static final double NO_WEIGHT = 100 * Tolerances.ROUNDING;

  /** A split keeps this share of the distance between the mixed points away from both. */
  private static final double MARGIN = 0.35;

  /** What a unit of a column that is in rows is taken to be worth even where they have no price. */
  private static final double LEAST_PRICE = 0.01;

  /** The share of its swing in cost that rounding an integer or a switch is guessed to lose. */
  private static final double ROUNDING_LOSS = 0.1;

  /**
   * Two domains that between them have all the points of a decision's domain, but not its mixture.
   *
   * @param near the one that is nearer to the mixture
   * @param score an estimate of what the mixture gains by not being a point
   * @param discrete whether the mixture is fractional, or lies where the decision has no value
   */
  record Split(int decision, Item near, Item far, double score, boolean discrete) {}

  /** A value for each column, on the terms' curves and whole where it must be. */
  final double[] point;

  final List<Split> splits = new ArrayList<>();
  double cost;

  private final Lagrangian dual;
  private final Budget budget;
  private final double[] lows;
  private final double[] highs;
  private final BitSet mixed = new BitSet();
  private boolean rounded;
  private double[] own = new double[4];

  Mixture(Lagrangian dual) {
    this.dual = dual;
    budget = dual.budget;
    point = new double[budget.costs.length];
    lows = new double[point.length];
    highs = new double[point.length];
  }

  /** Reads the solution of the master's last solve, which was optimal on these domains. */
  void read(Item[] domains) {
    for (Subproblem subproblem : dual.subproblems) {
      Hull hull = subproblem.hull;
      for (int k = 0; k < hull.columns.length; k++) {
        int j = hull.columns[k];
        point[j] = lows[j] = highs[j] = hull.key()[k];
      }
    }
    mixed.clear();
    dual.master.forEachShare(this::mix);
    splits.clear();
    rounded = false;
    for (int d = mixed.nextSetBit(0); d >= 0; d = mixed.nextSetBit(d + 1)) {
      settle(d, domains[d]);
    }

    cost = 0;
    for (int j = 0; j < point.length; j++) {
      cost += budget.costs[j] * point[j];
    }
    dual.minimiser.work += 5L * point.length;
  }

  private void mix(int subproblem, double[] other, double weight) {
    Hull hull = dual.subproblems[subproblem].hull;
    for (int k = 0; k < other.length; k++) {
      int j = hull.columns[k];
      if (other[k] != hull.key()[k]) {
        point[j] += weight * (other[k] - hull.key()[k]);
        lows[j] = Math.min(lows[j], other[k]);
        highs[j] = Math.max(highs[j], other[k]);
        mixed.set(budget.owners[j]);
      }
    }
  }

  /** Moves a decision to its nearest point, and notes a split unless that changes nothing. */
  private void settle(int d, Item domain) {
    Decision decision = budget.decisions.get(d);
    int[] columns = decision.columns;
    double x = Segments.clamp(point[columns[0]], lows[columns[0]], highs[columns[0]]);
    double blur = NO_WEIGHT * (highs[columns[0]] - lows[columns[0]]);
    double onShare = decision.hasBinary() ? Math.abs(point[columns[1]] - 1 + decision.onState) : 1;
    boolean undecided = onShare > NO_WEIGHT && onShare < 1 - NO_WEIGHT;
    boolean fits = domain.lower() <= x && x <= domain.upper() && x != domain.off();
    boolean on = onShare > 0.5 || (undecided && fits);
    double nearest = on ? decision.nearest(domain, x) : domain.off();
    own = own.length < columns.length ? new double[columns.length] : own;
    decision.write(nearest, on, dual.minimiser.probe, own, 0);
    boolean moved = Math.abs(nearest - x) > blur;
    rounded |= moved || undecided;
    double score = 0;
    for (int k = 0; k < columns.length; k++) {
      int j = columns[k];
      double change = own[k] - point[j];
      if (k >= decision.firstValue && !moved) {
        score += harm(decision.values[k - decision.firstValue], change);
      } else if (k < decision.firstValue && (moved || undecided)) {
        double swing = Math.abs(budget.costs[j] - dual.prices[j]) + LEAST_PRICE;
        score += ROUNDING_LOSS * swing * Math.abs(change);
        score += k > 0 && !moved ? Math.max(0, dual.prices[j] * change) : 0;
      }
      point[j] = own[k];
    }
    if (undecided) {
      Item whenOn = decision.narrow(domain, domain.lower(), domain.upper(), false);
      Item whenOff = decision.narrow(domain, 1, 0, true);
      splits.add(
          onShare > 0.5
              ? new Split(d, whenOn, whenOff, score, true)
              : new Split(d, whenOff, whenOn, score, true));
    } else if (on && score > 0) {
      splitRange(d, domain, x, moved, score);
    }
  }

  private double harm(Decision.Value value, double change) {
    double price = Math.abs(dual.prices[value.column()]) + (value.inRows() ? LEAST_PRICE : 0);
    return price * (value.twoSided() ? Math.abs(change) : Math.max(0, value.sign() * change));
  }

  /** Both ends come from one value, so no point lies between them. Off goes where its value is. */
  private void splitRange(int d, Item domain, double x, boolean inGap, double score) {
    Decision decision = budget.decisions.get(d);
    double low = Math.max(lows[decision.columns[0]], domain.lower());
    double high = Math.min(highs[decision.columns[0]], domain.upper());
    double margin = MARGIN * (high - low);
    double at = inGap ? x : Segments.clamp(x, low + margin, high - margin);
    double below = decision.roundDown(at, domain.integer());
    double above = decision.roundUp(domain.integer() ? below + 1 : at, domain.integer());
    if (below < high && above > low) {
      boolean offBelow = domain.off() <= below;
      Item down = decision.narrow(domain, domain.lower(), below, offBelow);
      Item up = decision.narrow(domain, above, domain.upper(), !offBelow);
      splits.add(
          x - low < high - x
              ? new Split(d, down, up, score, inGap)
              : new Split(d, up, down, score, inGap));
    }
  }

  /** An estimate of all that the mixture gains by not being a point. */
  double error() {
    return splits.stream().mapToDouble(Split::score).sum();
  }

  /** Whether nothing had to be rounded, and the terms lie so near their mixed values. */
  boolean isNearlyAPoint(double tolerance) {
    return !rounded && error() <= tolerance;
  }

  /** The most by which the point misses a row, as a share of that row's terms. */
  double violation() {
    double worst = 0;
    for (Row row : budget.rows) {
      double activity = 0;
      double size = 1;
      for (int k = 0; k < row.columns().length; k++) {
        double term = row.coefficients()[k] * point[row.columns()[k]];
        activity += term;
        size += Math.abs(term);
      }
      worst = Math.max(worst, Math.max(row.lower() - activity, activity - row.upper()) / size);
      dual.minimiser.work += row.columns().length;
    }
    return worst;
  }
}
