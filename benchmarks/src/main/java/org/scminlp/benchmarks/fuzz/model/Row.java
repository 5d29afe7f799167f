package org.scminlp.benchmarks.fuzz.model;

/** The constraint {@code lower <= body <= upper}. */
public record Row(double lower, Expr body, double upper) {
  public static Row le(Expr body, double upper) {
    return new Row(Double.NEGATIVE_INFINITY, body, upper);
  }

  public static Row ge(Expr body, double lower) {
    return new Row(lower, body, Double.POSITIVE_INFINITY);
  }

  public static Row eq(Expr body, double value) {
    return new Row(value, body, value);
  }

  public Row withBody(Expr other) {
    return new Row(lower, other, upper);
  }

  /** Returns how far a value lies outside the sides, which is negative inside. */
  public double excess(double value) {
    return Math.max(lower - value, value - upper);
  }

  public double nearestSide(double value) {
    return Math.abs(value - lower) < Math.abs(value - upper) ? lower : upper;
  }
}
