package org.scminlp.internal.fewrows;

import java.util.Arrays;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Witness;

/** What a search has to beat and where it reports, in costs that leave out the problem's offset. */
final class Contest {
  /** The share of the tolerance that pruning uses. The rest is for rounding in the monitor. */
  private static final double PRUNING = 0.98;

  /** The share of the tolerance to which a bound is computed, and by which a point must gain. */
  private static final double ACCURACY = 0.02;

  /** The work of checking a point, and of mending one, for each column. */
  private static final int CHECK_WORK = 200;

  private static final int MEND_WORK = 5000;

  final Monitor monitor;
  final Workers workers;
  long work;

  private final Budget budget;
  private final double offset;
  private final double ceiling;
  private long refusals;

  /** By decision, the witness's x and binary, moved onto the domain that rounding has it miss. */
  private final double[][] witness;

  Contest(Budget budget, Monitor monitor, Workers workers) {
    this.workers = workers;
    this.budget = budget;
    this.monitor = monitor;
    offset = budget.problem.offset();
    ceiling = budget.ceiling();
    witness = new double[hasWitness() ? budget.decisions.size() : 0][];
    Arrays.setAll(witness, this::readWitness);
  }

  /** One whose penalties are beyond their caps is left to the monitor, which checks each bound. */
  private boolean hasWitness() {
    Witness given = monitor.witness();
    for (int j = 0; j < budget.costs.length && given.isPresent(); j++) {
      Problem.Column x = budget.problem.columns().get(j);
      if (budget.capped.get(j) && !given.liesIn(j, x.lower(), x.upper())) {
        return false;
      }
    }
    return given.isPresent();
  }

  private double[] readWitness(int d) {
    Witness given = monitor.witness();
    Decision decision = budget.decisions.get(d);
    Item domain = budget.domains.get(d);
    int column = decision.columns[0];
    boolean on =
        !decision.hasBinary() || Math.rint(given.value(decision.columns[1])) == decision.onState;
    double x = on ? decision.nearest(domain, given.value(column)) : domain.off();
    given.checkRange("Reading a few rows' switches", column, x, x);
    double[] point = new double[2];
    decision.writeState(x, on, point, 0);
    return point;
  }

  boolean hasPoint() {
    return monitor.upperBound() < Double.POSITIVE_INFINITY;
  }

  /** A node with this bound is not searched. Without a point, only one that has none reaches it. */
  double cutoff() {
    double upper = monitor.upperBound();
    return hasPoint() ? upper - offset - PRUNING * monitor.tolerance(upper) : ceiling;
  }

  /** The gap that is allowed at the best point, or at this cost if there is none. */
  double tolerance(double cost) {
    double allowed = monitor.tolerance(hasPoint() ? monitor.upperBound() : cost + offset);
    return Math.max(allowed, Tolerances.ROUNDING * ceiling);
  }

  /** How exactly to compute a bound of about this cost. */
  double accuracy(double cost) {
    return ACCURACY * Math.min(tolerance(cost), monitor.tolerance(cost + offset))
        + Tolerances.EPSILON * ceiling;
  }

  /** Offers a mixture that is better and meets the rows, or is as good as a point that does. */
  boolean offer(Mixture mixture) {
    if (!(mixture.cost < monitor.upperBound() - offset - accuracy(mixture.cost))) {
      return false;
    }
    boolean feasible = mixture.violation() <= Tolerances.UNNOTICED;
    if (!feasible && !mixture.isNearlyAPoint(tolerance(mixture.cost))) {
      return false;
    }
    work += (long) (feasible ? CHECK_WORK : MEND_WORK) * mixture.point.length;
    boolean taken = monitor.offer(mixture.point);
    if (feasible && !taken) {
      // What rules it out, such as an open end, is unknown here, and will rule out the next too.
      work += ++refusals * MEND_WORK * mixture.point.length;
    }
    return taken;
  }

  /** Reports a bound on all points. One that says there are none is left for SCIP to confirm. */
  void raiseBound(double bound) {
    if (bound < ceiling) {
      monitor.raiseBound(offset + bound);
    }
  }

  /** Whether there is a witness, and a decision's domain has it. */
  boolean keepsWitness(int decision, Item domain) {
    return witness.length > 0
        && budget.decisions.get(decision).allows(domain, witness[decision], 0);
  }

  /** Whether there is a witness, and these domains have it. */
  boolean keepsWitness(Item[] domains) {
    for (int d = 0; d < domains.length; d++) {
      if (!keepsWitness(d, domains[d])) {
        return false;
      }
    }
    return true;
  }

  /** Checks a bound on a set of points that has the witness. */
  void checkBound(String step, double bound) {
    Witness given = monitor.witness();
    given.checkBound(step, offset + bound, monitor.tolerance(given.objective()) / 10);
  }
}
