package org.scminlp.internal.tape;

import org.scminlp.internal.expr.Op;

/**
 * Tells which slots of a tape follow a straight line beside the point at which it was run, on the
 * side from which its slopes were taken.
 */
final class LocalLines {
  private final Tape tape;
  private final double[] values;
  private final double[] slopes;
  private final Interpreter inner;
  private final boolean[] lines;

  LocalLines(Tape tape, double[] values, double[] slopes, Interpreter inner) {
    this.tape = tape;
    this.values = values;
    this.slopes = slopes;
    this.inner = inner;
    lines = new boolean[tape.length() + 1];
  }

  /** The slots up to this one must have been run. */
  boolean isLine(int slot) {
    lines[0] = true;
    for (int i = 0; i < slot; i++) {
      lines[i + 1] = makesLine(i);
    }
    return lines[slot];
  }

  private boolean makesLine(int i) {
    return switch (tape.operation(i)) {
      case Tape.ADD -> readsLine(i, 0) && readsLine(i, 1);
      case Tape.MULTIPLY -> scales(i, 0) || scales(i, 1);
      case Tape.DIVIDE -> readsZero(i, 0) || (readsLine(i, 0) && readsConstant(i, 1));
      case Tape.MIN, Tape.MAX ->
          (readsLine(i, 0) || input(i, 0) != values[i + 1])
              && (readsLine(i, 1) || input(i, 1) != values[i + 1]);
      case Tape.PIECEWISE ->
          readsConstant(i, 0) || tape.piecewise(i).isConstantAt(input(i, 0), inner);
      default ->
          tape.operation(i) == Tape.operationOf(Op.ABS) ? readsLine(i, 0) : readsConstant(i, 0);
    };
  }

  /** Whether one factor of a product is 0, or a constant that multiplies a line. */
  private boolean scales(int i, int which) {
    return readsZero(i, which) || (readsConstant(i, which) && readsLine(i, 1 - which));
  }

  private boolean readsZero(int i, int which) {
    return readsConstant(i, which) && input(i, which) == 0;
  }

  private boolean readsConstant(int i, int which) {
    return tape.factor(i, which) == 0 || (readsLine(i, which) && slopes[tape.slot(i, which)] == 0);
  }

  private boolean readsLine(int i, int which) {
    return tape.factor(i, which) == 0 || lines[tape.slot(i, which)];
  }

  private double input(int i, int which) {
    return tape.factor(i, which) * values[tape.slot(i, which)] + tape.offset(i, which);
  }
}
