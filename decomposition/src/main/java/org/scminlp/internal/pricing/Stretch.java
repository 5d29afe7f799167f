package org.scminlp.internal.pricing;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Segments;

/**
 * A convex stretch of a curve, or one point of it, as a table that says quickly and roughly where
 * the curve has a given slope. It guides a search, and no bound rests on it.
 */
final class Stretch {
  private static final int CELLS = 48;

  /** Slopes are taken this share of the stretch inside its ends, where there may be kinks. */
  private static final double INSET = 1e-6;

  /** A cell with less than this share of the rise in slope is straight. */
  private static final double FLAT = 1e-9;

  private final double[] points;
  private final double[] values;
  private final double[] slopes;

  /** By cell, how far the mean minimiser lies beyond the middle, as a share of the cell. */
  private final double[] skews;

  /**
   * The least of {@code curve(x) - slope * x}, where that is, and how fast it moves with the slope.
   */
  static final class Lowest {
    double level;
    double x;
    double rate;
  }

  /** What a stretch is made from. No curve stands for 0. */
  record Range(@Nullable Curve curve, double lower, double upper) {}

  Stretch(Range range) {
    Curve curve = range.curve();
    double width = range.upper() - range.lower();
    int size = width > 0 ? CELLS + 1 : 1;
    points = new double[size];
    values = new double[size];
    slopes = new double[size];
    var probe = new Probe();
    for (int k = 0; k < size; k++) {
      points[k] = k == CELLS ? range.upper() : range.lower() + width * k / CELLS;
      if (curve != null) {
        values[k] = probe.value(curve, points[k]);
        probe.evaluate(curve, points[k] + (k == 0 ? INSET : k == CELLS ? -INSET : 0) * width);
        double slope = Double.isFinite(probe.slope()) ? probe.slope() : 0;
        slopes[k] = k == 0 ? slope : Math.max(slope, slopes[k - 1]);
      }
    }
    skews = new double[size - 1];
    Arrays.setAll(skews, this::skew);
  }

  /** Within a sixth, the minimiser rises with the slope. */
  private double skew(int k) {
    return isFlat(k) ? 0 : Segments.clamp(crossing(k) - 0.5, -1 / 6.0, 1 / 6.0);
  }

  /** Where in a cell its ends' tangents meet, which is the mean minimiser over its slopes. */
  private double crossing(int k) {
    double chord = (values[k + 1] - values[k]) / (points[k + 1] - points[k]);
    double share = (slopes[k + 1] - chord) / (slopes[k + 1] - slopes[k]);
    return Double.isNaN(share) ? 0.5 : share;
  }

  /** Whether it is straight in places, so that the minimiser leaps as the slope changes. */
  boolean hasFlats() {
    return IntStream.range(0, skews.length).anyMatch(this::isFlat);
  }

  private boolean isFlat(int k) {
    return slopes[k + 1] - slopes[k] <= FLAT * (slopes[skews.length] - slopes[0]);
  }

  /**
   * Its ends, and where the tangents meet in each cell that is not flat. Those are a polyline's
   * corners.
   */
  double[] corners() {
    DoubleStream inner =
        IntStream.range(0, skews.length)
            .filter(k -> !isFlat(k))
            .mapToDouble(
                k -> points[k] + (points[k + 1] - points[k]) * Segments.clamp(crossing(k), 0, 1));
    return DoubleStream.concat(DoubleStream.of(points[0], points[skews.length]), inner).toArray();
  }

  /** The greatest size of a value. */
  double magnitude() {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  void find(double slope, Lowest lowest) {
    int low = 0;
    int high = points.length - 1;
    if (slope <= slopes[low] || slope >= slopes[high]) {
      int end = slope <= slopes[low] ? low : high;
      lowest.x = points[end];
      lowest.level = values[end] - slope * points[end];
      lowest.rate = 0;
      return;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      boolean below = slopes[middle] <= slope;
      low = below ? middle : low;
      high = below ? high : middle;
    }
    // The cubic in the slope that has the right minimum and minimiser at both ends of the cell.
    double turn = slopes[high] - slopes[low];
    double width = points[high] - points[low];
    double rise = slope - slopes[low];
    double t = rise / turn;
    double skew = skews[low];
    lowest.rate = width / turn * (1 + 6 * skew * (1 - 2 * t));
    lowest.x = points[low] + width * t * (1 + 6 * skew * (1 - t));
    lowest.level =
        values[low] - slope * points[low] - width * rise * t * (0.5 + skew * (3 - 2 * t));
  }
}
