package org.scminlp.internal.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.tape.RangeEnclosure;

/**
 * Partitions a symbolic function by splitting its domain, from left to right, until interval
 * arithmetic proves each box convex, concave, straight or undefined. What it cannot decide, it
 * leaves to {@link UndecidedPieces}.
 */
final class Bisection {
  /** The boxes that one segment may take before undecided ones are given up early. */
  private static final int BUDGET = 20_000;

  /** The boxes that one segment may take before each is given more effort. */
  private static final int EASY = 200;

  /** The boxes that each further stage of giving up may take. */
  private static final int GRACE = 1_000;

  /** The boxes and pieces after which an infinite domain counts as undecidable. */
  private static final int TAIL_BOXES = 30_000;

  private static final int TAIL_PIECES = 64;

  /** Where the tails of an infinite domain begin. */
  private static final double TAIL = 1e9;

  /** A tail that oscillates fails on ever more boxes below this relative width. */
  private static final double TAIL_DETAIL = 1e-3;

  private static final int TAIL_DETAILS = 400;

  /** Up to this depth a box most likely fails for being large, which high orders do not cure. */
  private static final int SHALLOW = 7;

  /** By this factor a box shrinks towards an inflection that rounding has misplaced. */
  private static final double CLOSING_IN = 0x1p12;

  /** The relative width below which a box with singular ends is taken for one blurred point. */
  private static final double BLUR = 1e-7;

  /** A box this narrow, in grains, is given up if rounding alone would split it into so many. */
  private static final double NOISE_WIDTH = 1e-3;

  private static final double NOISE_BOXES = 100;

  /** The nearest approach to 0, which keeps the second derivative of any root from overflowing. */
  private static final double DEEPEST = 1e-120;

  /** An end of boxes, with its jet computed on demand. */
  private final class Point {
    final double x;
    final boolean inflection;
    private @Nullable Jet jet;

    Point(double x, boolean inflection) {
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

  private record Box(Point left, Point right, int depth) {}

  private final Partitioning partitioning;
  private final RangeEnclosure ranges;
  private final boolean infinite;
  private final boolean waves;
  private final double reach;
  private final List<Piece> pieces = new ArrayList<>();
  private final ArrayDeque<Box> boxes = new ArrayDeque<>();
  private boolean lastWasSharp;
  private int credit = BUDGET;
  private double narrowest;

  private int details;

  /** Whether every kink is to be found, even one that bends the same way as its surroundings. */
  private final boolean locating;

  private boolean passedOverKink;

  private boolean metKink;

  private Bisection(Partitioning partitioning, boolean locating) {
    this.partitioning = partitioning;
    this.locating = locating;
    ranges = partitioning.ranges();
    infinite = Double.isInfinite(partitioning.lo) || Double.isInfinite(partitioning.hi);
    waves = IntStream.range(0, partitioning.tape.length()).anyMatch(partitioning.tape::isWave);
    reach = infinite ? TAIL : Math.min(partitioning.hi - partitioning.lo, Double.MAX_VALUE);
  }

  /** Returns false if the function cannot be followed to an infinite end. */
  static boolean partition(Partitioning partitioning) {
    Oscillation.refuseEndless(partitioning);
    var quick = new Bisection(partitioning, false);
    if (!quick.run()) {
      return false;
    }
    // With several segments, they should end at the kinks, so that straight stretches are linear.
    if (quick.passedOverKink && quick.pieces.size() > 1) {
      var exact = new Bisection(partitioning, true);
      if (exact.run()) {
        new UndecidedPieces(partitioning, true).resolve(exact.pieces);
        if (partitioning.proven) {
          exact.keepCoresOffKinks();
          return true;
        }
        partitioning.reset();
      }
    }
    new UndecidedPieces(partitioning, false).resolve(quick.pieces);
    quick.keepCoresOffKinks();
    return true;
  }

  /**
   * Where rounding decides on which side of a kink a point lies, its slope may be either side's.
   */
  private void keepCoresOffKinks() {
    for (int k = 0; metKink && k < partitioning.pieces.size(); k++) {
      Piece piece = partitioning.pieces.get(k);
      if (piece.shape != Piece.STRAIGHT) {
        piece.coreLower = offKink(piece.coreLower, piece.coreUpper);
        piece.coreUpper = offKink(piece.coreUpper, piece.coreLower);
      }
    }
  }

  /** The first point clear of a kink, in doubling steps from an end towards the other one. */
  private double offKink(double end, double other) {
    double x = end;
    for (double step = Math.ulp(end);
        step < Math.min(Math.abs(other - end), partitioning.near(BLUR, end))
            && ranges.over(x, x, 2).kinked;
        step *= 2) {
      x = end + Math.copySign(step, other - end);
    }
    return x;
  }

  private boolean run() {
    boxes.push(new Box(new Point(partitioning.lo, false), new Point(partitioning.hi, false), 0));
    boolean openBelow = false;
    boolean openAbove = false;
    for (int count = 0; !boxes.isEmpty(); count++) {
      partitioning.checkpoint.run();
      if (infinite
          && (count > TAIL_BOXES || pieces.size() > TAIL_PIECES || details > TAIL_DETAILS)) {
        return false;
      }
      if (locating && narrowest > 0) {
        return false;
      }
      Box box = boxes.pop();
      if (box.right.x <= -Doubles.HORIZON && Double.isInfinite(box.left.x)) {
        openBelow = true;
      } else if (box.left.x >= Doubles.HORIZON && Double.isInfinite(box.right.x)) {
        openAbove = true;
      } else {
        examine(box);
      }
    }
    return (!openBelow || extend(-1)) && (!openAbove || extend(1));
  }

  /** Lets the outermost piece run on from the horizon. */
  private boolean extend(int side) {
    if (pieces.isEmpty()) {
      return false;
    }
    Piece piece = pieces.get(side < 0 ? 0 : pieces.size() - 1);
    if (side * piece.end(side) < Doubles.HORIZON) {
      return true;
    }
    if (side < 0) {
      piece.lower = piece.coreLower = Double.NEGATIVE_INFINITY;
    } else {
      piece.upper = piece.coreUpper = Double.POSITIVE_INFINITY;
    }
    return piece.shape != Piece.UNKNOWN;
  }

  private void examine(Box box) {
    double a = box.left.x;
    double b = box.right.x;
    details += waves && Math.abs(a) > TAIL && b - a < TAIL_DETAIL * Math.abs(a) ? 1 : 0;
    ranges.eager = --credit < BUDGET - EASY;
    if (!infinite && credit < 0) {
      narrowest =
          32 * Math.max(narrowest, Math.max(b - a, Partitioning.FINEST * partitioning.unit));
      narrowest = Math.min(narrowest, reach / GRACE);
      credit = GRACE;
    }
    Jet jet = ranges.over(a, b, 3);
    int shape = shape(box, jet);
    boolean turns = false;
    if (shape == Piece.UNKNOWN && !jet.isUndefined()) {
      turns = !jet.broken && box.left.sign() * box.right.sign() < 0;
      if (!turns) {
        jet = ranges.around(a, b, box.depth <= SHALLOW ? 4 : Series.MAX_ORDER);
        shape = shape(box, jet);
      }
    }
    if (jet.isUndefined()) {
      return;
    }
    if (shape != Piece.UNKNOWN || isTooNarrow(box, jet) || isNoise(box)) {
      passedOverKink |= jet.kinked && shape != Piece.UNKNOWN;
      append(new Piece(a, b, shape), jet.sharp);
      return;
    }
    boolean smooth = turns && jet.terms[2].isBounded() && !(a < 0 && b > 0);
    double root = smooth ? Partitioning.root(this::bend, a, b) : Double.NaN;
    Point middle = root > a && root < b ? new Point(root, true) : new Point(split(box, jet), false);
    boxes.push(new Box(middle, box.right, box.depth + 1));
    boxes.push(new Box(box.left, middle, box.depth + 1));
  }

  private double bend(double x) {
    Interval bend = new Point(x, false).bend();
    return bend.hasZero() ? 0 : bend.lower() > 0 ? bend.lower() : bend.upper();
  }

  private static double split(Box box, Jet jet) {
    double a = box.left.x;
    double b = box.right.x;
    if (box.left.inflection != box.right.inflection && jet.isSmooth() && !jet.terms[3].hasZero()) {
      // The second derivative is monotone, so only the stretch beside its root can be in doubt.
      double near = box.left.inflection ? a + (b - a) / CLOSING_IN : b - (b - a) / CLOSING_IN;
      if (a < near && near < b) {
        return near;
      }
    }
    double middle = Doubles.split(a, b);
    // What still fails at 0 by now is a singularity there, which halving would take long to reach.
    boolean atZero = (a == 0 || b == 0) && box.depth > SHALLOW && Double.isFinite(b - a);
    return atZero && middle / 16 != 0 ? middle / 16 : middle;
  }

  /**
   * The curvatures that a box may be said to have. One is allowed if curvature of the other sign
   * can change the slope by no more than rounding does.
   */
  private int shape(Box box, Jet jet) {
    if (jet.broken || jet.isUndefined() || (locating && jet.kinked)) {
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
    boolean level =
        shape == Piece.UNKNOWN
            && jet.value().width() <= valueError(jet)
            && isLevel(box.left.x, 1, slopeError)
            && isLevel(box.right.x, -1, slopeError);
    return level ? Piece.STRAIGHT : shape;
  }

  private static double valueError(Jet jet) {
    return Tolerances.ROUNDING * jet.value().mignitude() + Tolerances.NOTHING;
  }

  /** The change in a tangent's slope that is lost in rounding, all over the domain. */
  private double slopeError(Box box, Jet jet) {
    double far = Math.min(Doubles.HORIZON, Math.max(-box.left.x, box.right.x));
    return Tolerances.ROUNDING * jet.terms[1].mignitude()
        + valueError(jet) / (infinite ? Math.max(reach, far) : reach);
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
    Jet jet = new Point(x, false).jet();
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
    if (b - a <= narrowest || Doubles.areWithin(a, b, 1)) {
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

  private void append(Piece piece, boolean sharp) {
    Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    boolean adjacent = last != null && last.upper == piece.lower;
    boolean kink = sharp && lastWasSharp;
    lastWasSharp = sharp;
    metKink |= sharp;
    if (last != null && adjacent) {
      if (last.shape == Piece.UNKNOWN && piece.shape == Piece.UNKNOWN) {
        last.upper = piece.upper;
        swallowIsland();
        return;
      }
      if (last.join(piece, kink ? junction(piece.lower) : Piece.STRAIGHT, locating)) {
        return;
      }
    }
    pieces.add(piece);
    swallowIsland();
    partitioning.requireFew(pieces);
    if (narrowest == 0) {
      credit = BUDGET;
    } else if (last != null && last.shape != Piece.UNKNOWN && piece.shape != Piece.UNKNOWN) {
      credit = GRACE;
    }
  }

  /** Gives up a decided piece that is no wider than the undecided ones around it. */
  private void swallowIsland() {
    int n = pieces.size();
    if (n < 3) {
      return;
    }
    Piece before = pieces.get(n - 3);
    Piece island = pieces.get(n - 2);
    Piece after = pieces.get(n - 1);
    if (before.shape == Piece.UNKNOWN
        && after.shape == Piece.UNKNOWN
        && before.upper == island.lower
        && island.upper == after.lower
        && 2 * (island.upper - island.lower) <= after.upper - before.lower) {
      before.upper = after.upper;
      pieces.subList(n - 2, n).clear();
    }
  }

  /** The curvatures that the slopes on the two sides of a point allow. */
  private int junction(double x) {
    double before = partitioning.slope(x, -1);
    double after = partitioning.slope(x, 1);
    if (!Double.isFinite(after - before)) {
      return Piece.UNKNOWN;
    }
    double error = Tolerances.ROUNDING * Math.abs(before);
    return (after >= before - error ? Piece.CONVEX : 0)
        | (after <= before + error ? Piece.CONCAVE : 0);
  }
}
