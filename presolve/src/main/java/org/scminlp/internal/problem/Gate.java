package org.scminlp.internal.problem;

import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;

/**
 * The ranges that rows in just a column and a binary leave the column, by the binary's state, 0 or
 * 1. They are rounded outwards, so 0.1 x <= 0.3 z allows 3 though 0.3 / 0.1 is a little less.
 */
public final class Gate {
  /** The error of a few operations on decimal data, as a share of their operands. */
  public static final double ROUNDING = Tolerances.FEW_ROUNDINGS;

  /** A range that misses a whole number, or its own other end, by this much still reaches it. */
  private static final double NEAR = Tolerances.LP_ZERO;

  private final double least;
  private final double most;
  private final boolean integer;
  private final End[] lower;
  private final End[] upper;

  /**
   * A computed end of a range.
   *
   * @param blur how far rounding in the row's numbers may have moved it
   * @param error the same, but 0 if it follows from those numbers exactly
   */
  private record End(double value, double blur, double error) {
    static End quotient(double side, double shift, double divisor) {
      double rest = side - shift;
      double value = rest / divisor + 0.0;
      if (Double.isInfinite(value)) {
        return new End(value, 0, 0);
      }
      double blur = ROUNDING * (Math.abs(side) + Math.abs(shift)) / Math.abs(divisor);
      // An exact end stays where it is, since a pole or a jump may lie just beyond it.
      boolean exact =
          side - rest == shift && rest + shift == side && Math.fma(value, divisor, -rest) == 0;
      return new End(value, blur, exact ? 0 : blur);
    }

    double below() {
      return value - error;
    }

    double above() {
      return value + error;
    }
  }

  /** The gate of a column with these bounds, before any row. */
  public Gate(double least, double most, boolean integer) {
    this.least = least + 0.0;
    this.most = most + 0.0;
    this.integer = integer;
    lower = new End[] {new End(this.least, 0, 0), new End(this.least, 0, 0)};
    upper = new End[] {new End(this.most, 0, 0), new End(this.most, 0, 0)};
  }

  /** Takes in a row of two columns, which has the gate's column at this position. */
  public void add(Row row, int position) {
    double a = row.coefficients()[position];
    for (int state = 0; state < 2; state++) {
      double shift = state * row.coefficients()[1 - position];
      End from = End.quotient(a > 0 ? row.lower() : row.upper(), shift, a);
      End to = End.quotient(a > 0 ? row.upper() : row.lower(), shift, a);
      lower[state] = from.below() > lower[state].below() ? from : lower[state];
      upper[state] = to.above() < upper[state].above() ? to : upper[state];
    }
  }

  /** The column's least value in a state. It exceeds {@link #upper} if the state is impossible. */
  public double lower(int state) {
    End end = lower[state];
    if (integer) {
      return Math.max(least, Math.ceil(end.value - reach(end.blur)) + 0.0);
    }
    return isPoint(state) ? point(state) : end.below();
  }

  public double upper(int state) {
    End end = upper[state];
    if (integer) {
      return Math.min(most, Math.floor(end.value + reach(end.blur)) + 0.0);
    }
    return isPoint(state) ? point(state) : end.above();
  }

  /** Whether the binary at 0 leaves the column one value, which is {@code lower(0)}. */
  public boolean fixes() {
    return lower(0) == upper(0);
  }

  public boolean allows(int state, double from, double to) {
    return lower(state) <= from && to <= upper(state);
  }

  /** The whole number that a quotient misses only by rounding, or else the quotient. */
  public static double nearestWhole(double quotient) {
    double whole = Math.rint(quotient);
    return Math.abs(quotient - whole) <= reach(ROUNDING * Math.abs(quotient)) ? whole : quotient;
  }

  private static double reach(double blur) {
    return NEAR + blur;
  }

  private boolean isPoint(int state) {
    End from = lower[state];
    End to = upper[state];
    double width = to.value - from.value;
    double error = from.error + to.error + ROUNDING * Math.abs(from.value);
    double overlap = reach(from.blur + to.blur + ROUNDING * Math.abs(from.value));
    return Double.isFinite(width) && -overlap <= width && width <= error;
  }

  private double point(int state) {
    End surer = lower[state].blur <= upper[state].blur ? lower[state] : upper[state];
    return Math.max(least, Math.min(most, surer.value));
  }
}
