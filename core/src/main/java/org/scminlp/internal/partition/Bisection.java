package org.scminlp.internal.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Series;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Prover.Box;
import org.scminlp.internal.partition.Prover.Point;
import org.scminlp.internal.tape.RangeEnclosure;

/**
 * Partitions a symbolic function by splitting its domain, from left to right, until a {@link
 * Prover} finds each box convex, concave, straight or undefined. What it cannot decide, it leaves
 * to {@link UndecidedPieces}.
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

  /** A tail that oscillates fails on ever more boxes below this relative width. */
  private static final double TAIL_DETAIL = 1e-3;

  private static final int TAIL_DETAILS = 400;

  /** Up to this depth a box most likely fails for being large, which high orders do not cure. */
  private static final int SHALLOW = 7;

  /** By this factor a box shrinks towards an inflection that rounding has misplaced. */
  private static final double CLOSING_IN = 0x1p12;

  private final Partitioning partitioning;
  private final RangeEnclosure ranges;
  private final Prover prover;
  private final boolean waves;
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

  /** Whether some box was given up or needed more effort, as any cancellation of slopes causes. */
  private boolean struggled;

  private Bisection(Partitioning partitioning, boolean locating) {
    this.partitioning = partitioning;
    this.locating = locating;
    ranges = partitioning.ranges();
    prover = new Prover(partitioning);
    waves = IntStream.range(0, partitioning.tape.length()).anyMatch(partitioning.tape::isWave);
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
          exact.trimCores();
          return true;
        }
        partitioning.reset();
      }
    }
    new UndecidedPieces(partitioning, false).resolve(quick.pieces);
    quick.trimCores();
    return true;
  }

  /** Keeps tangents off the ends at which the computed slope may not be the function's. */
  private void trimCores() {
    ranges.eager = false;
    for (Piece piece : partitioning.pieces) {
      if (metKink && piece.shape != Piece.STRAIGHT) {
        piece.coreLower = prover.offKink(piece.coreLower, piece.coreUpper);
        piece.coreUpper = prover.offKink(piece.coreUpper, piece.coreLower);
      }
      if (struggled && piece.shape != Piece.STRAIGHT) {
        piece.coreLower = prover.offFalseSlopes(piece.coreLower, piece.coreUpper);
        piece.coreUpper = prover.offFalseSlopes(piece.coreUpper, piece.coreLower);
      }
    }
    if (metKink) {
      Seams.trimCores(partitioning);
    }
  }

  private boolean run() {
    boxes.push(new Box(prover.point(partitioning.lo), prover.point(partitioning.hi), 0));
    boolean openBelow = false;
    boolean openAbove = false;
    for (int count = 0; !boxes.isEmpty(); count++) {
      partitioning.checkpoint.run();
      if (prover.infinite
          && (count > TAIL_BOXES || pieces.size() > TAIL_PIECES || details > TAIL_DETAILS)) {
        return false;
      }
      if (locating && narrowest > 0) {
        return false;
      }
      Box box = boxes.pop();
      if (box.right().x <= -Doubles.HORIZON && Double.isInfinite(box.left().x)) {
        openBelow = true;
      } else if (box.left().x >= Doubles.HORIZON && Double.isInfinite(box.right().x)) {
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
    double a = box.left().x;
    double b = box.right().x;
    details += waves && Math.abs(a) > Prover.TAIL && b - a < TAIL_DETAIL * Math.abs(a) ? 1 : 0;
    ranges.eager = --credit < BUDGET - EASY;
    struggled |= ranges.eager;
    if (!prover.infinite && credit < 0) {
      narrowest =
          32 * Math.max(narrowest, Math.max(b - a, Partitioning.FINEST * partitioning.unit));
      narrowest = Math.min(narrowest, prover.reach / GRACE);
      credit = GRACE;
    }
    Jet jet = ranges.over(a, b, 3);
    int shape = shape(box, jet);
    boolean turns = false;
    if (shape == Piece.UNKNOWN && !jet.isUndefined()) {
      turns = !jet.broken && box.left().sign() * box.right().sign() < 0;
      if (!turns) {
        jet = ranges.around(a, b, box.depth() <= SHALLOW ? 4 : Series.MAX_ORDER);
        shape = shape(box, jet);
      }
    }
    if (jet.isUndefined()) {
      return;
    }
    if (shape != Piece.UNKNOWN || b - a <= narrowest || prover.isHopeless(box, jet)) {
      passedOverKink |= jet.kinked && shape != Piece.UNKNOWN;
      append(new Piece(a, b, shape), jet.sharp);
      return;
    }
    boolean smooth = turns && jet.terms[2].isBounded() && !(a < 0 && b > 0);
    Point inflection = smooth ? prover.inflection(box) : null;
    Point middle = inflection != null ? inflection : prover.point(split(box, jet));
    boxes.push(new Box(middle, box.right(), box.depth() + 1));
    boxes.push(new Box(box.left(), middle, box.depth() + 1));
  }

  private int shape(Box box, Jet jet) {
    return locating && jet.kinked ? Piece.UNKNOWN : prover.shape(box, jet);
  }

  /** Where to split a box. That decides only how soon a proof is found, and never what it says. */
  private static double split(Box box, Jet jet) {
    double a = box.left().x;
    double b = box.right().x;
    if (box.left().inflection != box.right().inflection
        && jet.isSmooth()
        && !jet.terms[3].hasZero()) {
      // The second derivative is monotone, so only the stretch beside its root can be in doubt.
      double near = box.left().inflection ? a + (b - a) / CLOSING_IN : b - (b - a) / CLOSING_IN;
      if (a < near && near < b) {
        return near;
      }
    }
    double middle = Doubles.split(a, b);
    // What still fails at 0 by now is a singularity there, which halving would take long to reach.
    boolean atZero = (a == 0 || b == 0) && box.depth() > SHALLOW && Double.isFinite(b - a);
    return atZero && middle / 16 != 0 ? middle / 16 : middle;
  }

  private void append(Piece piece, boolean sharp) {
    Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    boolean adjacent = last != null && last.upper == piece.lower;
    boolean kink = sharp && lastWasSharp;
    lastWasSharp = sharp;
    metKink |= sharp;
    struggled |= piece.shape == Piece.UNKNOWN;
    if (last != null && adjacent) {
      if (last.shape == Piece.UNKNOWN && piece.shape == Piece.UNKNOWN) {
        last.upper = piece.upper;
        swallowIsland();
        return;
      }
      int junction =
          kink ? junction(piece.lower) & Seams.allowed(partitioning, last, piece) : Piece.STRAIGHT;
      if (last.join(piece, junction, locating)) {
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
