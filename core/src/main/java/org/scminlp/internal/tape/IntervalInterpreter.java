package org.scminlp.internal.tape;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.number.Wide;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.operator.Extremum;
import org.scminlp.internal.operator.Power;
import org.scminlp.internal.operator.transcendental.Log;

/**
 * Runs a symbolic tape on a box, in interval Taylor arithmetic. An overflow on the way only widens
 * the intervals. A result beyond the doubles is undefined, except towards an infinite end, where it
 * is bound to occur.
 */
final class IntervalInterpreter {
  private final Tape tape;
  private Jet[] slots = {};
  private Jet @Nullable [] centers;
  private Interval offsets = Interval.ZERO;
  private boolean finiteBox;

  /** For each power, its base as a quadratic if it is one. */
  private final @Nullable Parabola[] parabolas;

  IntervalInterpreter(Tape tape) {
    this.tape = tape;
    parabolas = new Parabola[tape.length()];
    for (int i = 0; i < parabolas.length; i++) {
      boolean root = tape.operation(i) == Tape.SQRT || tape.operation(i) == Tape.POWER;
      parabolas[i] = root && tape.parameter(i) % 1 != 0 ? Parabola.of(tape, i) : null;
    }
  }

  /** The jets of the slots on the last box, unless the function was undefined there. */
  Jet[] slots() {
    return slots;
  }

  Jet over(double lo, double hi, int order) {
    centers = null;
    return run(lo, hi, order);
  }

  /** Like {@link #over}, at twice the cost, but with an excess that shrinks with the order. */
  Jet around(double lo, double hi, int order) {
    double center = Double.isInfinite(lo) ? hi : Double.isInfinite(hi) ? lo : lo / 2 + hi / 2;
    if (Double.isInfinite(center) || over(center, center, order).value().isEmpty()) {
      return over(lo, hi, order);
    }
    centers = slots;
    offsets = new Interval(lo, hi).plus(-center);
    return run(lo, hi, order);
  }

  private Jet run(double lo, double hi, int order) {
    finiteBox = Double.isFinite(lo) && Double.isFinite(hi);
    slots = new Jet[tape.length() + 1];
    slots[0] = new Jet(Series.identity(new Interval(lo, hi), order));
    // A rewritten tape may not use a slot that has cancelled, whose domain still counts.
    boolean broken = false;
    for (int i = 0; i < tape.length(); i++) {
      Jet u = tightened(i, input(slots, i, 0));
      Jet jet =
          tape.operation(i) <= Tape.MAX
              ? binary(i, u, input(slots, i, 1))
              : lo < hi && readsConstant(i) ? constant(i) : unary(i, u);
      if (jet.value().isEmpty()) {
        return Jet.UNDEFINED;
      }
      broken |= jet.broken;
      if (centers != null && !jet.infinite) {
        jet.narrow(centers[i + 1], offsets);
      }
      slots[i + 1] = jet;
    }
    Jet result = slots[tape.length()].affine(tape.scale, tape.shift);
    result.broken |= broken || mayOverflow(result);
    result.infinite |= result.value().mignitude() == Double.MAX_VALUE;
    return result;
  }

  /** Whether a function of one input has one double as that all over the box, as a max may give. */
  private boolean readsConstant(int i) {
    Jet source = slots[tape.slot(i, 0)];
    return source.order() > 0
        && source.terms[1].isZero()
        && source.value().lower() == source.value().upper()
        && !source.broken
        && !source.infinite
        && tape.operation(i) != Tape.PIECEWISE
        && Wide.isOrdinary(1 + Math.abs(valueOfConstant(i)));
  }

  /** The doubles say what it is, where intervals might straddle the end of a domain on any box. */
  private Jet constant(int i) {
    Jet source = slots[tape.slot(i, 0)];
    return new Jet(Jet.series(Interval.of(valueOfConstant(i)), Interval.ZERO, source.order()))
        .after(source);
  }

  private double valueOfConstant(int i) {
    double u = tape.factor(i, 0) * slots[tape.slot(i, 0)].value().lower() + tape.offset(i, 0);
    double f = Interpreter.unary(tape.operation(i), u, tape.parameter(i));
    return f == 0 && u != 0 ? Double.NaN : f; // It may have underflowed.
  }

  /** The base of a power, with the range that completing its square gives. */
  private Jet tightened(int i, Jet u) {
    Parabola parabola = parabolas[i];
    if (parabola == null || u.broken) {
      return u;
    }
    var jet = new Jet(u.terms.clone()).after(u);
    Interval exact = u.value().intersect(parabola.over(slots[parabola.slot()].value()));
    jet.terms[0] = exact;
    // Close to a root, only the formula as it is written says where rounding leaves it defined.
    return exact.lower() > Tolerances.ROUNDING * Math.abs(parabola.c()) ? jet : u;
  }

  private Jet input(Jet[] from, int i, int which) {
    return from[tape.slot(i, which)].affine(tape.factor(i, which), tape.offset(i, which));
  }

  private boolean mayOverflow(Jet jet) {
    return finiteBox && !jet.value().isBounded();
  }

  private Jet binary(int i, Jet u, Jet v) {
    Jet jet;
    switch (tape.operation(i)) {
      case Tape.ADD -> {
        jet = combination(slots, i, 1);
        jet.infinite = u.infinite || v.infinite;
      }
      case Tape.MULTIPLY -> {
        jet = new Jet(Series.product(u.terms, v.terms));
        jet.infinite = u.infinite || v.infinite;
      }
      case Tape.DIVIDE -> jet = quotient(i, u, v);
      default -> jet = extremum(i, u, v);
    }
    return jet.value().isEmpty() ? jet : jet.after(u).after(v);
  }

  private Jet quotient(int i, Jet u, Jet v) {
    if ((u.value().isZero() && v.value().isZero()) || (u.infinite && v.infinite)) {
      return Jet.UNDEFINED;
    }
    var jet = new Jet(Series.quotient(u.terms, v.terms));
    jet.broken = v.value().hasZero();
    jet.infinite = u.infinite || v.value().isZero();
    if (tape.slot(i, 0) == tape.slot(i, 1) && !jet.broken && !jet.infinite) {
      // (p w + q) / (r w + s) = p / r + (q - s p / r) / (r w + s), which has w only once.
      Interval limit = Interval.of(tape.factor(i, 0)).dividedBy(tape.factor(i, 1));
      Interval numerator = limit.times(-tape.offset(i, 1)).plus(tape.offset(i, 0));
      numerator = numerator.hasZero() && isProportional(i) ? Interval.ZERO : numerator;
      Interval value = jet.value();
      jet = new Jet(Series.scaled(reciprocal(i, 1, v), numerator));
      jet.terms[0] = jet.value().plus(limit).intersect(value);
    }
    return jet;
  }

  /** Whether one input of an instruction is exactly a multiple of the other, given one slot. */
  private boolean isProportional(int i) {
    BigDecimal left = new BigDecimal(tape.factor(i, 0)).multiply(new BigDecimal(tape.offset(i, 1)));
    BigDecimal right =
        new BigDecimal(tape.factor(i, 1)).multiply(new BigDecimal(tape.offset(i, 0)));
    return left.compareTo(right) == 0;
  }

  private Interval[] reciprocal(int i, int which, Jet u) {
    if (!tape.readsShiftedExponential(i, which)) {
      return Series.compose(Power.coefficients(u.value(), -1, u.order()), u.terms);
    }
    Interval[] t = Series.scaled(exponent(i, which), Interval.of(-1));
    Interval[] logistic = Op.LOGISTIC.function().series(t);
    Interval[] terms = Series.scaled(logistic, Interval.of(tape.offset(i, which)).reciprocal());
    terms[0] = u.value().reciprocal();
    return terms;
  }

  /** For an input {@code p exp(t) + q}, the series of {@code t + log(p / q)}. */
  private Interval[] exponent(int i, int which) {
    Interval[] t = input(slots, tape.slot(i, which) - 1, 0).terms.clone();
    Interval ratio = Interval.of(tape.factor(i, which)).dividedBy(tape.offset(i, which));
    t[0] = t[0].plus(Log.range(ratio));
    return t;
  }

  private Jet extremum(int i, Jet u, Jet v) {
    Jet lead = combination(slots, i, -1);
    if (centers != null) {
      lead.narrow(combination(centers, i, -1), offsets);
    }
    return (tape.operation(i) == Tape.MAX ? Extremum.MAX : Extremum.MIN).jet(u, v, lead.value());
  }

  /** An instruction's first input plus or minus its second. */
  private Jet combination(Jet[] from, int i, int sign) {
    Jet shared = from[tape.slot(i, 0)];
    if (tape.slot(i, 0) == tape.slot(i, 1) && !shared.infinite && tape.factor(i, 1) != 0) {
      Interval[] terms =
          Series.scaled(
              shared.terms, Interval.of(tape.factor(i, 0)).plus(sign * tape.factor(i, 1)));
      terms[0] = terms[0].plus(Interval.of(tape.offset(i, 0)).plus(sign * tape.offset(i, 1)));
      return new Jet(terms).after(shared);
    }
    Jet u = input(from, i, 0);
    Jet v = input(from, i, 1);
    return new Jet(Series.sum(u.terms, sign, v.terms)).after(u).after(v);
  }

  private Jet unary(int i, Jet u) {
    return switch (tape.operation(i)) {
      case Tape.RECIPROCAL -> {
        var jet = new Jet(Series.scaled(reciprocal(i, 0, u), Interval.of(tape.parameter(i))));
        Power.markSingularities(jet, u, -1);
        yield jet.after(u);
      }
      case Tape.POWER, Tape.SQUARE, Tape.SQRT -> power(i, u);
      // Only values are enclosed. For curvature, each branch is taken on its own.
      case Tape.PIECEWISE -> clipped(tape.piecewise(i).range(u.value()), u);
      default -> function(i, u);
    };
  }

  private Jet function(int i, Jet u) {
    ElementaryFunction function = Tape.op(tape.operation(i)).function();
    if (u.value().leaves(function.domain())) {
      Interval rest = u.value().intersect(function.domain());
      return rest.isEmpty() ? Jet.UNDEFINED : clipped(function.series(new Interval[] {rest})[0], u);
    }
    Interval[] terms = tape.operation(i) == Tape.LOG ? logOfExponentials(i) : null;
    if (terms != null) {
      terms[0] = Log.range(u.value());
    }
    var jet = new Jet(terms == null ? function.series(u.terms) : terms);
    function.markSingularities(jet, u);
    if (function.isPeriodic()) {
      if (u.infinite || u.value().mignitude() == Double.MAX_VALUE) {
        return Jet.UNDEFINED;
      }
      jet.broken |= mayOverflow(u) || !jet.value().isBounded();
    }
    return jet.after(u);
  }

  private Jet power(int i, Jet u) {
    double exponent = tape.parameter(i);
    if (u.value().leaves(Power.domain(exponent))) {
      Interval rest = u.value().intersect(Power.domain(exponent));
      return rest.isEmpty() ? Jet.UNDEFINED : clipped(Power.range(rest, exponent), u);
    }
    var jet =
        new Jet(tape.operation(i) == Tape.SQUARE ? Series.square(u.terms) : powerSeries(i, u));
    Power.markSingularities(jet, u, exponent);
    return jet.after(u);
  }

  /** The jet of a function whose argument lies partly outside its domain. */
  private static Jet clipped(Interval values, Jet u) {
    var jet = new Jet(Jet.series(values, Interval.ALL, u.order()));
    jet.broken = true;
    return jet;
  }

  private Interval[] powerSeries(int i, Jet u) {
    Interval[] f = Power.coefficients(u.value(), tape.parameter(i), u.order());
    Interval[] terms = Series.compose(f, u.terms);
    Parabola parabola = parabolas[i];
    if (parabola != null && u.order() >= 2 && !u.broken && u.value().lower() > 0) {
      Interval[] t = slots[parabola.slot()].terms;
      terms[2] = terms[2].intersect(parabola.bendOfPower(tape.parameter(i), t, u.value()));
    }
    return terms;
  }

  /** The logarithm of an instruction's input, if that is a positive sum of exponentials. */
  private Interval @Nullable [] logOfExponentials(int i) {
    if (!readsSum(i)) {
      return logOfExponential(i, 0);
    }
    int source = tape.slot(i, 0) - 1;
    // A sum is a chain of additions, each of which has the earlier ones as its first input.
    Interval[] sum = logOfExponential(source, 1);
    while (sum != null) {
      int earlier = tape.slot(source, 0) - 1;
      boolean first = !readsSum(source);
      Interval[] term = first ? logOfExponential(source, 0) : logOfExponential(earlier, 1);
      sum = term == null ? null : Log.sumOfExponentials(term, sum);
      if (first) {
        break;
      }
      source = earlier;
    }
    return sum;
  }

  /** Whether a first input is just a sum. An inlined branch may also be scaled or shifted. */
  private boolean readsSum(int i) {
    int source = tape.slot(i, 0) - 1;
    return source >= 0
        && tape.operation(source) == Tape.ADD
        && tape.factor(i, 0) == 1
        && tape.offset(i, 0) == 0;
  }

  /** The logarithm of an input, if that is {@code p exp(t) + q} with neither p nor q negative. */
  private Interval @Nullable [] logOfExponential(int i, int which) {
    int source = tape.slot(i, which) - 1;
    double p = tape.factor(i, which);
    double q = tape.offset(i, which);
    if (source < 0 || tape.operation(source) != Tape.EXP || p <= 0 || q < 0) {
      return null;
    }
    Interval[] t = input(slots, source, 0).terms.clone();
    t[0] = t[0].plus(Log.range(Interval.of(p)));
    return q == 0
        ? t
        : Log.sumOfExponentials(
            Jet.series(Log.range(Interval.of(q)), Interval.ZERO, t.length - 1), t);
  }
}
