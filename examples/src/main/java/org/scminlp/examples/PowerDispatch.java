package org.scminlp.examples;

import java.util.List;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Variable;
import org.scminlp.scip.ScipSolver;

/**
 * Meets a demand for power at least cost. Each steam valve that opens adds a ripple to a unit's
 * quadratic fuel cost, with a kink at every valve point.
 */
public final class PowerDispatch {
  /** At an output of p MW, a unit costs a p^2 + b p + c + |e sin(f (min - p))| an hour. */
  record Unit(double min, double max, double a, double b, double c, double e, double f) {}

  static final List<Unit> UNITS =
      List.of(
          new Unit(100, 600, 0.001562, 7.92, 561, 300, 0.0315),
          new Unit(100, 400, 0.00194, 7.85, 310, 200, 0.042),
          new Unit(50, 200, 0.00482, 7.97, 78, 150, 0.063));

  private PowerDispatch() {}

  static Model model(double demand) {
    var model = new Model();
    Expression cost = Expression.constant(0);
    for (Unit unit : UNITS) {
      Variable p = model.continuous("unit" + (UNITS.indexOf(unit) + 1), unit.min(), unit.max());
      Expression fuel = p.pow(2).times(unit.a()).plus(p.times(unit.b())).plus(unit.c());
      Expression ripple = p.minus(unit.min()).times(unit.f()).sin().abs().times(unit.e());
      cost = cost.plus(fuel).plus(ripple);
    }
    model.add("demand", Expression.sum(model.variables()).eq(demand));
    model.minimize(cost);
    return model;
  }

  /** Prints the cheapest way to supply 850 MW. */
  public static void main(String[] args) {
    Result result = new ScipSolver().withRelativeGap(1e-6).solve(model(850));
    System.out.printf("%s: %.2f an hour%n", result.status(), result.objective());
    result.values().forEach((unit, power) -> System.out.printf("%s %.1f MW%n", unit, power));
  }
}
