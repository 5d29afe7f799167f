package org.scminlp.internal.network;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.stream.DoubleStream;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/**
 * A concave, non-decreasing function below what a flow adds to the cost of a column with a term. It
 * is the upper hull of some samples, scaled down until it is proven to lie below the cost, and cut
 * off at the least cost of any larger flow. A concave, rising cost needs neither, so it is met at
 * every sample.
 */
final class ConcaveMinorant {
  /** Steps of Dinkelbach's method for the scale. What they leave is taken off as a constant. */
  private static final int STEPS = 20;

  /** A sample this near the last would give the last chord a slope that is mostly rounding. */
  private static final double NEAR = 0.999;

  private final Probe probe = new Probe();
  private final Arc arc;
  private final FlowColumn column;
  private final Curve curve;
  private final double base;

  private double[] flows = {0};
  private double[] costs = {0};
  private int corners = 1;
  private double scale = 1;
  private double floor;

  ConcaveMinorant(Arc arc) {
    this.arc = arc;
    column = requireNonNull(arc.column());
    curve = requireNonNull(column.term()).curve();
    base = column.cost(column.origin(), probe);
  }

  /**
   * The function's values at some rising, positive flows. Call it once.
   *
   * @param fromTheRight whether to lower the samples first, so that large flows keep their cost
   */
  double[] at(double[] points, boolean fromTheRight) {
    double end = Math.min(arc.capacity(), points[points.length - 1]);
    flows = new double[points.length + 2];
    costs = new double[flows.length];
    double[] places =
        DoubleStream.concat(
                DoubleStream.of(points).filter(flow -> flow < NEAR * end), DoubleStream.of(end))
            .toArray();
    double[] samples = DoubleStream.of(places).map(this::sample).toArray();
    if (fromTheRight) {
      makeConcave(places, samples);
    }
    for (int i = 0; i < places.length; i++) {
      addToHull(places[i], samples[i]);
    }
    double[] values = new double[points.length];
    if (corners == 1 || costs[corners - 1] <= 0) {
      floor = leastFrom(0);
      return values;
    }
    boolean concave = curve.negated().isConvex() && flows[corners - 1] == end;
    for (int i = 1; i < corners && !concave; i++) {
      scaleBelow(i, i + 1 < corners ? flows[i] : end);
    }
    double ceiling = slope(corners - 1) < 0 ? scale * line(corners - 1, end) : POSITIVE_INFINITY;
    ceiling =
        end < arc.capacity() ? Math.min(ceiling, leastAbove(0, 0, end, arc.capacity())) : ceiling;
    if (!(ceiling > 0)) {
      floor = leastFrom(0);
      return values;
    }
    for (int i = 0, edge = 1; i < points.length; i++) {
      while (edge + 1 < corners && flows[edge] < points[i]) {
        edge++;
      }
      // Where the hull falls, it has been above the ceiling.
      values[i] = slope(edge) < 0 ? ceiling : Math.min(ceiling, scale * line(edge, points[i]));
    }
    return values;
  }

  /** What has to be added to the values to keep them below the cost. Not positive. */
  double floor() {
    return floor;
  }

  /** The least that any flow of at least this adds, or 0 if that is positive. */
  double leastFrom(double flow) {
    return Math.min(0, leastAbove(0, 0, flow, arc.capacity()));
  }

  private double sample(double flow) {
    double x = Math.max(curve.lower(), Math.min(curve.upper(), argument(flow)));
    return column.cost(x, probe) - base;
  }

  /** Lowers each sample to the chord through the next two. That suits a discount on all units. */
  private static void makeConcave(double[] places, double[] samples) {
    for (int i = places.length - 3; i >= 0; i--) {
      double slope = (samples[i + 2] - samples[i + 1]) / (places[i + 2] - places[i + 1]);
      samples[i] = Math.min(samples[i], samples[i + 1] - slope * (places[i + 1] - places[i]));
    }
  }

  private void addToHull(double flow, double cost) {
    if (Double.isFinite(cost)) {
      while (corners > 1 && line(corners - 1, flow) <= cost) {
        corners--;
      }
      flows[corners] = flow;
      costs[corners++] = cost;
    }
  }

  /** The slope of the hull's edge that ends at a corner. */
  private double slope(int edge) {
    return (costs[edge] - costs[edge - 1]) / (flows[edge] - flows[edge - 1]);
  }

  private double line(int edge, double flow) {
    return costs[edge - 1] + slope(edge) * (flow - flows[edge - 1]);
  }

  /** Lowers the scale until an edge, continued up to a flow, lies below the cost. */
  private void scaleBelow(int edge, double end) {
    double rounding = Tolerances.UNNOTICED * (Math.abs(base) + costs[edge]);
    for (int step = 1; ; step++) {
      double least = leastAbove(scale * line(edge, 0), scale * slope(edge), flows[edge - 1], end);
      double height = line(edge, arc.rate() * (probe.argument() - column.origin()));
      if (least >= -rounding || step == STEPS || scale == 0 || !(height > 0)) {
        floor = Math.min(floor, least);
        return;
      }
      scale = Math.max(0, scale + least / height);
    }
  }

  /** A bound on the least by which the added cost exceeds a line, between two flows. */
  private double leastAbove(double intercept, double slope, double from, double to) {
    double perColumn = slope * arc.rate();
    double least =
        probe.minimize(
            curve,
            (perColumn - column.slope()) / column.weight(),
            Math.max(curve.lower(), Math.min(curve.upper(), argument(arc.rate() > 0 ? from : to))),
            Math.min(curve.upper(), Math.max(curve.lower(), argument(arc.rate() > 0 ? to : from))),
            false);
    return column.weight() * least + perColumn * column.origin() - base - intercept;
  }

  /** At the capacity it is rounded outwards, since the cost may drop at the very last point. */
  private double argument(double flow) {
    double move = flow / arc.rate();
    if (flow >= arc.capacity()) {
      move += Tolerances.FEW_ROUNDINGS * (move + Math.copySign(column.origin(), move));
    }
    return column.origin() + move;
  }
}
