package org.scminlp.scip.jni;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.scminlp.scip.jni.plugin.ConstraintHandler;
import org.scminlp.scip.jni.plugin.HandlerContext;

/** Small problems whose optima are known without SCIP. */
public final class Problems {
  public static final double INF = Double.POSITIVE_INFINITY;

  private Problems() {}

  static void addHandler(Scip scip, ConstraintHandler handler, int... columns) {
    boolean[] all = new boolean[columns.length];
    Arrays.fill(all, true);
    scip.addHandler("test", handler, columns, all, all, -1);
  }

  static void bare(Scip scip) {
    scip.setPresolving(Emphasis.OFF);
    scip.setHeuristics(Emphasis.OFF);
    scip.setSeparating(Emphasis.OFF);
  }

  /** Adds a market split problem with slacks, far too hard to finish, and returns its binaries. */
  static int[] marketSplit(Scip scip) {
    var random = new SplittableRandom(1);
    int[] binaries = IntStream.range(0, 50).map(i -> scip.addColumn(0, 1, 0, true)).toArray();
    for (int row = 0; row < 6; row++) {
      int[] columns = Arrays.copyOf(binaries, 52);
      double[] weights = random.ints(52, 0, 100).asDoubleStream().toArray();
      columns[50] = scip.addColumn(0, INF, 1, false);
      columns[51] = scip.addColumn(0, INF, 1, false);
      weights[50] = 1;
      weights[51] = -1;
      scip.addRow(columns, weights, 1250, 1250);
    }
    return binaries;
  }

  /** Accepts everything. */
  static class Lenient implements ConstraintHandler {
    @Override
    public boolean enforce(HandlerContext search, double[] values, boolean hasLp) {
      return true;
    }

    @Override
    public boolean check(HandlerContext search, double[] values) {
      return true;
    }
  }

  /** Minimises the sum of (x - target)^2 over integers in [0, 10] with a fixed sum, by tangents. */
  static class Squares implements ConstraintHandler {
    static final int SIZE = 12;
    static final int TOTAL = 47;
    final double[] targets;

    Squares(Scip scip, long seed) {
      targets = new SplittableRandom(seed).doubles(SIZE, 0, 10).toArray();
      int[] xs = IntStream.range(0, SIZE).map(i -> scip.addColumn(0, 10, 0, true)).toArray();
      for (int i = 0; i < SIZE; i++) {
        scip.addColumn(0, INF, 1, false);
      }
      double[] ones = new double[SIZE];
      Arrays.fill(ones, 1);
      scip.addRow(xs, ones, TOTAL, TOTAL);
      boolean[] down = new boolean[2 * SIZE];
      boolean[] up = new boolean[2 * SIZE];
      Arrays.fill(down, true);
      Arrays.fill(up, 0, SIZE, true);
      scip.addHandler("squares", this, IntStream.range(0, 2 * SIZE).toArray(), down, up, -1);
    }

    /** Handing out one unit at a time is optimal for convex costs. */
    double optimum() {
      int[] x = new int[SIZE];
      for (int unit = 0; unit < TOTAL; unit++) {
        int best = -1;
        for (int i = 0; i < SIZE; i++) {
          if (x[i] < 10 && (best < 0 || x[i] - targets[i] < x[best] - targets[best])) {
            best = i;
          }
        }
        x[best]++;
      }
      return IntStream.range(0, SIZE).mapToDouble(i -> Math.pow(x[i] - targets[i], 2)).sum();
    }

    private boolean isViolated(double[] values, int i) {
      return Math.pow(values[i] - targets[i], 2) > values[SIZE + i] + 1e-5;
    }

    @Override
    public void separate(HandlerContext search, double[] values) {
      for (int i = 0; i < SIZE; i++) {
        if (isViolated(values, i)) {
          double d = values[i] - targets[i];
          search.addCut(
              2,
              new int[] {SIZE + i, i},
              new double[] {1, -2 * d},
              d * d - 2 * d * values[i],
              INF,
              false,
              false,
              true);
        }
      }
    }

    @Override
    public boolean enforce(HandlerContext search, double[] values, boolean hasLp) {
      separate(search, values);
      return check(search, values);
    }

    @Override
    public boolean check(HandlerContext search, double[] values) {
      return IntStream.range(0, SIZE).noneMatch(i -> isViolated(values, i));
    }
  }
}
