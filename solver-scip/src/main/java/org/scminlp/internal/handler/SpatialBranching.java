package org.scminlp.internal.handler;

import java.util.BitSet;
import org.scminlp.internal.cut.LoadCuts;
import static org.scminlp.internal.problem.Segments.clamp;

import java.util.HashMap;
import java.util.Map;
import org.scminlp.internal.cut.CutTolerance;
import org.scminlp.internal.cut.EnvelopeCuts;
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
      if (probe.support(term.curve(), x, lower, upper, integer)) {
        double middle = (probe.left() + probe.right()) / 2;
        point += MIDPOINT_PULL * (loads.get(term.value()) ? unlifted(term, x, values) : 1) * (middle - x);
      }
      double margin = LEAST_SHARE * (upper - lower);
      point = clamp(point, lower + margin, upper - margin);
    }
    return search.branch(column, integer ? Math.min(Math.floor(point), upper - 1) + 0.5 : point);
  }


  /**
   * The share of the way from the probe's line up to the term that the LP's value has yet to go.
   * Where a load's cuts have lifted it, the envelope's chord says little about where to split.
   */
  private double unlifted(Problem.Term term, double x, double[] values) {
    double envelope = probe.intercept() + probe.slope() * x;
    double value = probe.value(term.curve(), x);
    double share = (value - term.sign() * values[term.value()]) / (value - envelope);
    return share > 0 && share < 1 ? share * share : 1;
  }

}
