package org.scminlp.benchmarks.generator;

import static org.scminlp.benchmarks.generator.PaperInstances.draw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scminlp.Constraint;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;

/** Builds one of the paper's facility-location instances, or a variant of it. */
final class FacilityLocation {
  enum Variant {
    EPIGRAPH,
    SHUFFLED,
    EQUAL,
    CAP,
    CAPACITY
  }

  /** The unit cost of a pair, for each unit of distance in the unit square. */
  private static final double COST_PER_DISTANCE = 50;

  /** The total capacity over the total demand: low enough to bind. */
  private static final double SPARE_CAPACITY = 1.25;

  private final int facilities;
  private final int customers;
  private final Set<Variant> variants;
  private final double[] fixedCost;
  private final double[][] unitCost;
  private final Random disguise;
  private final Model model = new Model();
  private final Expression[] open;
  private final Expression[][] share;
  private final List<Constraint> rows = new ArrayList<>();

  FacilityLocation(int facilities, int customers, long seed, Set<Variant> variants) {
    this.facilities = facilities;
    this.customers = customers;
    this.variants = variants;
    fixedCost = new double[facilities];
    unitCost = new double[facilities][customers];
    open = new Expression[facilities];
    share = new Expression[facilities][customers];
    disguise = new Random(seed);
    var random = new SplittableRandom(seed);
    double[][] site = new double[facilities][];
    for (int k = 0; k < facilities; k++) {
      fixedCost[k] = draw(random, 1, 100);
      site[k] = new double[] {random.nextDouble(), random.nextDouble()};
    }
    for (int t = 0; t < customers; t++) {
      double east = random.nextDouble();
      double north = random.nextDouble();
      for (int k = 0; k < facilities; k++) {
        unitCost[k][t] =
            variants.contains(Variant.EQUAL)
                ? 1
                : COST_PER_DISTANCE * Math.hypot(site[k][0] - east, site[k][1] - north);
      }
    }
  }

  /** Builds the model; call it once. */
  Model model(UnivariateTerm shipping) {
    addVariables();
    List<Expression> costs = new ArrayList<>();
    for (int k = 0; k < facilities; k++) {
      costs.add(open[k].times(fixedCost[k]));
      for (int t = 0; t < customers; t++) {
        costs.add(epigraph(k, t, shipping.at(share[k][t])).times(unitCost[k][t]));
        rows.add(rescaled(share[k][t].minus(open[k])).le(0));
      }
    }
    for (int t = 0; t < customers; t++) {
      Expression served = Expression.constant(0);
      for (int k = 0; k < facilities; k++) {
        served = served.plus(share[k][t]);
      }
      rows.add(rescaled(served.minus(1)).eq(0));
    }
    addSideRows();
    shuffled(rows).forEach(model::add);
    model.minimize(Expression.sum(shuffled(costs)));
    return model;
  }

  private void addVariables() {
    List<Integer> order =
        IntStream.range(0, facilities * (customers + 1)).boxed().collect(Collectors.toList());
    for (int i : shuffled(order)) {
      if (i < facilities) {
        open[i] = model.binary("y" + (i + 1));
      } else {
        int k = (i - facilities) / customers;
        int t = (i - facilities) % customers;
        double scale = scale();
        share[k][t] = model.continuous("w" + pair(k, t), 0, scale).dividedBy(scale);
      }
    }
  }

  private Expression epigraph(int k, int t, Expression cost) {
    if (!variants.contains(Variant.EPIGRAPH)) {
      return cost;
    }
    Expression s =
        model.continuous("s" + pair(k, t), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    rows.add(rescaled(cost.minus(s)).le(0));
    return s;
  }

  private void addSideRows() {
    int mostOpen = facilities;
    if (variants.contains(Variant.CAP)) {
      mostOpen = (facilities + 1) / 2;
      rows.add(rescaled(Expression.sum(List.of(open)).minus(mostOpen)).le(0));
    }
    if (variants.contains(Variant.CAPACITY)) {
      double capacity = SPARE_CAPACITY * customers / mostOpen;
      for (int k = 0; k < facilities; k++) {
        rows.add(rescaled(Expression.sum(List.of(share[k])).minus(open[k].times(capacity))).le(0));
      }
    }
  }

  private Expression rescaled(Expression body) {
    return body.times(scale());
  }

  /** Between 0.1 and 10 in a shuffled instance. */
  private double scale() {
    return variants.contains(Variant.SHUFFLED) ? Math.pow(10, 2 * disguise.nextDouble() - 1) : 1;
  }

  private <T> List<T> shuffled(List<T> items) {
    if (variants.contains(Variant.SHUFFLED)) {
      Collections.shuffle(items, disguise);
    }
    return items;
  }

  private static String pair(int k, int t) {
    return (k + 1) + "_" + (t + 1);
  }
}
