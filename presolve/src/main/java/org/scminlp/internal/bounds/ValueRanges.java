package org.scminlp.internal.bounds;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.jspecify.annotations.Nullable;
import org.scminlp.Curvature;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.tape.Interpreter;

/** The least and the greatest value of curves on their arguments' ranges. */
final class ValueRanges {
  private final Probe probe = new Probe();
  private final Interpreter interpreter = new Interpreter();

  // The last question and its answer, since neighbouring terms are often alike.
  private @Nullable Curve curve;
  private double lower;
  private double upper;
  private boolean integer;
  private Range answer = Range.ALL;

  /** Its ends are infinite, and crossed, if the curve has no point there. */
  @SuppressWarnings("ReferenceEquality") // Equal terms share their curve.
  Range of(Curve asked, Column x) {
    if (asked != curve || x.lower != lower || x.upper != upper || x.integer != integer) {
      curve = asked;
      lower = x.lower;
      upper = x.upper;
      integer = x.integer;
      Range ends = betweenEnds(asked);
      answer = ends != null ? ends : new Range(least(asked), -least(asked.negated()));
    }
    return answer;
  }

  private double least(Curve of) {
    return of.fallsToMinusInfinity() && !integer
        ? NEGATIVE_INFINITY
        : probe.minimize(of, 0, lower, upper, integer);
  }

  /** The range of the segments' ends, if the whole curve is asked for and each is monotone. */
  private @Nullable Range betweenEnds(Curve of) {
    if (integer
        || of.hasPoles()
        || !of.tape().isSymbolic()
        || lower > of.lower()
        || upper < of.upper()) {
      return null;
    }
    double least = POSITIVE_INFINITY;
    double greatest = NEGATIVE_INFINITY;
    for (int s = 0; s < of.size(); s++) {
      if (!isMonotone(of, s)) {
        return null;
      }
      least = Math.min(least, Math.min(of.lowerValue(s), of.upperValue(s)));
      greatest = Math.max(greatest, Math.max(of.lowerValue(s), of.upperValue(s)));
    }
    return new Range(least, greatest);
  }

  /** A convex segment is if it rises from the end with the lower value, a concave one mirrored. */
  private boolean isMonotone(Curve of, int s) {
    double rise = of.upperValue(s) - of.lowerValue(s);
    if (!Double.isFinite(rise)
        || of.coreLower(s) != of.lower(s)
        || of.coreUpper(s) != of.upper(s)) {
      return false;
    }
    if (of.curvature(s) == Curvature.LINEAR) {
      return true;
    }
    int bend = of.curvature(s) == Curvature.CONVEX ? 1 : -1;
    int inwards = bend * rise >= 0 ? 1 : -1;
    interpreter.valueAndSlope(of.tape(), inwards > 0 ? of.lower(s) : of.upper(s), inwards);
    return bend * inwards * interpreter.slope() >= 0;
  }
}
