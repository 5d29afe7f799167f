package org.scminlp.internal;

import java.util.List;
import org.scminlp.Variable;
import org.scminlp.internal.expr.Program;

/** Judges points by the model as the user wrote it. Not thread-safe. */
public final class Checker {
  /**
   * The promised tolerance: absolute for variables, and relative to a row's largest term above 1.
   */
  public static final double TOLERANCE = 1e-6;

  private final ModelData model;
  private final Program objective;
  private final List<Program> rows;

  public Checker(ModelData model) {
    this.model = model;
    objective = new Program(model.objective());
    rows = model.rows().stream().map(row -> new Program(row.body())).toList();
  }

  /** The objective, or NaN where it is undefined or the point is outside the variables' bounds. */
  public double objective(double[] point) {
    for (int j = 0; j < point.length; j++) {
      if (!allows(model.variables().get(j), point[j])) {
        return Double.NaN;
      }
    }
    double value = objective.value(point);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Whether a point within the variables' bounds meets every row. */
  public boolean meetsRows(double[] point) {
    for (int i = 0; i < rows.size(); i++) {
      ModelData.Row row = model.rows().get(i);
      double value = rows.get(i).value(point);
      double excess = Math.max(row.lower() - value, value - row.upper());
      if (!Double.isFinite(value)
          || (excess > TOLERANCE && excess > TOLERANCE * rows.get(i).largestTerm())) {
        return false;
      }
    }
    return true;
  }

  private static boolean allows(Variable variable, double x) {
    return (x == 0 && variable.isSemiContinuous())
        || (Double.isFinite(x)
            && x >= variable.lower() - TOLERANCE
            && x <= variable.upper() + TOLERANCE
            && (!variable.isInteger() || x == Math.rint(x)));
  }
}
