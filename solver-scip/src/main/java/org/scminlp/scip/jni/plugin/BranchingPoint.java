package org.scminlp.scip.jni.plugin;

import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPbranchVarVal;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPepsilon;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetProbvarSum;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarGetLbLocal;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarGetUbLocal;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarIsActive;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarIsIntegral;
import static org.scminlp.scip.jni.binding.ScipException.require;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.scip.jni.binding.Codes;

/** A split of an active variable's domain that SCIP will accept. */
record BranchingPoint(long variable, double point) {
  /** SCIP fixes a variable whose domain is about two epsilons wide, instead of branching on it. */
  private static final double MARGIN_IN_EPSILONS = 4;

  /** Beyond this, a double cannot lie between two whole numbers with room for SCIP's tolerance. */
  private static final double LARGEST_INTEGER = 1e15;

  /** Follows presolving's aggregations, and returns null if no split is possible. */
  static @Nullable BranchingPoint of(long scip, long variable, double value) {
    long[] active = {variable};
    double[] scalar = {1};
    double[] constant = {0};
    require(SCIPgetProbvarSum(scip, active, scalar, constant));
    if (scalar[0] == 0 || SCIPvarIsActive(active[0]) == Codes.FALSE) {
      return null;
    }
    double lo = Codes.fromScip(SCIPvarGetLbLocal(active[0]));
    double hi = Codes.fromScip(SCIPvarGetUbLocal(active[0]));
    double wanted = (value - constant[0]) / scalar[0];
    double point =
        SCIPvarIsIntegral(active[0]) != Codes.FALSE
            ? integerPoint(lo, hi, wanted)
            : continuousPoint(lo, hi, wanted, MARGIN_IN_EPSILONS * SCIPepsilon(scip));
    return Double.isNaN(point) ? null : new BranchingPoint(active[0], point);
  }

  static double integerPoint(double lo, double hi, double wanted) {
    double near = Math.abs(wanted) < LARGEST_INTEGER ? wanted : middle(lo, hi);
    double point = Math.max(lo, Math.min(hi - 1, Math.floor(near + Tolerances.INTEGRALITY))) + 0.5;
    return point < hi && Math.abs(point) < LARGEST_INTEGER ? point : Double.NaN;
  }

  static double continuousPoint(double lo, double hi, double wanted, double margin) {
    if (isInside(lo, hi, wanted, margin)) {
      return wanted;
    }
    double middle = middle(lo, hi);
    return isInside(lo, hi, middle, margin) ? middle : Double.NaN;
  }

  private static boolean isInside(double lo, double hi, double point, double margin) {
    double room = margin * Math.max(1, Math.abs(point));
    return Math.abs(point) < Codes.INFINITY && point - lo > room && hi - point > room;
  }

  private static double middle(double lo, double hi) {
    if (Double.isInfinite(lo)) {
      return Double.isInfinite(hi) ? 0 : hi - Math.max(1, Math.abs(hi));
    }
    return Double.isInfinite(hi) ? lo + Math.max(1, Math.abs(lo)) : (lo + hi) / 2;
  }

  void execute(long scip) {
    require(SCIPbranchVarVal(scip, variable, point, 0, 0, 0));
  }
}
