package org.scminlp.benchmarks.fuzz.model;

import java.util.List;

/**
 * How far rounding can move an expression's value at a point: that of each operation, decimal
 * constant and continuous variable. Both ends are infinite where one cannot tell, as next to a
 * pole, and NaN where the expression is plainly undefined.
 */
public record Enclosure(double low, double high) {
  /** The units in the last place that a variable or an operation may be off by. */
  private static final int ULPS = 2;

  /** A divisor within this many of its own errors from 0 may be on either side of the pole. */
  private static final double POLE_MARGIN = 100;

  private record Range(LogNumber low, LogNumber high) {}

  private static final Range NONE = new Range(LogNumber.ZERO, LogNumber.ZERO);
  private static final Range UNDEFINED = new Range(LogNumber.UNDEFINED, LogNumber.UNDEFINED);
  private static final Range UNKNOWN =
      new Range(
          new LogNumber(-1, Double.POSITIVE_INFINITY), new LogNumber(1, Double.POSITIVE_INFINITY));

  public static Enclosure of(Expr expr, List<Var> variables, double[] x) {
    return of(range(expr.taken(x), variables, x, ULPS));
  }

  /** The same, for variables that have exactly their values. */
  public static Enclosure ofOperations(Expr expr, List<Var> variables, double[] x) {
    return of(range(expr.taken(x), variables, x, 0));
  }

  private static Enclosure of(Range range) {
    return new Enclosure(range.low.toDouble(), range.high.toDouble());
  }

  public double width() {
    return high - low;
  }

  public boolean isUndefined() {
    return Double.isNaN(low);
  }

  private static Range range(Expr e, List<Var> variables, double[] x, int blur) {
    if (e.op() == ExprKind.UNDEFINED) {
      return UNDEFINED;
    }
    if (e.isConstant() || e.op() == ExprKind.VARIABLE) {
      LogNumber value = LogNumber.of(e.value(x));
      boolean whole =
          e.isConstant()
              ? e.number() == Math.rint(e.number())
              : variables.get(e.index()).isInteger();
      int ulps = whole ? 0 : e.isConstant() ? 1 : blur;
      return new Range(value.nudge(-ulps), value.nudge(ulps));
    }
    if (e.op() == ExprKind.PIECES) {
      return range(e.piece(e.arg(0).value(x)), variables, x, blur);
    }
    Range a = range(e.arg(0), variables, x, blur);
    Range b = e.args().size() > 1 ? range(e.arg(1), variables, x, blur) : NONE;
    if (a.low.isUndefined() || b.low.isUndefined()) {
      return UNDEFINED;
    }
    if (isUnknown(a) || isUnknown(b) || mayBePole(e.op(), a, b)) {
      return UNKNOWN;
    }
    LogNumber low = LogNumber.UNDEFINED;
    LogNumber high = LogNumber.UNDEFINED;
    LogNumber inner = a.low.mantissa() < 0 && a.high.mantissa() > 0 ? LogNumber.ZERO : a.low;
    for (LogNumber p : List.of(a.low, a.high, inner, endOfDomain(e.op(), a))) {
      for (LogNumber q : List.of(b.low, b.high)) {
        LogNumber value = e.applyTo(p, q);
        if (!value.isUndefined()) {
          int ulps = isExact(e.op(), p.toDouble(), q.toDouble(), value.toDouble()) ? 0 : ULPS;
          low = low.isBelow(value.nudge(-ulps)) ? low : value.nudge(-ulps);
          high = value.nudge(ulps).isBelow(high) ? high : value.nudge(ulps);
        }
      }
    }
    return new Range(low, high);
  }

  /** The end of an inverse sine's domain, if the range passes it. A root's end is 0. */
  private static LogNumber endOfDomain(ExprKind op, Range r) {
    double end = r.high.toDouble() > 0 ? 1 : -1;
    boolean passes = r.low.toDouble() <= end && end <= r.high.toDouble();
    return (op == ExprKind.ASIN || op == ExprKind.ACOS) && passes ? LogNumber.of(end) : r.low;
  }

  private static boolean isUnknown(Range r) {
    return Double.isInfinite(r.low.exponent()) || Double.isInfinite(r.high.exponent());
  }

  private static boolean mayBePole(ExprKind op, Range a, Range b) {
    return switch (op) {
      case DIVIDED_BY -> mayBeZero(b);
      case LOG -> mayBeZero(a);
      case LOG1P -> Math.abs(1 + a.low.toDouble()) < POLE_MARGIN * spread(a);
      case POW -> b.low.mantissa() < 0 && mayBeZero(a);
      case TAN -> !(Math.abs(Math.cos(a.low.toDouble())) > POLE_MARGIN * spread(a));
      case SIN, COS -> !(spread(a) < 1 / POLE_MARGIN);
      default -> false;
    };
  }

  private static double spread(Range r) {
    return r.high.toDouble() - r.low.toDouble();
  }

  private static boolean mayBeZero(Range r) {
    double ratio = LogNumber.apply(ExprKind.DIVIDED_BY, r.low, r.high).toDouble();
    return !r.low.equals(r.high) && !(Math.abs(ratio - 1) < 1 / POLE_MARGIN);
  }

  private static boolean isExact(ExprKind op, double a, double b, double value) {
    return switch (op) {
      case PLUS -> value - a == b && value - b == a;
      case MINUS -> a - value == b && value + b == a;
      case TIMES -> Math.fma(a, b, -value) == 0;
      case DIVIDED_BY -> Math.fma(value, b, -a) == 0;
      case NEGATE, ABS, MIN, MAX -> true;
      default -> false;
    };
  }
}
