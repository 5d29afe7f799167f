package org.scminlp.internal.partition;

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
      return false;
    }
    double inflection = (center - tape.offset(0, 0)) / tape.factor(0, 0) + 0.0;
    if (!(Math.abs(height) + Math.abs(tape.shift()) + Math.abs(inflection) < MODERATE)) {
      return false;
    }
    boolean rises = (height > 0) == (tape.factor(0, 0) > 0);
    if (partitioning.lo < inflection) {
      int shape = rises ? Piece.CONVEX : Piece.CONCAVE;
      partitioning.add(new Piece(partitioning.lo, Math.min(partitioning.hi, inflection), shape));
    }
    if (partitioning.hi > inflection) {
      int shape = rises ? Piece.CONCAVE : Piece.CONVEX;
      partitioning.add(new Piece(Math.max(partitioning.lo, inflection), partitioning.hi, shape));
    }
    return true;
  }
}
