package org.scminlp.internal.handler;

import java.util.Arrays;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;
import org.scminlp.internal.problem.Witness;
import org.scminlp.scip.jni.plugin.HandlerContext;

/** Tightens a node's bounds through the terms: from argument to value, and back. */
final class NodePropagation {
  /**
   * Room for SCIP's tolerance on bounds, relative to their size above 1. A margin that equals one
   * of SCIP's tolerances falls on either side of it by rounding.
   */
  private static final double SLACK = 1.9 * Tolerances.FEASIBILITY;

  private final Problem problem;
  private final Witness witness;
  private boolean holdsWitness;
  private final Probe probe = new Probe();

  /** For each term, the last bounds from which nothing followed. */
  private final double[] settled;

  NodePropagation(Problem problem, Witness witness) {
    this.problem = problem;
    this.witness = witness;
    settled = new double[3 * problem.terms().size()];
    Arrays.fill(settled, Double.NaN);
  }

  void run(HandlerContext search) {
    for (int t = 0; t < problem.terms().size(); t++) {
      Problem.Term term = problem.terms().get(t);
      double lower = search.lower(term.argument());
      double upper = search.upper(term.argument());
      double ceiling = term.sign() > 0 ? search.upper(term.value()) : -search.lower(term.value());
      if (lower == settled[3 * t] && upper == settled[3 * t + 1] && ceiling == settled[3 * t + 2]) {
        continue;
      }
      holdsWitness =
          witness.liesIn(term.argument(), lower, upper)
              && term.sign() * witness.value(term.value()) <= ceiling;
      // SCIP's bounds may have left the domain, whose open ends were moved inwards, by a hair.
      Curve curve = term.curve();
      double from = Math.min(Segments.lowerBound(curve, Math.min(lower, upper)), curve.upper());
      double to = Math.max(Segments.upperBound(curve, upper), curve.lower());
      double level = (ceiling + slack(ceiling));
      if (!probe.sublevel(term.curve(), level, from, to)) {
        if (!probe.sublevel(term.curve(), level, from - slack(from), to + slack(to))) {
          check(term.argument(), Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
          search.cutOff();
          return;
        }
      } else if (!tighten(search, term, from, to)) {
        settled[3 * t] = lower;
        settled[3 * t + 1] = upper;
        settled[3 * t + 2] = ceiling;
      }
    }
  }

  private boolean tighten(HandlerContext search, Problem.Term term, double from, double to) {
    double left = probe.left();
    double right = probe.right();
    check(term.argument(), left, right);
    // Leaving a gap in the domain must happen however short the step is.
    boolean gap = term.curve().size() > 1 && !isDefined(term, from, to);
    boolean changed = left > from && search.tightenLower(term.argument(), left, gap);
    changed |= right < to && search.tightenUpper(term.argument(), right, gap);
    double least = probe.minimize(term.curve(), 0, left, right, false);
    if (Math.abs(least) < 1 / (SLACK * SLACK)) {
      changed |=
          term.sign() > 0
              ? search.tightenLower(term.value(), least, false)
              : search.tightenUpper(term.value(), -least, false);
    }
    return changed;
  }

  private void check(int column, double lower, double upper) {
    if (holdsWitness) {
      witness.checkRange("NodePropagation at a node", column, lower, upper);
    }
  }

  private boolean isDefined(Problem.Term term, double from, double to) {
    return probe.sublevel(term.curve(), Double.POSITIVE_INFINITY, from, to)
        && probe.left() <= from
        && probe.right() >= to;
  }

  private static double slack(double bound) {
    return SLACK * Math.max(1, Math.abs(bound));
  }
}
