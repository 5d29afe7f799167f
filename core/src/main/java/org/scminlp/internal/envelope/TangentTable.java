package org.scminlp.internal.envelope;

import java.util.Arrays;
import org.scminlp.internal.partition.Curve;

/** Tangents at a few points of a convex segment, which bracket the point of any given slope. */
public final class TangentTable {
  /** With this many cells, about three evaluations find a minimum to rounding. */
  private static final int CELLS = 12;

  private TangentTable() {}

  /** The point, value, slope and slack of each tangent, from left to right. */
  static double[] of(Curve curve, int segment, TangentLine tangent) {
    double[] table = curve.table(segment);
    if (table == null) {
      table = tabulate(curve, segment, tangent);
      curve.keepTable(segment, table);
    }
    return table;
  }

  /** An end whose slope is unknown gets an infinite one, which claims nothing. */
  private static double[] tabulate(Curve curve, int segment, TangentLine tangent) {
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
      touch(curve, segment, from * (1 - share) + to * share, tangent);
      if (!Double.isNaN(tangent.slope)) {
        size = put(table, size, tangent.point, tangent.value, tangent.slope, tangent.slack);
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
  static void touch(Curve curve, int segment, double x, TangentLine tangent) {
    double a = curve.coreLower(segment);
    double b = curve.coreUpper(segment);
    tangent.touch(curve, segment, x);
    boolean atEnd = tangent.point == a || tangent.point == b;
    if (!Double.isFinite(tangent.value)) {
      boolean right =
          Double.isNaN(tangent.slope) ? TangentLine.isRight(x, a, b) : tangent.slope > 0;
      tangent.value = Double.POSITIVE_INFINITY;
      tangent.slope = right ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    } else if (!Double.isFinite(tangent.slope + tangent.slack) && atEnd) {
      tangent.slope = tangent.point == a ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      tangent.slack = 0;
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
