package org.scminlp.examples;

import java.util.Arrays;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.UnivariateTerm;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/**
 * Chooses which warehouses to open, and whom each serves. Handling has economies of scale: its cost
 * is concave in a warehouse's throughput.
 */
public final class WarehouseLocation {
  static final double[] RENT = {120, 90, 150, 100};
  static final double[] DEMAND = {30, 45, 20, 60, 25, 40};

  /** For a unit from each warehouse to each customer. */
  static final double[][] FREIGHT = {
    {2, 3, 9, 12, 14, 8}, {6, 2, 4, 9, 11, 10}, {11, 8, 4, 2, 5, 7}, {13, 12, 9, 4, 2, 3}
  };

  private WarehouseLocation() {}

  static Result solve() {
    var model = new Model();
    var handling = UnivariateTerm.parse("12 * x^0.7");
    Expression cost = Expression.constant(0);
    Expression[] received = new Expression[DEMAND.length];
    Arrays.fill(received, Expression.constant(0));
    for (int w = 0; w < RENT.length; w++) {
      Variable open = model.binary("open" + w);
      Expression throughput = Expression.constant(0);
      for (int c = 0; c < DEMAND.length; c++) {
        Variable shipped = model.continuous("ship" + w + "to" + c, 0, DEMAND[c]);
        model.add(shipped.le(open.times(DEMAND[c])));
        throughput = throughput.plus(shipped);
        received[c] = received[c].plus(shipped);
        cost = cost.plus(shipped.times(FREIGHT[w][c]));
      }
      cost = cost.plus(open.times(RENT[w])).plus(handling.at(throughput));
    }
    for (int c = 0; c < DEMAND.length; c++) {
      model.add("customer" + c, received[c].eq(DEMAND[c]));
    }
    model.minimize(cost);
    return new ScipSolver().solve(model);
  }

  /** Prints the open warehouses and their shipments. */
  public static void main(String[] args) {
    Result result = solve();
    System.out.printf("%s: cost of %.2f%n", result.status(), result.objective());
    result.values().entrySet().stream()
        .filter(entry -> entry.getValue() > 0.5)
        .forEach(entry -> System.out.printf("%s %.0f%n", entry.getKey(), entry.getValue()));
  }
}
