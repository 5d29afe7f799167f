package org.scminlp.internal.fewrows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.master.Hull;
import org.scminlp.internal.master.HullSimplex;
import org.scminlp.internal.master.TermSweep;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;

/**
 * The Lagrangian dual of a {@link Budget}'s rows, maximised by column generation. Costs leave out
 * the problem's offset.
 *
 * <p>Take any multipliers y, and for each row the side b that its multiplier presses on: the lower
 * if y is positive, the upper if it is negative. A point that meets the rows has {@code y (A x - b)
 * >= 0}, so its cost is at least
 *
 * <pre>{@code L(y) = y b + the sum over the subproblems of the least of (c - y A) x}</pre>
 *
 * <p>A sweep computes that, from a lower bound for each subproblem, less an allowance for rounding.
 * Only sweeps give bounds. The master merely proposes y, from the points that sweeps have found.
 */
final class Lagrangian {
  /** Sweeps at one node. Each gains a factor of about 4 on a smooth term. */
  private static final int MAX_SWEEPS = 60;

  /**
   * By how much a user's point may miss a row, from the rounding of the larger numbers that the row
   * was made of. At an ordinary price that moves a bound by as little. But a miss, however small,
   * calls for a price that reaches any cutoff, so one above all the costs together pays for it.
   */
  private static final double ROW_DOUBT = Tolerances.FEASIBILITY / 10;

  final Budget budget;
  final Subproblem[] subproblems;
  final List<Row> rows;
  final HullSimplex master;
  final Minimiser minimiser;

  /** The multipliers of the last sweep, and the prices at them. */
  final double[] multipliers;

  final double[] prices;

  /** By subproblem, the bound of the last sweep. */
  final double[] minima;

  /** The bound of the last sweep. */
  double swept;

  /** Whether the last {@link #maximize} left an optimal mixture in the master. */
  boolean hasMixture;

  long sweeps;

  private final Contest contest;
  private final TermSweep terms;
  private final double[] rowSizes;
  private final double costSize;
  private final double rounding;

  /** The dual of all rows but the nested ones, which must share no decision. */
  Lagrangian(Budget budget, List<Row> nested, Contest contest) {
    this.budget = budget;
    this.contest = contest;

    List<Subproblem> list = new ArrayList<>();
    var taken = new BitSet();
    for (Row row : nested) {
      var group = new NestedRow(budget, row, contest.monitor);
      IntStream.of(group.members).forEach(taken::set);
      list.add(group);
    }
    int[] lone = IntStream.range(0, budget.decisions.size()).filter(d -> !taken.get(d)).toArray();
    terms =
        new TermSweep(
            IntStream.of(lone)
                .filter(budget::isPlain)
                .mapToObj(d -> budget.decisions.get(d).term())
                .toList(),
            contest.workers,
            contest.monitor::checkpoint);
    int places = 0;
    for (int d : lone) {
      list.add(new LoneDecision(budget, d, terms, budget.isPlain(d) ? places++ : -1));
    }
    subproblems = list.toArray(Subproblem[]::new);
    rows = budget.rows.stream().filter(row -> !nested.contains(row)).toList();
    List<Hull> hulls = list.stream().map(subproblem -> subproblem.hull).toList();
    master =
        new HullSimplex(rows, budget.costs, budget.magnitudes, hulls, contest.monitor::checkpoint);
    minimiser = new Minimiser(budget.magnitudes);
    multipliers = new double[rows.size()];
    prices = new double[master.prices.length];
    minima = new double[subproblems.length];
    rowSizes = rows.stream().mapToDouble(row -> size(row.columns(), row.coefficients())).toArray();
    costSize = size(IntStream.range(0, budget.costs.length).toArray(), budget.costs);
    rounding = Tolerances.ROUNDING + Tolerances.EPSILON * (subproblems.length + 2 * rows.size());
  }

  private double size(int[] columns, double[] coefficients) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += Math.abs(coefficients[k]) * budget.magnitudes[columns[k]];
    }
    return sum;
  }

  /** The arithmetic so far, in multiplications. */
  long work() {
    return master.work() + minimiser.work + terms.work();
  }

  /** Starts from the multipliers of all the budget's rows, the nested ones included. */
  void startFrom(double[] all) {
    master.moveTo(rows.stream().mapToDouble(row -> all[budget.rows.indexOf(row)]).toArray());
  }

  /** Keeps the decisions to these domains. Returns false if a subproblem has no known point. */
  boolean restrict(Item[] domains, double accuracy) {
    boolean hasPoints = true;
    for (int s = 0; s < subproblems.length; s++) {
      Subproblem subproblem = subproblems[s];
      if (subproblem.restrict(domains)) {
        subproblem.refresh(master.prices, minimiser, share(subproblem, accuracy));
        poll(s);
      }
      hasPoints &= subproblem.hull.size() > 0;
    }
    minimiser.work += 4L * domains.length;
    return hasPoints;
  }

  /**
   * Returns the best bound found on the domains. It stops at the cutoff, or once better multipliers
   * could add no more than the accuracy, or than a share of what is missing to the cutoff, or when
   * it has done the allowed work.
   */
  double maximize(Item[] domains, double share, long allowance) {
    hasMixture = false;
    double cutoff = contest.cutoff();
    if (!restrict(domains, contest.accuracy(cutoff))) {
      return sweep(contest.accuracy(cutoff));
    }
    double bound = Double.NEGATIVE_INFINITY;
    double target = cutoff + contest.tolerance(cutoff);
    long limit = work() + allowance;
    double enough = contest.accuracy(master.value());
    for (int k = 0; k < MAX_SWEEPS; k++) {
      HullSimplex.End end = master.solve(target, 0.25 * enough, limit - work());
      hasMixture = end == HullSimplex.End.OPTIMAL;
      enough = Math.max(contest.accuracy(master.value()), share * (cutoff - master.value()));
      bound = Math.max(bound, sweep(enough));
      boolean solved = hasMixture && master.value() - bound <= enough;
      if (bound >= cutoff || solved || end == HullSimplex.End.STALLED || !hasNewPoints()) {
        break;
      }
    }
    return bound;
  }

  private boolean hasNewPoints() {
    for (Subproblem subproblem : subproblems) {
      if (subproblem.hull.hasChanged()) {
        return true;
      }
    }
    return false;
  }

  /** Computes the bound at the master's multipliers. */
  double sweep(double accuracy) {
    sweeps++;
    double sum = 0;
    double size = costSize;
    for (int i = 0; i < multipliers.length; i++) {
      double y = master.multipliers[i];
      double side = y > 0 ? rows.get(i).lower() : rows.get(i).upper();
      multipliers[i] = Double.isFinite(side) ? y : 0;
      if (multipliers[i] != 0) {
        sum += y * side - ROW_DOUBT * Math.max(0, Math.abs(y) - costSize);
        size += Math.abs(y) * (rowSizes[i] + Math.abs(side));
      }
    }
    master.price(multipliers, prices);
    terms.run(prices, 0.1 * accuracy / budget.decisions.size());
    boolean empty = false;
    for (int s = 0; s < subproblems.length; s++) {
      Subproblem subproblem = subproblems[s];
      minima[s] = subproblem.minimize(prices, minimiser, share(subproblem, accuracy));
      empty |= minima[s] == Double.POSITIVE_INFINITY;
      sum += minima[s];
      poll(s);
    }
    sum -= rounding * size;
    swept =
        empty ? Double.POSITIVE_INFINITY : Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    return swept;
  }

  private double share(Subproblem subproblem, double accuracy) {
    return 0.25 * accuracy * subproblem.members.length / budget.decisions.size();
  }

  private void poll(int count) {
    if ((count & 63) == 0) {
      contest.monitor.checkpoint();
    }
  }
}
