package org.scminlp.internal.switches;

import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/** A computed number and a bound on its error, which is 0 for as long as each step was exact. */
record Rounded(double value, double error) {
  static final Rounded ZERO = of(0);

  static Rounded of(double exact) {
    return new Rounded(exact, 0);
  }

  static Rounded product(double a, double b) {
    double product = a * b;
    return made(product, 0, Math.fma(a, b, -product) == 0);
  }

  Rounded plus(Rounded other) {
    double sum = value + other.value;
    return made(sum, error + other.error, sum - value == other.value && sum - other.value == value);
  }

  Rounded dividedBy(double divisor) {
    double quotient = value / divisor;
    return made(quotient, error / Math.abs(divisor), Math.fma(quotient, divisor, -value) == 0);
  }

  /**
   * This as what is left of a side. Where most of that has cancelled, as against a big M, its own
   * rounding shows, and a short decimal that it hides may be meant. That can only add room.
   */
  Rounded leftOf(double side) {
    if (side == Math.rint(side) || !(Math.abs(value) < Math.abs(side))) {
      return this;
    }
    return new Rounded(Math.max(value, Doubles.decimalNear(value, error + Math.ulp(side))), error);
  }

  /** The whole number that only rounding hides, as in 2.1 / 0.7, or else this. */
  Rounded orWhole() {
    double whole = Math.rint(value);
    return Math.abs(value - whole) <= error && error < Tolerances.UNNOTICED * Math.abs(whole)
        ? of(whole)
        : this;
  }

  double below() {
    return value - error + 0.0;
  }

  double above() {
    return value + error + 0.0;
  }

  private static Rounded made(double value, double inherited, boolean exact) {
    if (Double.isInfinite(value)) {
      return of(value);
    }
    return new Rounded(value, inherited + (exact ? 0 : Tolerances.FEW_ROUNDINGS * Math.abs(value)));
  }
}
