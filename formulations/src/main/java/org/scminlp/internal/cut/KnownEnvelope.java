package org.scminlp.internal.cut;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.Curvature;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/**
 * What searches have shown of a curve's convex envelope on one range, so that none is repeated.
 * Take a line that lies below the curve on that range.
 *
 * <ul>
 *   <li>If it touches the curve at two points, it is a <em>bridge</em>: the envelope between them.
 *   <li>If it touches a convex segment at q, then that segment's steeper tangents lie below it to
 *       the left of q, and the less steep ones to the right. So a tangent whose slope is between
 *       those of two such lines lies below the whole curve.
 * </ul>
 *
 * Both stay true on any part of the range that holds the touching points.
 */
final class KnownEnvelope {
  /** A line within this share of its terms from the curve touches it. */
  private static final double TOUCHING = 10 * Tolerances.UNNOTICED;

  /** Beyond this slope, a search knows better how to keep clear of a vertical tangent. */
  private static final double GENTLE = 1e4;

  /** A curve on a range, or on the whole numbers in it. */
  record Domain(Curve curve, double lower, double upper, boolean integer) {}

  private record Bridge(double from, double to, double slope, double intercept) {}

  final Domain domain;

  /** By their left ends. */
  private final List<Bridge> bridges = new ArrayList<>();

  // By segment: the slopes between which tangents hold, once they are lowered by the slack.
  private final double[] leastSlopes;
  private final double[] greatestSlopes;
  private final double[] slacks;

  KnownEnvelope(Domain domain) {
    this.domain = domain;
    Curve curve = domain.curve;
    leastSlopes = new double[curve.size()];
    greatestSlopes = new double[curve.size()];
    slacks = new double[curve.size()];
    for (int s = 0; s < slacks.length; s++) {
      // Where the range ends in the segment, nothing lies beyond it. A jump's other side might.
      leastSlopes[s] = (s == 0 || curve.upper(s - 1) < domain.lower ? -1 : 2) * GENTLE;
      greatestSlopes[s] =
          (s + 1 == slacks.length || curve.lower(s + 1) > domain.upper ? 1 : -2) * GENTLE;
    }
  }

  /** Sets the line that supports the envelope on a part of the range at x, if that is known. */
  boolean find(double x, double lower, double upper, Line line) {
    int k = lastFrom(x);
    if (k >= 0 && x <= bridges.get(k).to) {
      Bridge bridge = bridges.get(k);
      line.slope = bridge.slope;
      line.intercept = bridge.intercept;
      return lower <= bridge.from && bridge.to <= upper;
    }
    int s = convexSegment(x);
    if (s < 0 || leastSlopes[s] > greatestSlopes[s] || !line.probe.tangent(domain.curve, s, x)) {
      return false;
    }
    line.take();
    line.intercept -= slacks[s];
    return leastSlopes[s] <= line.slope && line.slope <= greatestSlopes[s];
  }

  /**
   * Takes a line that holds on the whole range, and that a search found to touch at these points.
   */
  void add(Line line, double left, double right) {
    if (domain.curve.tape().isSymbolic() && Math.abs(line.slope) <= GENTLE) {
      boolean touchesLeft = addContact(line, left);
      if (left < right && addContact(line, right) && touchesLeft) {
        int k = lastFrom(left);
        if (k < 0 || bridges.get(k).to < right) {
          bridges.add(k + 1, new Bridge(left, right, line.slope, line.intercept));
        }
      }
    }
  }

  /** Returns whether the line touches at x. */
  private boolean addContact(Line line, double x) {
    double distance = line.probe.value(domain.curve, x) - line.at(x);
    double size = Math.abs(line.slope * x) + Math.abs(line.intercept);
    boolean touches = Double.isFinite(size) && distance <= TOUCHING * size;
    int s = touches ? convexSegment(x) : -1;
    if (s >= 0) {
      leastSlopes[s] = Math.min(leastSlopes[s], line.slope);
      greatestSlopes[s] = Math.max(greatestSlopes[s], line.slope);
      slacks[s] = Math.max(slacks[s], distance);
    }
    return touches;
  }

  /** The convex segment that holds a point, or -1 if there is none whose tangents count. */
  private int convexSegment(double x) {
    Curve curve = domain.curve;
    int s = curve.segmentFrom(x);
    return !domain.integer
            && curve.tape().isSymbolic()
            && s < curve.size()
            && curve.lower(s) <= x
            && curve.curvature(s) == Curvature.CONVEX
        ? s
        : -1;
  }

  /** The last bridge that starts at or before x, or -1. */
  private int lastFrom(double x) {
    int low = -1;
    int high = bridges.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (bridges.get(middle).from <= x) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
