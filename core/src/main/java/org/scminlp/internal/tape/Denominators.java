package org.scminlp.internal.tape;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.tape.TapeWriter.Input;

/**
 * Rewrites a tape for one box, so that it divides as late as it can. Where a value on the way runs
 * to infinity and the result does not, as in {@code 1 / (1 / x + 1)} or {@code atan(1 / x)} near 0,
 * huge derivatives cancel, and intervals lose all. Those of {@code x / (1 + x)} and {@code pi / 2 -
 * atan(x)} do not. No constant is folded, so in real numbers the function stays the same wherever
 * it was defined.
 */
final class Denominators {
  /** A quotient that is not yet carried out, or just a value if it has no bottom. */
  private record Fraction(Input top, @Nullable Input bottom) {}

  private static final Input ONE = constant(1);

  private final Tape tape;
  private final Jet[] plain;
  private final Fraction[] slots;
  private final TapeWriter writer = new TapeWriter();

  /** Whether a fraction has been turned over, without which nothing is gained. */
  private boolean turned;

  private Denominators(Tape tape, Jet[] plain) {
    this.tape = tape;
    this.plain = plain;
    slots = new Fraction[tape.length() + 1];
    slots[0] = whole(Input.of(0));
  }

  /**
   * Returns the new tape, or null if it would be no better.
   *
   * @param plain enclosures of the tape's slots on the box
   */
  static @Nullable Tape clear(Tape tape, Jet[] plain) {
    var clearing = new Denominators(tape, plain);
    for (int i = 0; i < tape.length(); i++) {
      clearing.slots[i + 1] = clearing.translate(i);
    }
    Input result = clearing.divided(clearing.slots[tape.length()]);
    return clearing.turned
        ? clearing.writer.finishWith(clearing.affine(result, tape.scale, tape.shift))
        : null;
  }

  private Fraction translate(int i) {
    int operation = tape.operation(i);
    Fraction u = operand(i, 0);
    return switch (operation) {
      case Tape.ADD -> sum(u, operand(i, 1));
      case Tape.MULTIPLY -> product(u, operand(i, 1));
      case Tape.DIVIDE -> product(u, inverse(operand(i, 1)));
      case Tape.RECIPROCAL -> product(whole(constant(tape.parameter(i))), inverse(u));
      case Tape.MIN, Tape.MAX -> whole(writer.emit(operation, divided(u), divided(operand(i, 1))));
      case Tape.POWER, Tape.SQUARE -> power(u, tape.parameter(i));
      default ->
          Tape.op(operation) == Op.ATAN && u.bottom != null && range(i).mignitude() >= 1
              ? whole(steepAngle(operation, u, Math.signum(range(i).lower())))
              : whole(writer.emit(operation, divided(u), writer.parameter(tape, i)));
    };
  }

  private Fraction operand(int i, int which) {
    Fraction w = slots[tape.slot(i, which)];
    double p = tape.factor(i, which);
    double q = tape.offset(i, which);
    return w.bottom == null || q == 0
        ? new Fraction(affine(w.top, p, q), w.bottom)
        : new Fraction(
            writer.emit(Tape.ADD, affine(w.top, p, 0), affine(w.bottom, q, 0)), w.bottom);
  }

  /** The values of an instruction's first input on the box. */
  private Interval range(int i) {
    return plain[tape.slot(i, 0)].value().times(tape.factor(i, 0)).plus(tape.offset(i, 0));
  }

  private Fraction sum(Fraction u, Fraction v) {
    return new Fraction(
        writer.emit(Tape.ADD, times(u.top, v.bottom), times(v.top, u.bottom)), bottoms(u, v));
  }

  private Fraction product(Fraction u, Fraction v) {
    return new Fraction(times(u.top, v.top), bottoms(u, v));
  }

  private @Nullable Input bottoms(Fraction u, Fraction v) {
    return u.bottom == null ? v.bottom : times(u.bottom, v.bottom);
  }

  private Fraction inverse(Fraction u) {
    turned |= u.bottom != null;
    return new Fraction(u.bottom == null ? ONE : u.bottom, u.top);
  }

  /** Only a whole power may be taken of the top and the bottom apart, whatever their signs. */
  private Fraction power(Fraction u, double exponent) {
    Fraction base = exponent % 1 == 0 ? u : whole(divided(u));
    double size = Math.abs(exponent);
    var power =
        new Fraction(power(base.top, size), base.bottom == null ? null : power(base.bottom, size));
    return exponent < 0 ? inverse(power) : power;
  }

  private Input power(Input base, double exponent) {
    return exponent == 1
        ? base
        : writer.emit(exponent == 2 ? Tape.SQUARE : Tape.POWER, base, new Input(0, exponent, 0));
  }

  /** For u of one sign, atan(u) is {@code 2 sign atan(1) - atan(1 / u)}. */
  private Input steepAngle(int atan, Fraction u, double sign) {
    Input rightAngle = affine(writer.emit(atan, ONE, constant(0)), 2 * sign, 0);
    Input rest = writer.emit(atan, divided(inverse(u)), constant(0));
    return writer.emit(Tape.ADD, rightAngle, affine(rest, -1, 0));
  }

  private Input divided(Fraction u) {
    return u.bottom == null ? u.top : writer.emit(Tape.DIVIDE, u.top, u.bottom);
  }

  private Input times(Input u, @Nullable Input v) {
    return v == null || v.isSameAs(ONE)
        ? u
        : u.isSameAs(ONE) ? v : writer.emit(Tape.MULTIPLY, u, v);
  }

  /** An input that has constants of its own gets a slot, since folding them would round. */
  private Input affine(Input u, double factor, double offset) {
    boolean bare = u.factor() == 1 && u.offset() == 0;
    return new Input((bare ? u : writer.emit(Tape.ADD, u, constant(0))).slot(), factor, offset);
  }

  private static Fraction whole(Input value) {
    return new Fraction(value, null);
  }

  private static Input constant(double value) {
    return new Input(0, 0, value);
  }
}
