package org.scminlp.benchmarks.fuzz.model;

import java.util.List;

/** The constraint {@code lower <= body <= upper}, which is demanded where all its guards hold. */
public record FuzzRow(double lower, Expr body, double upper, List<Guard> guards) {
  /** The state that a binary variable must have. */
  public record Guard(int binary, boolean state) {
    public boolean holds(double[] x) {
      return (x[binary] == 1) == state;
    }

    String method() {
      return state ? "onlyIf" : "unless";
    }
  }

  public FuzzRow(double lower, Expr body, double upper) {
    this(lower, body, upper, List.of());
  }

  public static FuzzRow le(Expr body, double upper) {
    return new FuzzRow(Double.NEGATIVE_INFINITY, body, upper);
  }

  public static FuzzRow ge(Expr body, double lower) {
    return new FuzzRow(lower, body, Double.POSITIVE_INFINITY);
  }

  public static FuzzRow eq(Expr body, double value) {
    return new FuzzRow(value, body, value);
  }

  public FuzzRow withBody(Expr other) {
    return new FuzzRow(lower, other, upper, guards);
  }

  public FuzzRow withSides(double low, double high) {
    return new FuzzRow(low, body, high, guards);
  }

  public FuzzRow withGuards(List<Guard> others) {
    return new FuzzRow(lower, body, upper, others);
  }

  public boolean isDemanded(double[] x) {
    for (Guard guard : guards) {
      if (!guard.holds(x)) {
        return false;
      }
    }
    return true;
  }

  /** Returns how far a value lies outside the sides, which is negative inside. */
  public double excess(double value) {
    return Math.max(lower - value, value - upper);
  }

  public double nearestSide(double value) {
    return Math.abs(value - lower) < Math.abs(value - upper) ? lower : upper;
  }
}
