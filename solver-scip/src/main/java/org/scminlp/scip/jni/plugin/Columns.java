package org.scminlp.scip.jni.plugin;

import static org.scminlp.scip.jni.binding.ScipException.require;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPcreateOrigSol;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetSolVals;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetSolVals;

import java.util.Arrays;
import java.util.Objects;
import org.scminlp.scip.jni.binding.Codes;

/** The main problem's variables, by column index. The problem owns them. */
public final class Columns {
  private final long scip;
  private long[] variables = new long[16];
  private int count;

  Columns(long scip) {
    this.scip = scip;
  }

  public int add(long variable) {
    if (count == variables.length) {
      variables = Arrays.copyOf(variables, 2 * count);
    }
    variables[count] = variable;
    return count++;
  }

  int count() {
    return count;
  }

  public long variable(int column) {
    return variables[Objects.checkIndex(column, count)];
  }

  public long[] variables(int[] columns) {
    long[] chosen = new long[columns.length];
    Arrays.setAll(chosen, i -> variable(columns[i]));
    return chosen;
  }

  /** Reads a solution, or for 0 the current LP or pseudo solution. */
  public double[] values(long solution) {
    double[] values = new double[count];
    require(SCIPgetSolVals(scip, solution, count, variables, values));
    Arrays.setAll(values, i -> Codes.fromScip(values[i]));
    return values;
  }

  /** Whether SCIP can hold a point. It takes a NaN for feasible, as every comparison fails. */
  boolean isPoint(double[] values) {
    if (values.length != count) {
      throw new IllegalArgumentException(
          "A point needs " + count + " values, but has " + values.length + ".");
    }
    return Arrays.stream(values).allMatch(value -> Math.abs(value) < Codes.INFINITY);
  }

  /** Makes a solution of the original problem, which the caller must pass on or free. */
  long[] solution(double[] values, long heuristic) {
    long[] solution = {0};
    require(SCIPcreateOrigSol(scip, solution, heuristic));
    require(SCIPsetSolVals(scip, solution[0], count, variables, values.clone()));
    return solution;
  }
}
