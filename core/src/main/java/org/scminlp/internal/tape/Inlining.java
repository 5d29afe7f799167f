package org.scminlp.internal.tape;

import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.tape.TapeWriter.Input;

/** Makes tapes with one part of a piecewise function in its place. They round as the original. */
public final class Inlining {
  private final TapeWriter writer = new TapeWriter();

  private Inlining() {}

  /** The tape of what an instruction compares with its knots. */
  public static Tape selector(Tape tape, int instruction) {
    var inlining = new Inlining();
    Input argument = inlining.append(tape.argument(instruction), Input.of(0));
    return inlining.writer.finishWith(
        inlining.append(tape.piecewise(instruction).selector(), argument));
  }

  /** The tape where an instruction takes a given branch, which is not the undefined one. */
  public static Tape branch(Tape tape, int instruction, int branch) {
    var inlining = new Inlining();
    return inlining.writer.finishWith(inlining.append(tape, Input.of(0), instruction, branch));
  }

  private Input append(Tape tape, Input argument) {
    return append(tape, argument, -1, 0);
  }

  private Input append(Tape tape, Input argument, int replaced, int branch) {
    Input[] results = new Input[tape.length() + 1];
    results[0] = argument;
    for (int i = 0; i < tape.length(); i++) {
      Input u = affine(results[tape.slot(i, 0)], tape.factor(i, 0), tape.offset(i, 0));
      if (i == replaced) {
        PiecewiseTape function = tape.piecewise(i);
        Tape formula = function.tape(branch);
        results[i + 1] =
            formula == null ? horner(function.pieces().branch(branch), u) : append(formula, u);
      } else {
        Input v =
            tape.operation(i) <= Tape.MAX
                ? affine(results[tape.slot(i, 1)], tape.factor(i, 1), tape.offset(i, 1))
                : writer.parameter(tape, i);
        results[i + 1] = writer.emit(tape.operation(i), u, v);
      }
    }
    return affine(results[tape.length()], tape.scale, tape.shift);
  }

  private Input horner(Branch polynomial, Input x) {
    int degree = polynomial.degree();
    if (degree == 0) {
      return new Input(0, 0, polynomial.coefficient(0));
    }
    Input distance = affine(x, 1, -polynomial.origin());
    Input sum =
        affine(distance, polynomial.coefficient(degree), polynomial.coefficient(degree - 1));
    for (int k = degree - 2; k >= 0; k--) {
      sum = affine(writer.emit(Tape.MULTIPLY, sum, distance), 1, polynomial.coefficient(k));
    }
    return sum;
  }

  /** {@code factor * input + offset}, with a step of its own wherever folding would round. */
  private Input affine(Input input, double factor, double offset) {
    if (input.factor() == 0 || factor == 0) {
      return new Input(0, 0, factor * input.offset() + offset);
    }
    if (factor == 1 && offset == 0) {
      return input;
    }
    if (input.offset() == 0 && (factor == 1 || input.factor() == 1)) {
      return new Input(input.slot(), factor * input.factor(), offset);
    }
    return new Input(writer.emit(Tape.ADD, input, new Input(0, 0, 0)).slot(), factor, offset);
  }
}
