package org.scminlp.internal.interval;

import org.scminlp.internal.number.Axis;

/**
 * One side of a point near which a function has no bound: the open interval between that point and
 * the segment that stops short of it.
 *
 * @param falls whether the function goes to minus infinity, rather than to plus infinity
 */
public record Pole(double lower, double upper, boolean falls) {
  public Pole negated() {
    return new Pole(lower, upper, !falls);
  }

  public Pole rescaled(Axis axis) {
    return new Pole(axis.toNew(lower), axis.toNew(upper), falls);
  }

  public boolean fallsWithin(double lo, double hi) {
    return falls && lo < upper && hi > lower;
  }

  /**
   * The double next to the pole, for a point at the end of the segment beside it. Any other stays.
   */
  public double approachedFrom(double x) {
    double width = upper - lower;
    return x >= upper && x < upper + width
        ? Math.nextUp(lower)
        : x <= lower && x > lower - width ? Math.nextDown(upper) : x;
  }
}
