package org.scminlp.internal.local;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scminlp.Variable;
import org.scminlp.internal.nlp.Effort;
import org.scminlp.internal.nlp.SmoothModel;
import org.scminlp.internal.nlp.SmoothRow;
import org.scminlp.internal.number.Tolerances;

/**
 * The variables' bounds under a sequence of fixings, tightened through the rows that are linear or
 * have become so. Fixings can be taken back. Only heuristics use it, so it need not round safely.
 */
final class Fixings {
  /** A continuous variable's range is only narrowed by this share or more, so that it ends. */
  private static final double WORTHWHILE = 0.1;

  /** How often a propagation may read each row, on average. */
  private static final int PASSES = 10;

  private record Change(int variable, double lower, double upper) {}

  final double[] lower;
  final double[] upper;

  private final SmoothModel model;
  private final Effort effort;
  private final int[][] rowsOf;
  private final List<Change> trail = new ArrayList<>();
  private final ArrayDeque<Integer> queue = new ArrayDeque<>();
  private final boolean[] queued;

  // Of the row last measured: the finite parts of its range, and how many parts are infinite.
  private double least;
  private double most;
  private int unboundedBelow;
  private int unboundedAbove;
  private int free;
  private double noise;

  Fixings(SmoothModel model, Effort effort) {
    this.model = model;
    this.effort = effort;
    lower = model.variables().stream().mapToDouble(Variable::lower).toArray();
    upper = model.variables().stream().mapToDouble(Variable::upper).toArray();
    queued = new boolean[model.rows().size()];
    int[] counts = new int[lower.length];
    for (SmoothRow row : model.rows()) {
      for (int j : row.variables) {
        counts[j]++;
      }
    }
    rowsOf = new int[lower.length][];
    Arrays.setAll(rowsOf, j -> new int[counts[j]]);
    for (int i = 0; i < queued.length; i++) {
      for (int j : model.rows().get(i).variables) {
        rowsOf[j][--counts[j]] = i;
      }
    }
  }

  /** Tightens the model's own bounds for good, and returns false if they leave no point. */
  boolean propagateAll() {
    boolean feasible = true;
    for (int j = 0; j < lower.length; j++) {
      feasible &= narrow(j, lower[j], upper[j], true);
    }
    for (int i = 0; i < queued.length; i++) {
      enqueue(i);
    }
    feasible &= propagate();
    trail.clear();
    return feasible;
  }

  boolean isFixed(int j) {
    return lower[j] == upper[j];
  }

  /** The rows in which a variable stands. */
  int[] rowsOf(int j) {
    return rowsOf[j];
  }

  /** The present state, for {@link #undo}. That before any fixing is 0. */
  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      Change change = trail.remove(trail.size() - 1);
      lower[change.variable] = change.lower;
      upper[change.variable] = change.upper;
    }
    while (!queue.isEmpty()) {
      queued[queue.remove()] = false;
    }
  }

  /** Narrows a variable's range. If that leaves no point, it changes nothing and returns false. */
  boolean restrict(int j, double from, double to) {
    int mark = mark();
    boolean feasible = narrow(j, from, to, true) && propagate();
    if (!feasible) {
      undo(mark);
    }
    return feasible;
  }

  /** Those of some rows that the bounds alone do not settle. */
  List<SmoothRow> openRows(List<SmoothRow> rows) {
    List<SmoothRow> open = new ArrayList<>();
    for (SmoothRow row : rows) {
      boolean settled =
          measure(row)
              && (free == 0
                  || ((unboundedBelow == 0 ? least + noise : Double.NEGATIVE_INFINITY) >= row.lower
                      && (unboundedAbove == 0 ? most - noise : Double.POSITIVE_INFINITY)
                          <= row.upper));
      if (!settled && (Double.isFinite(row.lower) || Double.isFinite(row.upper))) {
        open.add(row);
      }
    }
    return open;
  }

  private boolean propagate() {
    for (long k = (long) PASSES * queued.length; k > 0 && !queue.isEmpty(); k--) {
      boolean feasible = tighten(model.rows().get(queue.element()));
      queued[queue.remove()] = false;
      if (!feasible) {
        return false;
      }
    }
    return true;
  }

  /** Finds a row's range, or returns false if it is not linear. */
  private boolean measure(SmoothRow row) {
    effort.add(30 + 10L * row.variables.length);
    if (!row.isLinearWithin(lower, upper)) {
      return false;
    }
    least = most = row.nonLinearPart(lower);
    unboundedBelow = unboundedAbove = free = 0;
    double size = Math.abs(least);
    for (int k = 0; k < row.variables.length; k++) {
      int j = row.variables[k];
      double a = row.coefficients[k];
      double low = a * (a > 0 ? lower[j] : upper[j]);
      double high = a * (a > 0 ? upper[j] : lower[j]);
      free += lower[j] < upper[j] ? 1 : 0;
      unboundedBelow += Double.isInfinite(low) ? 1 : 0;
      unboundedAbove += Double.isInfinite(high) ? 1 : 0;
      least += finitePart(low);
      most += finitePart(high);
      size += Math.abs(finitePart(low)) + Math.abs(finitePart(high));
    }
    noise = Tolerances.FEW_ROUNDINGS * size;
    return true;
  }

  private static double finitePart(double x) {
    return Double.isFinite(x) ? x : 0;
  }

  private boolean tighten(SmoothRow row) {
    if (!measure(row)) {
      return true;
    }
    // How far the row may rise from its least value, and fall from its greatest.
    double rise = row.upper - least;
    double fall = most - row.lower;
    if (!Double.isFinite(least)
        || (unboundedBelow == 0 && rise < -100 * noise)
        || (unboundedAbove == 0 && fall < -100 * noise)) {
      return false;
    }
    for (int k = 0; k < row.variables.length; k++) {
      int j = row.variables[k];
      double a = row.coefficients[k];
      if (a != 0 && lower[j] < upper[j]) {
        double high = reach(a > 0 ? lower[j] : upper[j], a, rise, unboundedBelow);
        double low = reach(a > 0 ? upper[j] : lower[j], -a, fall, unboundedAbove);
        if (!narrow(j, a > 0 ? low : high, a > 0 ? high : low, free == 1)) {
          return false;
        }
      }
    }
    return true;
  }

  /** How far a variable may go from one of its bounds, if it alone uses up the row's room. */
  private double reach(double bound, double coefficient, double room, int unbounded) {
    if (unbounded > (Double.isInfinite(bound) ? 1 : 0)) {
      return coefficient * Double.POSITIVE_INFINITY;
    }
    double end = finitePart(bound) + (Math.abs(room) <= noise ? 0 : room / coefficient);
    return Math.abs(end * coefficient) <= noise ? 0 : end;
  }

  private boolean narrow(int j, double from, double to, boolean always) {
    boolean integer = model.variables().get(j).isInteger();
    double low = Math.max(lower[j], integer ? Math.ceil(from - Tolerances.LP_ZERO) : from);
    double high = Math.min(upper[j], integer ? Math.floor(to + Tolerances.LP_ZERO) : to);
    double tiny = Tolerances.UNNOTICED * Math.min(Math.abs(low), Math.abs(high));
    if (low - high > (integer ? 0 : tiny)
        || low == Double.POSITIVE_INFINITY
        || high == Double.NEGATIVE_INFINITY) {
      return false;
    }
    if (high - low <= finitePart(tiny)) {
      low = high = high == upper[j] ? high : low;
    }
    boolean gains =
        integer
            || always
            || Double.isFinite(low) != Double.isFinite(lower[j])
            || Double.isFinite(high) != Double.isFinite(upper[j])
            || high - low < (1 - WORTHWHILE) * (upper[j] - lower[j]);
    if (gains && (low > lower[j] || high < upper[j])) {
      trail.add(new Change(j, lower[j], upper[j]));
      lower[j] = low;
      upper[j] = high;
      for (int i : rowsOf[j]) {
        enqueue(i);
      }
    }
    return true;
  }

  private void enqueue(int row) {
    if (!queued[row]) {
      queued[row] = true;
      queue.add(row);
    }
  }
}
