package org.scminlp.internal.network;

import java.util.Arrays;

/**
 * A bound on what a flow adds to its column's cost, which is quick to evaluate. It is 0 at no flow,
 * concave and non-decreasing, and any flow of at least w adds at least {@code floor() + at(w)}.
 * Immutable.
 */
public final class ArcCost {
  /**
   * The table has a point wherever a double's last 46 bits are 0, which is 64 in each doubling. Its
   * chords fall short of a power by less than 1e-5 of the value.
   */
  private static final int SHIFT = 46;

  private static final long MASK = (1L << SHIFT) - 1;
  private static final double CELL = 1.0 / (1L << SHIFT);

  /** The table spans at most this ratio of flows. */
  private static final double SPAN = 0x1p20;

  private final long first;
  private final double[] table;

  /** The slope from no flow to the table's first point. */
  private final double firstSlope;

  private final double lastSlope;
  private final double floor;

  private ArcCost(long first, double[] table, double floor) {
    this.first = first;
    this.table = table;
    this.floor = floor;
    int last = table.length - 1;
    firstSlope = table[0] / point(first);
    lastSlope =
        last == 0
            ? firstSlope
            : (table[last] - table[last - 1]) / (point(first + last) - point(first + last - 1));
  }

  private static ArcCost linear(double slope, double floor) {
    return new ArcCost(cell(1), new double[] {slope}, floor);
  }

  /** The bound for an arc, as tight as it can be for flows from {@code least} to {@code most}. */
  public static ArcCost of(Arc arc, double least, double most) {
    FlowColumn column = arc.column();
    if (column == null) {
      return linear(0, 0);
    }
    if (column.term() == null) {
      double slope = column.slope() / arc.rate();
      return slope >= 0 ? linear(slope, 0) : linear(0, slope * arc.capacity());
    }
    if (most == 0) {
      return linear(0, new ConcaveMinorant(arc).leastFrom(0));
    }
    long first = cell(Math.min(Math.max(least, most / SPAN), arc.capacity() / 2));
    first = Math.max(first, cell(most / SPAN / SPAN));
    double[] points = new double[(int) (cell(most) - first) + 2];
    for (int i = 0; i < points.length; i++) {
      points[i] = point(first + i);
    }
    ArcCost plain = tabulate(arc, first, points, false);
    if (column.term().curve().negated().isConvex()) {
      return plain;
    }
    ArcCost lowered = tabulate(arc, first, points, true);
    return lowered.meanValue() > plain.meanValue() ? lowered : plain;
  }

  private static ArcCost tabulate(Arc arc, long first, double[] points, boolean fromTheRight) {
    var minorant = new ConcaveMinorant(arc);
    double[] table = minorant.at(points, fromTheRight);
    return new ArcCost(first, table, minorant.floor());
  }

  private double meanValue() {
    return floor + Arrays.stream(table).average().orElse(0);
  }

  private static long cell(double flow) {
    return Double.doubleToRawLongBits(flow) >> SHIFT;
  }

  private static double point(long cell) {
    return Double.longBitsToDouble(cell << SHIFT);
  }

  public double at(double flow) {
    long bits = Double.doubleToRawLongBits(flow);
    long i = (bits >> SHIFT) - first;
    int last = table.length - 1;
    if (i < 0) {
      return firstSlope * flow;
    }
    if (i >= last) {
      return table[last] + lastSlope * (flow - point(first + last));
    }
    double left = table[(int) i];
    return left + (table[(int) i + 1] - left) * ((double) (bits & MASK) * CELL);
  }

  /** No unit of flow adds less than this. */
  public double leastSlope() {
    return lastSlope;
  }

  public boolean isLinear() {
    return table.length == 1;
  }

  /** Not positive. It is 0 but for rounding if the cost is least at no flow. */
  public double floor() {
    return floor;
  }
}
