package org.scminlp.internal.pricing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Witness;

/**
 * Settles the counts of many blocks at once, where a tree would need the product of their branches.
 *
 * <p>Fix the multipliers of all other rows, and let each quantity that is on pay a fee towards its
 * link. No fee is negative, and a link that is open gets all of its fees back, so no point gets
 * dearer. The blocks then part, and each is bounded alone in three cases: with its likeliest count,
 * a lower one, and a higher one. The sum of their best cases is a bound, and a case is ruled out if
 * taking it instead lifts that to the cutoff.
 */
final class CountProbing {
  /** Each case is bounded at these multiples of the softness. */
  private static final double[] SOFTNESSES = {30, 5, 1, 0.2};

  private static final int ROUNDS = 7;

  /** A bound on the cost of every point. */
  final double bound;

  private final PricedProblem whole;
  private final Pricer pricer;
  private final Monitor monitor;
  private final Pricer.Start start;

  /** By block, its likeliest count, and what a lower and a higher one add to the bound. */
  private final double[] likeliest;

  private final double[][] penalties;

  /** By block, the count of its best case. */
  private final double[] best;

  /**
   * Probes at the multipliers of a pricer that has just bounded the whole region. It then holds the
   * counts to the best cases, and probes at the mean of the multipliers that such regions have had,
   * since the cases swing to and fro. It leaves the pricer with the cheapest of those regions.
   *
   * @return the probing with the highest bound
   */
  static CountProbing of(PricedProblem whole, Pricer pricer, Monitor monitor) {
    int counts = whole.rows.size();
    double[] likeliest =
        IntStream.range(0, whole.blocks.size())
            .mapToDouble(b -> Math.rint(pricer.dual.activities[counts + b]))
            .toArray();
    var last = new CountProbing(whole, pricer, monitor, likeliest);
    CountProbing highest = last;
    Runnable toCheapest = pricer.mark();
    double cheapest = Double.POSITIVE_INFINITY;
    double[] mean = pricer.multipliers().clone();
    for (int round = 1; round <= ROUNDS; round++) {
      System.arraycopy(last.best, 0, pricer.region.lower, counts, likeliest.length);
      System.arraycopy(last.best, 0, pricer.region.upper, counts, likeliest.length);
      double held = pricer.bound(true);
      if (!(held < pricer.cutoff())) {
        break;
      }
      if (held < cheapest) {
        cheapest = held;
        toCheapest = pricer.mark();
      }
      double weight = 1.0 / round;
      Arrays.setAll(mean, r -> mean[r] + weight * (pricer.multipliers()[r] - mean[r]));
      pricer.startFrom(new Pricer.Start(mean, pricer.start().softness()));
      last = new CountProbing(whole, pricer, monitor, last.best);
      highest = last.bound > highest.bound ? last : highest;
      if (Arrays.equals(last.best, last.likeliest)) {
        break;
      }
    }
    toCheapest.run();
    return highest;
  }

  private CountProbing(PricedProblem whole, Pricer pricer, Monitor monitor, double[] likeliest) {
    this.whole = whole;
    this.pricer = pricer;
    this.monitor = monitor;
    this.likeliest = likeliest;
    start = pricer.start();
    double[] others = start.multipliers().clone();
    Arrays.fill(others, 0, likeliest.length, 0);
    Arrays.fill(others, whole.rows.size(), others.length, 0);
    double[] fees = fees(start.multipliers());
    double sum = outside(others, fees);
    penalties = new double[likeliest.length][];
    best = new double[likeliest.length];
    for (int b = 0; b < likeliest.length; b++) {
      double[] cases = cases(b, whole.alone(b, others, fees));
      double least = Math.min(cases[1], Math.min(cases[0], cases[2]));
      penalties[b] = new double[] {cases[0] - least, cases[2] - least};
      best[b] = likeliest[b] + (cases[1] == least ? 0 : cases[0] == least ? -1 : 1);
      sum += least;
    }
    bound = Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    check(bound);
  }

  /**
   * Shares each link's cost among its quantities by what they gain from it, which keeps the bound
   * at these multipliers.
   */
  private double[] fees(double[] multipliers) {
    var probe = new Probe();
    double[] fees = new double[whole.quantities.size()];
    for (int g = 1; g < whole.groups.length; g++) {
      int[] group = whole.groups[g];
      Quantity link = whole.quantities.get(group[0]);
      double cost = Math.max(0, link.domain.slope() - link.reward(multipliers));
      double total = 0;
      for (int k = 1; k < group.length; k++) {
        Quantity quantity = whole.quantities.get(group[k]);
        double reward = quantity.reward(multipliers);
        double bonus = quantity.bonus(multipliers);
        fees[group[k]] =
            Math.max(0, quantity.whenOff(reward, bonus) - quantity.whenOn(reward, bonus, probe));
        total += fees[group[k]];
      }
      for (int k = 1; k < group.length; k++) {
        fees[group[k]] =
            total > cost
                ? fees[group[k]] * cost / total
                : fees[group[k]] + (cost - total) / (group.length - 1);
        fees[group[0]] -= fees[group[k]];
      }
    }
    return fees;
  }

  /**
   * The part of the bound that comes from the other rows' sides, and from the columns outside the
   * blocks.
   */
  private double outside(double[] others, double[] fees) {
    var probe = new Probe();
    double sum = pricer.region.sides(others);
    for (int i = 0; i < whole.outside; i++) {
      Quantity quantity = whole.quantities.get(i);
      double reward = quantity.reward(others);
      sum += Math.min(quantity.whenOn(reward, 0, probe) + fees[i], quantity.whenOff(reward, 0));
    }
    return sum;
  }

  /** Bounds a block with a count below its likeliest, with that, and above it. */
  private double[] cases(int b, PricedProblem alone) {
    var region = new Region(alone);
    var dual = new SoftDual(alone, region);
    var ascent = new Ascent(alone, region, dual, monitor::checkpoint);
    double[] bounds = new double[3];
    double target = alone.ceiling;
    for (int way : new int[] {0, -1, 1}) {
      region.lower[1] = way < 0 ? Double.NEGATIVE_INFINITY : likeliest[b] + way;
      region.upper[1] = way > 0 ? Double.POSITIVE_INFINITY : likeliest[b] + way;
      ascent.multipliers[0] = start.multipliers()[b];
      ascent.multipliers[1] = way == 0 ? start.multipliers()[whole.rows.size() + b] : 0;
      for (double multiple : SOFTNESSES) {
        ascent.run(
            multiple * start.softness(), target, Pricer.CONVERGED * multiple * start.softness());
      }
      bounds[1 + way] = region.bound(ascent.multipliers);
    }
    pricer.charge(ascent.work());
    return bounds;
  }

  /**
   * Takes the cases that reach the cutoff out of the whole region for good, and returns a bound on
   * them.
   */
  double narrow() {
    double floor = Double.POSITIVE_INFINITY;
    Region region = pricer.region;
    region.reset();
    boolean hadWitness = region.holds(monitor.witness());
    for (int b = 0; b < likeliest.length; b++) {
      for (int way = 0; way < 2; way++) {
        if (bound + penalties[b][way] >= pricer.cutoff()) {
          floor = Math.min(floor, bound + penalties[b][way]);
          (way == 0 ? region.wholeLower : region.wholeUpper)[whole.rows.size() + b] = likeliest[b];
        }
      }
    }
    region.reset();
    if (hadWitness && !region.holds(monitor.witness())) {
      check(floor);
    }
    return floor;
  }

  private void check(double value) {
    Witness witness = monitor.witness();
    witness.checkBound(
        "Probing the counts of blocks",
        whole.problem.offset() + value,
        monitor.tolerance(witness.objective()) / 10);
  }
}
