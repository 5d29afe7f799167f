package org.scminlp.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;

/** A random model of demands that are met from shared sites, with or without side constraints. */
final class BlockModel {
  enum Side {
    NONE,
    /** Not all sites may open. */
    CAP,
    /** The number of open sites has a non-convex cost. */
    CROWDING,
    /** The first site has a capacity. */
    CAPACITY,
    /** There is no site to open, and all demands share a limit on their first amount. */
    SHARED_LIMIT
  }

  private static final List<UnivariateTerm> COSTS =
      List.of(
          UnivariateTerm.parse("sqrt(x)"),
          UnivariateTerm.parse("0.2 * x^2"),
          UnivariateTerm.parse("x + sin(2 * x)"),
          UnivariateTerm.parse("3 * logistic(3 * x - 4)"),
          UnivariateTerm.numeric(x -> 0.5 * x + Math.sin(x)));

  private final Model model;
  private final SplittableRandom random;
  private final String prefix;
  private final List<Expression> costs = new ArrayList<>();

  private BlockModel(Model model, SplittableRandom random, String prefix) {
    this.model = model;
    this.random = random;
    this.prefix = prefix;
  }

  static Model of(long seed, int sites, int demands, Side side) {
    var model = new Model();
    model.minimize(addTo(model, "", seed, sites, demands, side));
    return model;
  }

  /** Adds the variables and rows to a model, and returns their cost. */
  static Expression addTo(
      Model model, String prefix, long seed, int sites, int demands, Side side) {
    var part = new BlockModel(model, new SplittableRandom(seed), prefix);
    part.build(sites, demands, side);
    return Expression.sum(part.costs);
  }

  private void build(int sites, int demands, Side side) {
    List<Expression> open = new ArrayList<>();
    for (int k = 0; k < sites; k++) {
      open.add(
          side == Side.SHARED_LIMIT ? Expression.constant(1) : model.binary(prefix + "open" + k));
      costs.add(open.get(k).times(random.nextDouble(0.2, 4)));
    }
    List<Expression> firstSite = new ArrayList<>();
    for (int t = 0; t < demands; t++) {
      List<Expression> amounts = new ArrayList<>();
      UnivariateTerm cost = COSTS.get(random.nextInt(COSTS.size()));
      for (int k = 0; k < sites; k++) {
        Variable amount = amount(prefix + k + "_" + t, open.get(k), k > 1);
        costs.add(cost.at(amount).times(random.nextDouble(0.5, 3)));
        amounts.add(amount.times(random.nextInt(1, 3)));
        if (k == 0) {
          firstSite.add(amount);
        }
      }
      Expression served = Expression.sum(amounts);
      double demand = random.nextDouble(1, 5);
      model.add(random.nextBoolean() ? served.eq(demand) : served.ge(demand));
    }
    switch (side) {
      case CAP -> model.add(Expression.sum(open).le(sites - 1));
      case CROWDING -> costs.add(UnivariateTerm.parse("2 * sin(x)").at(Expression.sum(open)));
      case CAPACITY, SHARED_LIMIT ->
          model.add(Expression.sum(firstSite).le(open.get(0).times(0.4 * demands)));
      case NONE -> {}
    }
  }

  /** An amount that its site switches, directly or through a charged binary of its own. */
  private Variable amount(String name, Expression open, boolean mayBeWhole) {
    Variable amount =
        mayBeWhole && random.nextInt(3) == 0
            ? model.integer("x" + name, 0, 3)
            : model.continuous("x" + name, 0, 3);
    Expression gate = open;
    if (random.nextInt(3) == 0) {
      gate = model.binary("z" + name);
      model.add(gate.le(open));
      costs.add(gate.times(random.nextDouble()));
      if (mayBeWhole && random.nextBoolean()) {
        model.add(amount.ge(gate));
      }
    }
    model.add(amount.le(gate.times(3)));
    return amount;
  }
}
