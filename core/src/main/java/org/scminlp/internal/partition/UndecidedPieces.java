package org.scminlp.internal.partition;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.tape.RangeEnclosure;

/**
 * Settles the stretches that intervals left undecided. Around a pole they become a gap. Around a
 * kink, a cusp or an edge of the domain they are a few roundings wide, and their points go to the
 * neighbours whose curvature they fit, or else stand alone. Anything wider is sampled.
 */
final class UndecidedPieces {
  /** The most points of a sliver that are looked at. Most slivers have fewer. */
  private static final int POINTS = 64;

  /** The relative width up to which a sliver may be a pole blurred by cancellation. */
  private static final double POLE_WIDTH = 1e-5;

  /** The relative step between neighbouring points that is a jump, and not the foot of a root. */
  private static final double JUMP = 1e-3;

  /** A tangent may miss a level stretch by this many negligible changes. */
  private static final double LEVEL_SLACK = Tolerances.UNNOTICED / Tolerances.ROUNDING;

  private final Partitioning partitioning;
  private final RangeEnclosure ranges;

  private final boolean keepStraight;

  UndecidedPieces(Partitioning partitioning, boolean keepStraight) {
    this.keepStraight = keepStraight;
    this.partitioning = partitioning;
    ranges = partitioning.ranges();
  }

  /** Hands the pieces to the partitioning, with none unknown. */
  void resolve(List<Piece> pieces) {
    for (int k = 0; k < pieces.size(); k++) {
      Piece piece = pieces.get(k);
      if (piece.shape != Piece.UNKNOWN) {
        partitioning.add(piece);
        continue;
      }
      partitioning.checkpoint.run();
      List<Piece> done = partitioning.pieces;
      Piece left = done.isEmpty() ? null : done.get(done.size() - 1);
      Piece right = k + 1 < pieces.size() ? pieces.get(k + 1) : null;
      boolean joined =
          settle(
              piece.lower,
              piece.upper,
              left != null && left.upper == piece.lower ? left : null,
              right != null && right.lower == piece.upper ? right : null);
      k += joined ? 1 : 0;
    }
  }

  /** Returns whether the left neighbour took in the right one. */
  private boolean settle(double a, double b, @Nullable Piece left, @Nullable Piece right) {
    Jet jet = ranges.over(a, b, 2);
    boolean pole = false;
    if (!jet.value().isBounded() && b - a <= POLE_WIDTH * partitioning.scale(a)) {
      pole = left != null && keepClear(left, 1, b);
      pole |= right != null && keepClear(right, -1, a);
    }
    if (pole) {
      return false;
    }
    boolean continuous = !jet.broken && !jet.isUndefined();
    boolean level =
        continuous && jet.value().width() <= partitioning.negligible(jet.value().lower());
    boolean wide = b - a > Tolerances.ROUNDING * partitioning.scale(a);
    if (wide && !(level && (left != null || right != null))) {
      Sampling.partition(partitioning, a, b);
      return false;
    }
    if (wide) {
      left = left != null && levelsOff(left, 1, b - a) ? left : null;
      right = right != null && levelsOff(right, -1, b - a) ? right : null;
      if (left == null && right == null) {
        partitioning.add(new Piece(a, b, Piece.STRAIGHT));
        return false;
      }
    }
    double steepness = continuous && jet.terms[1].isBounded() ? jet.terms[1].magnitude() : 0;
    share(points(a, b), left, right, 2 * steepness * (b - a));
    if (left == null || right == null || left.upper != right.lower || !continuous) {
      return false;
    }
    // The sliver's own jet is blind to a kink at one of its ends.
    Jet wider = ranges.over(Math.nextDown(a), Math.nextUp(b), 2);
    if (wider.broken || wider.isUndefined()) {
      return false;
    }
    Interval bend = wider.terms[2];
    return left.join(
        right,
        ((Double.isFinite(bend.lower()) ? Piece.CONVEX : 0)
                | (Double.isFinite(bend.upper()) ? Piece.CONCAVE : 0))
            & Seams.allowed(partitioning, left, right),
        keepStraight);
  }

  /** Whether a piece keeps its curvature if it runs on from an end, level, for some width. */
  private boolean levelsOff(Piece piece, int side, double width) {
    double end = piece.end(side);
    double inside =
        end
            - side
                * Math.min(
                    partitioning.near(Tolerances.LP_ZERO, end), (piece.upper - piece.lower) / 2);
    // The slope at the very end may already be that of the level stretch.
    double before = side * partitioning.slope(inside, -side) * width;
    double last = side * partitioning.slope(end, -side) * width;
    double error = LEVEL_SLACK * partitioning.negligible(partitioning.value(end));
    return ((piece.shape & Piece.CONVEX) == 0 || Math.max(before, last) <= error)
        && ((piece.shape & Piece.CONCAVE) == 0 || Math.min(before, last) >= -error);
  }

  /** If there is a pole beyond an end of the piece, records it and moves that end back. */
  private boolean keepClear(Piece piece, int side, double farEnd) {
    double end = piece.end(side);
    int sign = partitioning.poleSign(end, -side, Math.abs(farEnd - end));
    if (sign != 0) {
      double room = (piece.upper - piece.lower) / 2;
      piece.moveEnd(side, end - side * Math.min(partitioning.clearance(end), room));
      double pole = Doubles.simplest(Math.min(end, farEnd), Math.max(end, farEnd));
      partitioning.addPole(pole, piece.end(side), sign);
    }
    return sign != 0;
  }

  static double[] points(double a, double b) {
    if (Doubles.areWithin(a, b, POINTS)) {
      return DoubleStream.iterate(a, x -> x <= b, Math::nextUp).map(x -> x + 0.0).toArray();
    }
    return DoubleStream.concat(
            IntStream.range(0, POINTS).mapToDouble(k -> a + (b - a) * k / POINTS),
            DoubleStream.of(Doubles.simplest(a, b), b))
        .map(x -> x + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }

  private void share(double[] x, @Nullable Piece left, @Nullable Piece right, double slack) {
    double[] y = DoubleStream.of(x).map(partitioning::value).toArray();
    int last = left == null ? -1 : reach(left, 1, x, y, slack);
    int first = right == null ? x.length : reach(right, -1, x, y, slack);
    if (last >= first) {
      double simplest = Doubles.simplest(x[first], x[last]);
      while (first < last && x[first] < simplest) {
        first++;
      }
      last = first;
    }
    if (left != null) {
      left.moveEnd(1, x[last]);
    }
    for (int k = last + 1; k < first; k++) {
      if (Double.isFinite(y[k])) {
        int from = k;
        while (k + 1 < first && Math.abs(y[k + 1] - y[from]) <= partitioning.negligible(y[from])) {
          k++;
        }
        partitioning.add(new Piece(x[from], x[k], Piece.STRAIGHT));
        partitioning.proven &= Doubles.areWithin(x[0], x[x.length - 1], POINTS) || from == k;
      }
    }
    if (right != null) {
      right.moveEnd(-1, x[first]);
    }
  }

  /**
   * The index of the furthest point up to which a piece can be continued: the values must either
   * stay put or only move in the direction in which the piece bends.
   */
  private int reach(Piece piece, int side, double[] x, double[] y, double slack) {
    int k = side > 0 ? 0 : x.length - 1;
    double bend = piece.shape == Piece.CONVEX ? 1 : piece.shape == Piece.CONCAVE ? -1 : 0;
    double error = slack + partitioning.negligible(y[k]);
    double extreme = y[k];
    for (; k + side >= 0 && k + side < x.length && Double.isFinite(y[k + side]); k += side) {
      double change = y[k + side] - extreme;
      if (bend * change > 0 && Math.abs(change) <= JUMP * Math.max(1, Math.abs(extreme))) {
        extreme = y[k + side];
      } else if (Math.abs(change) > error) {
        break;
      }
    }
    return k;
  }
}
