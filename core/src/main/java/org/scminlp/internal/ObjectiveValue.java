package org.scminlp.internal;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Wide;

/** Evaluates the user's objective, with no memory to speak of if it is long. Not thread-safe. */
final class ObjectiveValue {
  /** The program of a longer sum would be a large part of all the memory that a solve needs. */
  private static final int LONG = 1 << 16;

  private final Node objective;
  private @Nullable Program whole;
  private double largestTerm;

  ObjectiveValue(Node objective) {
    this.objective = objective;
  }

  /** The value, which is not finite where the objective is undefined. */
  double at(double[] point) {
    double value = whole == null && objective.terms() > LONG ? termByTerm(point) : Double.NaN;
    if (!Double.isFinite(value)) {
      whole = whole == null ? new Program(objective) : whole;
      value = whole.value(point);
      largestTerm = whole.largestTerm();
    }
    return value;
  }

  /** The largest magnitude among the terms, at the point last evaluated. */
  double largestTerm() {
    return largestTerm;
  }

  /** Gives up, with NaN, at a term of several variables: those may share large parts. */
  private double termByTerm(double[] point) {
    double sum = objective.offset();
    largestTerm = 0;
    var program = new Program(objective.term(0));
    for (int k = 0; k < objective.terms(); k++) {
      if (objective.term(k).variable() == Node.MANY) {
        return Double.NaN;
      }
      program = program.reusedFor(objective.term(k));
      double value = program.value(point);
      double weight = objective.coefficient(k);
      // The weight may bring back a value that lies beyond the doubles.
      double term =
          Wide.isOrdinary(value)
              ? weight * value
              : new Program(objective.term(k).affine(weight, 0)).value(point);
      largestTerm = Math.max(largestTerm, Math.abs(term));
      sum += term;
    }
    return sum;
  }
}
