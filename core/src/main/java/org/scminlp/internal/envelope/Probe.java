package org.scminlp.internal.envelope;

import org.scminlp.Curvature;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Interpreter;

/**
 * Answers questions about any {@link Curve}, and holds the last answer. Use one for each thread. An
 * answer never depends on earlier questions. Apart from a small table for each convex segment, made
 * when it is first minimised, nothing is allocated.
 */
public final class Probe {
  private final TangentLine tangent = new TangentLine();
  private final Interpreter interpreter = tangent.interpreter;
  private final Minimum minimum = new Minimum(tangent);
  private final Envelope envelope = new Envelope(tangent, minimum);
  private final SublevelSet sublevel = new SublevelSet(tangent, minimum);

  private double value;
  private double slope;
  private double intercept;
  private double argument;
  private double left;
  private double right;

  /** Makes a workspace. */
  public Probe() {}

  /** The function's value, which is not finite where it is undefined. */
  public double value(Curve curve, double x) {
    return mayCall(curve, x) ? interpreter.value(curve.tape(), x) : Double.NaN;
  }

  /** The value found by {@link #evaluate} or {@link #minimize}. */
  public double value() {
    return value;
  }

  /**
   * Sets {@link #value()} and {@link #slope()}. At a kink the slope is that to the right, but at
   * the curve's right end that to the left. At a vertical tangent it is infinite.
   */
  public void evaluate(Curve curve, double x) {
    if (curve.tape().hasSlopes() && mayCall(curve, x)) {
      value = interpreter.valueAndSlope(curve.tape(), x, x < curve.upper() ? 1 : -1);
      slope = interpreter.slope();
      if (!Double.isNaN(slope)) {
        return;
      }
    }
    estimate(curve, x);
  }

  private void estimate(Curve curve, double x) {
    int s = curve.segmentFrom(x);
    s += s + 1 < curve.size() && curve.lower(s + 1) == x ? 1 : 0;
    if (s == curve.size() || !(curve.lower(s) <= x)) {
      value = value(curve, x);
      slope = Double.NaN;
      return;
    }
    tangent.touch(curve, s, x);
    if (curve.tape().hasSlopes()) {
      slope = Double.isFinite(tangent.slope) || tangent.retreat(curve, s) ? tangent.slope : 0;
    } else {
      value = tangent.point == x ? tangent.value : tangent.value(curve, s, x);
      slope = tangent.estimate;
    }
  }

  private static boolean mayCall(Curve curve, double x) {
    return curve.tape().isSymbolic() || (x >= curve.lower() && x <= curve.upper());
  }

  /**
   * Sets {@link #slope()} and {@link #intercept()} to a line that lies below a convex or linear
   * segment, and touches it at the point nearest to x. From a vertical tangent or an overflow, that
   * point moves inwards.
   *
   * @return false if there is no finite line
   */
  public boolean tangent(Curve curve, int segment, double x) {
    // The common case comes first and alone, to be small enough for the JIT to inline.
    if (curve.tape().hasSlopes() && curve.curvature(segment) == Curvature.CONVEX) {
      double a = curve.coreLower(segment);
      double b = curve.coreUpper(segment);
      double t = x < a ? a : x > b ? b : x;
      double y = interpreter.valueAndSlope(curve.tape(), t, TangentLine.inwards(t, a, b));
      slope = interpreter.slope();
      intercept = TangentLine.intercept(t, y, slope);
      if (Math.abs(slope) <= TangentLine.STEEP && Double.isFinite(intercept)) {
        return true;
      }
    }
    return carefulTangent(curve, segment, x);
  }

  private boolean carefulTangent(Curve curve, int segment, double x) {
    if (curve.curvature(segment) == Curvature.LINEAR && chord(curve, segment)) {
      return true;
    }
    tangent.touch(curve, segment, x);
    boolean gentle =
        Math.abs(tangent.slope) <= TangentLine.STEEP && Double.isFinite(tangent.intercept());
    boolean found = gentle || tangent.retreat(curve, segment);
    slope = tangent.slope;
    intercept = tangent.intercept();
    return found;
  }

  private boolean chord(Curve curve, int segment) {
    double a = curve.lower(segment);
    double b = curve.upper(segment);
    slope = a == b ? 0 : (curve.upperValue(segment) - curve.lowerValue(segment)) / (b - a);
    intercept =
        Math.abs(a) <= Math.abs(b)
            ? TangentLine.intercept(a, curve.lowerValue(segment), slope)
            : TangentLine.intercept(b, curve.upperValue(segment), slope);
    return Double.isFinite(intercept);
  }

  /**
   * Returns a tight lower bound on {@code g(x) - slope * x} over the defined points of [lo, hi]:
   * infinity if there are none, and minus infinity if there is no bound, as when the interval
   * reaches past a segment's end towards a pole. Sets {@link #argument()} to a minimiser, which is
   * infinite if none is finite, and {@link #value()} to g there.
   *
   * @param integer whether only whole points count
   */
  public double minimize(Curve curve, double slope, double lo, double hi, boolean integer) {
    double bound = minimum.find(curve, slope, lo, hi, integer);
    argument = minimum.argument;
    value = minimum.value;
    for (int k = 0; k < curve.poles().size() && !integer; k++) {
      bound = curve.poles().get(k).fallsWithin(lo, hi) ? Double.NEGATIVE_INFINITY : bound;
    }
    if (!curve.isComplete()) {
      Interval range = curve.tape().range(Math.max(lo, curve.lower()), Math.min(hi, curve.upper()));
      return range.isEmpty() ? bound : range.plus(new Interval(lo, hi).times(-slope)).lower();
    }
    return bound;
  }

  /**
   * Sets {@link #slope()} and {@link #intercept()} to the line that supports, at the point nearest
   * to x, the convex envelope of g over the points that [lo, hi] shares with the segments. The line
   * is valid on all of those. {@link #left()} and {@link #right()} are the points around x at which
   * it touches g, and are equal where the envelope meets g at x.
   *
   * @param integer whether only whole points count
   * @return false if there is no such point, or no finite line
   */
  public boolean support(Curve curve, double x, double lo, double hi, boolean integer) {
    boolean found = envelope.support(curve, x, lo, hi, integer);
    slope = envelope.slope;
    intercept = envelope.intercept;
    left = envelope.left;
    right = envelope.right;
    return found;
  }

  /**
   * Sets {@link #left()} and {@link #right()} to outer bounds on the defined points of [lo, hi] at
   * which g is at most the level. For the level infinity, they are the segments' outermost points.
   *
   * @return false if there are none
   */
  public boolean sublevel(Curve curve, double level, double lo, double hi) {
    boolean found = sublevel.find(curve, level, lo, hi);
    left = sublevel.left;
    right = sublevel.right;
    return found;
  }

  public double slope() {
    return slope;
  }

  public double intercept() {
    return intercept;
  }

  public double argument() {
    return argument;
  }

  public double left() {
    return left;
  }

  public double right() {
    return right;
  }
}
