package org.scminlp.internal.relax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.scminlp.Curvature;
import org.scminlp.formulation.IncrementalModel;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;

/**
 * A problem's non-convex terms that consist of a few straight pieces, as price breaks, stepped fees
 * and tables do. With a binary for each piece, linear rows state such a term exactly.
 *
 * <p>No bound rests on that. A term that is taken for a polyline by mistake gets the secants of its
 * concave segments, which lie below it.
 */
public final class Polylines {
  /** The most pieces of one term. */
  private static final int MOST_PIECES = 16;

  /** Larger arguments or values would be big Ms, whose tolerance swallows a part of a unit. */
  private static final double LARGEST = 0.1 / Tolerances.FEASIBILITY;

  private final Problem problem;
  private final Breakpoints kinks;
  private final BitSet terms = new BitSet();
  private final Probe probe = new Probe();

  public Polylines(Problem problem, Runnable checkpoint) {
    this.problem = problem;
    kinks = new Breakpoints(problem);
    for (int t = 0; t < problem.terms().size(); t++) {
      checkpoint.run();
      Curve curve = problem.terms().get(t).curve();
      List<Double> found = new ArrayList<>();
      if (!curve.isConvex() && curve.isProven() && !curve.hasPoles() && isPolyline(curve, found)) {
        terms.set(t);
        kinks.put(t, found);
      }
    }
  }

  /** Whether there are any, and they are most of the non-convex terms. */
  public boolean prevail() {
    return 2L * terms.cardinality()
        > problem.terms().stream().filter(term -> !term.curve().isConvex()).count();
  }

  /** The kinks inside their concave segments, with which any formulation is exact at once. */
  public Breakpoints kinks() {
    return kinks;
  }

  /** The problem with these terms in the incremental model, and the others as they are. */
  public Relaxed writtenOut(Runnable checkpoint) {
    // With no weights, each term keeps its value column, which tells the sides of a jump apart.
    double[] weights = new double[problem.terms().size()];
    Relaxed written =
        Relaxed.of(problem, terms::get, weights, new IncrementalModel(), kinks, checkpoint);
    return new Relaxed(problem, written.problem(), List.of(), true);
  }

  private boolean isPolyline(Curve curve, List<Double> found) {
    for (int s = 0; s < curve.size(); s++) {
      double reach = Math.max(Math.abs(curve.lower(s)), Math.abs(curve.upper(s)));
      double height = Math.max(Math.abs(curve.lowerValue(s)), Math.abs(curve.upperValue(s)));
      if (curve.curvature(s) == Curvature.CONVEX || !(Math.max(reach, height) <= LARGEST)) {
        return false;
      }
      if (curve.curvature(s) == Curvature.CONCAVE) {
        findKinks(curve, curve.lower(s), curve.upper(s), found);
      }
    }
    int pieces = curve.size() + found.size();
    return pieces > 1 && pieces <= MOST_PIECES;
  }

  /** A concave polyline is furthest from a chord at a kink. Stops when there are too many. */
  private void findKinks(Curve curve, double from, double to, List<Double> found) {
    if (found.size() >= MOST_PIECES || !(from < to)) {
      return;
    }
    double first = probe.value(curve, from);
    double last = probe.value(curve, to);
    double slope = (last - first) / (to - from);
    probe.minimize(curve.negated(), -slope, from, to, false);
    double x = probe.argument();
    double height = -probe.value() - first - slope * (x - from);
    if (from < x
        && x < to
        && height > Tolerances.LP_ZERO * (1 + Math.abs(first) + Math.abs(last))) {
      found.add(x);
      findKinks(curve, from, x, found);
      findKinks(curve, x, to, found);
    }
  }
}
