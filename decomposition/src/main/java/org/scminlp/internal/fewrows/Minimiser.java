package org.scminlp.internal.fewrows;

import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/**
 * Minimises one {@link Decision} at given prices, and counts the work of that. For one thread.
 *
 * <p>With one term that is a question to a {@link Probe}. With several, as in {@code f(x) + y
 * h(x)}, the range is bisected. On a cell, each term but the first is replaced by a line that lies
 * below it there, which leaves one term and gives a bound for the cell.
 */
final class Minimiser {
  /** The work of minimising a term once, in multiplications. */
  static final int TERM_WORK = 250;

  /** A term with less than this share of the slope beside it is bounded by its magnitude alone. */
  private static final double NEGLIGIBLE = Tolerances.NOTHING;

  private static final int MAX_CELLS = 200;

  final Probe probe = new Probe();
  long work;

  /** Where the last call found its minimum, which is NaN if it found no point. */
  double argument;

  private final double[] magnitudes;
  private final double[] starts = new double[MAX_CELLS];
  private final double[] ends = new double[MAX_CELLS];
  private final double[] bounds = new double[MAX_CELLS];
  private double attained;
  private double curveValue;

  Minimiser(double[] magnitudes) {
    this.magnitudes = magnitudes;
  }

  /** The cost of a decision that is off, or infinity if it cannot be. */
  double whenOff(Decision decision, Item domain, double[] prices) {
    return domain.hasSwitch()
        ? cost(decision, domain.off(), prices) + charge(decision, false, prices)
        : Double.POSITIVE_INFINITY;
  }

  /** What the binary costs in a state. */
  static double charge(Decision decision, boolean on, double[] prices) {
    return decision.hasBinary() && on == (decision.onState == 1) ? prices[decision.columns[1]] : 0;
  }

  /**
   * A lower bound on the cost of a decision that is on within a range, or infinity if it cannot be.
   * Sets {@link #argument}.
   *
   * @param accuracy how far below the minimum the bound may stay, where that saves work
   */
  double whenOn(
      Decision decision, double lo, double hi, boolean integer, double[] prices, double accuracy) {
    argument = Double.NaN;
    if (!(lo <= hi)) {
      return Double.POSITIVE_INFINITY;
    }
    double slope = prices[decision.columns[0]];
    double least;
    if (decision.values.length == 0) {
      argument = slope < 0 ? hi : lo;
      least = slope * argument;
    } else if (decision.values.length == 1) {
      least = minimize(decision.values[0], slope, lo, hi, integer, prices);
    } else {
      least = bisect(decision, lo, hi, integer, prices, accuracy);
    }
    work += 10;
    return least + charge(decision, true, prices);
  }

  /** Writes the point at which {@link #whenOn} has just found its minimum. */
  void writeMinimum(Decision decision, double[] point) {
    if (decision.values.length == 1) {
      decision.writeState(argument, true, point, 0);
      point[decision.firstValue] = decision.values[0].sign() * curveValue;
    } else {
      decision.write(argument, true, probe, point, 0);
    }
  }

  private double minimize(
      Decision.Value value, double slope, double lo, double hi, boolean integer, double[] prices) {
    work += TERM_WORK;
    double price = prices[value.column()];
    double weight = price * value.sign();
    Curve curve = value.curve();
    if (Math.abs(weight) <= NEGLIGIBLE * Math.abs(slope)) {
      argument = slope < 0 ? curve.pointUpTo(hi, integer) : curve.pointFrom(lo, integer);
      if (!(lo <= argument && argument <= hi)) {
        argument = Double.NaN;
        return Double.POSITIVE_INFINITY;
      }
      curveValue = probe.value(curve, argument);
      return slope * argument - Math.abs(price) * magnitudes[value.column()];
    }
    double size = Math.abs(weight);
    double least =
        probe.minimize(weight > 0 ? curve : curve.negated(), -slope / size, lo, hi, integer);
    argument = probe.argument();
    curveValue = weight > 0 ? probe.value() : -probe.value();
    return size * least;
  }

  /** The cost of x and its terms. */
  private double cost(Decision decision, double x, double[] prices) {
    double sum = prices[decision.columns[0]] * x;
    for (Decision.Value value : decision.values) {
      sum += prices[value.column()] * value.sign() * Decision.valueAt(value.curve(), x, probe);
    }
    return sum;
  }

  private double bisect(
      Decision decision, double lo, double hi, boolean integer, double[] prices, double accuracy) {
    attained = Double.POSITIVE_INFINITY;
    double best = boundCell(decision, 0, lo, hi, integer, prices, Double.NaN);
    for (int cells = 1; ; cells++) {
      int c = 0;
      for (int other = 1; other < cells; other++) {
        c = bounds[other] < bounds[c] ? other : c;
      }
      double from = starts[c];
      double to = ends[c];
      double middle = integer ? Math.floor(0.5 * (from + to)) : 0.5 * (from + to);
      if (!(bounds[c] < attained - accuracy)
          || cells == MAX_CELLS
          || middle == to
          || (middle == from && !integer)) {
        argument = best;
        return bounds[c];
      }
      best = boundCell(decision, c, from, middle, integer, prices, best);
      best = boundCell(decision, cells, integer ? middle + 1 : middle, to, integer, prices, best);
    }
  }

  /** Makes and bounds a cell, and returns the better of its best point and the best so far. */
  private double boundCell(
      Decision decision,
      int cell,
      double lo,
      double hi,
      boolean integer,
      double[] prices,
      double best) {
    double from = decision.roundUp(lo, integer);
    double to = decision.roundDown(hi, integer);
    starts[cell] = from;
    ends[cell] = to;
    if (!(from < to)) {
      bounds[cell] = from == to ? cost(decision, from, prices) : Double.POSITIVE_INFINITY;
      return better(from, bounds[cell], best);
    }
    double slope = prices[decision.columns[0]];
    double constant = 0;
    for (int t = 1; t < decision.values.length; t++) {
      Decision.Value value = decision.values[t];
      double weight = prices[value.column()] * value.sign();
      if (weight != 0) {
        work += TERM_WORK;
        Curve curve = weight > 0 ? value.curve() : value.curve().negated();
        if (probe.support(curve, 0.5 * (from + to), from, to, integer)) {
          slope += Math.abs(weight) * probe.slope();
          constant += Math.abs(weight) * probe.intercept();
          constant -= Tolerances.FEW_ROUNDINGS * Math.abs(weight * probe.intercept());
          constant -= Tolerances.FEW_ROUNDINGS * Math.abs(slope) * Math.max(-from, to);
        } else {
          constant -= Math.abs(prices[value.column()]) * magnitudes[value.column()];
        }
      }
    }
    double bound = constant + minimize(decision.values[0], slope, from, to, integer, prices);
    bounds[cell] = Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
    double x = argument >= from && argument <= to ? decision.roundUp(argument, integer) : from;
    return better(x, cost(decision, x, prices), best);
  }

  private double better(double x, double cost, double best) {
    if (cost < attained) {
      attained = cost;
      return x;
    }
    return best;
  }
}
