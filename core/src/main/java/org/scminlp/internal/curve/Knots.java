package org.scminlp.internal.curve;

import java.util.Arrays;

/** Tangents at a few points of a convex segment, which bracket the point of any given slope. */
final class Knots {
  /** With this many cells, about three evaluations find a minimum to rounding. */
  private static final int CELLS = 12;

  /** The point, value, slope and slack of each knot, from left to right. */
  final double[] table;

  private Knots(double[] table) {
    this.table = table;
  }

  static Knots of(Curve curve, int segment, Contact contact) {
    Knots knots = curve.knots[segment];
    if (knots == null) {
      knots = new Knots(tabulate(curve, segment, contact));
      curve.knots[segment] = knots;
    }
    return knots;
  }

  /** An end whose slope is unknown gets an infinite one, which claims nothing. */
  private static double[] tabulate(Curve curve, int segment, Contact contact) {
    double a = curve.coreLower(segment);
    double b = curve.coreUpper(segment);
    double from = Double.isFinite(a) ? a : Math.min(b, 0) - Math.max(CELLS / 2.0, -b);
    double to = Double.isFinite(b) ? b : Math.max(a, 0) + Math.max(CELLS / 2.0, a);
    double[] table = new double[4 * (CELLS + 3)];
    int size = 0;
    if (curve.lower(segment) < a) {
      size =
          put(
              table,
              size,
              curve.lower(segment),
              curve.lowerValue(segment),
              Double.NEGATIVE_INFINITY,
              0);
    }
    for (int k = 0; k <= CELLS; k++) {
      double share = (double) k / CELLS;
      touch(curve, segment, from * (1 - share) + to * share, contact);
      if (!Double.isNaN(contact.slope)) {
        size = put(table, size, contact.point, contact.value, contact.slope, contact.slack);
      }
    }
    if (curve.upper(segment) > b) {
      size =
          put(
              table,
              size,
              curve.upper(segment),
              curve.upperValue(segment),
              Double.POSITIVE_INFINITY,
              0);
    }
    return Arrays.copyOf(table, size);
  }

  /** Touches the curve, with an infinite slope for an unknown one at an end or an overflow. */
  static void touch(Curve curve, int segment, double x, Contact contact) {
    double a = curve.coreLower(segment);
    double b = curve.coreUpper(segment);
    contact.touch(curve, segment, x);
    boolean atEnd = contact.point == a || contact.point == b;
    if (!Double.isFinite(contact.value)) {
      boolean right = Double.isNaN(contact.slope) ? Contact.isRight(x, a, b) : contact.slope > 0;
      contact.value = Double.POSITIVE_INFINITY;
      contact.slope = right ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    } else if (!Double.isFinite(contact.slope + contact.slack) && atEnd) {
      contact.slope = contact.point == a ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      contact.slack = 0;
    }
  }

  private static int put(double[] table, int at, double x, double y, double slope, double slack) {
    table[at] = x;
    table[at + 1] = y;
    table[at + 2] = slope;
    table[at + 3] = slack;
    return at + 4;
  }
}
