package org.scminlp.internal.number;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** The order of the doubles, and ways to pick one between two others. */
public final class Doubles {
  /**
   * How far towards an infinite end a function is followed when intervals cannot settle its whole
   * tail at once. It is far beyond 1e20, which solvers already take for infinity.
   */
  public static final double HORIZON = 1e30;

  /** Ends further apart than this factor are split geometrically. */
  private static final double WIDE = 16;

  /** A decimal that ends this many digits before the rounding begins is hardly a coincidence. */
  private static final int SPARE_DIGITS = 3;

  private static final int TYPED_DIGITS = 10;

  private Doubles() {}

  /** A power, by the exactly rounded operation where there is one. */
  public static double power(double base, double p) {
    return p == 2 ? base * base : p == 0.5 ? Math.sqrt(base) : Math.pow(base, p);
  }

  /**
   * The difference of two numbers that may have been written as decimals. Where digits cancel, a
   * short decimal within their rounding is what was meant: 6.9 - 6 is 0.9, not 0.9000000000000004.
   */
  public static double difference(double a, double b) {
    double plain = a - b;
    boolean cancels = Math.ulp(a) + Math.ulp(b) > 2 * Math.ulp(plain);
    // The first was rounded once, and the second may have been folded. Whole numbers are exact.
    double doubt =
        (a == Math.rint(a) ? 0 : Math.ulp(a) / 2) + (b == Math.rint(b) ? 0 : Math.ulp(b));
    return cancels ? decimalNear(plain, doubt + Math.ulp(plain)) : plain;
  }

  /**
   * What a constant leaves of a row's side. Either may be a function's value, and as inexact as
   * that. But what a large whole constant leaves, such as a big M, is meant unless it is hardly
   * more than the side's own rounding.
   */
  public static double rest(double side, double constant) {
    double rest = side - constant;
    double rounding = Tolerances.FEW_ROUNDINGS * Math.abs(constant);
    boolean meant =
        constant == Math.rint(constant)
            && (side == Math.rint(side)
                || Math.abs(rest) > Math.max(rounding, Tolerances.FEASIBILITY / 10));
    return !meant && Math.abs(rest) <= 8 * rounding ? 0 : rest;
  }

  /** The short decimal that lies within the doubt of a computed number, or else that number. */
  public static double decimalNear(double computed, double doubt) {
    if (computed == Math.rint(computed) || !(doubt > 0)) {
      return computed;
    }
    int decimals = (int) -Math.log10(doubt) - SPARE_DIGITS;
    double meant =
        new BigDecimal(computed).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    return Math.abs(meant - computed) <= doubt ? meant : computed;
  }

  /** The significant digits of the shortest decimal that reads as a finite number. */
  public static int digits(double x) {
    return BigDecimal.valueOf(x).stripTrailingZeros().precision();
  }

  /** Whether a finite number has so few digits that somebody has typed it. */
  public static boolean isTyped(double x) {
    return digits(x) <= TYPED_DIGITS;
  }

  /** The nearest number that is whole, or has so few digits. */
  public static double typed(double x) {
    double decimals = TYPED_DIGITS - Math.ceil(Math.log10(Math.abs(x)));
    // Greater powers of ten are not exact.
    double scale = Math.pow(10, Math.max(0, Math.min(22, decimals)));
    return Math.rint(x * scale) / scale;
  }

  /** The double's place among all doubles. Neighbours differ by 1. */
  static long rank(double x) {
    long bits = Double.doubleToRawLongBits(Math.abs(x));
    return x < 0 ? -bits : bits;
  }

  static double ofRank(long rank) {
    return Math.copySign(Double.longBitsToDouble(Math.abs(rank)), (double) rank);
  }

  /** Whether at most so many steps lead from a up to b. */
  public static boolean areWithin(double a, double b, long steps) {
    return rank(a) + steps >= rank(b);
  }

  /** The double with as many others between it and a as between it and b. */
  public static double median(double a, double b) {
    long first = rank(a);
    long last = rank(b);
    return ofRank((first & last) + ((first ^ last) >> 1));
  }

  /** The number of [a, b] with the fewest binary digits, where kinks and poles tend to be. */
  public static double simplest(double a, double b) {
    if (a <= 0) {
      return b >= 0 ? 0 : -simplest(-b, -a);
    }
    long last = rank(b);
    return ofRank(last & -Long.highestOneBit((rank(a) - 1) ^ last));
  }

  /** A simple number well inside [a, b], and strictly inside if any is. An end may be infinite. */
  public static double split(double a, double b) {
    if (a < 0) {
      return b > 0 ? 0 : -split(-b, -a);
    }
    if (Double.isInfinite(b)) {
      return Math.max(1, Math.min(Double.MAX_VALUE, WIDE * a));
    }
    if (a > 0 && b > WIDE * a) {
      return Math.scalb(1.0, Math.getExponent(median(a, b)));
    }
    double margin = 0.3 * (b - a);
    double point = simplest(a + margin, b - margin);
    return point > a && point < b ? point : median(a, b);
  }
}
