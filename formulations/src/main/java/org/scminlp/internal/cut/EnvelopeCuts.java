package org.scminlp.internal.cut;

import static org.scminlp.internal.problem.Segments.clamp;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Segments;

/**
 * Cuts for {@code z >= g(x)} from a line {@code m x + b} that supports g's convex envelope on a
 * node's bounds. Where a binary {@code y} at 0 forces {@code x = o}, the cut is its perspective:
 *
 * <pre>
 * z &gt;= m x + b y + (g(o) - m o) (1 - y)
 * </pre>
 */
public final class EnvelopeCuts implements Separator {
  /** Below this, a switch is off and says nothing about where the argument would be. */
  private static final double OFF = Tolerances.INTEGRALITY / 10;

  /** A point this far from a term's domain, relative to its size above 1, is in a gap. */
  private static final double OUTSIDE = Tolerances.FEASIBILITY / 10;

  /** Lines that differ by less, relative to their size, are the same. */
  private static final double SAME = Tolerances.LP_ZERO / 10;

  /** How far the first cuts of an infinite range lie from its end, or from 0. */
  private static final double REACH = 10;

  private final Problem.Term[] terms;
  private final boolean[] integer;
  private final double[] weights;
  private final double[] offValues;

  /** By term, what is known of its envelope on its global range. Equal terms share that. */
  private final @Nullable KnownEnvelope[] known;

  private final Map<KnownEnvelope.Domain, KnownEnvelope> shared = new HashMap<>();
  private final Line line = new Line();
  private final Cut cut = new Cut(3);

  /** The range on which the current line holds. */
  private double lower;

  private double upper;

  public EnvelopeCuts(Problem problem) {
    terms = problem.terms().toArray(Problem.Term[]::new);
    weights = CutTolerance.weights(problem);
    known = new KnownEnvelope[terms.length];
    integer = new boolean[terms.length];
    offValues = new double[terms.length];
    for (int t = 0; t < terms.length; t++) {
      Problem.OnOff onOff = terms[t].onOff();
      integer[t] = problem.columns().get(terms[t].argument()).integer();
      offValues[t] = onOff == null ? 0 : value(t, onOff.off());
    }
  }

  @Override
  public int size() {
    return terms.length;
  }

  /** The term's cost in the objective, as in {@link CutTolerance#weights}. */
  public double weight(int term) {
    return weights[term];
  }

  @Override
  public void lock(Locks locks) {
    for (Problem.Term term : terms) {
      locks.lock(term.value(), term.sign());
      locks.lockBothWays(term.argument());
      if (term.onOff() != null) {
        locks.read(term.onOff().column());
      }
    }
  }

  @Override
  public void initial(Box box, Cut.Sink sink) {
    for (int t = 0; t < terms.length; t++) {
      useGlobalRange(t, box);
      double centre = clamp(0, lower, upper);
      double from = Double.isFinite(lower) ? lower : centre - REACH;
      double to = Double.isFinite(upper) ? upper : centre + REACH;
      double previous = Double.NaN;
      for (int k = 0; k < 3; k++) {
        if (support(t, from + k * (to - from) / 2) && line.suitsStart(terms[t].curve(), from, to)) {
          if (!(Math.abs(line.slope - previous) <= SAME * Math.abs(previous))) {
            emit(t, false, 0, sink);
          }
          previous = line.slope;
        }
      }
    }
  }

  @Override
  public void explore(double[] point, double radius, Box box, Cut.Sink sink) {
    for (int t = 0; t < terms.length; t++) {
      useGlobalRange(t, box);
      double x = point[terms[t].argument()];
      if (Math.abs(x) > radius && support(t, Math.copySign(radius, x))) {
        if (line.isSteep()) {
          line.soften(terms[t].curve(), lower, upper, clamp(x, -radius, radius), 0);
        }
        emit(t, false, 0, sink);
      }
    }
  }

  @Override
  public void separate(double[] point, Box box, CutTolerance tolerance, Cut.Sink sink) {
    for (int t = 0; t < terms.length; t++) {
      Problem.Term term = terms[t];
      Problem.OnOff onOff = term.onOff();
      double x = point[term.argument()];
      double z = term.sign() * point[term.value()];
      double allowed = tolerance.allowed(weights[t], z);
      double y = onOff == null ? 1 : clamp(point[onOff.column()], 0, 1);
      double load = onOff == null ? x : x - (1 - y) * onOff.off();
      double share = z - (1 - y) * offValues[t];
      double p = y > OFF ? load / y : x;
      if (share + allowed >= (y > OFF ? y * value(t, p) : 0)) {
        continue; // The point is above the term, and so above its envelope.
      }
      KnownEnvelope envelope = envelope(t, box);
      useRange(t, box.lower(term.argument()), box.upper(term.argument()));
      boolean recalled = lower < upper && envelope.find(clamp(p, lower, upper), lower, upper, line);
      boolean supported = recalled || support(t, p);
      double left = line.probe.left();
      double right = line.probe.right();
      if (!supported) {
        if (onOff == null || Double.isInfinite(upper - lower) || !isEmpty(t)) {
          continue;
        }
        line.slope = 0; // The term cannot be on at this node, so any line will do.
        line.intercept = offValues[t];
      } else if (line.isSteep()) {
        double height = share / Math.max(y, OFF);
        line.soften(term.curve(), lower, upper, clamp(p, lower, upper), height);
      }
      double violation = line.slope * load + line.intercept * y - share;
      boolean global =
          recalled
              || isWhole(envelope.domain)
              || (violation > allowed && holdsEverywhere(envelope.domain));
      if (global && supported && !recalled) {
        envelope.add(line, left, right);
      }
      if (violation > allowed) {
        emit(t, !global, violation, sink);
      }
    }
  }

  private KnownEnvelope envelope(int t, Box box) {
    useGlobalRange(t, box);
    KnownEnvelope envelope = known[t];
    if (envelope == null || envelope.domain.lower() != lower || envelope.domain.upper() != upper) {
      envelope =
          shared.computeIfAbsent(
              new KnownEnvelope.Domain(terms[t].curve(), lower, upper, integer[t]),
              KnownEnvelope::new);
      known[t] = envelope;
    }
    return envelope;
  }

  @Override
  public boolean isSatisfied(double[] point, CutTolerance tolerance) {
    for (int t = 0; t < terms.length; t++) {
      if (violation(t, point, tolerance) > 0) {
        return false;
      }
    }
    return true;
  }

  /** How far the point lies below a term: 0 within the tolerance, and infinity off its domain. */
  public double violation(int t, double[] point, CutTolerance tolerance) {
    Problem.Term term = terms[t];
    double x = integer[t] ? Math.rint(point[term.argument()]) : point[term.argument()];
    if (!(Math.abs(x) < CutTolerance.HUGE)
        && Double.isInfinite(term.curve().upper() - term.curve().lower())) {
      return Double.POSITIVE_INFINITY;
    }
    double defined = Segments.snap(term.curve(), x);
    boolean inside = x > term.curve().lower() && x < term.curve().upper();
    if (inside && Math.abs(defined - x) > (integer[t] ? 0 : OUTSIDE * Math.max(1, Math.abs(x)))) {
      return Double.POSITIVE_INFINITY;
    }
    Problem.OnOff onOff = term.onOff();
    boolean off = onOff != null && point[onOff.column()] < OFF;
    double z = term.sign() * point[term.value()];
    double violation = (off ? offValues[t] : value(t, defined)) - z;
    if (Double.isNaN(violation)) {
      return Double.POSITIVE_INFINITY;
    }
    return violation <= tolerance.allowed(weights[t], z) ? 0 : violation;
  }

  private double value(int t, double x) {
    return line.probe.value(terms[t].curve(), Segments.snap(terms[t].curve(), x));
  }

  private void useGlobalRange(int t, Box box) {
    useRange(t, box.globalLower(terms[t].argument()), box.globalUpper(terms[t].argument()));
  }

  private void useRange(int t, double from, double to) {
    Problem.OnOff onOff = terms[t].onOff();
    lower = Segments.lowerBound(terms[t].curve(), from);
    upper = Segments.upperBound(terms[t].curve(), to);
    lower = onOff == null ? lower : Math.max(lower, onOff.lower());
    upper = onOff == null ? upper : Math.min(upper, onOff.upper());
    // A solver's bounds may have crossed the domain's ends, or each other, by its tolerance.
    double slack = OUTSIDE * Math.max(1, Math.min(Math.abs(lower), Math.abs(upper)));
    if (lower > upper && lower - upper <= slack) {
      double swapped = lower;
      lower = upper;
      upper = swapped;
    }
    lower = Math.min(lower, terms[t].curve().upper());
    upper = Math.max(upper, terms[t].curve().lower());
  }

  private boolean isEmpty(int t) {
    return lower > upper || least(t, 0) == Double.POSITIVE_INFINITY;
  }

  private boolean support(int t, double x) {
    Curve curve = terms[t].curve();
    boolean found =
        lower <= upper
            && line.probe.support(curve, clamp(x, lower, upper), lower, upper, integer[t]);
    line.take();
    return found;
  }

  /** The greatest intercept with which a line of this slope holds on the current range. */
  private double least(int t, double slope) {
    return line.probe.minimize(terms[t].curve(), slope, lower, upper, integer[t]);
  }

  /** Whether the current range holds all of the global one. */
  private boolean isWhole(KnownEnvelope.Domain global) {
    return global.lower() > global.upper() || (global.lower() >= lower && global.upper() <= upper);
  }

  /** Whether the line holds on the global range too, after lowering it by a rounding at most. */
  private boolean holdsEverywhere(KnownEnvelope.Domain global) {
    double intercept =
        line.probe.minimize(
            global.curve(), line.slope, global.lower(), global.upper(), global.integer());
    if (intercept < line.intercept - SAME * Math.abs(line.intercept)) {
      return false;
    }
    line.intercept = Math.min(line.intercept, intercept);
    return true;
  }

  private void emit(int t, boolean local, double violation, Cut.Sink sink) {
    Problem.Term term = terms[t];
    Problem.OnOff onOff = term.onOff();
    cut.start(term.value(), term.sign());
    cut.add(term.argument(), -line.slope);
    cut.lower = line.intercept;
    if (onOff != null) {
      cut.lower = offValues[t] - line.slope * onOff.off();
      cut.add(onOff.column(), cut.lower - line.intercept);
    }
    cut.local = local;
    cut.violation = violation;
    sink.accept(cut);
  }
}
