package org.scminlp.internal.nlp;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.internal.number.Tolerances;

/**
 * Judges the trial points of a line search by their violation and their objective, with no weight
 * between the two (Fletcher and Leyffer). The constants are Wächter and Biegler's.
 */
final class LineFilter {
  /** How many times the first violation a point may have. */
  private static final double LARGEST_VIOLATION = 100;

  /** Below this share of the first violation, a point counts as near the rows. */
  private static final double NEAR = 1e-4;

  /** A point's violation and barrier objective. */
  record Merit(double violation, double objective) {}

  /** No later point may be worse than one of these in both. */
  private final List<Merit> corners = new ArrayList<>();

  private final double firstViolation;

  LineFilter(double firstViolation) {
    this.firstViolation = Math.max(1, firstViolation);
  }

  /** Forgets the earlier points, and returns whether there were any. */
  boolean clear() {
    boolean any = !corners.isEmpty();
    corners.clear();
    return any;
  }

  /** Near the rows, a step that promises descent must deliver. Others may mend the rows instead. */
  boolean accepts(Merit now, Merit next, double step, double slope) {
    double objective = next.objective - Tolerances.ROUNDING * (1 + Math.abs(now.objective));
    if (!(next.violation <= LARGEST_VIOLATION * firstViolation) || !Double.isFinite(objective)) {
      return false;
    }
    for (Merit corner : corners) {
      if (next.violation >= corner.violation && objective >= corner.objective) {
        return false;
      }
    }
    if (slope < 0
        && now.violation < NEAR * firstViolation
        && step * Math.pow(-slope, 2.3) > Math.pow(now.violation, 1.1)) {
      return objective <= now.objective + 1e-8 * step * slope;
    }
    var corner = new Merit((1 - 1e-5) * now.violation, now.objective - 1e-8 * now.violation);
    boolean better = next.violation < corner.violation || objective < corner.objective;
    if (better) {
      corners.add(corner);
    }
    return better;
  }
}
