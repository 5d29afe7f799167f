package org.scminlp.internal.relax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.scminlp.Curvature;
import org.scminlp.Segment;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;

/**
 * The points at which earlier rounds ended, term by term. The next relaxation is exact at each: a
 * concave segment is split there, and a convex one starts with a cut there.
 */
public final class Breakpoints {
  /** Closer points, relative to their segment, would make pieces that an LP cannot tell apart. */
  private static final double RESOLUTION = Tolerances.FEASIBILITY / 10;

  private final Problem problem;
  private final Map<Integer, NavigableSet<Double>> points = new HashMap<>();

  public Breakpoints(Problem problem) {
    this.problem = problem;
  }

  /** Breakpoints a point in every term, and returns whether that splits a concave segment. */
  public boolean add(double[] point) {
    boolean split = false;
    for (int t = 0; t < problem.terms().size(); t++) {
      Problem.Term term = problem.terms().get(t);
      Problem.Column column = problem.columns().get(term.argument());
      double x = column.integer() ? Math.rint(point[term.argument()]) : point[term.argument()];
      Curve curve = term.curve();
      int s = Segments.nearest(curve, x);
      double lower = Math.max(curve.lower(s), column.lower());
      double upper = Math.min(curve.upper(s), column.upper());
      double near = RESOLUTION * (column.integer() ? 1 : upper - lower);
      if (!column.isBlurred()
          && x > lower + near
          && x < upper - near
          && between(t, x - near, x + near).isEmpty()) {
        points.computeIfAbsent(t, key -> new TreeSet<>()).add(x);
        split |= curve.curvature(s) == Curvature.CONCAVE;
      }
    }
    return split;
  }

  /** Sets a term's breakpoints. */
  void put(int term, List<Double> breakpoints) {
    points.put(term, new TreeSet<>(breakpoints));
  }

  /** A term's added breakpoints strictly between two points. */
  List<Double> between(int term, double lower, double upper) {
    NavigableSet<Double> added = points.get(term);
    return added == null || lower >= upper
        ? List.of()
        : List.copyOf(added.subSet(lower, false, upper, false));
  }

  /** A term's segments within a range, with the concave ones split at those added. */
  List<Segment> segments(int term, double from, double to) {
    Problem.Term g = problem.terms().get(term);
    Curve curve = g.curve();
    boolean integer = problem.columns().get(g.argument()).integer();
    List<Segment> segments = new ArrayList<>();
    for (int s = 0; s < curve.size(); s++) {
      double lower = Math.max(curve.lower(s), from);
      double upper = Math.min(curve.upper(s), to);
      if (integer && (s == 0 || curve.upper(s - 1) < curve.lower(s))) {
        lower = Math.ceil(lower); // Steps back from a pole, which may be within tolerance.
      }
      if (integer && (s == curve.size() - 1 || curve.upper(s) < curve.lower(s + 1))) {
        upper = Math.floor(upper);
      }
      if (lower > upper) {
        continue;
      }
      if (curve.curvature(s) == Curvature.CONCAVE) {
        for (double mark : between(term, lower, upper)) {
          segments.add(new Segment(lower, mark, Curvature.CONCAVE));
          lower = mark;
        }
      }
      segments.add(
          new Segment(lower, upper, lower < upper ? curve.curvature(s) : Curvature.LINEAR));
    }
    return segments;
  }
}
