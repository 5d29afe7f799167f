package org.scminlp.internal.tape;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.operator.transcendental.Softplus;
import org.scminlp.internal.tape.TapeWriter.Input;

/**
 * Rewrites a tape for one box, so that nothing on the way overflows or underflows there. Each slot
 * becomes {@code exp(L) M} with a moderate M. Products add their L, in which equal parts cancel,
 * and a sum takes the L of its greater term. Far to the right {@code log(1 + exp(x))} thus turns
 * into {@code x + log(1 + exp(-x))}. The function stays the same on all of the box, but for the
 * rounding of constants. Only which term counts as the greater is judged at one point.
 */
public final class Factoring {
  /** Beyond this size or its reciprocal, the powers in a Taylor series may leave the doubles. */
  public static final double EXTREME = 1e30;

  /** An exponent that comes close to overflow. */
  private static final double BRINK = 600;

  /**
   * How much of a result near overflow is left to its M, so that exp(L) does not overflow first.
   */
  private static final int HEADROOM = 20;

  /** A constant plus multiples of new slots. */
  private record Form(Map<Integer, Double> weights, double constant) {
    static final Form ZERO = of(0);

    static Form of(double constant) {
      return new Form(Map.of(), constant);
    }

    static Form slot(int slot) {
      return new Form(Map.of(slot, 1.0), 0);
    }

    Form plus(double factor, Form other) {
      Map<Integer, Double> sum = new TreeMap<>(weights);
      other.weights.forEach((slot, weight) -> sum.merge(slot, factor * weight, Double::sum));
      sum.values().removeIf(weight -> weight == 0);
      return new Form(sum, constant + factor * other.constant);
    }

    Form times(double factor) {
      return ZERO.plus(factor, this);
    }

    boolean isConstant() {
      return weights.isEmpty();
    }

    boolean isZero() {
      return isConstant() && constant == 0;
    }
  }

  /** {@code exp(log) * rest}. */
  private record Factored(Form log, Form rest) {
    static Factored of(Form value) {
      return new Factored(Form.ZERO, value);
    }
  }

  private final Tape tape;
  private final Jet[] plain;
  private final Factored[] slots;
  private final TapeWriter writer = new TapeWriter();

  /** The values of the new slots at the point. */
  private final Map<Integer, Double> values = new TreeMap<>();

  private final Set<Integer> exponentials = new HashSet<>();

  /** The size from which the M of a product or a power is moved into its L. */
  private final double limit;

  private boolean failed;

  private Factoring(Tape tape, Jet[] plain, double x, double limit) {
    this.tape = tape;
    this.limit = limit;
    this.plain = plain;
    slots = new Factored[tape.length() + 1];
    slots[0] = Factored.of(Form.slot(0));
    values.put(0, x);
  }

  /**
   * Returns the new tape, or null if the point is singular or even an exponent overflows.
   *
   * @param plain enclosures of the tape's slots on the box
   * @param x a point of the box
   * @param eager whether to factor powers of any size, which stops the derivatives of {@code x /
   *     sqrt(1 + x^2)} and its like from cancelling
   */
  static @Nullable Tape rewrite(Tape tape, Jet[] plain, double x, boolean eager) {
    var factoring = new Factoring(tape, plain, x, eager ? 1 : EXTREME);
    for (int i = 0; i < tape.length(); i++) {
      factoring.slots[i + 1] = factoring.translate(i);
    }
    Factored result = factoring.affine(factoring.slots[tape.length()], tape.scale, tape.shift);
    Input last = factoring.input(factoring.expand(result));
    return factoring.failed ? null : factoring.writer.finishWith(last);
  }

  private Factored translate(int i) {
    int operation = tape.operation(i);
    Factored u = operand(i, 0);
    return switch (operation) {
      case Tape.ADD, Tape.MIN, Tape.MAX -> {
        Factored v = operand(i, 1);
        // A shift of origin is kept, since multiplying it out would cost digits.
        boolean shift = operation == Tape.ADD && u.log.isZero() && tape.factor(i, 1) == 0;
        yield shift && v.log.isZero()
            ? Factored.of(emit(operation, u.rest, v.rest))
            : aligned(operation, tamed(i, 0, 1), tamed(i, 1, 1));
      }
      case Tape.MULTIPLY, Tape.DIVIDE -> product(operation, tamed(i, 0, 1), tamed(i, 1, 1));
      case Tape.RECIPROCAL -> product(Tape.DIVIDE, constant(tape.parameter(i)), tamed(i, 0, 1));
      case Tape.POWER, Tape.SQUARE, Tape.SQRT -> {
        double p = tape.parameter(i);
        Factored base = tamed(i, 0, p);
        yield new Factored(base.log.times(p), emit(operation, base.rest, Form.of(p)));
      }
      case Tape.EXP -> new Factored(exponent(u), Form.of(1));
      case Tape.LOG -> Factored.of(u.log.plus(1, emit(operation, u.rest)));
      default -> function(i, operation, u);
    };
  }

  private Factored function(int i, int operation, Factored u) {
    return switch (Tape.op(operation)) {
      case ABS -> new Factored(u.log, emit(operation, u.rest));
      case LOGISTIC -> {
        Form t = exponent(u);
        Form lead = at(t) < 0 ? t : Form.ZERO;
        Form sum = Form.of(1).plus(1, emit(Tape.EXP, t.times(at(t) < 0 ? 1 : -1)));
        yield new Factored(lead.plus(-1, emit(Tape.LOG, sum)), Form.of(1));
      }
      case LOG1P -> {
        Factored sum = affine(u, 1, 1);
        yield Factored.of(
            size(u) > 0 ? sum.log.plus(1, emit(Tape.LOG, sum.rest)) : emit(operation, expand(u)));
      }
      case SOFTPLUS ->
          range(i, 0).upper() < Softplus.EXPONENTIAL
              ? new Factored(exponent(u), Form.of(1))
              : Factored.of(emit(operation, expand(u)));
      default -> Factored.of(emit(operation, expand(u)));
    };
  }

  private Form exponent(Factored u) {
    Form t = expand(u);
    failed |= !Double.isFinite(at(t));
    return t;
  }

  private Factored operand(int i, int which) {
    return affine(slots[tape.slot(i, which)], tape.factor(i, which), tape.offset(i, which));
  }

  private Factored affine(Factored u, double factor, double offset) {
    Factored scaled = product(Tape.MULTIPLY, u, constant(factor));
    return offset == 0 ? scaled : aligned(Tape.ADD, scaled, constant(offset));
  }

  private static Factored constant(double value) {
    return isBeyond(EXTREME, value, 1)
        ? new Factored(Form.of(Math.log(Math.abs(value))), Form.of(Math.signum(value)))
        : Factored.of(Form.of(value));
  }

  private static boolean isBeyond(double limit, double value, double power) {
    return value != 0 && Math.abs(power * Math.log(Math.abs(value))) >= Math.log(limit);
  }

  /** An operand, all in its L if a power of its M would be extreme and its sign is known. */
  private Factored tamed(int i, int which, double power) {
    Factored u = operand(i, which);
    boolean signed = !range(i, which).hasZero() || u.rest.isConstant() || isPositive(u.rest);
    if (!signed || !isBeyond(u.rest.isConstant() ? EXTREME : limit, at(u.rest), power)) {
      return u;
    }
    double sign = Math.signum(at(u.rest));
    return new Factored(u.log.plus(1, emit(Tape.LOG, u.rest.times(sign))), Form.of(sign));
  }

  /** An operand's values on the box. */
  private Interval range(int i, int which) {
    return plain[tape.slot(i, which)]
        .value()
        .times(tape.factor(i, which))
        .plus(tape.offset(i, which));
  }

  private boolean isPositive(Form form) {
    return form.constant > 0
        && exponentials.containsAll(form.weights.keySet())
        && form.weights.values().stream().allMatch(weight -> weight > 0);
  }

  private Factored product(int operation, Factored u, Factored v) {
    return operation == Tape.MULTIPLY
        ? new Factored(u.log.plus(1, v.log), times(u.rest, v.rest))
        : new Factored(u.log.plus(-1, v.log), quotient(u.rest, v.rest));
  }

  private Form times(Form u, Form v) {
    if (u.isConstant() || v.isConstant()) {
      return u.isConstant() ? v.times(u.constant) : u.times(v.constant);
    }
    return emit(Tape.MULTIPLY, u, v);
  }

  private Form quotient(Form u, Form v) {
    if (v.isConstant() && !v.isZero()) {
      return u.times(1 / v.constant);
    }
    return u.isConstant() ? emit(Tape.RECIPROCAL, v, u) : emit(Tape.DIVIDE, u, v);
  }

  /** A sum, minimum or maximum, with the L of the operand that prevails. */
  private Factored aligned(int operation, Factored u, Factored v) {
    boolean first = size(u) >= size(v);
    if (operation != Tape.ADD) {
      boolean above = first ? at(u.rest) > 0 : at(v.rest) < 0;
      first = above == (operation == Tape.MAX);
    }
    Form log = first ? u.log : v.log;
    Form a = expand(new Factored(u.log.plus(-1, log), u.rest));
    Form b = expand(new Factored(v.log.plus(-1, log), v.rest));
    return new Factored(log, operation == Tape.ADD ? a.plus(1, b) : emit(operation, a, b));
  }

  private double size(Factored u) {
    return at(u.log) + Math.log(Math.abs(at(u.rest)));
  }

  private Form expand(Factored u) {
    if (u.log.isZero() || u.rest.isZero()) {
      return u.rest;
    }
    double size = Math.abs(at(u.rest));
    int moved = at(u.log) > BRINK && size > 0 ? HEADROOM - Math.getExponent(size) : 0;
    Form log = u.log.plus(-moved, Form.of(Math.log(2)));
    return times(u.rest.times(Math.scalb(1.0, moved)), emit(Tape.EXP, log));
  }

  private double at(Form form) {
    double sum = form.constant;
    for (Map.Entry<Integer, Double> term : form.weights.entrySet()) {
      sum += term.getValue() * values.getOrDefault(term.getKey(), Double.NaN);
    }
    return sum;
  }

  private Form emit(int operation, Form u) {
    return emit(operation, u, Form.ZERO);
  }

  /** For an operation with one input, v is its parameter. */
  private Form emit(int operation, Form u, Form v) {
    boolean binary = operation <= Tape.MAX;
    double value =
        binary
            ? Interpreter.binary(operation, at(u), at(v))
            : Interpreter.unary(operation, at(u), v.constant);
    failed |= Double.isNaN(value);
    if (u.isConstant() && v.isConstant() && Double.isFinite(value) && value != 0) {
      return Form.of(value);
    }
    int slot =
        writer.emit(operation, input(u), binary ? input(v) : new Input(0, v.constant, 0)).slot();
    values.put(slot, value);
    if (operation == Tape.EXP) {
      exponentials.add(slot);
    }
    return Form.slot(slot);
  }

  private Input input(Form form) {
    failed |= !Double.isFinite(form.constant);
    Input sum = null;
    for (Map.Entry<Integer, Double> term : form.weights.entrySet()) {
      failed |= !Double.isFinite(term.getValue());
      sum =
          sum == null
              ? new Input(term.getKey(), term.getValue(), form.constant)
              : writer.emit(Tape.ADD, sum, new Input(term.getKey(), term.getValue(), 0));
    }
    return sum == null ? new Input(0, 0, form.constant) : sum;
  }
}
