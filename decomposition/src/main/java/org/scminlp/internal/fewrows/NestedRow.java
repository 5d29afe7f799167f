package org.scminlp.internal.fewrows;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.ItemCosts;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.knapsack.KnapsackSearch;
import org.scminlp.internal.knapsack.SearchGoal;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem.Row;

/**
 * A row that is not priced but kept: its decisions are minimised together, subject to it, by the
 * one-row kernel. The master then mixes points that meet the row, which is tighter than meeting the
 * row with mixtures.
 */
final class NestedRow extends Subproblem {
  private static final int POINTS = 100;

  /** A search gives up, with the bound that it has, after so many evaluations for each item. */
  private static final long EVALUATIONS_PER_ITEM = 2000;

  private final Row row;
  private final double[] costs;
  private final Monitor monitor;
  private @Nullable Search search;

  /** A row that {@link #suits}. */
  NestedRow(Budget budget, Row row, Monitor monitor) {
    super(budget, IntStream.of(row.columns()).map(j -> budget.owners[j]).toArray(), POINTS);
    this.row = row;
    this.monitor = monitor;
    costs = budget.costs;
  }

  /** Whether a row is over variables whose only term, if any, is a cost, as a knapsack needs. */
  static boolean suits(Budget budget, Row row) {
    for (int j : row.columns()) {
      Decision decision = budget.decisions.get(budget.owners[j]);
      if (decision.columns[0] != j || decision.values.length > 1) {
        return false;
      }
      for (Decision.Value value : decision.values) {
        if (value.inRows() || !(budget.costs[value.column()] * value.sign() > 0)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  void refresh(double[] prices, Minimiser minimiser, double accuracy) {
    search = null;
    minimize(prices, minimiser, accuracy);
  }

  @Override
  double minimize(double[] prices, Minimiser minimiser, double accuracy) {
    if (search == null) {
      search = new Search(minimiser);
    }
    return search.run(prices, accuracy);
  }

  private Item item(int k) {
    Decision.Value value = decisions[k].values.length == 0 ? null : decisions[k].values[0];
    Item domain = domains[k];
    return new Item(
        row.coefficients()[k],
        0,
        value == null ? 0 : costs[value.column()] * value.sign(),
        value == null ? null : value.curve(),
        domain.lower(),
        domain.upper(),
        domain.integer(),
        domain.off(),
        0);
  }

  /** The one-row kernel on the present domains. It looks for points that beat the hull's. */
  private final class Search implements SearchGoal {
    private final Minimiser minimiser;
    private final ItemCosts items;
    private final KnapsackSearch kernel;
    private double[] prices = {};
    private double target;
    private double accuracy;

    Search(Minimiser minimiser) {
      this.minimiser = minimiser;
      List<Item> list = IntStream.range(0, members.length).mapToObj(NestedRow.this::item).toList();
      items = new ItemCosts(new Knapsack(list, row.lower(), row.upper()), monitor::checkpoint);
      kernel = new KnapsackSearch(items);
    }

    double run(double[] newPrices, double newAccuracy) {
      prices = newPrices;
      accuracy = newAccuracy;
      target = hull.least(prices);
      items.reset();
      for (int k = 0; k < members.length; k++) {
        items.priceUnit(k, prices[decisions[k].columns[0]]);
        items.priceState(k, true, Minimiser.charge(decisions[k], true, prices));
        items.priceState(k, false, Minimiser.charge(decisions[k], false, prices));
      }
      monitor.work().blockSolves.increment();
      long before = items.work();
      double bound = kernel.run(this, EVALUATIONS_PER_ITEM * members.length);
      minimiser.work += Minimiser.TERM_WORK * (items.work() - before);
      return Math.min(bound, target);
    }

    @Override
    public double target() {
      return target;
    }

    @Override
    public double tolerance(double cost) {
      return accuracy;
    }

    @Override
    public boolean accept(KnapsackPoint found) {
      for (int k = 0; k < members.length; k++) {
        decisions[k].write(found.value(k), found.isOn(k), minimiser.probe, point, places[k]);
      }
      hull.add(point, prices);
      target = found.cost();
      return true;
    }
  }
}
