package org.scminlp.internal.partition;

import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.tape.Interpreter;

/**
 * Keeps stray slopes out of the cores of segments. Where kinks and knots lie within rounding of
 * each other, a double may take one's left branch and the other's right, or a branch that holds
 * there alone. Its value is then right, but its slope is one that the function never follows, and a
 * tangent would carry it over the whole segment. So the slopes at a seam, where two pieces are
 * joined or a segment ends, are held against those a little further off.
 */
final class Seams {
  /** How far off slopes are taken on trust, as a share of the scale. */
  private static final double REACH = 1e-9;

  /** The share of that reach which is the shortest step, where doubles are denser still. */
  private static final double FINEST = 0x1p-27;

  /** So many steps from a seam are single ones. Then each adds a quarter to the distance. */
  private static final int SINGLE_STEPS = 8;

  private final Partitioning partitioning;
  private final Interpreter interpreter = new Interpreter();

  // The least and the greatest slope that have been seen.
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  private Seams(Partitioning partitioning) {
    this.partitioning = partitioning;
  }

  /** The curvatures against which no slope speaks, if two neighbours are to be one segment. */
  static int allowed(Partitioning partitioning, Piece left, Piece right) {
    int common = left.shape & right.shape;
    return common == Piece.UNKNOWN
        ? Piece.STRAIGHT
        : new Seams(partitioning).fitting(left, right) | (Piece.STRAIGHT & ~common);
  }

  /** Moves the ends of each core inwards, past any stray slope. */
  static void trimCores(Partitioning partitioning) {
    var seams = new Seams(partitioning);
    for (Piece piece : partitioning.pieces) {
      partitioning.checkpoint.run();
      piece.coreLower = seams.trimmed(piece, piece.coreLower, piece.coreUpper);
      piece.coreUpper = seams.trimmed(piece, piece.coreUpper, piece.coreLower);
    }
  }

  private int fitting(Piece left, Piece right) {
    // A short piece is seen whole, since only rounding may have made it straight.
    double a = clear(left.coreUpper, left.coreLower, 1);
    double b = clear(right.coreLower, right.coreUpper, 1);
    for (double x : UndecidedPieces.points(left.coreUpper, right.coreLower)) {
      see(x);
    }
    walk(left.coreUpper, a);
    walk(left.upper, left.coreUpper);
    walk(right.lower, right.coreLower);
    walk(right.coreLower, b);
    double before = partitioning.slope(a, 1);
    double after = partitioning.slope(b, -1);
    double error =
        error(before, left.coreUpper, left.coreLower)
            + error(after, right.coreLower, right.coreUpper);
    return (least < before - error || greatest > after + error ? 0 : Piece.CONVEX)
        | (greatest > before + error || least < after - error ? 0 : Piece.CONCAVE);
  }

  private void walk(double seam, double goal) {
    for (double x = seam; x != goal; x = next(seam, x, goal)) {
      see(x);
    }
  }

  /** A slope that is NaN claims nothing. */
  private void see(double x) {
    for (int side = -1; side <= 1; side += 2) {
      double slope = partitioning.slope(x, side);
      least = slope < least ? slope : least;
      greatest = slope > greatest ? slope : greatest;
    }
  }

  /** At an end, a slope may overshoot in the way that the piece bends: the line is still valid. */
  private double trimmed(Piece piece, double end, double otherEnd) {
    if (Double.isInfinite(end) || end == otherEnd) {
      return end;
    }
    int inwards = otherEnd > end ? 1 : -1;
    double clear = clear(end, otherEnd, 0.5);
    double value = interpreter.valueAndSlope(partitioning.tape, clear, inwards);
    double slope = interpreter.slope();
    double error = error(slope, end, otherEnd);
    double change =
        Math.abs(partitioning.value(piece.end(-inwards)) - value)
            + 2 * Math.abs(slope * (clear - end))
            + Tolerances.LP_ZERO * Math.abs(value)
            + partitioning.negligible(value);
    double trusted = end;
    for (double x = end; x != clear; x = next(end, x, clear)) {
      // A selector's rounding may also send single doubles back across a jump.
      boolean jumped =
          Math.abs(interpreter.valueAndSlope(partitioning.tape, x, inwards) - value) > change;
      double turn = inwards * (slope - interpreter.slope());
      if (jumped
          || ((piece.shape & Piece.CONVEX) != 0 && turn < -error)
          || ((piece.shape & Piece.CONCAVE) != 0 && turn > error)) {
        trusted = next(end, x, clear);
      }
    }
    return trusted;
  }

  /** The point at a reach from one end of a core, or at a share of its length if that is less. */
  private double clear(double end, double otherEnd, double share) {
    double distance = Math.min(partitioning.near(REACH, end), share * Math.abs(otherEnd - end));
    return end + Math.copySign(distance, otherEnd - end);
  }

  /** The point after x, on the way from a seam to its goal. */
  private static double next(double seam, double x, double goal) {
    double single = Math.max(Math.ulp(x), FINEST * Math.abs(goal - seam));
    double distance = Math.abs(x - seam);
    double step = distance < SINGLE_STEPS * single ? single : distance / 4;
    return goal > seam ? Math.min(goal, x + step) : Math.max(goal, x - step);
  }

  /** A slope that has run down to 0 is as blurred as the slopes that it came from. */
  private double error(double slope, double end, double otherEnd) {
    double distance = Math.min(partitioning.grain, Math.abs(otherEnd - end) / 2);
    double inner = partitioning.slope(end + Math.copySign(distance, otherEnd - end), 1);
    return Tolerances.UNNOTICED * (Splicing.finite(slope) + Splicing.finite(inner));
  }
}
