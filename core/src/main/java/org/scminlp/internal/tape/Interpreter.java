package org.scminlp.internal.tape;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Numeric;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;

/**
 * Runs tapes at points. It allocates only when it meets a tape longer than any before, or a result
 * so large or small that it hands over to a {@link WideInterpreter}.
 */
public final class Interpreter {
  private double[] values = new double[16];
  private double[] slopes = new double[16];

  private double slope;

  /** Runs the tapes inside piecewise functions. */
  private @Nullable Interpreter inner;

  /** The slope that {@link #valueAndSlope} found. */
  public double slope() {
    return slope;
  }

  public double value(Tape tape, double x) {
    int[] code = tape.code;
    double[] k = tape.constants;
    reserve(code.length);
    double[] slots = values;
    double f = x;
    slots[0] = x;
    for (int c = 0, j = 0, out = 1; c < code.length; c += 3, j += 4, out++) {
      double u = k[j] * slots[code[c + 1]] + k[j + 1];
      int operation = code[c];
      if (operation <= Tape.MAX) {
        f = binary(operation, u, k[j + 2] * slots[code[c + 2]] + k[j + 3]);
      } else if (operation == Tape.NUMERIC) {
        f = tape.functions[code[c + 2]].value(u);
      } else if (operation == Tape.PIECEWISE) {
        f = piecewise(tape.piecewise(out - 1), u, 0);
      } else {
        f = unary(operation, u, k[j + 2]);
      }
      if (!Wide.isOrdinary(f) && !isExactZero(operation, u, f)) {
        return new WideInterpreter(tape, x).value();
      }
      slots[out] = f;
    }
    return tape.scale * f + tape.shift;
  }

  private static boolean isExactZero(int operation, double u, double f) {
    return f == 0
        && (u == 0
            || switch (operation) {
              case Tape.ADD, Tape.MIN, Tape.MAX, Tape.LOG, Tape.NUMERIC, Tape.PIECEWISE -> true;
              default -> false;
            });
  }

  private double wide(Tape tape, double x, int side) {
    var wide = new WideInterpreter(tape, x);
    slope = wide.slope(side);
    return wide.value();
  }

  /**
   * Returns the value and sets the slope, which is infinite at a vertical tangent, and NaN where
   * the chain rule meets zero times infinity or a user's function has no derivative.
   *
   * @param side 1 for the slope to the right of a kink, -1 for that to its left
   */
  public double valueAndSlope(Tape tape, double x, int side) {
    return tape.isSigmoid() ? sigmoid(tape, x) : run(tape, x, side);
  }

  /** So cheap a function that the loop would cost more than its arithmetic. */
  private double sigmoid(Tape tape, double x) {
    double[] k = tape.constants;
    double growth = k[4] * Math.exp(k[0] * x + k[1]);
    double u = growth + k[5];
    if (!Wide.isOrdinary(u)) {
      return wide(tape, x, 1);
    }
    double f = tape.scale * (k[6] / u);
    slope = -k[0] * f * (growth / u);
    return f + tape.shift;
  }

  private double run(Tape tape, double x, int side) {
    int[] code = tape.code;
    double[] k = tape.constants;
    reserve(code.length);
    double[] slots = values;
    double[] rates = slopes;
    double f = x;
    double d = 1;
    slots[0] = x;
    rates[0] = 1;
    for (int c = 0, j = 0, out = 1; c < code.length; c += 3, j += 4, out++) {
      int a = code[c + 1];
      // Most inputs are the last result, which is still in a register.
      boolean chained = a == out - 1;
      double u = k[j] * (chained ? f : slots[a]) + k[j + 1];
      double du = k[j] * (chained ? d : rates[a]);
      switch (code[c]) {
        case Tape.ADD -> {
          int b = code[c + 2];
          f = u + (k[j + 2] * slots[b] + k[j + 3]);
          d = du + k[j + 2] * rates[b];
        }
        case Tape.MULTIPLY -> {
          int b = code[c + 2];
          double v = k[j + 2] * slots[b] + k[j + 3];
          f = u * v;
          d = du * v + u * (k[j + 2] * rates[b]);
          u = v == 0 ? 0 : u; // Either factor makes an exact zero.
        }
        case Tape.RECIPROCAL -> {
          f = k[j + 2] / u;
          d = -f * (du / u);
        }
        case Tape.SQUARE -> {
          f = u * u;
          d = 2 * u * du;
        }
        case Tape.SQRT -> {
          f = Math.sqrt(u);
          d = f == 0 && isStill(tape, a) ? 0 : 0.5 * du / Math.abs(f);
        }
        case Tape.EXP -> {
          f = Math.exp(u);
          d = f * du;
        }
        case Tape.LOG -> {
          f = Math.log(u);
          d = du / u;
        }
        case Tape.SIN -> {
          f = Math.sin(u);
          d = Math.cos(u) * du;
        }
        case Tape.COS -> {
          f = Math.cos(u);
          d = -Math.sin(u) * du;
        }
        default -> {
          f = rare(tape, out - 1, u, du, side);
          d = slope;
        }
      }
      if (!Wide.isOrdinary(f) && !isExactZero(code[c], u, f)) {
        return wide(tape, x, side);
      }
      slots[out] = f;
      rates[out] = d;
    }
    slope = tape.scale * d;
    return tape.scale * f + tape.shift;
  }

  /** The less common operations, kept apart so that the loop stays small. */
  private double rare(Tape tape, int i, double u, double du, int side) {
    int operation = tape.operation(i);
    if (operation <= Tape.MAX) {
      double v = tape.factor(i, 1) * values[tape.slot(i, 1)] + tape.offset(i, 1);
      double dv = tape.factor(i, 1) * slopes[tape.slot(i, 1)];
      double f = binary(operation, u, v);
      if (operation == Tape.DIVIDE) {
        slope = du / v - f * (dv / v);
      } else if (u == v) {
        slope = side * binary(operation, side * du, side * dv);
      } else {
        slope = f == u ? du : dv;
      }
      return f;
    }
    if (operation == Tape.NUMERIC) {
      Numeric function = tape.numeric(i);
      DoubleUnaryOperator derivative = function.derivative();
      double f = function.value(u);
      slope = derivative == null || Double.isNaN(f) ? Double.NaN : derivative.applyAsDouble(u) * du;
      return f;
    }
    if (operation == Tape.PIECEWISE) {
      double f = piecewise(tape.piecewise(i), u, du < 0 ? -side : side);
      slope *= du;
      return f;
    }
    if (operation == Tape.POWER) {
      double p = tape.parameter(i);
      double f = Math.pow(u, p);
      slope =
          u == 0
              ? (isStill(tape, tape.slot(i, 0)) ? 0 : p * Math.pow(0, p - 1) * du)
              : p * f * (du / u);
      return f;
    }
    ElementaryFunction function = Tape.op(operation).function();
    double f = function.value(u);
    slope = function.slope(u, f, du, side);
    return f;
  }

  /** The value of the branch that u takes. Unless the side is 0, it also sets that one's slope. */
  double piecewise(PiecewiseTape function, double u, int side) {
    int k = function.branchAt(u, inner());
    Tape formula = k < 0 ? null : function.tape(k);
    if (formula != null) {
      double f = side == 0 ? inner().value(formula, u) : inner().valueAndSlope(formula, u, side);
      slope = side == 0 ? slope : inner().slope;
      return f;
    }
    Branch polynomial = k < 0 ? Branch.UNDEFINED : function.pieces().branch(k);
    slope = side == 0 ? slope : polynomial.slope(u);
    return polynomial.value(u);
  }

  private Interpreter inner() {
    if (inner == null) {
      inner = new Interpreter();
    }
    return inner;
  }

  /**
   * Whether a slot stays as it is beside the point. A root of it is then flat at 0, whereas the
   * slope of a root of a square, say, is lost there in zero times infinity.
   */
  private boolean isStill(Tape tape, int slot) {
    return slopes[slot] == 0 && new LocalLines(tape, values, slopes, inner()).isLine(slot);
  }

  static double binary(int operation, double u, double v) {
    return switch (operation) {
      case Tape.ADD -> u + v;
      case Tape.MULTIPLY -> u * v;
      case Tape.DIVIDE -> u / v;
      case Tape.MIN -> Math.min(u, v);
      default -> Math.max(u, v);
    };
  }

  static double unary(int operation, double u, double parameter) {
    return switch (operation) {
      case Tape.RECIPROCAL -> parameter / u;
      case Tape.POWER -> Math.pow(u, parameter);
      case Tape.SQUARE -> u * u;
      case Tape.SQRT -> Math.sqrt(u);
      case Tape.EXP -> Math.exp(u);
      case Tape.LOG -> Math.log(u);
      case Tape.SIN -> Math.sin(u);
      case Tape.COS -> Math.cos(u);
      default -> Tape.op(operation).function().value(u);
    };
  }

  private void reserve(int codeLength) {
    if (codeLength >= 3 * values.length) {
      values = new double[codeLength / 3 + 1];
      slopes = new double[values.length];
    }
  }
}
