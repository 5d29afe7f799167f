package org.scminlp.benchmarks.instance;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** Budgets over tariffs, tables and Hill curves, drawn from a seed. */
public final class CurveInstances {
  /** The ways to write one Hill curve, with k for its half-way point and n for its steepness. */
  public static final List<String> HILL_SPELLINGS =
      List.of(
          "x^n / (k^n + x^n)",
          "1 / (1 + (k / x)^n)",
          "1 - 1 / (1 + (x / k)^n)",
          "(x / k)^n / (1 + (x / k)^n)");

  private static final double TOP = 100;

  private CurveInstances() {}

  /** Suppliers whose price falls five times, each time for the whole order, under one demand. */
  public static Model suppliers(int count, boolean whole, long seed) {
    var random = new SplittableRandom(seed);
    var model = new Model();
    Expression cost = Expression.constant(0);
    Expression supply = Expression.constant(0);
    for (int i = 0; i < count; i++) {
      double price = random.nextDouble(8, 12);
      UnivariateTerm tariff = UnivariateTerm.x().times(price);
      int quantity = 0;
      for (int k = 0; k < 5; k++) {
        quantity += random.nextInt(10, 40);
        price *= random.nextDouble(0.92, 0.98);
        tariff = tariff.from(quantity, UnivariateTerm.x().times(price));
      }
      int capacity = quantity + random.nextInt(10, 40);
      Variable order =
          whole ? model.integer("x" + i, 0, capacity) : model.continuous("x" + i, 0, capacity);
      cost = cost.plus(tariff.at(order));
      supply = supply.plus(order);
    }
    model.add("demand", supply.ge(60.0 * count));
    model.minimize(cost);
    return model;
  }

  /** Measured responses, each an S-curve with noise, under one budget. */
  public static Model tables(int count, int points, boolean smooth, long seed) {
    var random = new SplittableRandom(seed);
    return budget(
        count,
        () -> {
          double height = random.nextDouble(50, 150);
          double middle = random.nextDouble(20, 70);
          double width = random.nextDouble(4, 15);
          SplittableRandom noise = random.split();
          double[] xs = new double[points];
          double[] ys = new double[points];
          for (int k = 0; k < points; k++) {
            xs[k] = TOP * k / (points - 1);
            ys[k] = height / (1 + Math.exp((middle - xs[k]) / width)) + noise.nextDouble();
          }
          return smooth
              ? UnivariateTerm.interpolateSmoothly(xs, ys)
              : UnivariateTerm.interpolate(xs, ys);
        });
  }

  /** Hill curves in one of the {@link #HILL_SPELLINGS}, under one budget. */
  public static Model hill(int count, String spelling, long seed) {
    var random = new SplittableRandom(seed);
    return budget(
        count,
        () -> {
          String k = Double.toString(random.nextDouble(20, 70));
          String n = Double.toString(random.nextDouble(1.5, 4));
          return UnivariateTerm.parse(spelling.replace("k", k).replace("n", n))
              .times(random.nextDouble(50, 150));
        });
  }

  private static Model budget(int count, Supplier<UnivariateTerm> responses) {
    var model = new Model();
    Expression response = Expression.constant(0);
    Expression spent = Expression.constant(0);
    for (int i = 0; i < count; i++) {
      Variable x = model.continuous("x" + i, 0, TOP);
      response = response.plus(responses.get().at(x));
      spent = spent.plus(x);
    }
    model.add("budget", spent.le(0.3 * TOP * count));
    model.maximize(response);
    return model;
  }
}
