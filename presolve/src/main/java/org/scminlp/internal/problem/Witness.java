package org.scminlp.internal.problem;

import java.util.function.UnaryOperator;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem.Row;

/**
 * A point that is known to be feasible, as SCIP's debug solution is. Each step that rewrites,
 * bounds, cuts or prunes shows it what it did, and is named if that loses the point. The search
 * never sees the point, so it cannot hide a fault. Immutable.
 */
public final class Witness {
  /** The witness of a solve that was given none. It objects to nothing. */
  public static final Witness NONE = new Witness(new double[0], Double.NaN);

  /** A miss of this share of the numbers involved, or of a normal form's unit, is rounding. */
  private static final double TOLERANCE = Tolerances.FEASIBILITY / 10;

  /** A step has lost the witness, which is a fault of the library. */
  public static final class Lost extends AssertionError {
    private static final long serialVersionUID = 1L;

    public Lost(String step, String how) {
      super(step + " lost the witness: " + how);
    }
  }

  private final double[] point;
  private final double objective;

  /** A witness at a point by column, which is kept, and with the problem's objective there. */
  public Witness(double[] point, double objective) {
    this.point = point;
    this.objective = objective;
  }

  public boolean isPresent() {
    return !Double.isNaN(objective);
  }

  public double value(int column) {
    return point[column];
  }

  public double objective() {
    return objective;
  }

  /** The witness of another problem, whose point is read off this one. */
  public Witness in(Problem other, UnaryOperator<double[]> read) {
    if (!isPresent()) {
      return NONE;
    }
    double[] image = read.apply(point.clone());
    return new Witness(image, other.objective(image));
  }

  /** Whether a range holds the column's value, with no tolerance. False if it has none. */
  public boolean liesIn(int column, double lower, double upper) {
    return column < point.length && lower <= point[column] && point[column] <= upper;
  }

  /** Checks a range that a step has left a column. */
  public void checkRange(String step, int column, double lower, double upper) {
    if (isPresent()) {
      check(step, "column " + column, point[column], Math.abs(point[column]), lower, upper);
    }
  }

  /** Checks a row or a cut that a step has written. */
  public void checkRow(String step, Row row) {
    if (isPresent()) {
      double size = 0;
      for (int k = 0; k < row.columns().length; k++) {
        size += Math.abs(row.coefficients()[k]) * Math.max(1, Math.abs(point[row.columns()[k]]));
      }
      check(step, "a row", row.activity(point), size, row.lower(), row.upper());
    }
  }

  /** Checks the bounds, rows, terms and switches that a step has written. */
  public void checkProblem(String step, Problem problem) {
    for (int j = 0; j < point.length; j++) {
      checkRange(step, j, problem.columns().get(j).lower(), problem.columns().get(j).upper());
    }
    problem.rows().forEach(row -> checkRow(step, row));
    for (Problem.Term term : problem.terms()) {
      Curve curve = term.curve();
      int s = Segments.nearest(curve, point[term.argument()]);
      checkRange(step + ", at a term's segments,", term.argument(), curve.lower(s), curve.upper(s));
      Problem.OnOff onOff = term.onOff();
      if (onOff != null) {
        boolean on = point[onOff.column()] == 1;
        checkRange(
            step + ", at a switch,",
            term.argument(),
            on ? onOff.lower() : onOff.off(),
            on ? onOff.upper() : onOff.off());
      }
    }
  }

  /** Checks a bound on the objective of a set of points that has the witness in it. */
  public void checkBound(String step, double bound, double tolerance) {
    if (isPresent()
        && bound > objective + tolerance + Tolerances.FEW_ROUNDINGS * Math.abs(objective)) {
      throw new Lost(step, "its objective is " + objective + ", below the bound " + bound);
    }
  }

  private static void check(
      String step, String what, double value, double size, double lower, double upper) {
    if (Math.max(lower - value, value - upper) > TOLERANCE * Math.max(1, size)) {
      throw new Lost(step, what + " is " + value + ", outside [" + lower + ", " + upper + "]");
    }
  }
}
