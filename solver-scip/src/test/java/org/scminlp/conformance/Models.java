package org.scminlp.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Models that several tests share. The first three are the paper's, with its ranges. */
final class Models {
  private Models() {}

  static Model sigmoidKnapsack(int items, long seed) {
    return knapsack(items, seed, true);
  }

  static Model waveKnapsack(int items, long seed) {
    return knapsack(items, seed, false);
  }

  /** The shipping cost is {@code a (sin(b w) + c w)^2}. */
  static Model facilityLocation(int facilities, int customers, String shipping, long seed) {
    var random = new SplittableRandom(seed);
    var model = new Model();
    UnivariateTerm term = UnivariateTerm.parse(shipping);
    Expression cost = Expression.constant(0);
    Variable[] open = new Variable[facilities];
    double[][] sites = new double[facilities][];
    for (int k = 0; k < facilities; k++) {
      open[k] = model.binary("y" + k);
      cost = cost.plus(open[k].times(draw(random, 1, 100)));
      sites[k] = new double[] {random.nextDouble(), random.nextDouble()};
    }
    for (int t = 0; t < customers; t++) {
      double east = random.nextDouble();
      double north = random.nextDouble();
      Expression served = Expression.constant(0);
      for (int k = 0; k < facilities; k++) {
        Variable share = model.continuous("w" + k + "_" + t, 0, 1);
        model.add(share.le(open[k]));
        served = served.plus(share);
        cost =
            cost.plus(
                term.at(share).times(50 * Math.hypot(sites[k][0] - east, sites[k][1] - north)));
      }
      model.add(served.eq(1));
    }
    model.minimize(cost);
    return model;
  }

  /**
   * A market split, which takes branch-and-bound hours, with a concave price on each miss. Every
   * choice of the binaries is feasible. One is planted that misses nothing, so the minimum is 0.
   */
  static Model marketSplit() {
    var random = new SplittableRandom(1);
    var model = new Model();
    List<Variable> picks = new ArrayList<>();
    for (int j = 0; j < 60; j++) {
      picks.add(model.binary("pick" + j));
    }
    long planted = random.nextLong();
    Expression price = Expression.constant(0);
    for (int i = 0; i < 8; i++) {
      Expression miss = Expression.constant(0);
      for (int j = 0; j < picks.size(); j++) {
        miss =
            miss.plus(picks.get(j).minus((double) (planted >> j & 1)).times(random.nextInt(100)));
      }
      Variable over = model.continuous("over" + i, 0, 6000);
      Variable under = model.continuous("under" + i, 0, 6000);
      model.add(miss.eq(over.minus(under)));
      price = price.plus(over.plus(1).log()).plus(under.plus(1).log());
    }
    model.minimize(price);
    return model;
  }

  private static Model knapsack(int items, long seed, boolean sigmoid) {
    var random = new SplittableRandom(seed);
    var model = new Model();
    var wave = UnivariateTerm.parse("7.5*sin(pi*(x - 10)/40) - 15*cos(pi*(x - 10)/80) + 19.5");
    Expression excess = Expression.constant(0);
    Expression profit = Expression.constant(0);
    for (int j = 0; j < items; j++) {
      Variable x = model.continuous("x" + j, 0, 100);
      excess = excess.plus(x.minus(50).times(draw(random, 1, 100)));
      profit = profit.plus(sigmoid ? sigmoid(x, random) : wave.at(x));
    }
    model.add(excess.le(0));
    model.maximize(profit);
    return model;
  }

  private static Expression sigmoid(Variable x, SplittableRandom random) {
    double a = draw(random, 0.1, 0.2);
    double b = draw(random, 0, 100);
    double c = draw(random, 0, 100);
    double d = draw(random, -100, 0);
    return Expression.constant(c).dividedBy(x.plus(d).times(-a).exp().times(b).plus(1));
  }

  private static double draw(SplittableRandom random, double low, double high) {
    return low + (high - low) * random.nextDouble();
  }
}
