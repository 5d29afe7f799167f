package org.scminlp.scip.jni.plugin;

import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPaddVarLocksType;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPconsIsTransformed;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPcreateCons;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetProbvarSum;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetTransformedVars;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetVarCopy;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPmarkDoNotMultaggrVar;
import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPvarIsActive;
import static org.scminlp.scip.jni.binding.ScipException.require;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetSolVals;

import org.jspecify.annotations.Nullable;
import org.scminlp.scip.jni.binding.Codes;

/** A {@link HandlerConstraint} in one SCIP instance: its handler there, and its variables there. */
final class Placement {
  /** Presolving shrinks a coefficient by at most 1e-6, which leaves this one above epsilon. */
  private static final double NEVER_LOST = 1e-2;

  final MainInstance problem;
  final HandlerConstraint constraint;
  final long scip;
  final long handler;

  private long[] original = {};
  private long[] transformed = {};
  private long[] transformedByColumn = {};
  private double[] packed = {};
  private double[] values = {};

  Placement(MainInstance problem, HandlerConstraint constraint, long scip, long handler) {
    this.problem = problem;
    this.constraint = constraint;
    this.scip = scip;
    this.handler = handler;
  }

  /** Creates the constraint object over this instance's original variables. The caller owns it. */
  long create(long[] variables) {
    original = variables;
    packed = new double[variables.length];
    return newObject();
  }

  /** Creates the constraint object of the transformed problem. The caller owns it. */
  long transform() {
    transformed = new long[original.length];
    require(SCIPgetTransformedVars(scip, original.length, original, transformed));
    transformedByColumn = new long[problem.columns().count()];
    for (int i = 0; i < transformed.length; i++) {
      transformedByColumn[constraint.columns[i]] = transformed[i];
      require(SCIPmarkDoNotMultaggrVar(scip, transformed[i]));
    }
    return newObject();
  }

  /** Returns the variables' images in another instance, or null if one has none. */
  long @Nullable [] copyVariables(
      long cons, long target, long variableMap, long consMap, int global) {
    long[] sources = variablesOf(cons);
    long[] copies = new long[sources.length];
    long[] copy = {0};
    int[] success = {0};
    for (int i = 0; i < sources.length; i++) {
      require(
          SCIPgetVarCopy(scip, target, sources[i], copy, variableMap, consMap, global, success));
      if (success[0] == Codes.FALSE) {
        return null;
      }
      copies[i] = copy[0];
    }
    return copies;
  }

  void lock(long cons, int type, int positive, int negative) {
    long[] variables = variablesOf(cons);
    for (int i = 0; i < variables.length; i++) {
      int down = Codes.flag(constraint.lockDown[i]);
      int up = Codes.flag(constraint.lockUp[i]);
      require(
          SCIPaddVarLocksType(
              scip,
              variables[i],
              type,
              down * positive + up * negative,
              up * positive + down * negative));
    }
  }

  /** Reads a solution, or for 0 the node's. Original variables suit solutions of both spaces. */
  double[] values(long solution) {
    if (values.length != problem.columns().count()) {
      values = new double[problem.columns().count()];
    }
    require(SCIPgetSolVals(scip, solution, original.length, original, packed));
    int[] columns = constraint.columns;
    for (int i = 0; i < packed.length; i++) {
      values[columns[i]] = Codes.fromScip(packed[i]);
    }
    return values;
  }

  long variable(int column) {
    if (column < 0 || column >= transformedByColumn.length || transformedByColumn[column] == 0) {
      throw new IllegalArgumentException(
          "Column " + column + " was not given to handler \"" + constraint.name + "\".");
    }
    return transformedByColumn[column];
  }

  /** Whether a row keeps an entry, once it is rewritten for the variable that presolving left. */
  boolean keeps(int column, double coefficient, double epsilon) {
    double size = Math.abs(coefficient);
    if (size <= epsilon || size >= NEVER_LOST || SCIPvarIsActive(variable(column)) != Codes.FALSE) {
      return size > epsilon;
    }
    double[] scalar = {size};
    require(SCIPgetProbvarSum(scip, new long[] {variable(column)}, scalar, new double[1]));
    return scalar[0] == 0 || Math.abs(scalar[0]) > epsilon;
  }

  private long[] variablesOf(long cons) {
    return SCIPconsIsTransformed(cons) == Codes.FALSE ? original : transformed;
  }

  private long newObject() {
    long[] cons = {0};
    int yes = Codes.TRUE;
    int no = Codes.FALSE;
    require(
        SCIPcreateCons(
            scip, cons, constraint.name, handler, 0, yes, yes, yes, yes, yes, no, no, no, no, no));
    return cons[0];
  }
}
