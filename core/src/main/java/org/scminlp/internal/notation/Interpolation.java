package org.scminlp.internal.notation;

import java.util.function.IntFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.scminlp.ModelException;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.expr.Printer;

/** Makes functions of tables. Each is undefined before its first point and after its last. */
public final class Interpolation {
  private Interpolation() {}

  /** Joins the points by lines. {@link Node#piecewise} applies the result to an argument. */
  public static Piecewise linear(double[] xs, double[] ys) {
    double[] slopes = secants(xs, ys);
    return table(xs, k -> Branch.polynomial(xs[k], ys[k], slopes[Math.min(k, slopes.length - 1)]));
  }

  /**
   * Joins the points by cubics that meet without a kink, and rise or fall as their two points do.
   * The slope at a point is a weighted harmonic mean of the secants (Fritsch and Butland, 1984).
   */
  public static Piecewise monotone(double[] xs, double[] ys) {
    double[] secants = secants(xs, ys);
    int last = secants.length;
    if (last == 1) {
      return linear(xs, ys);
    }
    double[] slopes = new double[xs.length];
    for (int k = 1; k < last; k++) {
      double share = (1 + (xs[k + 1] - xs[k]) / (xs[k + 1] - xs[k - 1])) / 3;
      double before = secants[k - 1];
      double after = secants[k];
      boolean turns = Math.signum(before) * after <= 0;
      slopes[k] = turns ? 0 : before == after ? after : 1 / (share / before + (1 - share) / after);
    }
    slopes[0] = endSlope((xs[1] - xs[0]) / (xs[2] - xs[0]), secants[0], secants[1]);
    double share = (xs[last] - xs[last - 1]) / (xs[last] - xs[last - 2]);
    slopes[last] = endSlope(share, secants[last - 1], secants[last - 2]);
    return table(
        xs,
        k -> {
          if (k == last) {
            return Branch.polynomial(xs[k], ys[k], slopes[k]);
          }
          double width = xs[k + 1] - xs[k];
          double first = (slopes[k] - secants[k]) / width;
          double second = (slopes[k + 1] - secants[k]) / width;
          return Branch.polynomial(
              xs[k], ys[k], slopes[k], -2 * first - second, (first + second) / width);
        });
  }

  /** The slope of the parabola through the three outermost points, cut off to keep the shape. */
  private static double endSlope(double share, double outer, double inner) {
    double slope = outer + share * (outer - inner);
    return Math.max(Math.min(0, 3 * outer), Math.min(Math.max(0, 3 * outer), slope));
  }

  /** The same function as a spline of Commons Math. */
  public static Piecewise of(PolynomialSplineFunction spline) {
    double[] knots = spline.getKnots();
    requireFinite("knots", knots);
    PolynomialFunction[] parts = spline.getPolynomials();
    int last = parts.length - 1;
    return table(
        knots,
        k ->
            Branch.polynomial(
                knots[Math.min(k, last)], parts[Math.min(k, last)].getCoefficients()));
  }

  /** Each point starts a branch. That of the last holds for the point alone. */
  private static Piecewise table(double[] xs, IntFunction<Branch> branches) {
    var builder = new Piecewise.Builder(Branch.UNDEFINED);
    for (int k = 0; k < xs.length; k++) {
      Branch branch = branches.apply(k);
      for (int power = 0; power <= branch.degree(); power++) {
        if (!Double.isFinite(branch.coefficient(power))) {
          throw new ModelException(
              ("The piece that starts at entry " + k + ", where x is " + Printer.number(xs[k]))
                  + (", has the coefficient " + branch.coefficient(power))
                  + ". Give finite numbers, and keep the points further apart.");
        }
      }
      builder.from(xs[k], branch);
    }
    return builder.above(xs[xs.length - 1], Branch.UNDEFINED).build();
  }

  /** Checks a table, and returns the slopes between its neighbouring points. */
  private static double[] secants(double[] xs, double[] ys) {
    if (xs.length != ys.length) {
      String lone = (xs.length > ys.length ? "xs[" + ys.length : "ys[" + xs.length) + "]";
      throw new ModelException(
          ("The table has " + xs.length + " xs and " + ys.length + " ys, so " + lone)
              + " has no partner. Give one y for each x.");
    }
    if (xs.length < 2) {
      throw new ModelException(
          "The table has " + (xs.length == 0 ? "no" : "one") + " point. Give at least two.");
    }
    requireFinite("xs", xs);
    requireFinite("ys", ys);
    double[] secants = new double[xs.length - 1];
    for (int k = 1; k < xs.length; k++) {
      if (xs[k] == xs[k - 1]) {
        throw new ModelException(
            (entry("xs", xs, k) + " repeats xs[" + (k - 1) + "]. Give each x once.")
                + " For a jump, join two tables with from or above.");
      }
      if (xs[k] < xs[k - 1]) {
        throw new ModelException(
            entry("xs", xs, k) + " is below " + entry("xs", xs, k - 1) + ". Sort the table by x.");
      }
      if (Double.isInfinite(xs[k] - xs[0])) {
        throw new ModelException(
            entry("xs", xs, k) + " is too far from xs[0] for a double. Use larger units.");
      }
      secants[k - 1] = (ys[k] - ys[k - 1]) / (xs[k] - xs[k - 1]);
    }
    return secants;
  }

  private static void requireFinite(String name, double[] numbers) {
    for (int k = 0; k < numbers.length; k++) {
      if (!Double.isFinite(numbers[k])) {
        throw new ModelException(
            "The table has " + entry(name, numbers, k) + ". Give finite numbers.");
      }
    }
  }

  private static String entry(String name, double[] numbers, int k) {
    return name + "[" + k + "] = " + Printer.number(numbers[k]);
  }
}
