package org.scminlp.internal.envelope;

import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;

/**
 * Minimises {@code g(x) - m x} on a convex segment. It narrows a bracket around the point of slope
 * m, and the tangents at the bracket's ends give a lower bound at every step.
 */
final class ConvexMinimum {

  /** The gap at which to stop where the function and the line are both 0. */
  private static final double GAP_AT_ZERO = 1e-20;

  /** Enough for a third of the steps to bisect through all the doubles. */
  private static final int MAX_STEPS = 200;

  /** Steps go this share too far, since the bound is tight only between two close tangents. */
  private static final double OVERSHOOT = 1e-3;

  /** The relative bend below which values are too noisy to improve a guess from slopes. */
  private static final double CLEAR_BEND = 1e-9;

  /** A tangent. */
  private static final class End {
    double x;
    double value;
    double slope;
    double slack;

    void set(double[] table, int at) {
      x = table[at];
      value = table[at + 1];
      slope = table[at + 2];
      slack = table[at + 3];
    }

    void set(TangentLine tangent) {
      x = tangent.point;
      value = tangent.value;
      slope = tangent.slope;
      slack = tangent.slack;
    }

    void set(End other) {
      x = other.x;
      value = other.value;
      slope = other.slope;
      slack = other.slack;
    }

    /** The size by which {@code value - m x} is rounded. */
    double size(double m) {
      return Math.abs(value) + Math.abs(m * x);
    }
  }

  private final TangentLine tangent;
  private final End left = new End();
  private final End right = new End();
  private final End previous = new End();

  /** The best point of the segment, which is infinite if the function falls for ever. */
  double point;

  double value;

  /** How much lower than at that point the minimum may be. */
  double gap;

  ConvexMinimum(TangentLine tangent) {
    this.tangent = tangent;
  }

  /**
   * Searches until the point is exact, or is known to lie outside [a, b], or is known to be no
   * better than the cutoff.
   */
  void run(Curve curve, int segment, double m, double a, double b, double cutoff) {
    if (curve.tape().isSigmoid()
        && confirms(curve, segment, m, SigmoidSlope.inverse(curve.tape(), m))) {
      return;
    }
    double[] table = TangentTable.of(curve, segment, tangent);
    int at = 0;
    while (at < table.length && table[at + 2] < m) {
      at += 4;
    }
    left.set(table, Math.max(0, at - 4));
    right.set(table, Math.min(at, table.length - 4));
    if (at == 0 && !widen(curve, segment, m, -1, a)) {
      return;
    }
    if (at == table.length && !widen(curve, segment, m, 1, b)) {
      return;
    }
    if (right.x <= a || left.x >= b) {
      End near = right.x <= a ? right : left;
      finish(near, near.slack);
    } else {
      narrow(curve, segment, m, cutoff);
    }
  }

  /** Whether the tangent at a guess proves it the minimum, which then needs no table. */
  private boolean confirms(Curve curve, int segment, double m, double guess) {
    tangent.touch(curve, segment, guess);
    point = tangent.point;
    value = tangent.value;
    double downhill = tangent.slope > m ? curve.lower(segment) : curve.upper(segment);
    gap = (tangent.slope - m) * (point - downhill);
    return Double.isFinite(point + value)
        && gap <= Tolerances.ROUNDING * (Math.abs(value) + Math.abs(m * point)) + GAP_AT_ZERO;
  }

  private void finish(End best, double doubt) {
    point = best.x;
    value = best.value;
    gap = doubt;
  }

  /**
   * Looks for the bracket beyond the outermost tangent of the table. If there is none, the search
   * is finished.
   */
  private boolean widen(Curve curve, int segment, double m, int side, double limit) {
    End outer = side > 0 ? right : left;
    End inner = side > 0 ? left : right;
    while (side * (outer.slope - m) < 0 && side * outer.x < side * limit) {
      if (side * outer.x >= Doubles.HORIZON && Double.isInfinite(limit)) {
        double fall = Math.abs((outer.slope - m) * outer.x);
        boolean settles =
            fall <= Tolerances.ROUNDING * Math.max(1, Math.abs(outer.value - m * outer.x));
        finish(outer, settles ? 1e3 * fall : Double.POSITIVE_INFINITY);
        point = settles ? point : limit;
        return false;
      }
      inner.set(outer);
      double next = outer.x + side * 7 * Math.max(1, Math.abs(outer.x));
      TangentTable.touch(
          curve, segment, side > 0 ? Math.min(next, limit) : Math.max(next, limit), tangent);
      if (Double.isNaN(tangent.slope)) {
        finish(inner, Double.POSITIVE_INFINITY);
        return false;
      }
      outer.set(tangent);
    }
    if (side * (outer.slope - m) > 0) {
      return true;
    }
    finish(outer, outer.slack);
    return false;
  }

  private void narrow(Curve curve, int segment, double m, double cutoff) {
    boolean trusted = right.x > curve.coreLower(segment) && left.x < curve.coreUpper(segment);
    double lastGap = Double.POSITIVE_INFINITY;
    int stalls = 0;
    End latest = right;
    previous.set(left);
    for (int step = 0; ; step++) {
      double atLeft = left.value - m * left.x;
      double atRight = right.value - m * right.x;
      double crossing = crossing(m, atLeft - left.slack, atRight - right.slack);
      double bound =
          right.slope - m <= m - left.slope
              ? atRight - right.slack - (right.slope - m) * (right.x - left.x - crossing)
              : atLeft - left.slack + (left.slope - m) * crossing;
      bound -=
          crossingError(
              m - left.slope,
              right.slope - m,
              left.size(m),
              right.size(m),
              right.x - left.x,
              Math.min(atLeft, atRight));
      bound = Math.min(bound, Math.min(atLeft - left.slack, atRight - right.slack));
      bound = Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
      End best = atLeft <= atRight ? left : right;
      finish(best, Math.min(atLeft, atRight) - bound);
      double enough = Tolerances.ROUNDING * best.size(m) + 2 * best.slack + GAP_AT_ZERO;
      if (Math.nextUp(left.x) == right.x) {
        gap = Math.max(left.slack, right.slack);
        return;
      }
      if (gap <= enough || bound >= cutoff || !trusted || step == MAX_STEPS) {
        return;
      }
      stalls = gap < lastGap / 4 ? 0 : stalls + 1;
      lastGap = gap;
      // Where the tangents cross is the place of a kink.
      double x = stalls == 0 ? interpolate(previous, latest, m) : left.x + crossing;
      if (stalls == 0 && step > 0) {
        x += OVERSHOOT * (x - latest.x);
      }
      if (!(x > left.x && x < right.x) || stalls > 1) {
        x = stalls % 4 == 3 ? Doubles.median(left.x, right.x) : left.x / 2 + right.x / 2;
      }
      TangentTable.touch(curve, segment, x, tangent);
      if (Double.isNaN(tangent.slope)) {
        TangentTable.touch(curve, segment, x + (right.x - x) / 1024, tangent);
      }
      if (!(tangent.point > left.x && tangent.point < right.x) || Double.isNaN(tangent.slope)) {
        return;
      }
      previous.set(step > 0 ? latest : x - left.x < right.x - x ? left : right);
      latest = tangent.slope < m ? left : right;
      latest.set(tangent);
    }
  }

  /** How far from the left end the two tangents cross. */
  private double crossing(double m, double atLeft, double atRight) {
    double width = right.x - left.x;
    double distance = (atLeft - atRight + (right.slope - m) * width) / (right.slope - left.slope);
    if (Double.isNaN(distance)) {
      return right.slope - m > m - left.slope ? width : 0;
    }
    return Math.max(0, Math.min(width, distance));
  }

  /**
   * What rounding may hide where a falling and a rising tangent cross, if that shows beside the
   * lower end's level. A far-off end has no digits left for a kink near the other. The crossing's
   * level is a mean of the ends', in which the gentler tangent weighs more.
   *
   * @param leftSize the size of {@code g(x)} and {@code m x} at the left end, which may cancel
   */
  static double crossingError(
      double fall, double rise, double leftSize, double rightSize, double width, double level) {
    if (Tolerances.FEW_ROUNDINGS * (leftSize + rightSize + rise * width)
        <= Tolerances.UNNOTICED * Math.abs(level)) {
      return 0; // The usual case needs no division.
    }
    double size = leftSize / (1 + fall / rise) + rightSize / (1 + rise / fall);
    double error = Tolerances.FEW_ROUNDINGS * (size + Math.min(fall, rise) * width);
    return error > Tolerances.UNNOTICED * Math.abs(level) && error < Double.POSITIVE_INFINITY
        ? error
        : 0;
  }

  /** Takes x for a quadratic in the slope that fits both points and the change in value. */
  private static double interpolate(End p, End q, double m) {
    double width = q.x - p.x;
    double turn = q.slope - p.slope;
    double share = (m - p.slope) / turn;
    if (Math.abs(turn * width) > CLEAR_BEND * Math.abs(q.value)) {
      double skew = (q.slope - (q.value - p.value) / width) / turn - 0.5;
      share += 6 * Math.max(-1 / 6.0, Math.min(1 / 6.0, skew)) * share * (1 - share);
    }
    return p.x + share * width;
  }
}
