package org.scminlp.internal.lengths;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.scminlp.internal.draft.Link;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Segments;

/** How much a term changes over a step from its argument's reference, which sets its scale. */
final class Variation {
  /** Where a step is sampled. Uneven, so as not to fall in with a period. */
  private static final double[] INSIDE = {0.23, 0.53, 0.79};

  private static final double[] WITH_ENDS = {0, 0.23, 0.53, 0.79, 1};

  private static final double[] NOTHING = {};

  /** Steps are sought among the powers of two up to this one, and down to its inverse. */
  static final int FURTHEST = 100;

  /** How many spreads it remembers. */
  private static final int KEPT = 16;

  private final Probe probe;
  private final Curve curve;
  private final double lower;
  private final double upper;
  private final double reference;

  /**
   * Once terms share it: the steps so far, negated if without ends, each followed by its spread.
   */
  private double[] known = NOTHING;

  private int size;

  Variation(Link link, Probe probe) {
    this.probe = probe;
    curve = link.curve();
    lower = Math.max(link.argument.lower, curve.lower());
    upper = Math.min(link.argument.upper, curve.upper());
    reference = Segments.clamp(0, lower, upper);
  }

  /**
   * The variation of another link, which is this one if the two are alike, as neighbours often are.
   */
  @SuppressWarnings("ReferenceEquality") // Equal terms share their curve.
  Variation orThatOf(Link link) {
    if (link.curve != curve
        || lower != Math.max(link.argument.lower, curve.lower())
        || upper != Math.min(link.argument.upper, curve.upper())) {
      return new Variation(link, probe);
    }
    known = known.length == 0 ? new double[2 * KEPT] : known;
    return this;
  }

  /** The spread of the values within a step to either side, which is infinite after an overflow. */
  double over(double step) {
    return spread(step, !curve.hasPoles());
  }

  /** The same without the ends, at which a steep term has values that are far from typical. */
  double typical(double step) {
    return spread(step, false);
  }

  /** How much a term without jumps changes over the last digits of its argument's bounds. */
  double withinRoundingOfEnds() {
    double hair = Tolerances.ROUNDING * Math.max(Math.abs(lower), Math.abs(upper));
    if (curve.size() != 1 || !(2 * hair < upper - lower)) {
      return 0;
    }
    return Math.abs(probe.value(curve, lower + hair) - probe.value(curve, lower))
        + Math.abs(probe.value(curve, upper - hair) - probe.value(curve, upper));
  }

  private double spread(double step, boolean ends) {
    double key = ends ? step : -step;
    for (int k = 0; k < size; k += 2) {
      if (known[k] == key) {
        return known[k + 1];
      }
    }
    double spread = sample(step, ends ? WITH_ENDS : INSIDE);
    if (size < known.length) {
      known[size++] = key;
      known[size++] = spread;
    }
    return spread;
  }

  private double sample(double step, double[] shares) {
    double from = Math.max(lower, reference - step);
    double to = Math.min(upper, reference + step);
    double least = POSITIVE_INFINITY;
    double greatest = NEGATIVE_INFINITY;
    for (double share : shares) {
      double x = from + share * (to - from);
      double y = probe.value(curve, curve.size() > 0 ? Segments.snap(curve, x) : x);
      if (Double.isInfinite(y)) {
        return POSITIVE_INFINITY;
      }
      least = y < least ? y : least;
      greatest = y > greatest ? y : greatest;
    }
    return Math.max(0, greatest - least);
  }

  /**
   * About the shortest step, up to a limit, over which the term changes by so much. It is 0 if any
   * step does, as at a jump, and infinite if none well below the limit does.
   */
  double stepFor(double change, double limit) {
    int high = Math.min(FURTHEST, Math.getExponent(limit) - 2);
    int low = -FURTHEST;
    if (!(change > 0 && over(Math.scalb(1.0, high)) >= change)) {
      return POSITIVE_INFINITY;
    }
    while (high - low > 1) {
      int middle = (low + high) >> 1;
      if (over(Math.scalb(1.0, middle)) >= change) {
        high = middle;
      } else {
        low = middle;
      }
    }
    // A step that rounding swallows has only moved off a jump.
    double step = Math.scalb(1.0, high);
    // Rounding puts the jump of f(x + 1) at 1 a hair beside x = 0.
    boolean blurred =
        curve.tape().firstPiecewise() >= 0
            && step < Tolerances.ROUNDING * Math.min(1, upper - lower);
    return low == -FURTHEST
            || blurred
            || step < 16 * Math.max(Math.ulp(reference), gapBesideReference())
        ? 0
        : step;
  }

  /** How far the next segments lie from a reference that is a segment of its own. */
  private double gapBesideReference() {
    int s = curve.size() > 0 ? Segments.nearest(curve, reference) : -1;
    if (s < 0 || curve.lower(s) < curve.upper(s)) {
      return 0;
    }
    return Math.max(
        s > 0 ? curve.lower(s) - curve.upper(s - 1) : 0,
        s + 1 < curve.size() ? curve.lower(s + 1) - curve.upper(s) : 0);
  }

  /** How far the segments next to the reference reach, or 0 if they have no finite ends. */
  double toBreakpoints() {
    if (curve.size() < 2) {
      return 0;
    }
    int s = Segments.nearest(curve, reference);
    double reach = 0;
    for (int k = Math.max(0, s - 1); k <= s + 1 && k < curve.size(); k++) {
      for (double end : new double[] {curve.lower(k), curve.upper(k)}) {
        reach = Double.isFinite(end) ? Math.max(reach, Math.abs(end - reference)) : reach;
      }
    }
    return reach;
  }

  /** How far away a convex term has this slope, or 0 if it has it nowhere. */
  double toSlope(int sign, double slope) {
    Curve oriented = sign > 0 ? curve : curve.negated();
    if (!oriented.isConvex()) {
      return 0;
    }
    probe.minimize(oriented, sign * slope, lower, upper, false);
    double distance = Math.abs(probe.argument() - reference);
    return Math.abs(Math.getExponent(distance)) < FURTHEST / 2 ? distance : 0;
  }
}
