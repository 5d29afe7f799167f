package org.scminlp.scip.jni;

import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarGetLbGlobal;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarGetUbGlobal;
import static org.scminlp.scip.jni.binding.ScipException.require;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateConsBasicLinear;

import java.util.Arrays;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.scip.jni.binding.Codes;

/**
 * States a linear row so that SCIP loses none of its points. SCIP would drop a tiny coefficient and
 * keep the sides, however far the variable reaches.
 */
final class LinearRow {

  /** A row with a tiny coefficient is scaled until that has this size, or another has the next. */
  private static final double SAFE = 1e3 * Tolerances.LP_ZERO;

  private static final double LARGEST_COEFFICIENT = 4096;

  /** SCIP treats larger sides as huge, and stops reasoning with them. */
  private static final double LARGEST_SIDE = 1e15;

  /** On an unbounded variable, this share of the largest coefficient is a rounded zero. */
  private static final double NOISE = Tolerances.ROUNDING / 10;

  private LinearRow() {}

  /** Creates the constraint object, which the caller owns. Infinite sides are given as 1e20. */
  static long create(long scip, long[] variables, double[] coefficients, double lo, double hi) {
    double largest = Arrays.stream(coefficients).map(Math::abs).max().orElse(0);
    double scale = scale(variables, coefficients, largest, lo, hi);
    double lower = scale * Codes.fromScip(lo);
    double upper = scale * Codes.fromScip(hi);
    double[] scaled = new double[variables.length];
    for (int i = 0; i < scaled.length; i++) {
      double a = scale * coefficients[i];
      if (isLost(variables[i], a, scale * largest)) {
        lower -= Math.max(a * lower(variables[i]), a * upper(variables[i]));
        upper -= Math.min(a * lower(variables[i]), a * upper(variables[i]));
      } else {
        scaled[i] = a;
      }
    }
    long[] cons = {0};
    require(
        SCIPcreateConsBasicLinear(
            scip,
            cons,
            "",
            scaled.length,
            variables,
            scaled,
            Codes.toScip(lower),
            Codes.toScip(upper)));
    return cons[0];
  }

  /** Returns a power of two, which scales without rounding. */
  private static double scale(
      long[] variables, double[] coefficients, double largest, double lo, double hi) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < variables.length; i++) {
      if (isLost(variables[i], coefficients[i], largest)) {
        smallest = Math.min(smallest, Math.abs(coefficients[i]));
      }
    }
    if (Double.isInfinite(smallest)) {
      return 1;
    }
    double wanted = Math.max(1 / largest, SAFE / smallest);
    double side = Math.max(1, Math.max(size(lo), size(hi)));
    double allowed = Math.min(LARGEST_COEFFICIENT / largest, LARGEST_SIDE / side);
    return Math.scalb(1.0, Math.getExponent(Math.max(1, Math.min(wanted, allowed))));
  }

  /** Whether SCIP would drop an entry that can move the row by more than it takes for zero. */
  private static boolean isLost(long variable, double coefficient, double largest) {
    double size = Math.abs(coefficient);
    if (size > Tolerances.LP_ZERO) {
      return false;
    }
    double reach = Math.max(-lower(variable), upper(variable));
    return Double.isFinite(reach) ? size * reach > Tolerances.LP_ZERO : size > NOISE * largest;
  }

  private static double size(double side) {
    return Math.abs(side) < Codes.INFINITY ? Math.abs(side) : 0;
  }

  private static double lower(long variable) {
    return Codes.fromScip(SCIPvarGetLbGlobal(variable));
  }

  private static double upper(long variable) {
    return Codes.fromScip(SCIPvarGetUbGlobal(variable));
  }
}
