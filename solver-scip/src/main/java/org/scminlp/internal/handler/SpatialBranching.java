package org.scminlp.internal.handler;

import static org.scminlp.internal.problem.Segments.clamp;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.scminlp.internal.cut.CutTolerance;
import org.scminlp.internal.cut.EnvelopeCuts;
import org.scminlp.internal.cut.LoadCuts;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.scip.jni.plugin.HandlerContext;

/**
 * Branches on the argument of a term that the LP's point lies below. A term's pseudo-cost is the
 * bound that branching on it has gained for each unit of violation.
 */
final class SpatialBranching {
  /** The split lies this far from the LP's point towards the middle of the envelope's chord. */
  private static final double MIDPOINT_PULL = 0.5;

  /** A value counts as lifted from this share of the way between the envelope and the term. */
  private static final double LIFTED = 0.1;

  /** Each child keeps at least this share of the range. */
  private static final double LEAST_SHARE = 0.01;

  /** SCIP cannot tell apart bounds that are closer than this, relative to their size above 1. */
  private static final double NARROWEST = 10 * Tolerances.LP_ZERO;

  /** Open nodes whose children were pruned unseen would otherwise be remembered for good. */
  private static final int MAX_DECISIONS = 1 << 20;

  private static final class Decision {
    final int term;
    final double violation;
    final double bound;
    int children;

    Decision(int term, double violation, double bound) {
      this.term = term;
      this.violation = violation;
      this.bound = bound;
    }
  }

  private final Problem problem;
  private final EnvelopeCuts envelopes;
  private final Probe probe = new Probe();
  private final BitSet loads;
  private final double[] violations;
  private final double[] gains;
  private final int[] trials;
  private double totalGain;
  private int totalTrials;
  private final Map<Long, Decision> decisions = new HashMap<>();

  SpatialBranching(Problem problem, EnvelopeCuts envelopes) {
    this.problem = problem;
    this.envelopes = envelopes;
    loads = new LoadCuts(problem).valueColumns();
    violations = new double[envelopes.size()];
    gains = new double[violations.length];
    trials = new int[violations.length];
  }

  /** Measures the terms at a point, and returns the worst violation among the non-convex ones. */
  double rank(double[] values, CutTolerance tolerance) {
    double worst = 0;
    for (int t = 0; t < violations.length; t++) {
      double weight = envelopes.weight(t);
      violations[t] = envelopes.violation(t, values, tolerance) * (weight > 0 ? weight : 1);
      if (!problem.terms().get(t).curve().isConvex()) {
        worst = Math.max(worst, violations[t]);
      }
    }
    return worst;
  }

  /**
   * Branches on the best term of the last ranking that can be split, and returns whether it did.
   */
  boolean branch(HandlerContext search, double[] values, boolean convexToo) {
    while (true) {
      int best = -1;
      double bestScore = 0;
      for (int t = 0; t < violations.length; t++) {
        if (violations[t] > 0 && (convexToo || !problem.terms().get(t).curve().isConvex())) {
          double score = violations[t] * pseudoCost(t);
          if (score > bestScore) {
            best = t;
            bestScore = score;
          }
        }
      }
      if (best < 0) {
        return false;
      }
      if (split(search, best, values)) {
        remember(search, best);
        return true;
      }
      violations[best] = 0;
    }
  }

  /** Halves the widest range among the violated terms, for a node that has no LP solution. */
  void bisect(HandlerContext search, double[] values, CutTolerance tolerance) {
    int widest = -1;
    double width = 0;
    for (int t = 0; t < violations.length; t++) {
      int x = problem.terms().get(t).argument();
      double range = search.upper(x) - search.lower(x);
      if (range > width
          && Double.isFinite(range)
          && envelopes.violation(t, values, tolerance) > 0) {
        widest = x;
        width = range;
      }
    }
    if (widest >= 0) {
      search.branch(widest, search.lower(widest) + width / 2);
    }
  }

  /** Learns from a child of a node. */
  void learn(long parent, double bound) {
    Decision decision = decisions.get(parent);
    if (decision == null) {
      return;
    }
    if (++decision.children == 2) {
      decisions.remove(parent);
    }
    if (Double.isFinite(bound)) {
      // Averaging roots favours terms that lift both children over those that lift one by much.
      double gain = Math.sqrt(Math.max(0, bound - decision.bound) / decision.violation);
      gains[decision.term] += gain;
      trials[decision.term]++;
      totalGain += gain;
      totalTrials++;
    }
  }

  private double pseudoCost(int t) {
    double average = (totalGain + 1) / (totalTrials + 1);
    double root = (gains[t] + average) / (trials[t] + 1);
    return root * root;
  }

  private void remember(HandlerContext search, int t) {
    if (!search.isCopy() && Double.isFinite(violations[t])) {
      if (decisions.size() == MAX_DECISIONS) {
        decisions.clear();
      }
      decisions.put(search.node(), new Decision(t, violations[t], search.lpObjective()));
    }
  }

  private boolean split(HandlerContext search, int t, double[] values) {
    Problem.Term term = problem.terms().get(t);
    int column = term.argument();
    Problem.OnOff onOff = term.onOff();
    if (onOff != null && values[onOff.column()] < 0.5 && search.branch(onOff.column(), 0.5)) {
      return true; // The argument leaks through a switch that is only nearly off.
    }
    double lower = search.lower(column);
    double upper = search.upper(column);
    double x = clamp(values[column], lower, upper);
    if (upper - lower <= NARROWEST * Math.max(1, Math.abs(x))) {
      return false;
    }
    boolean integer = problem.columns().get(column).integer();
    double point = x;
    if (Double.isFinite(upper - lower)) {
      if (probe.support(term.curve(), x, lower, upper, integer) && !isLifted(term, x, values)) {

        point += MIDPOINT_PULL * ((probe.left() + probe.right()) / 2 - x);
      }
      double margin = LEAST_SHARE * (upper - lower);
      point = clamp(point, lower + margin, upper - margin);
    }
    return search.branch(column, integer ? Math.min(Math.floor(point), upper - 1) + 0.5 : point);
  }

  /**
   * Whether a load's cuts have lifted the LP's value from the probe's line towards the term. The
   * envelope's chord then says little about where to split.
   */
  private boolean isLifted(Problem.Term term, double x, double[] values) {
    double envelope = probe.intercept() + probe.slope() * x;
    return loads.get(term.value())
        && term.sign() * values[term.value()] - envelope
            > LIFTED * (probe.value(term.curve(), x) - envelope);
  }
}
