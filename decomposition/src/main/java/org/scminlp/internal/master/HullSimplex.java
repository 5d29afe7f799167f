package org.scminlp.internal.master;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Minimises {@code c x} subject to a few rows, where each {@link Hull}'s columns take a mixture of
 * its points. It is the dual simplex method with long steps, on a basis with one position a row.
 *
 * <p>At multipliers y the prices are {@code c - y A}, each hull takes its cheapest point, its key,
 * and their costs add up to a concave function of y. Any y will do as a start, so points may come
 * and go between solves. A position of the basis holds a tie between a key and another point of the
 * same hull, or else is free, and only keeps y from moving in some direction. The weights that make
 * the rows hold are optimal if those of ties are at least 0 and add up to at most 1 in each hull,
 * and those of free positions are 0. Otherwise one position is released, and y moves on, past any
 * number of changes of keys, for as long as the function rises.
 */
public final class HullSimplex {
  /** How a solve ended. */
  public enum End {
    OPTIMAL,
    /** The value has reached the target, as it always does if no mixture meets the rows. */
    TARGET,
    STALLED
  }

  /** Hears of a point that the solution mixes with its hull's key. */
  @FunctionalInterface
  public interface Share {
    void accept(int hull, double[] point, double weight);
  }

  private static final int FREE = -1;

  /** The rows may be missed by this share of the largest one's size. */
  private static final double FEASIBLE = Tolerances.ROUNDING / 10;

  /** A direction's effect on a price below this share of its terms is rounding. */
  private static final double NOISE = 100 * Tolerances.ROUNDING;

  private static final int UPDATES_BETWEEN_INVERSIONS = 100;
  private static final int MAX_PIVOTS_PER_ROW = 40;

  /** The multipliers, by row. They may be set between solves. */
  public final double[] multipliers;

  /** The prices by column, at those multipliers or at recent ones. */
  public final double[] prices;

  private final RowMatrix matrix;
  private final double[] costs;
  private final Hull[] hulls;
  private final int given;
  private final int size;
  private final Runnable checkpoint;
  private final double tolerance;
  private final BasisInverse basis;
  private final BreakQueue breaks;
  private final WorkingSet working;

  /** The multipliers at which the working set was chosen. */
  private final double[] center;

  // By position: the hull and the point of a tie, and the weight.
  private final int[] owners;
  private final double[][] tied;
  private final double[] weights;

  /** By hull, the sum of its ties' weights. */
  private final double[] totals;

  /** By row, what the keys leave for the weights to make up. */
  private final double[] residual;

  private final double[] rowDirection;
  private final double[] direction;
  private final double[] column;
  private double value;
  private long work;

  /**
   * A master over hulls that share no column.
   *
   * @param magnitudes by column, the most that its value can be without its sign
   */
  public HullSimplex(
      List<Row> rows, double[] costs, double[] magnitudes, List<Hull> list, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    matrix = new RowMatrix(rows, magnitudes);
    size = rows.size();
    given = list.size();
    this.costs = Arrays.copyOf(costs, costs.length + size);
    prices = this.costs.clone();
    hulls = Arrays.copyOf(list.toArray(Hull[]::new), given + size);
    for (int i = 0; i < size; i++) {
      hulls[given + i] = slack(i);
    }
    tolerance = FEASIBLE * Arrays.stream(matrix.sizes).max().orElse(0);
    basis = new BasisInverse(size);
    breaks = new BreakQueue(hulls.length);
    working = new WorkingSet(hulls, size);
    center = new double[size];
    multipliers = new double[size];
    owners = new int[size];
    tied = new double[size][];
    weights = new double[size];
    totals = new double[hulls.length];
    residual = new double[size];
    rowDirection = new double[size];
    direction = new double[prices.length];
    column = new double[size];
    resetBasis();
  }

  /** A missing side is replaced by one that the row cannot reach. */
  private Hull slack(int i) {
    Row row = matrix.rows[i];
    double far = 2 * matrix.sizes[i] + 1;
    double lower = Math.max(row.lower(), Math.min(-far, row.upper()));
    double upper = Math.min(row.upper(), Math.max(far, row.lower()));
    var hull = new Hull(new int[] {matrix.columns + i}, 2);
    hull.add(new double[] {lower == row.lower() ? lower : upper}, prices);
    hull.add(new double[] {lower == row.lower() ? upper : lower}, prices);
    return hull;
  }

  /** Frees all positions. */
  private void resetBasis() {
    basis.reset();
    Arrays.fill(owners, FREE);
    for (Hull hull : hulls) {
      hull.ties = 0;
    }
  }

  /**
   * The cost of the keys at the last solve's prices, which no mixture that meets the rows beats.
   */
  public double value() {
    return value;
  }

  /** The arithmetic so far, in multiplications. */
  public long work() {
    return work + basis.work;
  }

  /** Writes the prices at any multipliers, into an array as long as {@link #prices}. */
  public void price(double[] at, double[] result) {
    System.arraycopy(costs, 0, result, 0, costs.length);
    work += matrix.subtractRows(at, result) + costs.length;
  }

  /** Starts the next solve from other multipliers. */
  public void moveTo(double[] others) {
    System.arraycopy(others, 0, multipliers, 0, size);
    resetBasis();
    price(multipliers, prices);
  }

  /**
   * Raises the value to the target, or to within the accuracy of the optimum, with at most about so
   * much work. Every hull must have a point.
   */
  public End solve(double target, double accuracy, long allowance) {
    long limit = work() + allowance;
    for (int pass = 0; ; pass++) {
      chooseKeys();
      End end = pivot(target, limit);
      if (end == End.STALLED || working.isWhole() || (end != null && overstatement() <= accuracy)) {
        if (pass == 0) {
          working.shrink();
        }
        return end == null ? End.STALLED : end;
      }
      if (pass > 0 || end == null) {
        working.grow();
      }
    }
  }

  /** Solves on the working set. Returns null if the multipliers leave its radius first. */
  private @Nullable End pivot(double target, long limit) {
    for (int k = 0; k < MAX_PIVOTS_PER_ROW * (size + 10) && work() < limit; k++) {
      checkpoint.run();
      if (basis.updates > UPDATES_BETWEEN_INVERSIONS + size && !basis.invert()) {
        resetBasis();
        chooseKeys();
      }
      if (value >= target) {
        return End.TARGET;
      }
      int leaving = findLeaving();
      if (leaving < 0) {
        return End.OPTIMAL;
      }
      if (!climb(leaving, target)) {
        return null;
      }
    }
    return End.STALLED;
  }

  /** By how much the keys cost more than the cheapest points, now that the prices have moved. */
  private double overstatement() {
    price(multipliers, prices);
    double sum = 0;
    for (Hull hull : hulls) {
      sum += hull.size() > 1 ? hull.cost(hull.key, prices) - hull.least(prices) : 0;
      work += (long) hull.size() * hull.columns.length;
    }
    return sum;
  }

  /** After an optimal solve, lists the points that have a weight besides the keys. */
  public void forEachShare(Share share) {
    // One step of iterative refinement makes the rows hold to rounding.
    System.arraycopy(residual, 0, column, 0, size);
    for (int b = 0; b < size; b++) {
      for (int i = 0; i < size; i++) {
        column[i] -= weights[b] * basis.columns[b][i];
      }
    }
    basis.solve(column, rowDirection);
    for (int b = 0; b < size; b++) {
      double weight = weights[b] + rowDirection[b];
      if (owners[b] != FREE && owners[b] < given && weight > 0) {
        share.accept(owners[b], tied[b], Math.min(1, weight));
      }
    }
  }

  /** Gives each hull its cheapest point as key, and frees the ties that no longer hold. */
  private void chooseKeys() {
    price(multipliers, prices);
    for (int b = 0; b < size; b++) {
      Hull hull = owners[b] == FREE ? null : hulls[owners[b]];
      if (hull != null && (hull.cheapest(prices) != hull.key || !hull.isTied(tied[b], prices))) {
        free(b);
      }
    }
    Arrays.fill(residual, 0);
    value = 0;
    for (Hull hull : hulls) {
      hull.key = hull.cheapest(prices);
      hull.changed = false;
      work += (long) hull.size() * hull.columns.length;
      value += hull.cost(hull.key, prices);
      matrix.addPoint(hull, hull.key, -1, residual);
    }
    work += matrix.entries() + 4L * hulls.length + working.choose(prices, matrix.norms);
    System.arraycopy(multipliers, 0, center, 0, size);
  }

  private void free(int position) {
    if (owners[position] != FREE) {
      hulls[owners[position]].ties--;
      owners[position] = FREE;
    }
  }

  /** The position whose weight is furthest out, by the steepest edge, or -1 if none is. */
  private int findLeaving() {
    basis.solve(residual, weights);
    for (int owner : owners) {
      if (owner != FREE) {
        totals[owner] = 0;
      }
    }
    for (int b = 0; b < size; b++) {
      if (owners[b] != FREE) {
        totals[owners[b]] += weights[b];
      }
    }
    int leaving = -1;
    boolean keyLeaves = false;
    double furthest = tolerance;
    for (int b = 0; b < size; b++) {
      double own = owners[b] == FREE ? Math.abs(weights[b]) : -weights[b];
      double keys = owners[b] == FREE || weights[b] <= 0 ? 0 : totals[owners[b]] - 1;
      double excess = Math.max(own, keys);
      double distance = excess > 0 ? excess / BasisInverse.length(basis.rows[b]) : 0;
      if (distance > furthest) {
        furthest = distance;
        leaving = b;
        keyLeaves = keys > own;
      }
    }
    if (keyLeaves) {
      swapWithKey(leaving);
    }
    return leaving;
  }

  private void swapWithKey(int position) {
    Hull hull = hulls[owners[position]];
    for (int b = 0; b < size; b++) {
      if (b != position && owners[b] == owners[position]) {
        basis.subtractColumn(position, b);
      }
    }
    basis.scaleColumn(position, -1);
    weights[position] = 1 - totals[owners[position]];
    double[] old = hull.key;
    changeKey(hull, tied[position]);
    tied[position] = old;
  }

  private void changeKey(Hull hull, double[] point) {
    matrix.addMove(hull, point, hull.key, residual);
    hull.key = point;
  }

  /**
   * Releases a position, and moves the multipliers as far as the value rises. Returns false if the
   * working set's radius stops them first.
   */
  private boolean climb(int position, double target) {
    free(position);
    findBreaks(position);
    double slope = Math.abs(weights[position]);
    double flat = 0.5 * tolerance * BasisInverse.length(rowDirection);
    double longest = longestStep();
    double step = 0;
    while (true) {
      int h = breaks.isEmpty() ? FREE : breaks.remove();
      double next = h == FREE ? Double.POSITIVE_INFINITY : Math.max(step, hulls[h].step);
      if (value + slope * (Math.min(next, longest) - step) >= target) {
        step += (target - value) / slope;
        value = target;
        break;
      }
      if (next > longest) {
        step = longest;
        break;
      }
      Hull hull = hulls[h];
      value += slope * (next - step);
      step = next;
      slope += hull.fall;
      // A hull with ties cannot be passed, since they are ties with its key.
      if (slope <= flat || hull.ties > 0) {
        if (enter(position, h) || slope <= flat) {
          break;
        }
        slope -= hull.fall;
      } else {
        changeKey(hull, hull.next);
        queue(h);
      }
    }
    for (int i = 0; i < size; i++) {
      multipliers[i] += step * rowDirection[i];
    }
    for (int k = 0; k < working.size; k++) {
      for (int j : hulls[working.members[k]].columns) {
        prices[j] += step * direction[j];
      }
    }
    return step < longest;
  }

  private double longestStep() {
    double longest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double moved = Math.signum(rowDirection[i]) * (multipliers[i] - center[i]);
      longest = Math.min(longest, (working.radius - moved) / Math.abs(rowDirection[i]));
    }
    return Math.max(0, longest);
  }

  private void findBreaks(int position) {
    double sign = Math.signum(weights[position]);
    double noise = NOISE * BasisInverse.length(basis.rows[position]);
    for (int i = 0; i < size; i++) {
      double entry = basis.rows[position][i];
      rowDirection[i] = Math.abs(entry) > 1e-3 * noise ? sign * entry : 0;
    }
    breaks.clear();
    for (int k = 0; k < working.size; k++) {
      int h = working.members[k];
      if (matrix.project(hulls[h], rowDirection, noise, direction)) {
        queue(h);
      }
    }
    work += working.size * (5L + matrix.entries() / hulls.length);
  }

  private void queue(int h) {
    Hull hull = hulls[h];
    work += 10 + 2L * hull.size() * hull.columns.length;
    if (hull.findBreak(prices, direction)) {
      breaks.add(h, hull.step);
    }
  }

  /** Makes a hull's next point a tie, unless the basis cannot take it. */
  private boolean enter(int position, int h) {
    Hull hull = hulls[h];
    Arrays.fill(column, 0);
    matrix.addMove(hull, hull.key, hull.next, column);
    if (!basis.replace(position, column)) {
      return false;
    }
    owners[position] = h;
    tied[position] = hull.next;
    hull.ties++;
    return true;
  }
}
