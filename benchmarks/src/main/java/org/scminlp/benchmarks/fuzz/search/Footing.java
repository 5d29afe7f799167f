package org.scminlp.benchmarks.fuzz.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.scminlp.benchmarks.fuzz.model.Expr;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.Var;

/**
 * Says whether a point has earned its cost, or owes it to the rows that it misses. {@link
 * Feasibility} cannot, since it turns down whatever is in doubt.
 */
public final class Footing {
  /** The share of a row's own size that a few hundred roundings can leave. */
  private static final double LEFTOVER = 1e-13;

  /** A probe goes this many times as far as it takes to make up for a miss. */
  private static final double OVERSHOOT = 10;

  private static final int MENDS_PER_VARIABLE = 20;

  private final FuzzModel problem;
  private final double[] x;
  private final List<FuzzRow> rows;

  /** The continuous variables of each row that is within its tolerance of a side. */
  private final List<BitSet> nearlyTight;

  private Footing(FuzzModel problem, double[] x) {
    this.problem = problem;
    this.x = x;
    rows = problem.rows().stream().filter(row -> row.isDemanded(x)).toList();
    nearlyTight = membersOfRows(this::isNearlyTight);
  }

  /**
   * Whether the point, or a mended one that costs at most a margin more, misses its rows by no more
   * than rounding, and stays on its side of each jump and pole when it makes up for that.
   */
  public static boolean isFirm(FuzzModel problem, double[] x, double margin) {
    if (new Footing(problem, x).isFirm()) {
      return true;
    }
    var repair = new Repair(problem, new SplittableRandom(1));
    for (int k = 0; k < MENDS_PER_VARIABLE * x.length; k++) {
      double[] mended = k <= x.length ? NewtonStep.from(problem, x, k) : x.clone();
      if ((k <= x.length || repair.mend(mended, -1, 0))
          && problem.cost(mended) <= problem.lenientCost(x) + margin
          && problem.sets().stream().allMatch(set -> set.holds(mended))
          && Clearance.at(problem, mended) != Clearance.UNDECIDED
          && new Footing(problem, mended).isFirm()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a jump or a pole is so near that the least miss of a row may be worth all of it. */
  public static boolean isOnABrink(FuzzModel problem, double[] x) {
    return Clearance.at(problem, x) != Clearance.CLEAR || Posedness.isNextToPole(problem, x);
  }

  private boolean isFirm() {
    return rows.stream().allMatch(row -> excess(row, x) <= leftover(row))
        && rows.stream().filter(row -> excess(row, x) > 0).noneMatch(this::holdsItOnTheBrink);
  }

  private double leftover(FuzzRow row) {
    return LEFTOVER * Feasibility.ownSize(problem, row, x)
        + Feasibility.rounding(problem, row, x)
        + blur(row.body())
        + inherited(row)
        + (isRigid(row) ? Feasibility.TOLERANCE * Feasibility.ownSize(problem, row, x) : 0);
  }

  /**
   * What the last digits of the coarsest variable that is tied to a row, as one far from the
   * origin, can pass on to it.
   */
  private double inherited(FuzzRow row) {
    double coarsest = 0;
    for (int j : linked(row, nearlyTight).stream().toArray()) {
      double width = problem.variables().get(j).width();
      coarsest = width == 0 ? coarsest : Math.max(coarsest, Math.ulp(x[j]) / width);
    }
    return coarsest * Feasibility.linearChange(problem, row);
  }

  /**
   * Whether all that could mend a row is switched off, so that its tolerance is what it promises.
   */
  private boolean isRigid(FuzzRow row) {
    BitSet members = continuous(row);
    return !members.isEmpty()
        && members.stream()
            .allMatch(
                j ->
                    x[j] == 0
                        && problem.variables().get(j).clamp(Double.MIN_NORMAL) == 0
                        && problem.variables().get(j).clamp(-Double.MIN_NORMAL) == 0);
  }

  /** How far rounding can move a value. At a pole, where it knows no bounds, it excuses nothing. */
  private double blur(Expr e) {
    double width = problem.enclose(e, x).width();
    return Double.isFinite(width) ? width : 0;
  }

  /** Whether a move that is large enough to make up for a row's miss can cross something. */
  private boolean holdsItOnTheBrink(FuzzRow missed) {
    double share =
        Math.max(
            share(missed, Posedness.change(problem, missed, x)), share(missed, relief(missed)));
    // A closed end is a point of its own, which a miss by rounding may stand for.
    if (!Posedness.isNextToPole(problem, x) && Clearance.isOnClosedSides(problem, x, share)) {
      return false;
    }
    return linked(missed, membersOfRows(this::isTight)).stream()
        .anyMatch(j -> crosses(j, -share) || crosses(j, share));
  }

  /** The share of the windows that amply makes up for a miss, given the row's change over them. */
  private double share(FuzzRow missed, double change) {
    double needed = OVERSHOOT * excess(missed, x) / change;
    return Double.isFinite(needed) ? Math.min(needed, Posedness.NEXT_TO) : 0;
  }

  /** A missed row's change over the windows of those variables that are free to mend it. */
  private double relief(FuzzRow missed) {
    Expr body = missed.body().taken(x);
    double value = body.value(x);
    double towards = Math.signum(missed.nearestSide(value) - value);
    double relief = 0;
    for (int j : continuous(missed).stream().toArray()) {
      Var v = problem.variables().get(j);
      double[] moved = x.clone();
      for (int side = -1; side <= 1; side += 2) {
        moved[j] = v.clamp(x[j] + side * Posedness.NEXT_TO * v.width());
        double gain = towards * (body.value(moved) - value);
        relief += gain > 0 ? gain / Posedness.NEXT_TO : 0;
      }
    }
    return relief;
  }

  /** The continuous variables of a row, and those that some rows' members tie to them. */
  private BitSet linked(FuzzRow row, List<BitSet> ties) {
    BitSet linked = continuous(row);
    for (int round = 0; round < ties.size(); round++) {
      ties.stream().filter(linked::intersects).forEach(linked::or);
    }
    return linked;
  }

  private List<BitSet> membersOfRows(Predicate<FuzzRow> which) {
    return rows.stream().filter(which).map(this::continuous).toList();
  }

  private boolean isNearlyTight(FuzzRow row) {
    return -excess(row, x)
        <= Feasibility.TOLERANCE * Feasibility.ownSize(problem, row, x)
            + OVERSHOOT * Feasibility.rounding(problem, row, x);
  }

  private boolean isTight(FuzzRow row) {
    return excess(row, x) >= -OVERSHOOT * leftover(row);
  }

  private BitSet continuous(FuzzRow row) {
    var members = new BitSet();
    Arrays.stream(row.body().variables())
        .filter(j -> !problem.variables().get(j).isInteger())
        .forEach(members::set);
    return members;
  }

  /** Whether a move by a signed share of a window, and a rounding, changes the answer. */
  private boolean crosses(int j, double share) {
    Var v = problem.variables().get(j);
    double rounding = 2 * Feasibility.ROUNDING * (Math.abs(x[j]) + v.width());
    double step = share * v.width() + Math.copySign(rounding, share);
    double[] moved = x.clone();
    moved[j] += step;
    if (v.clamp(moved[j]) != moved[j]) {
      return false;
    }
    double cost = problem.lenientCost(x);
    return isWorse(
            problem.cost(moved) - cost, problem.gap(cost) / 10 + 2 * blur(problem.objective()))
        || rows.stream()
            .anyMatch(row -> isWorse(excess(row, moved), slack(row, Math.abs(step) / v.width())));
  }

  /** What a row may be off by after a move of a share of a window, if nothing has jumped. */
  private double slack(FuzzRow row, double share) {
    return Feasibility.TOLERANCE * Feasibility.ownSize(problem, row, x)
        + leftover(row)
        + share * Feasibility.linearChange(problem, row);
  }

  /** A value that is lost counts next to a pole. The end of a root's domain is no brink. */
  private boolean isWorse(double by, double allowed) {
    return Double.isNaN(by) ? Posedness.isNextToPole(problem, x) : by > allowed;
  }

  private double excess(FuzzRow row, double[] at) {
    return row.excess(problem.value(row.body(), at));
  }
}
