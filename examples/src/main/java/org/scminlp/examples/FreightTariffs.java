package org.scminlp.examples;

import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/** Splits an order between a supplier with a discount and one whose freight rates are a table. */
public final class FreightTariffs {
  private FreightTariffs() {}

  static Result solve() {
    var x = UnivariateTerm.x();
    var discounted = x.times(10).from(40, x.times(8)); // 8 a unit on the whole order, from 40 units
    var freight = UnivariateTerm.interpolate(new double[] {0, 30, 100}, new double[] {0, 330, 960});
    var fee = UnivariateTerm.parse("if(x <= 0, 0, if(x <= 50, 25, 60))");

    var model = new Model();
    Variable north = model.integer("north", 0, 60);
    Variable south = model.continuous("south", 0, 100);
    model.add("demand", north.plus(south).ge(110));
    model.minimize(discounted.at(north).plus(freight.plus(fee).at(south)));
    return new ScipSolver().solve(model);
  }

  /** Prints the cost and the two orders. */
  public static void main(String[] args) {
    Result result = solve();
    System.out.printf("%s: cost of %.2f%n", result.status(), result.objective());
    result.values().forEach((order, amount) -> System.out.printf("%s %.1f%n", order, amount));
  }
}
