package org.scminlp.internal.local;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.scminlp.Variable;
import org.scminlp.internal.ModelData;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Segments;

/** The points that a planner would try first: nothing, the least, and the most of everything. */
public final class ObviousPoints {
  private ObviousPoints() {}

  /**
   * Shows the judge those that meet the linear rows, until it takes one. A user's function need not
   * be defined beyond those rows.
   */
  public static void offer(ModelData model, Predicate<double[]> judge) {
    List<ToDoubleFunction<Variable>> choices = List.of(x -> 0, Variable::lower, Variable::upper);
    double[] last = null;
    for (ToDoubleFunction<Variable> choice : choices) {
      double[] point = new double[model.variables().size()];
      for (int j = 0; j < point.length; j++) {
        Variable x = model.variables().get(j);
        point[j] = nearest(x, choice.applyAsDouble(x));
      }
      if (!Arrays.equals(point, last) && meetsLinearRows(model, point) && judge.test(point)) {
        return;
      }
      last = point;
    }
  }

  private static double nearest(Variable x, double wanted) {
    double value = Double.isFinite(wanted) ? wanted : 0;
    if (value == 0 && x.isSemiContinuous()) {
      return 0;
    }
    double lower = x.isInteger() ? Math.ceil(x.lower()) : x.lower();
    double upper = x.isInteger() ? Math.floor(x.upper()) : x.upper();
    return Segments.clamp(value, lower, upper) + 0.0;
  }

  private static boolean meetsLinearRows(ModelData model, double[] point) {
    for (ModelData.Row row : model.rows()) {
      Node body = row.body();
      if (body.isAffine()) {
        double sum = 0;
        for (int k = 0; k < body.terms(); k++) {
          sum += body.coefficient(k) * point[body.term(k).variable()];
        }
        if (Math.max(row.lower() - sum, sum - row.upper()) > Tolerances.ROUNDING * Math.abs(sum)) {
          return false;
        }
      }
    }
    return true;
  }
}
