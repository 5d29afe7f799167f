package org.scminlp.internal.number;

/**
 * A change of coordinate: {@code old = origin + unit * new}. The unit is a power of two, and an
 * origin other than 0 is a round number near the old values, so that the change loses no digits.
 */
public record Axis(double origin, double unit) {
  public static final Axis SAME = new Axis(0, 1);

  public double toNew(double old) {
    return (old - origin) / unit + 0.0;
  }

  public double toOld(double scaled) {
    return origin + unit * scaled;
  }
}
