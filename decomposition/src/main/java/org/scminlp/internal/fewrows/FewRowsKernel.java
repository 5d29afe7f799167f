package org.scminlp.internal.fewrows;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Witness;

/**
 * Solves a problem of many separable terms and few rows. It maximises the dual of all rows, dives
 * for a point, and narrows the domains by reduced costs. If a gap remains it tries nesting some
 * rows, and searches on the better dual for as long as the gap closes fast enough.
 */
public final class FewRowsKernel {
  /** The work that any problem is worth, in multiplications: about what it takes to start SCIP. */
  private static final long LEAST_WORK = 10_000_000;

  /** And so many sweeps more. That allowance is for a root, and for the first stretch of a tree. */
  private static final int SWEEPS = 300;

  /** The first dive, and further ones until there is a point, may take so many allowances. */
  private static final int DIVING = 3;

  /** Nesting makes nodes dearer, and must close this share of the gap at the root. */
  private static final double NESTING_GAIN = 0.15;

  /** The search goes on if doubling its work so often would close the gap, at its recent pace. */
  private static final double DOUBLINGS = 6;

  /** Without integers SCIP has no cuts to add to the same envelopes, and its nodes are slower. */
  private static final double CONTINUOUS_DOUBLINGS = 16;

  /** The rows are many if each has fewer decisions than this. */
  private static final int MANY_ROWS = 3;

  private final Budget budget;

  private FewRowsKernel(Budget budget) {
    this.budget = budget;
  }

  /** Recognises a problem with terms in one variable, bounded columns, and a few linear rows. */
  public static @Nullable FewRowsKernel of(Problem problem) {
    Budget budget = Budget.of(problem);
    return budget == null ? null : new FewRowsKernel(budget);
  }

  public int rows() {
    return budget.rows.size();
  }

  /** How many of the rows would be nested if all were binding. */
  public int nestableRows() {
    return Nesting.choose(budget, row -> true).size();
  }

  /**
   * Searches until the monitor is closed or the search does not pay.
   *
   * @param tree is then given the core and a monitor for it, if there is a point
   */
  public void solve(Monitor monitor, Workers workers, BiConsumer<Problem, Monitor> tree) {
    var contest = new Contest(budget, monitor, workers);
    var core = new Core(budget, contest);
    monitor.work().blockSolves.increment();
    search(contest, core);
    double[] point = monitor.incumbent();
    if (!monitor.isClosed() && point != null) {
      core.reduce(new Minimiser(budget.magnitudes));
      Witness witness = contest.keepsWitness(core.domains) ? monitor.witness() : Witness.NONE;
      double floor = budget.problem.offset() + core.floor;
      tree.accept(core.toProblem(point), new CoreMonitor(monitor, floor, witness));
    }
  }

  private void search(Contest contest, Core core) {
    long allowance = allowance();
    var flat = new DecisionTree(new Lagrangian(budget, List.of(), contest), contest, core);
    flat.start(allowance);
    core.keepSweep(flat.dual);
    if (suitsAnLp()) {
      flat.search(allowance);
      return;
    }
    double[] multipliers = flat.dual.multipliers.clone();
    long limit = flat.work() + DIVING * allowance;
    do {
      flat.dive(limit);
    } while (!contest.hasPoint() && !flat.isComplete() && flat.work() < limit);
    if (contest.hasPoint() && !flat.isComplete()) {
      core.reduce(flat.dual.minimiser);
      DecisionTree tighter = nest(flat, multipliers, contest, core, allowance);
      DecisionTree best = tighter == null ? flat : race(flat, tighter, contest, allowance);
      searchWhileItPays(best, contest, core, allowance);
    }
  }

  /**
   * Convex terms in whole variables have the same bound in SCIP's tree. With many rows its nodes
   * are the cheaper, so a search here only pays if it ends before SCIP would have started.
   */
  private boolean suitsAnLp() {
    return budget.decisions.size() < MANY_ROWS * budget.rows.size()
        && budget.domains.stream().anyMatch(Item::integer)
        && budget.domains.stream().noneMatch(Item::hasSwitch)
        && budget.problem.terms().stream().allMatch(term -> term.curve().isConvex());
  }

  /** The root of a tree with nested rows, unless there are none or they gain too little. */
  private @Nullable DecisionTree nest(
      DecisionTree flat, double[] multipliers, Contest contest, Core core, long allowance) {
    List<Row> nested =
        Nesting.choose(budget, row -> Math.abs(multipliers[row]) > Tolerances.UNNOTICED);
    if (nested.isEmpty()) {
      return null;
    }
    var tree = new DecisionTree(new Lagrangian(budget, nested, contest), contest, core);
    tree.dual.startFrom(multipliers);
    tree.start(allowance);
    double gain = tree.bound() - flat.bound();
    return gain >= NESTING_GAIN * (contest.cutoff() - flat.bound()) ? tree : null;
  }

  /** Gives both trees the same work, the nested one first, and returns the one that got further. */
  private static DecisionTree race(
      DecisionTree flat, DecisionTree nested, Contest contest, long allowance) {
    long limit = nested.work() + allowance;
    nested.search(limit);
    if (contest.monitor.isClosed()) {
      return nested;
    }
    long same = flat.work() + nested.dual.work();
    flat.search(same);
    return nested.isComplete() || flat.bound() > nested.bound() ? flat : nested;
  }

  private long allowance() {
    long rows = budget.rows.size();
    long entries = budget.rows.stream().mapToLong(row -> row.columns().length).sum();
    long sweep = Minimiser.TERM_WORK * (long) budget.problem.terms().size() + 4 * entries;
    return LEAST_WORK + SWEEPS * (sweep + 4 * rows * rows);
  }

  /** The pace is that of the last two doublings, since points improve in leaps. */
  private void searchWhileItPays(DecisionTree tree, Contest contest, Core core, long allowance) {
    boolean discrete = budget.problem.columns().stream().anyMatch(Problem.Column::integer);
    double doublings = discrete ? DOUBLINGS : CONTINUOUS_DOUBLINGS;
    double older = Double.POSITIVE_INFINITY;
    double old = contest.cutoff() - tree.bound();
    for (long limit = tree.work() + allowance; !contest.monitor.isClosed(); limit *= 2) {
      core.reduce(tree.dual.minimiser);
      tree.search(limit);
      double gap = contest.cutoff() - tree.bound();
      if (!tree.mayGoOn() || !(gap <= doublings * (older - gap) / 2)) {
        return;
      }
      older = old;
      old = gap;
    }
  }
}
