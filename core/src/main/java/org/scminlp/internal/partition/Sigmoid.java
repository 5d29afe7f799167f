package org.scminlp.internal.partition;

import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.tape.Tape;

/** Partitions an S-curve of an affine argument, whose one inflection is known in closed form. */
final class Sigmoid {
  /** Constants below this size cannot make an S-curve's value overflow. */
  private static final double MODERATE = 1e100;

  private Sigmoid() {}

  /** Returns false, having done nothing, if the function is no such curve. */
  static boolean partition(Partitioning partitioning) {
    Tape tape = partitioning.tape;
    double height = tape.scale();
    double center = 0;
    if (tape.isSigmoid()) {
      // r / (p exp(t) + q) = (r / q) (1 - logistic(t + log(p / q)))
      height *= -tape.parameter(1) / tape.offset(1, 0);
      center = Math.log(tape.offset(1, 0) / tape.factor(1, 0));
    } else if (tape.length() != 1 || !tape.is(0, ElementaryFunction::isSigmoid)) {
      return partitionFraction(partitioning);
    }
    double inflection = (center - tape.offset(0, 0)) / tape.factor(0, 0) + 0.0;
    if (!(Math.abs(height) + Math.abs(tape.shift()) + Math.abs(inflection) < MODERATE)) {
      return false;
    }
    add(partitioning, inflection, (height > 0) == (tape.factor(0, 0) > 0));
    return true;
  }

  /**
   * For {@code (a t + b) / (c t + d)} with {@code t = u^n}, the second derivative in u has the sign
   * of {@code (a d - b c) ((n - 1) d / c - (n + 1) t)}.
   */
  private static boolean partitionFraction(Partitioning partitioning) {
    Tape tape = partitioning.tape;
    if (!tape.isFractionOfPower()) {
      return false;
    }
    boolean reciprocal = tape.operation(1) == Tape.RECIPROCAL;
    double a = reciprocal ? 0 : tape.factor(1, 0);
    double b = reciprocal ? tape.parameter(1) : tape.offset(1, 0);
    double c = tape.factor(1, reciprocal ? 0 : 1);
    double d = tape.offset(1, reciprocal ? 0 : 1);
    double n = tape.parameter(0);
    double p = tape.factor(0, 0);
    double q = tape.offset(0, 0);
    double height = tape.scale() * (a / c - b / d);
    double turn = n > 1 ? Math.pow((n - 1) / (n + 1) * (d / c), 1 / n) : -1;
    double inflection = n > 1 ? (turn - q) / p + 0.0 : -p * Double.POSITIVE_INFINITY;
    double size = Math.abs(tape.scale()) * (Math.abs(a / c) + Math.abs(b / d));
    if (!(n > 0 && p != 0 && d / c > 1 / MODERATE && d / c < MODERATE)
        || !(Math.min(p * partitioning.lo, p * partitioning.hi) + q >= 0)
        || !(size + Math.abs(tape.shift()) < MODERATE
            && Math.abs(height) > Tolerances.ROUNDING * size)) {
      return false;
    }
    add(partitioning, inflection, (height > 0) == (p > 0));
    return true;
  }

  private static void add(Partitioning partitioning, double inflection, boolean rises) {
    if (partitioning.lo < inflection) {
      int shape = rises ? Piece.CONVEX : Piece.CONCAVE;
      partitioning.add(new Piece(partitioning.lo, Math.min(partitioning.hi, inflection), shape));
    }
    if (partitioning.hi > inflection) {
      int shape = rises ? Piece.CONCAVE : Piece.CONVEX;
      partitioning.add(new Piece(Math.max(partitioning.lo, inflection), partitioning.hi, shape));
    }
  }
}
