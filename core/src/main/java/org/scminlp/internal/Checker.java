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

  /** A clean point misses a row by this, relative to its largest term, or else by the floor. */
  private static final double CLEAN = 1e-7;

  private static final double CLEAN_FLOOR = 1e-8;

  /** How well a point meets the rows. */
  public enum Fit {
    /** But for rounding. */
    CLEAN,
    /** Within the promised tolerance, from which its objective may have profited. */
    TOLERATED,
    INFEASIBLE
  }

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

  /** How well a point within the variables' bounds meets the rows. */
  public Fit fit(double[] point) {
    Fit fit = Fit.CLEAN;
    for (int i = 0; i < rows.size(); i++) {
      ModelData.Row row = model.rows().get(i);
      double value = rows.get(i).value(point);
      double excess = Math.max(row.lower() - value, value - row.upper());
      if (!Double.isFinite(value)) {
        return Fit.INFEASIBLE;
      }
      if (excess > CLEAN_FLOOR) {
        double size = rows.get(i).largestTerm();
        if (excess > TOLERANCE * Math.max(1, size)) {
          return Fit.INFEASIBLE;
        }
        fit = excess > CLEAN * size ? Fit.TOLERATED : fit;
      }
    }
    return fit;
  }

  private static boolean allows(Variable variable, double x) {
    return (x == 0 && variable.isSemiContinuous())
        || (Double.isFinite(x)
            && x >= variable.lower() - TOLERANCE
            && x <= variable.upper() + TOLERANCE
            && (!variable.isInteger() || x == Math.rint(x)));
  }
}
