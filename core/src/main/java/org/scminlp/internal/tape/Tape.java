package org.scminlp.internal.tape;

import java.util.Arrays;
import java.util.function.Predicate;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Numeric;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.number.Axis;
import org.scminlp.internal.operator.ElementaryFunction;

/**
 * A function of one variable, compiled to flat code. Immutable, and compared by structure.
 *
 * <p>Slot 0 holds the argument. Instruction {@code i} writes slot {@code i + 1} from its inputs
 * {@code u = p * slot[a] + q} and {@code v = r * slot[b] + s}. The result is {@code scale} times
 * the last slot, plus {@code shift}. Every step rounds as the expression does when it is evaluated
 * as written, so the two agree on where the function is defined: where its value is finite.
 */
public final class Tape {
  // Operations are ints because a switch on them is the interpreter's inner loop.
  public static final int ADD = 0;
  public static final int MULTIPLY = 1;
  static final int DIVIDE = 2;
  static final int MIN = 3;
  public static final int MAX = 4;

  /** {@code r / u}. This and the later operations have one input. */
  public static final int RECIPROCAL = 5;

  /** {@code u} to the power {@code r}, as are the next two. */
  static final int POWER = 6;

  public static final int SQUARE = 7;
  static final int SQRT = 8;
  public static final int EXP = 9;
  static final int LOG = 10;
  public static final int SIN = 11;
  public static final int COS = 12;

  /** The user's function number {@code b}. */
  public static final int NUMERIC = 13;

  /** The piecewise function number {@code b}. */
  static final int PIECEWISE = 14;

  /** Each function that the interpreter does not inline is this plus its place in {@link Op}. */
  private static final int FUNCTION = 15;

  private static final Op[] OPS = Op.values();

  /** For each instruction: its operation, a and b. Tapes of one shape share the array. */
  final int[] code;

  /** For each instruction: p, q, r and s. */
  final double[] constants;

  final Numeric[] functions;
  private final PiecewiseTape[] piecewise;
  final double scale;
  final double shift;

  private final boolean isSymbolic;
  private final boolean hasSlopes;

  private final boolean isSigmoid;

  Tape(
      int[] code,
      double[] constants,
      Numeric[] functions,
      PiecewiseTape[] piecewise,
      double scale,
      double shift) {
    this.piecewise = piecewise;
    this.code = code;
    this.constants = constants;
    this.functions = functions;
    this.scale = scale;
    this.shift = shift;
    boolean all = true;
    for (Numeric function : functions) {
      all &= function.derivative() != null;
    }
    boolean symbolic = functions.length == 0;
    for (PiecewiseTape function : piecewise) {
      all &= function.hasSlopes;
      symbolic &= function.isSymbolic;
    }
    isSymbolic = symbolic;
    hasSlopes = all;
    isSigmoid = length() == 2 && operation(1) == RECIPROCAL && readsShiftedExponential(1, 0);
  }

  /** Compiles a node that has at most one variable, whatever its index. */
  public static Tape compile(Node function) {
    return TapeWriter.write(function);
  }

  /** Whether there is no user's code in it. */
  public boolean isSymbolic() {
    return isSymbolic;
  }

  /** Whether slopes can be computed, and need not be estimated. */
  public boolean hasSlopes() {
    return hasSlopes;
  }

  /** Whether the code is {@code r / (p exp(t) + q)}, with t affine and p and q of one sign. */
  public boolean isSigmoid() {
    return isSigmoid;
  }

  /** Whether the code is {@code (a t + b) / (c t + d)}, with t a power of an affine argument. */
  public boolean isFractionOfPower() {
    return length() == 2
        && op(operation(0)) == Op.POWER
        && slot(1, 0) == 1
        && (operation(1) == RECIPROCAL || (operation(1) == DIVIDE && slot(1, 1) == 1));
  }

  /** Whether the two differ only in their constants. */
  public boolean hasShapeOf(Tape other) {
    return Arrays.equals(code, other.code);
  }

  public double scale() {
    return scale;
  }

  public double shift() {
    return shift;
  }

  /** The tape's own array of p, q, r and s for each instruction. Do not change it. */
  public double[] constants() {
    return constants;
  }

  /** The user's function that an instruction calls. */
  public Numeric numeric(int i) {
    return functions[slot(i, 1)];
  }

  /** The piecewise function that an instruction applies. */
  public PiecewiseTape piecewise(int i) {
    return piecewise[slot(i, 1)];
  }

  /** The first instruction that applies a piecewise function, or -1. */
  public int firstPiecewise() {
    for (int i = 0; i < length() && piecewise.length > 0; i++) {
      if (operation(i) == PIECEWISE) {
        return i;
      }
    }
    return -1;
  }

  /** Encloses the values at the points of [lo, hi] where the function is defined. */
  public Interval range(double lo, double hi) {
    if (lo > hi) {
      return Interval.EMPTY;
    }
    if (!isSymbolic()) {
      return Interval.ALL;
    }
    Jet jet = new RangeEnclosure(this).over(lo, hi, 0);
    return jet.isUndefined() ? Interval.EMPTY : jet.value();
  }

  public Tape negated() {
    return new Tape(code, constants, functions, piecewise, -scale, -shift);
  }

  /** The same function in new coordinates. It rounds at each step as this one does. */
  public Tape rescaled(Axis argument, Axis value) {
    int lead = argument.origin() == 0 ? 0 : 1;
    if (lead == 0 && argument.unit() == 1) {
      return new Tape(
          code, constants, functions, piecewise, scale / value.unit(), value.toNew(shift));
    }
    int[] newCode = lead == 0 ? code : new int[code.length + 3];
    double[] newConstants = new double[constants.length + 4 * lead];
    System.arraycopy(constants, 0, newConstants, 4 * lead, constants.length);
    if (lead > 0) {
      newCode[0] = ADD;
      newConstants[0] = argument.unit();
      newConstants[1] = argument.origin();
      System.arraycopy(code, 0, newCode, 3, code.length);
    }
    for (int i = 0; i < length(); i++) {
      for (int input = 0; input < (operation(i) <= MAX ? 2 : 1); input++) {
        if (lead > 0) {
          newCode[3 * i + 4 + input]++;
        } else if (slot(i, input) == 0) {
          newConstants[4 * i + 2 * input] *= argument.unit();
        }
      }
    }
    double factor = newCode.length == 0 ? scale * argument.unit() : scale;
    return new Tape(
        newCode, newConstants, functions, piecewise, factor / value.unit(), value.toNew(shift));
  }

  /** The operation for a function of one argument. */
  @SuppressWarnings("EnumOrdinal") // Tapes are never stored, so the list may change.
  static int operationOf(Op function) {
    return switch (function) {
      case EXP -> EXP;
      case LOG -> LOG;
      case SIN -> SIN;
      case COS -> COS;
      default -> FUNCTION + function.ordinal();
    };
  }

  /** The same operation in an expression. */
  static Op op(int operation) {
    return switch (operation) {
      case ADD -> Op.SUM;
      case MULTIPLY -> Op.PRODUCT;
      case DIVIDE, RECIPROCAL -> Op.QUOTIENT;
      case MIN -> Op.MIN;
      case MAX -> Op.MAX;
      case POWER, SQUARE, SQRT -> Op.POWER;
      case EXP -> Op.EXP;
      case LOG -> Op.LOG;
      case SIN -> Op.SIN;
      case COS -> Op.COS;
      case NUMERIC -> Op.NUMERIC;
      case PIECEWISE -> Op.PIECEWISE;
      default -> OPS[operation - FUNCTION];
    };
  }

  /** Whether an instruction is a function of one argument that has the property. */
  public boolean is(int i, Predicate<ElementaryFunction> property) {
    return op(operation(i)).is(property);
  }

  /** The tape of an instruction's first input. */
  public Tape argument(int i) {
    return TapeWriter.argument(this, i);
  }

  public int length() {
    return code.length / 3;
  }

  public int operation(int i) {
    return code[3 * i];
  }

  /** The slot of an instruction's input 0 or 1. */
  public int slot(int i, int input) {
    return code[3 * i + 1 + input];
  }

  public double factor(int i, int input) {
    return constants[4 * i + 2 * input];
  }

  public double offset(int i, int input) {
    return constants[4 * i + 2 * input + 1];
  }

  public boolean isWave(int i) {
    return is(i, ElementaryFunction::isPeriodic);
  }

  /** The numerator of a reciprocal, or the exponent of a power. */
  public double parameter(int i) {
    return constants[4 * i + 2];
  }

  /** Whether an input is {@code p exp(t) + q}, with p and q of one sign. */
  boolean readsShiftedExponential(int i, int input) {
    int source = slot(i, input) - 1;
    return source >= 0 && operation(source) == EXP && factor(i, input) * offset(i, input) > 0;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Tape tape
        && scale == tape.scale
        && shift == tape.shift
        && Arrays.equals(code, tape.code)
        && Arrays.equals(constants, tape.constants)
        && Arrays.equals(functions, tape.functions)
        && Arrays.equals(piecewise, tape.piecewise);
  }

  @Override
  public int hashCode() {
    int hash = 31 * Arrays.hashCode(code) + Arrays.hashCode(constants);
    hash = 31 * hash + Arrays.hashCode(functions) + Arrays.hashCode(piecewise);
    // Adding 0 makes the two zeros one.
    return 31 * (31 * hash + Double.hashCode(scale + 0.0)) + Double.hashCode(shift + 0.0);
  }
}
