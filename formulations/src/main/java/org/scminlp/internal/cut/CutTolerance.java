package org.scminlp.internal.cut;

import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;

/**
 * How far a value column may lie below its function. That only weakens a bound, so it decides the
 * work of a solve and never its correctness.
 *
 * @param row for a value that rows use, relative to its size above 1
 * @param objective for a value that only the objective uses, in the objective's units
 * @param floor the least that a value in rows is allowed, whatever its size
 */
public record CutTolerance(double row, double objective, double floor) {
  /** Below this, relative to a value, a violation is the LP's rounding error. */
  private static final double NOISE = Tolerances.LP_ZERO / 10;

  /** From here on a number stands for infinity, as on the ray of an unbounded LP. */
  static final double HUGE = 1e15;

  public CutTolerance(double row, double objective) {
    this(row, objective, 0);
  }

  /** The violation allowed to a value column with this weight and this value. */
  public double allowed(double weight, double value) {
    double size = Math.abs(value) > 1 && Math.abs(value) < HUGE ? Math.abs(value) : 1;
    double wanted = weight > 0 ? objective / weight : Math.max(floor, row * size);
    return wanted > NOISE * size ? wanted : NOISE * size;
  }

  /** This tolerance, widened to ignore violations below the given one. */
  public CutTolerance atLeast(double violation) {
    return new CutTolerance(row, Math.max(objective, violation), violation);
  }

  /** For each term, the cost of its value column if nothing else uses that, and otherwise 0. */
  public static double[] weights(Problem problem) {
    int[] uses = new int[problem.columns().size()];
    for (Problem.Row row : problem.rows()) {
      count(row.columns(), uses);
    }
    for (Problem.GeneralRow row : problem.generalRows()) {
      count(new Program(row.body()).variables(), uses);
    }
    for (Problem.ConvexPart part : problem.convexParts()) {
      count(new Program(part.function()).variables(), uses);
    }
    for (Problem.Term term : problem.terms()) {
      uses[term.argument()]++;
      uses[term.value()]++;
    }
    return problem.terms().stream()
        .mapToDouble(
            term ->
                uses[term.value()] == 1 && term.sign() > 0
                    ? Math.max(0, problem.columns().get(term.value()).cost())
                    : 0)
        .toArray();
  }

  private static void count(int[] columns, int[] uses) {
    for (int column : columns) {
      uses[column]++;
    }
  }
}
