package org.scminlp.benchmarks.fuzz.model;

/** The constraint {@code lower <= body <= upper}. */
public record FuzzRow(double lower, Expr body, double upper) {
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
    return new FuzzRow(lower, other, upper);
  }

  /** Returns how far a value lies outside the sides, which is negative inside. */
  public double excess(double value) {
    return Math.max(lower - value, value - upper);
  }

  public double nearestSide(double value) {
    return Math.abs(value - lower) < Math.abs(value - upper) ? lower : upper;
  }
}
