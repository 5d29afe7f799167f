package org.scminlp.examples;

import java.util.List;
import org.scminlp.Expression;
import org.scminlp.Model;
import org.scminlp.Result;
import org.scminlp.Variable;
import org.scminlp.examples.PowerDispatch.Unit;
import org.scminlp.scip.ScipSolver;

/**
 * Plans a day for the three units of {@link PowerDispatch}, in periods of three hours. A unit can
 * change its output only so much from one period to the next, so it cannot always sit at a valve
 * point.
 */
public final class DaySchedule {
  static final double[] DEMAND = {520, 560, 780, 950, 1010, 900, 980, 700};

  /** For each unit, the most that its output may change between periods, in MW. */
  static final double[] RAMP = {150, 100, 60};

  private DaySchedule() {}

  static Model model() {
    List<Unit> units = PowerDispatch.UNITS;
    var model = new Model();
    var output = new Variable[DEMAND.length][units.size()];
    Expression cost = Expression.constant(0);
    for (int t = 0; t < DEMAND.length; t++) {
      for (int g = 0; g < units.size(); g++) {
        Unit unit = units.get(g);
        Variable p = model.continuous("unit" + (g + 1) + "@" + 3 * t, unit.min(), unit.max());
        Expression fuel = p.pow(2).times(unit.a()).plus(p.times(unit.b())).plus(unit.c());
        Expression ripple = p.minus(unit.min()).times(unit.f()).sin().abs().times(unit.e());
        cost = cost.plus(fuel).plus(ripple);
        if (t > 0) {
          model.add(p.minus(output[t - 1][g]).between(-RAMP[g], RAMP[g]));
        }
        output[t][g] = p;
      }
      model.add(Expression.sum(List.of(output[t])).eq(DEMAND[t]));
    }
    model.minimize(cost.times(3));
    return model;
  }

  /** Prints the cheapest schedule. */
  public static void main(String[] args) {
    Result result = new ScipSolver().solve(model());
    System.out.printf("%s: %.0f for the day%n", result.status(), result.objective());
    result.values().forEach((unit, power) -> System.out.printf("%s %.1f MW%n", unit, power));
  }
}
