package org.scminlp.internal.tape;

import java.util.function.DoubleUnaryOperator;
import org.scminlp.internal.expr.Numeric;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.Operator;

/** Runs a tape at a point where the {@link Interpreter}'s doubles may overflow or underflow. */
final class WideInterpreter {
  /** From here on, an exponent has no digits left to count the factors of 2 in a product. */
  private static final double COARSE = 0x1p52;

  private final Tape tape;
  private final Wide[] values;

  WideInterpreter(Tape tape, double x) {
    this(tape, Wide.of(x));
  }

  private WideInterpreter(Tape tape, Wide x) {
    this.tape = tape;
    values = new Wide[tape.length() + 1];
    values[0] = x;
    for (int i = 0; i < tape.length(); i++) {
      Wide u = input(i, 0);
      values[i + 1] =
          switch (tape.operation(i)) {
            case Tape.ADD -> u.plus(input(i, 1));
            case Tape.RECIPROCAL -> second(i).dividedBy(u);
            case Tape.PIECEWISE -> piecewise(tape.piecewise(i), u);
            case Tape.NUMERIC -> Wide.of(tape.numeric(i).value(u.value()));
            default -> operator(i).value(u, second(i));
          };
    }
  }

  double value() {
    return result().value();
  }

  private Wide result() {
    return values[tape.length()].times(tape.scale).plus(Wide.of(tape.shift));
  }

  private static Wide piecewise(PiecewiseTape function, Wide u) {
    var interpreter = new Interpreter();
    int k = function.branchAt(u.value(), interpreter);
    Tape formula = k < 0 ? null : function.tape(k);
    return formula == null
        ? Wide.of(interpreter.piecewise(function, u.value(), 0))
        : new WideInterpreter(formula, u).result();
  }

  /** As {@link Interpreter#valueAndSlope} sets it. */
  double slope(int side) {
    Wide[] rates = new Wide[values.length];
    rates[0] = Wide.ONE;
    boolean blurred = false;
    for (int i = 0; i < tape.length(); i++) {
      Wide du = rates[tape.slot(i, 0)].times(tape.factor(i, 0));
      Wide dv = isBinary(i) ? rates[tape.slot(i, 1)].times(tape.factor(i, 1)) : Wide.ZERO;
      Wide rate = rate(i, du, dv, side);
      blurred |= (isCoarse(du) || isCoarse(dv)) && cancels(i, rate);
      // What has come back from infinity, as 1 / (1 + 1 / x) does at 0, is taken to be level.
      boolean limit = !input(i, 0).isFinite() || !second(i).isFinite();
      rates[i + 1] = limit && values[i + 1].isFinite() && !rate.isFinite() ? Wide.ZERO : rate;
    }
    double slope = rates[tape.length()].times(tape.scale).value();
    return blurred && result().isFinite() ? enclosed(slope) : slope;
  }

  private static boolean isCoarse(Wide number) {
    return Math.abs(number.exponent()) >= COARSE;
  }

  /**
   * Whether an instruction has divided a coarse exponent out of its rate, and not just dropped it.
   */
  private boolean cancels(int i, Wide rate) {
    return switch (tape.operation(i)) {
      case Tape.ADD, Tape.MIN, Tape.MAX -> false;
      case Tape.DIVIDE -> !isCoarse(rate) && rate.isFinite();
      default -> !isCoarse(rate) && !rate.isSpecial();
    };
  }

  /**
   * Where coarse exponents have cancelled, as in {@code log(1 + exp(x^3))} at 1e6, the factors that
   * they swallowed are missing. Intervals then give the slope, or else it is not known.
   */
  private double enclosed(double slope) {
    double x = values[0].value();
    var interpreter = new Interpreter();
    Tape plain = tape;
    for (int i = plain.firstPiecewise(); i >= 0; i = plain.firstPiecewise()) {
      double u = interpreter.value(plain.argument(i), x);
      plain = Inlining.branch(plain, i, plain.piecewise(i).branchAt(u, interpreter));
    }
    Jet jet = plain.isSymbolic() ? new RangeEnclosure(plain).over(x, x, 1) : Jet.UNDEFINED;
    Interval slopes = jet.isSmooth() ? jet.terms[1] : Interval.ALL;
    return slopes.width() <= Tolerances.UNNOTICED * Math.max(1, slopes.mignitude())
        ? Math.max(slopes.lower(), Math.min(slopes.upper(), slope))
        : Double.NaN;
  }

  private Wide rate(int i, Wide du, Wide dv, int side) {
    Wide u = input(i, 0);
    Wide v = second(i);
    Wide f = values[i + 1];
    int operation = tape.operation(i);
    return switch (operation) {
      case Tape.ADD -> du.plus(dv);
      case Tape.RECIPROCAL -> operator(i).partial(1, v, u, f).times(du);
      case Tape.PIECEWISE -> {
        var interpreter = new Interpreter();
        interpreter.piecewise(tape.piecewise(i), u.value(), du.signum() < 0 ? -side : side);
        yield du.times(interpreter.slope());
      }
      case Tape.NUMERIC -> {
        Numeric function = tape.numeric(i);
        DoubleUnaryOperator derivative = function.derivative();
        yield du.times(
            derivative == null || !f.isFinite() ? Double.NaN : derivative.applyAsDouble(u.value()));
      }
      case Tape.MIN, Tape.MAX ->
          u.plus(v.negate()).isZero()
              ? operator(i).value(du.times(side), dv.times(side)).times(side)
              : f.equals(u) ? du : dv;
      default -> {
        if (Tape.op(operation) == Op.ABS) {
          yield du.times(u.isZero() ? side * du.signum() : u.signum());
        }
        if (u.isZero() && !isBinary(i) && isClamped(tape.slot(i, 0) - 1)) {
          yield Wide.ZERO;
        }
        Wide rate = operator(i).partial(0, u, v, f).times(du);
        yield isBinary(i) ? rate.plus(operator(i).partial(1, u, v, f).times(dv)) : rate;
      }
    };
  }

  /** Whether an instruction is a min or max that has chosen a constant. */
  private boolean isClamped(int i) {
    if (i < 0 || (tape.operation(i) != Tape.MIN && tape.operation(i) != Tape.MAX)) {
      return false;
    }
    return (tape.factor(i, 0) == 0 && !input(i, 1).plus(values[i + 1].negate()).isZero())
        || (tape.factor(i, 1) == 0 && !input(i, 0).plus(values[i + 1].negate()).isZero());
  }

  private Operator operator(int i) {
    return Tape.op(tape.operation(i)).operator();
  }

  private boolean isBinary(int i) {
    return tape.operation(i) <= Tape.MAX;
  }

  private Wide second(int i) {
    return isBinary(i) ? input(i, 1) : Wide.of(tape.parameter(i));
  }

  private Wide input(int i, int which) {
    return values[tape.slot(i, which)]
        .times(tape.factor(i, which))
        .plus(Wide.of(tape.offset(i, which)));
  }
}
