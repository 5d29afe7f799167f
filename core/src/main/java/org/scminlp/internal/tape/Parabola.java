package org.scminlp.internal.tape;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.operator.Power;

/**
 * The polynomial {@code a t^2 + b t + c} in a slot t that an input of a tape amounts to, however it
 * is spelt. It is found exactly, and then enclosed.
 *
 * @param lift {@code 4 a c - b^2}
 */
record Parabola(int slot, Interval a, Interval b, double c, Interval lift) {
  /** How many instructions deep a polynomial is looked for. */
  private static final int DEPTH = 8;

  private record Exact(int slot, BigDecimal a, BigDecimal b, BigDecimal c) {
    boolean isLinear() {
      return a.signum() == 0;
    }

    boolean isConstant() {
      return isLinear() && b.signum() == 0;
    }

    Parabola enclosed() {
      BigDecimal lift = a.multiply(c).multiply(BigDecimal.valueOf(4)).subtract(b.multiply(b));
      return new Parabola(slot, enclose(a), enclose(b), c.doubleValue(), enclose(lift));
    }
  }

  /** Returns null unless the first input of an instruction is of the second degree in a slot. */
  static @Nullable Parabola of(Tape tape, int i) {
    if (!isPolynomial(tape, tape.slot(i, 0))) {
      return null;
    }
    Exact found = input(tape, i, 0, DEPTH);
    return found.isLinear() ? null : found.enclosed();
  }

  private static boolean isPolynomial(Tape tape, int slot) {
    int operation = slot == 0 ? Tape.NUMERIC : tape.operation(slot - 1);
    return operation == Tape.ADD || operation == Tape.MULTIPLY || operation == Tape.SQUARE;
  }

  private static Exact input(Tape tape, int i, int which, int depth) {
    Exact p = slot(tape, tape.slot(i, which), depth);
    var factor = new BigDecimal(tape.factor(i, which));
    var offset = new BigDecimal(tape.offset(i, which));
    return new Exact(
        p.slot, p.a.multiply(factor), p.b.multiply(factor), p.c.multiply(factor).add(offset));
  }

  private static Exact slot(Tape tape, int slot, int depth) {
    var itself = new Exact(slot, BigDecimal.ZERO, BigDecimal.ONE, BigDecimal.ZERO);
    if (depth == 0 || !isPolynomial(tape, slot)) {
      return itself;
    }
    int operation = tape.operation(slot - 1);
    Exact u = operand(tape, slot - 1, 0, depth - 1);
    Exact v = operation == Tape.SQUARE ? u : operand(tape, slot - 1, 1, depth - 1);
    if (u.slot != v.slot && !u.isConstant() && !v.isConstant()) {
      return itself;
    }
    int base = u.isConstant() ? v.slot : u.slot;
    return operation == Tape.ADD
        ? new Exact(base, u.a.add(v.a), u.b.add(v.b), u.c.add(v.c))
        : new Exact(
            base, u.b.multiply(v.b), u.b.multiply(v.c).add(u.c.multiply(v.b)), u.c.multiply(v.c));
  }

  /** A factor's own products are not opened, or the degree would pass 2. */
  private static Exact operand(Tape tape, int i, int which, int depth) {
    Exact opened = input(tape, i, which, depth);
    return tape.operation(i) == Tape.ADD || opened.isLinear() ? opened : input(tape, i, which, 0);
  }

  /** The values over those of t, with the square completed. */
  Interval over(Interval t) {
    return slope(t).square().plus(lift).times(a.times(4).reciprocal());
  }

  private Interval slope(Interval t) {
    return t.times(a).times(2).plus(b);
  }

  /**
   * The second Taylor coefficient of the polynomial's power p, given the series of t and the
   * polynomial's values u. In t, the second derivative is {@code p u^(p-2) (2 a (2 p - 1) u + (1 -
   * p) (4 a c - b^2))}, in which nothing cancels far out as it does in the chain rule.
   */
  Interval bendOfPower(double p, Interval[] t, Interval u) {
    Interval[] f = Power.coefficients(u, p, 1);
    Interval growth = a.times(Interval.of(2 * p).plus(-1));
    Interval rest = lift.times(Interval.of(-p).plus(1)).times(0.5).times(u.reciprocal());
    Interval bend = growth.plus(rest).times(t[1].square());
    return f[1].times(bend.plus(slope(t[0]).times(t[2])));
  }

  private static Interval enclose(BigDecimal exact) {
    double near = exact.doubleValue();
    int excess = Double.isFinite(near) ? new BigDecimal(near).compareTo(exact) : exact.signum();
    return new Interval(
        excess > 0 ? Math.nextDown(near) : near, excess < 0 ? Math.nextUp(near) : near);
  }
}
