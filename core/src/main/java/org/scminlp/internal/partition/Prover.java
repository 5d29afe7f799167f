package org.scminlp.internal.partition;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.tape.RangeEnclosure;

/**
 * Says what intervals prove of one box of a {@link Bisection}, when smaller boxes would prove no
 * more, and where computed slopes can be trusted.
 */
final class Prover {
  /** Where the tails of an infinite domain begin. */
  static final double TAIL = 1e9;

  /** The relative width below which a box with singular ends is taken for one blurred point. */
  private static final double BLUR = 1e-7;

  /** A box this narrow, in grains, is given up if rounding alone would split it into so many. */
  private static final double NOISE_WIDTH = 1e-3;

  private static final double NOISE_BOXES = 100;

  /** The nearest approach to 0, which keeps the second derivative of any root from overflowing. */
  private static final double DEEPEST = 1e-120;

  /** The values on a box are drowned if they span at most this many times the rounding of one. */
  private static final double DROWNED = 4;

  /** How far, as a share of the scale, tangents may be kept from an end with false slopes. */
  private static final double FALSE_SLOPES = 1e-3;

  /** An end of boxes, with its jet computed on demand. */
  final class Point {
    final double x;
    final boolean inflection;
    private @Nullable Jet jet;

    private Point(double x, boolean inflection) {
      this.x = x;
      this.inflection = inflection;
    }

    Jet jet() {
      if (jet == null) {
        jet = Double.isFinite(x) ? ranges.over(x, x, 2) : Jet.UNDEFINED;
      }
      return jet;
    }

    Interval bend() {
      return jet().isSmooth() ? jet().terms[2] : Interval.ALL;
    }

    boolean isSingular() {
      return !jet().isSmooth() && !jet().isUndefined();
    }

    int sign() {
      return inflection || bend().hasZero() ? 0 : (int) Math.signum(bend().lower());
    }
  }

  record Box(Point left, Point right, int depth) {}

  private final Partitioning partitioning;
  private final RangeEnclosure ranges;

  /** Whether the domain has an infinite end. */
  final boolean infinite;

  /** How far a tangent may have to hold. */
  final double reach;

  Prover(Partitioning partitioning) {
    this.partitioning = partitioning;
    ranges = partitioning.ranges();
    infinite = Double.isInfinite(partitioning.lo) || Double.isInfinite(partitioning.hi);
    reach = infinite ? TAIL : Math.min(partitioning.hi - partitioning.lo, Double.MAX_VALUE);
  }

  Point point(double x) {
    return new Point(x, false);
  }

  /** A point inside a box at which the second derivative changes its sign, if one is found. */
  @Nullable Point inflection(Box box) {
    double root = Partitioning.root(this::bend, box.left.x, box.right.x);
    return root > box.left.x && root < box.right.x ? new Point(root, true) : null;
  }

  private double bend(double x) {
    Interval bend = point(x).bend();
    return bend.hasZero() ? 0 : bend.lower() > 0 ? bend.lower() : bend.upper();
  }

  /**
   * The curvatures that a box may be said to have. One is allowed if curvature of the other sign
   * can change the slope by no more than rounding does.
   */
  int shape(Box box, Jet jet) {
    if (jet.broken || jet.isUndefined()) {
      return Piece.UNKNOWN;
    }
    Interval bend = jet.terms[2];
    double growth = 3 * jet.terms[3].mignitude();
    if (bend.hasZero() && growth > 0) {
      Interval ends = bend.intersect(box.left.bend().hull(box.right.bend()));
      bend = ends.isEmpty() ? bend : ends;
    }
    if (!bend.hasZero()) {
      return bend.lower() > 0 ? Piece.CONVEX : Piece.CONCAVE;
    }
    double width = box.right.x - box.left.x;
    double slopeError = slopeError(box, jet);
    int shape =
        (turn(-bend.lower(), width, growth) <= slopeError ? Piece.CONVEX : 0)
            | (turn(bend.upper(), width, growth) <= slopeError ? Piece.CONCAVE : 0);
    // Kinks may lie so close together that only the slopes between them show it.
    boolean level =
        shape == Piece.UNKNOWN
            && jet.value().width() <= valueError(jet)
            && !(jet.kinked && jet.terms[1].magnitude() > slopeError)
            && isLevel(box.left.x, 1, slopeError)
            && isLevel(box.right.x, -1, slopeError);
    return level ? Piece.STRAIGHT : shape;
  }

  private static double valueError(Jet jet) {
    return Tolerances.ROUNDING * jet.value().mignitude() + Partitioning.FLOOR;
  }

  /** The change in a tangent's slope that is lost in rounding, all over the domain. */
  private double slopeError(Box box, Jet jet) {
    double far = Math.min(Doubles.HORIZON, Math.max(-box.left.x, box.right.x));
    return Tolerances.ROUNDING * jet.terms[1].mignitude()
        + valueError(jet) / (infinite ? Math.max(reach, far) : reach);
  }

  /** Whether an undecided box is to be given up. */
  boolean isHopeless(Box box, Jet jet) {
    return isTooNarrow(box, jet) || isNoise(box) || isDrowned(box, jet);
  }

  /**
   * Whether all that the function does on a box is lost in a rounding that it magnifies, as {@code
   * acos(1 - exp(x))} does to the left of -36.
   */
  private boolean isDrowned(Box box, Jet jet) {
    return jet.value().isBounded()
        && Double.isFinite(box.right.x - box.left.x)
        && jet.value().width() > valueError(jet)
        && drowns(box.left, jet)
        && drowns(box.right, jet)
        && drowns(point(box.left.x / 2 + box.right.x / 2), jet);
  }

  private static boolean drowns(Point point, Jet box) {
    return !point.jet().isUndefined()
        && point.bend().hasZero()
        && box.value().width() <= DROWNED * point.jet().value().width();
  }

  /** Whether cancellation hides the curvature even at single points, as for sin(x) / x near 0. */
  private boolean isNoise(Box box) {
    double a = box.left.x;
    double b = box.right.x;
    return b - a <= NOISE_WIDTH * partitioning.grain
        && !(a < 0 && b > 0)
        && box.left.bend().hasZero()
        && box.right.bend().hasZero()
        && isNoise(box, a + 0.1 * (b - a))
        && isNoise(box, a + 0.9 * (b - a));
  }

  private boolean isNoise(Box box, double x) {
    Jet jet = point(x).jet();
    return jet.isSmooth()
        && jet.terms[2].hasZero()
        && jet.terms[2].width() * (box.right.x - box.left.x) > NOISE_BOXES * slopeError(box, jet);
  }

  /** The most that the slope changes under half a second derivative that grows at a given rate. */
  private static double turn(double bend, double width, double growth) {
    return bend == 0 ? 0 : 2 * bend * (growth > 0 ? Math.min(width, bend / growth) : width);
  }

  private boolean isLevel(double x, int side, double slopeError) {
    return Double.isInfinite(x) || Math.abs(partitioning.slope(x, side)) <= slopeError;
  }

  private boolean isTooNarrow(Box box, Jet jet) {
    double a = box.left.x;
    double b = box.right.x;
    if (Doubles.areWithin(a, b, 1)) {
      return true;
    }
    if (Double.isInfinite(b - a) || b - a > partitioning.near(BLUR, a) || (a < 0 && b > 0)) {
      return false;
    }
    if (a != 0 && b != 0) {
      return box.left.isSingular() && box.right.isSingular();
    }
    if (b - a > Partitioning.FINEST * partitioning.unit) {
      return false;
    }
    double outer = partitioning.value(a + b);
    return b - a < DEEPEST
        || !(Math.abs(outer - partitioning.value((a + b) / 1024)) > partitioning.negligible(outer))
        || (!jet.value().isBounded() && partitioning.poleSign(0, a < 0 ? -1 : 1, b - a) != 0);
  }

  /**
   * The first point clear of a kink, in doubling steps from an end towards the other one. Where
   * rounding decides on which side of a kink a point lies, its slope may be either side's.
   */
  double offKink(double end, double other) {
    double x = end;
    for (double step = Math.ulp(end);
        step < Math.min(Math.abs(other - end), partitioning.near(BLUR, end))
            && ranges.over(x, x, 2).kinked;
        step *= 2) {
      x = end + Math.copySign(step, other - end);
    }
    return x;
  }

  /**
   * The first point from an end at which the computed slope is true, if there is one nearby. That
   * of {@code x / (x - x^2)} is lost in cancellation beside 0, and {@code atan(1 / x)} has none at
   * 0.
   */
  double offFalseSlopes(double end, double other) {
    int side = other > end ? 1 : -1;
    double length = Math.abs(other - end);
    double limit = Math.min(length / 4, FALSE_SLOPES * partitioning.scale(end));
    double size = Math.abs(partitioning.value(end + side * limit));
    double x = end;
    for (double step = Math.max(Math.ulp(end), Partitioning.FINEST * partitioning.unit);
        step < limit;
        step *= 4) {
      if (hasTrueSlope(x, side, length, size)) {
        return x;
      }
      x = end + side * step;
    }
    return end;
  }

  /** Whether the error of a slope lifts its tangent over the function by no more than rounding. */
  private boolean hasTrueSlope(double x, int side, double length, double size) {
    double slope = partitioning.slope(x, side);
    Jet jet = ranges.over(x, x, 1);
    if (!Double.isFinite(slope) || (jet.sharp && !jet.broken)) {
      return true; // No line is drawn with the first, and a kink has a slope for each side.
    }
    if (!jet.isSmooth()) {
      return false;
    }
    double error = jet.terms[1].hull(Interval.of(slope)).width();
    double lift = error * Math.min(length, error / (4 * point(x).bend().mignitude()));
    return error <= Tolerances.ROUNDING * Math.abs(slope)
        || lift <= Tolerances.ROUNDING * size + jet.value().width();
  }
}
