package org.scminlp.benchmarks.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleFunction;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Models that keep one phase of a solve busy for a long time. */
public final class SlowInstances {
  private SlowInstances() {}

  /** Thousands of different formulas, of hundreds of segments each. */
  public static Model symbolicRipples() {
    UnivariateTerm x = UnivariateTerm.x();
    return ripples(pace -> x.times(pace).sin().times(x.plus(2).log()));
  }

  /** As many numeric terms, whose code takes a millisecond. */
  public static Model numericRipples() {
    return ripples(
        pace ->
            UnivariateTerm.numeric(
                x -> {
                  LockSupport.parkNanos(1_000_000);
                  return Math.sin(pace * x);
                }));
  }

  private static Model ripples(DoubleFunction<UnivariateTerm> ripple) {
    var model = new Model();
    List<Expression> costs = new ArrayList<>();
    for (int j = 0; j < 3000; j++) {
      costs.add(ripple.apply(20 + j / 100.0).at(model.continuous("x" + j, 0, 50)));
    }
    model.add(Expression.sum(model.variables()).le(1000));
    model.minimize(Expression.sum(costs));
    return model;
  }

  /** A market split with a concave price on each miss: hours of small nodes. */
  public static Model marketSplit() {
    var random = new SplittableRandom(1);
    var model = new Model();
    List<Expression> flips = new ArrayList<>();
    for (int j = 0; j < 60; j++) {
      flips.add(model.binary("pick" + j).minus(random.nextInt(2)));
    }
    List<Expression> prices = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      Variable over = model.continuous("over" + i, 0, 6000);
      Variable under = model.continuous("under" + i, 0, 6000);
      List<Expression> miss = flips.stream().map(f -> f.times(random.nextInt(100))).toList();
      model.add(Expression.sum(miss).eq(over.minus(under)));
      prices.add(over.plus(1).log().plus(under.plus(1).log()));
    }
    model.minimize(Expression.sum(prices));
    return model;
  }

  /**
   * A large sparse packing problem with one profit that nothing bounds. SoPlex's presolving finds
   * that ray, and SoPlex starts over on the whole LP.
   */
  public static Model unboundedPacking() {
    int size = 4000;
    var random = new SplittableRandom(1);
    var model = new Model();
    List<Variable> goods = new ArrayList<>();
    List<Expression> profits = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      goods.add(model.continuous("good" + j, 0, 10));
      profits.add(goods.get(j).times(random.nextInt(1, 51)));
    }
    for (int i = 0; i < size; i++) {
      List<Expression> uses = new ArrayList<>();
      while (uses.size() < 10) {
        uses.add(goods.get(random.nextInt(size)).times(random.nextInt(1, 21)));
      }
      model.add(Expression.sum(uses).le(random.nextInt(300, 500)));
    }
    Variable ray = model.continuous("ray", 0, Double.POSITIVE_INFINITY);
    Variable slack = model.continuous("slack", 0, Double.POSITIVE_INFINITY);
    model.add(goods.get(0).plus(goods.get(1)).le(ray));
    model.add(goods.get(2).plus(goods.get(3)).le(slack.plus(3)));
    model.maximize(
        Expression.sum(profits).plus(ray).minus(slack.times(7)).plus(goods.get(4).sin()));
    return model;
  }
}
