package org.scminlp.examples;

import java.util.List;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/**
 * Buys one article from suppliers who cut the price of the whole order at a break, charge a fee for
 * an order, and take no order below a least size.
 */
public final class PriceBreaks {
  record Supplier(
      String name,
      int least,
      int most,
      double fee,
      double price,
      int priceBreak,
      double discounted) {}

  static final List<Supplier> SUPPLIERS =
      List.of(
          new Supplier("north", 20, 120, 90, 10.0, 80, 8.4),
          new Supplier("south", 50, 200, 160, 9.2, 150, 8.1),
          new Supplier("east", 10, 70, 25, 10.5, 40, 9.3),
          new Supplier("west", 30, 110, 60, 9.8, 100, 8.0));

  static final int DEMAND = 245;

  private PriceBreaks() {}

  static Result solve() {
    var model = new Model();
    var x = UnivariateTerm.x();
    Expression bought = Expression.constant(0);
    Expression cost = Expression.constant(0);
    for (Supplier s : SUPPLIERS) {
      Variable order = model.integer(s.name(), 0, s.most());
      Variable used = model.binary(s.name() + " used");
      model.add(order.ge(s.least()).onlyIf(used));
      model.add(order.eq(0).unless(used));

      UnivariateTerm bill = x.times(s.price()).from(s.priceBreak(), x.times(s.discounted()));
      cost = cost.plus(bill.at(order).plus(s.fee()).when(used));
      bought = bought.plus(order);
    }
    model.add("demand", bought.ge(DEMAND));
    model.minimize(cost);
    return new ScipSolver().solve(model);
  }

  /** Prints the orders, which exceed the demand where that earns a discount. */
  public static void main(String[] args) {
    Result result = solve();
    System.out.printf("%s: cost of %.2f%n", result.status(), result.objective());
    result.values().entrySet().stream()
        .filter(entry -> entry.getValue() > 1)
        .forEach(entry -> System.out.printf("%s %.0f%n", entry.getKey(), entry.getValue()));
  }
}
