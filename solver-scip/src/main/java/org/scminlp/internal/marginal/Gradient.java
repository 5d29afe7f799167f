package org.scminlp.internal.marginal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;

/** A formula's slopes in the variables that it has. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Gradient(int[] variables, double[] slopes) {
  /**
   * The gradient of a flat formula.
   *
   * @param scratch a 0 for each variable, before and after
   */
  static Gradient of(Node formula, double[] point, double[] scratch) {
    if (formula.isAffine()) {
      return new Gradient(
          IntStream.range(0, formula.terms()).map(k -> formula.term(k).variable()).toArray(),
          IntStream.range(0, formula.terms()).mapToDouble(formula::coefficient).toArray());
    }
    var program = new Program(formula);
    program.value(point);
    program.addGradient(scratch);
    int[] variables = program.variables();
    var gradient =
        new Gradient(variables, Arrays.stream(variables).mapToDouble(j -> scratch[j]).toArray());
    Arrays.stream(variables).forEach(j -> scratch[j] = 0);
    return gradient;
  }

  int size() {
    return variables.length;
  }

  /** Only the slopes other than 0, of the variables that pass a test. */
  Gradient only(IntPredicate test) {
    int[] kept =
        IntStream.range(0, size()).filter(k -> slopes[k] != 0 && test.test(variables[k])).toArray();
    return new Gradient(
        Arrays.stream(kept).map(k -> variables[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> slopes[k]).toArray());
  }

  double[] dense(int length) {
    double[] all = new double[length];
    for (int k = 0; k < size(); k++) {
      all[variables[k]] = slopes[k];
    }
    return all;
  }
}
