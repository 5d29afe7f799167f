package org.scminlp.internal.blocks;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Witness;
import org.scminlp.internal.problem.Work;

/** The monitor of a whole problem, which keeps each bound as it was reported. */
public final class Referee implements Monitor {
  private final Problem problem;
  private final Work work = new Work();
  Witness witness = Witness.NONE;
  boolean refusesAll;
  private double @Nullable [] incumbent;
  private double lowerBound = Double.NEGATIVE_INFINITY;

  public Referee(Problem problem) {
    this.problem = problem;
  }

  Referee(Problem problem, double[] witness) {
    this(problem);
    this.witness = new Witness(witness, problem.objective(witness));
  }

  @Override
  public boolean offer(double[] proposal) {
    double[] point = proposal.clone();
    for (Problem.Term t : problem.terms()) {
      point[t.value()] = new Probe().value(t.curve(), point[t.argument()]);
    }
    boolean holds =
        problem.rows().stream()
            .allMatch(
                r ->
                    r.activity(point) >= r.lower() - 1e-6 && r.activity(point) <= r.upper() + 1e-6);
    boolean best = holds && !refusesAll && problem.objective(point) < upperBound();
    if (best) {
      assume(point);
    }
    return best;
  }

  /** Takes a point unchecked. */
  void assume(double[] point) {
    incumbent = point;
  }

  @Override
  public double @Nullable [] incumbent() {
    return incumbent;
  }

  @Override
  public double upperBound() {
    return incumbent == null ? Double.POSITIVE_INFINITY : problem.objective(incumbent);
  }

  @Override
  public void raiseBound(double bound) {
    lowerBound = Math.max(lowerBound, bound);
  }

  @Override
  public double lowerBound() {
    return lowerBound;
  }

  @Override
  public double tolerance(double objective) {
    return Math.max(1e-4, 1e-6 * Math.abs(objective));
  }

  @Override
  public Witness witness() {
    return witness;
  }

  @Override
  public void checkpoint() {}

  @Override
  public double secondsLeft() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Work work() {
    return work;
  }
}
