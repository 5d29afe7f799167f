package org.scminlp.internal.curve;

/**
 * One side of a point near which a function has no bound: the open interval between that point and
 * the segment that stops short of it.
 *
 * @param falls whether the function goes to minus infinity, rather than to plus infinity
 */
record Pole(double lower, double upper, boolean falls) {
  Pole negated() {
    return new Pole(lower, upper, !falls);
  }

  Pole rescaled(Axis axis) {
    return new Pole(axis.toNew(lower), axis.toNew(upper), falls);
  }

  boolean fallsWithin(double lo, double hi) {
    return falls && lo < upper && hi > lower;
  }
}
