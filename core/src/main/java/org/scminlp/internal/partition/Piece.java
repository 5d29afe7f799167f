package org.scminlp.internal.partition;

import java.math.BigDecimal;
import java.util.Arrays;
import org.scminlp.Curvature;

/** A segment in the making. */
final class Piece {
  // A shape is the set of curvatures that a piece may be said to have. Joining intersects them.
  static final int UNKNOWN = 0;
  static final int CONVEX = 1;
  static final int CONCAVE = 2;
  static final int STRAIGHT = CONVEX | CONCAVE;

  /** The most digits of a number that somebody has typed. */
  private static final int ROUND_DIGITS = 14;

  /** The curvatures of most curves, which those share. */
  private static final Curvature[][] COMMON = {
    {Curvature.CONVEX},
    {Curvature.CONCAVE},
    {Curvature.CONVEX, Curvature.CONCAVE},
    {Curvature.CONCAVE, Curvature.CONVEX}
  };

  double lower;
  double upper;
  int shape;

  /**
   * The part on which slopes can be trusted. A kink is located only to rounding, so the slope at an
   * end may be the neighbour's.
   */
  double coreLower;

  double coreUpper;

  /** The error in the values beyond rounding, if it was measured. */
  double noise;

  /** If it follows a jump that the user wrote, the {@link Curve#openSide}, and else 0. */
  int openSide;

  Piece(double lower, double upper, int shape) {
    this.lower = lower;
    this.upper = upper;
    this.shape = shape;
    coreLower = lower;
    coreUpper = upper;
  }

  /** The upper end for the side 1, the lower for -1. */
  double end(int side) {
    return side > 0 ? upper : lower;
  }

  /** Moves an end. The core never grows by it. */
  void moveEnd(int side, double x) {
    if (side > 0) {
      upper = x;
    } else {
      lower = x;
    }
    coreLower = Math.min(Math.max(coreLower, lower), upper);
    coreUpper = Math.max(Math.min(coreUpper, upper), lower);
  }

  /**
   * Takes in the next piece, if some curvature suits both and their junction.
   *
   * @param keepStraight whether a straight piece must end at a kink
   */
  boolean join(Piece next, int junction, boolean keepStraight) {
    if (keepStraight && junction != STRAIGHT && (shape == STRAIGHT || next.shape == STRAIGHT)) {
      return false;
    }
    int common = shape & next.shape & junction;
    if (common != UNKNOWN) {
      shape = common;
      upper = next.upper;
      coreUpper = next.coreUpper;
    }
    return common != UNKNOWN;
  }

  Curvature curvature() {
    return shape == CONVEX
        ? Curvature.CONVEX
        : shape == CONCAVE ? Curvature.CONCAVE : Curvature.LINEAR;
  }

  /** See {@link Curve#openSide}. Where nobody has declared a jump, its closed end looks typed. */
  int openSideAfter(Piece before) {
    if (openSide != 0 || Math.nextUp(before.upper) != lower) {
      return openSide;
    }
    int alone = Boolean.compare(before.lower == before.upper, lower == upper);
    return alone != 0 ? alone : Boolean.compare(isRound(before.upper), isRound(lower));
  }

  private static boolean isRound(double x) {
    return x == 0
        || (Math.abs(x) >= Double.MIN_NORMAL
            && BigDecimal.valueOf(x).stripTrailingZeros().precision() <= ROUND_DIGITS);
  }

  /** These curvatures, in an array that nobody may change. */
  static Curvature[] shared(Curvature[] curvatures) {
    for (Curvature[] common : COMMON) {
      if (Arrays.equals(common, curvatures)) {
        return common;
      }
    }
    return curvatures;
  }

  /** The curvatures of minus a function. */
  static Curvature[] opposites(Curvature[] curvatures) {
    var opposites = new Curvature[curvatures.length];
    for (int s = 0; s < opposites.length; s++) {
      opposites[s] =
          switch (curvatures[s]) {
            case CONVEX -> Curvature.CONCAVE;
            case CONCAVE -> Curvature.CONVEX;
            case LINEAR -> Curvature.LINEAR;
          };
    }
    return shared(opposites);
  }
}
