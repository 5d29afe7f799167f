package org.scminlp.benchmarks.fuzz.search;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.scminlp.benchmarks.fuzz.model.FuzzModel;
import org.scminlp.benchmarks.fuzz.model.FuzzRow;
import org.scminlp.benchmarks.fuzz.model.FuzzSet;
import org.scminlp.benchmarks.fuzz.model.Var;

/** Moves a point onto its rows, by solving one row at a time for one variable. */
final class Repair {
  private static final int SECANT_STEPS = 8;
  private static final int BRACKET_STEPS = 40;

  /** A row that is off by less than this share of its side is left to {@link Feasibility}. */
  private static final double ROUNDING = 4e-16;

  private final List<Var> variables;
  private final List<FuzzRow> rows;
  private final List<FuzzSet> sets;
  private final SplittableRandom random;
  private final int[][] members;

  /** For each row, whether it has only integers, which cannot make up for rounding. */
  private final boolean[] whole;

  /** For each row, a bit for each of its variables. */
  private final long[] masks;

  Repair(FuzzModel problem, SplittableRandom random) {
    this.variables = problem.variables();
    this.rows = problem.rows();
    this.sets = problem.sets();
    this.random = random;
    whole = new boolean[rows.size()];
    for (int i = 0; i < whole.length; i++) {
      whole[i] = Feasibility.isWhole(problem, rows.get(i).body());
    }
    members = rows.stream().map(r -> r.body().variables()).toArray(int[][]::new);
    masks =
        Arrays.stream(members)
            .mapToLong(m -> Arrays.stream(m).mapToLong(j -> 1L << j).sum())
            .toArray();
    for (int i = 0; i < masks.length; i++) {
      for (FuzzRow.Guard guard : rows.get(i).guards()) {
        masks[i] |= 1L << guard.binary();
      }
    }
  }

  /**
   * Returns whether all rows seem to hold in the end.
   *
   * @param changed a bit for each variable whose rows may be broken
   * @param frozen a bit for each variable that must stay
   */
  boolean mend(double[] x, long changed, long frozen) {
    for (FuzzSet set : sets) {
      int start = keptFrom(set, x, frozen);
      for (int k = 0; k < set.members().size(); k++) {
        int j = set.members().get(k);
        if (k < start || k >= start + set.type()) {
          changed |= x[j] == 0 ? 0 : 1L << j;
          frozen |= 1L << j;
          x[j] = variables.get(j).clamp(0);
        }
      }
    }
    long open = rowsOf(changed);
    for (int moves = 0; open != 0; ) {
      int i = Long.numberOfTrailingZeros(open);
      FuzzRow row = rows.get(i);
      double value = row.body().value(x);
      double side = row.nearestSide(value);
      double size = whole[i] ? Feasibility.size(row.body(), x) : Math.abs(side);
      if (!row.isDemanded(x) || row.excess(value) <= ROUNDING * size) {
        open &= ~(1L << i);
        continue;
      }
      int j = pick(i, frozen);
      if (j < 0 || Double.isNaN(value) || moves++ > variables.size() + 2) {
        return false;
      }
      double before = x[j];
      boolean met = solve(row, side, x, j);
      open |= x[j] == before ? 0 : rowsOf(1L << j);
      open &= met ? ~(1L << i) : -1L;
      frozen |= met && random.nextInt(4) == 0 ? 0 : 1L << j;
    }
    return true;
  }

  /** The first of the members that may differ from 0. One that was just moved is among them. */
  private int keptFrom(FuzzSet set, double[] x, long frozen) {
    int best = 0;
    double most = -1;
    for (int start = 0; start + set.type() <= set.members().size(); start++) {
      double score = 0;
      for (int j : set.members().subList(start, start + set.type())) {
        score += x[j] == 0 ? 0 : (frozen >> j & 1) == 1 ? 4 : 1;
      }
      score += random.nextDouble();
      best = score > most ? start : best;
      most = Math.max(most, score);
    }
    return best;
  }

  /** Makes a random row of a variable tight, and returns the bit of the variable that it moved. */
  long tighten(double[] x, int neighbour, long frozen) {
    long candidates = rowsOf(1L << neighbour);
    if (candidates == 0) {
      return 0;
    }
    for (int skip = random.nextInt(Long.bitCount(candidates)); skip > 0; skip--) {
      candidates &= candidates - 1;
    }
    int i = Long.numberOfTrailingZeros(candidates);
    int j = pick(i, frozen);
    FuzzRow row = rows.get(i);
    if (j < 0 || !row.isDemanded(x)) {
      return 0;
    }
    solve(row, row.nearestSide(row.body().value(x)), x, j);
    return 1L << j;
  }

  private long rowsOf(long mask) {
    long result = 0;
    for (int i = 0; i < masks.length; i++) {
      result |= (masks[i] & mask) != 0 || mask == -1 ? 1L << i : 0;
    }
    return result;
  }

  private int pick(int row, long frozen) {
    int chosen = -1;
    int seen = 0;
    for (int j : members[row]) {
      if ((frozen >> j & 1) == 0 && random.nextInt(++seen) == 0) {
        chosen = j;
      }
    }
    return chosen;
  }

  /** Brings a row as near to its side as one variable can, and returns whether it then holds. */
  private boolean solve(FuzzRow row, double side, double[] x, int j) {
    Var v = variables.get(j);
    double a = x[j];
    double fa = residual(row, side, x, j, a);
    double step = Math.max(v.width() / 64, v.isInteger() ? 1 : 0);
    double b = v.clamp(a + step) != a ? v.clamp(a + step) : v.clamp(a - step);
    b = b == a ? v.clamp(v.from() + v.width() * random.nextDouble()) : b;
    for (int k = 0; k < SECANT_STEPS && b != a && fa != 0; k++) {
      double fb = residual(row, side, x, j, b);
      if (fb == 0 || Math.signum(fa) == -Math.signum(fb)) {
        return bracket(row, side, x, j, a, b);
      }
      double next = Double.isFinite(fb) ? b - fb * (b - a) / (fb - fa) : (a + b) / 2;
      if (Math.abs(fb) < Math.abs(fa)) {
        // Overshooting finds the change of sign that the secant of a convex row never does.
        next += k == 0 ? 0 : Math.copySign(Math.abs(next - b) + Math.ulp(b), b - a);
        a = b;
        fa = fb;
      }
      b = v.clamp(Double.isFinite(next) ? next : v.from() + v.width() * random.nextDouble());
    }
    return row.excess(side + residual(row, side, x, j, a)) <= ROUNDING * Math.abs(side);
  }

  /** The Illinois method, which ends on the feasible side of an inequality. */
  private boolean bracket(FuzzRow row, double side, double[] x, int j, double a, double b) {
    Var v = variables.get(j);
    double fa = residual(row, side, x, j, a);
    double fb = residual(row, side, x, j, b);
    for (int k = 0; k < BRACKET_STEPS && fb != 0; k++) {
      double c = v.clamp(k % 4 == 3 ? (a + b) / 2 : b - fb * (b - a) / (fb - fa));
      if (!((c - a) * (c - b) < 0)) {
        double end = Math.abs(c - a) < Math.abs(c - b) ? a : b;
        c = v.clamp(end + Math.copySign(v.isInteger() ? 1 : Math.ulp(end), (a - end) + (b - end)));
      }
      if (!((c - a) * (c - b) < 0)) {
        break;
      }
      double fc = residual(row, side, x, j, c);
      if (Double.isNaN(fc)) {
        return false;
      }
      if (Math.signum(fc) == Math.signum(fb)) {
        fa /= 2;
      } else {
        a = b;
        fa = fb;
      }
      b = c;
      fb = fc;
    }
    double atA = row.excess(side + residual(row, side, x, j, a));
    x[j] = atA < row.excess(side + fb) && fb != 0 ? a : b;
    return true;
  }

  private static double residual(FuzzRow row, double side, double[] x, int j, double value) {
    x[j] = value;
    return row.body().value(x) - side;
  }
}
