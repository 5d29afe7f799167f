package org.scminlp.examples;

import java.util.List;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/**
 * Splits a budget among channels whose response is an S-curve: a little money does nothing, and a
 * lot saturates. A local method spreads the budget thinly; the optimum drops a channel.
 */
public final class MarketingBudget {
  /** A channel sells half its ceiling at its midpoint. Money is in thousands. */
  record Channel(String name, double ceiling, double midpoint, double steepness) {}

  static final List<Channel> CHANNELS =
      List.of(
          new Channel("tv", 220, 45, 0.12),
          new Channel("search", 90, 12, 0.30),
          new Channel("social", 110, 22, 0.20),
          new Channel("print", 70, 30, 0.15));

  static final double BUDGET = 120;

  private MarketingBudget() {}

  static Result solve() {
    var model = new Model();
    Expression spent = Expression.constant(0);
    Expression sales = Expression.constant(0);
    for (Channel channel : CHANNELS) {
      Variable spend = model.continuous(channel.name(), 0, BUDGET);
      UnivariateTerm response =
          UnivariateTerm.x().minus(channel.midpoint()).times(channel.steepness()).logistic();
      spent = spent.plus(spend);
      sales = sales.plus(response.at(spend).times(channel.ceiling()));
    }
    model.add("budget", spent.le(BUDGET));
    model.maximize(sales);
    return new ScipSolver().solve(model);
  }

  /** Prints the best split. */
  public static void main(String[] args) {
    Result result = solve();
    System.out.printf("%s: sales of %.2f%n", result.status(), result.objective());
    result.values().forEach((channel, spend) -> System.out.printf("%s %.1f%n", channel, spend));
  }
}
