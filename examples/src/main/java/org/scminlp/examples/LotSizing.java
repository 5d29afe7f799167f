package org.scminlp.examples;

import java.util.Arrays;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/**
 * Plans eight weeks of two products on one line. Large lots are cheaper by the unit, but stock
 * costs money, and the line has a capacity.
 */
public final class LotSizing {
  static final String[] PRODUCTS = {"bolts", "nuts"};
  static final int[][] DEMAND = {{4, 7, 3, 8, 5, 2, 9, 4}, {6, 2, 5, 4, 9, 6, 3, 7}};
  static final double[] HOLDING = {1.5, 1};
  static final int WEEKS = 8;
  static final int CAPACITY = 18;

  private LotSizing() {}

  static Result solve() {
    var model = new Model();
    var making = UnivariateTerm.parse("20 * x^0.6");
    Expression cost = Expression.constant(0);
    Expression[] made = new Expression[WEEKS];
    Arrays.fill(made, Expression.constant(0));
    for (int p = 0; p < PRODUCTS.length; p++) {
      Expression before = Expression.constant(0);
      for (int t = 0; t < WEEKS; t++) {
        Variable lot = model.continuous("make " + PRODUCTS[p] + " " + t, 0, CAPACITY);
        Variable stock = model.continuous("keep " + PRODUCTS[p] + " " + t, 0, 100);
        model.add(before.plus(lot).minus(stock).eq(DEMAND[p][t]));
        cost = cost.plus(making.at(lot)).plus(stock.times(HOLDING[p]));
        made[t] = made[t].plus(lot);
        before = stock;
      }
    }
    for (int t = 0; t < WEEKS; t++) {
      model.add("line " + t, made[t].le(CAPACITY));
    }
    model.minimize(cost);
    return new ScipSolver().solve(model);
  }

  /** Prints the cost and the lots. */
  public static void main(String[] args) {
    Result result = solve();
    System.out.printf("%s: cost of %.2f%n", result.status(), result.objective());
    result.values().entrySet().stream()
        .filter(entry -> entry.getKey().name().startsWith("make") && entry.getValue() > 0.5)
        .forEach(entry -> System.out.printf("%s: %.0f%n", entry.getKey(), entry.getValue()));
  }
}
