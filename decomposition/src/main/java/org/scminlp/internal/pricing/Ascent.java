package org.scminlp.internal.pricing;

import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Segments;

/**
 * Maximises a {@link SoftDual} by Newton's method. A multiplier that would change its sign stops at
 * 0.
 */
final class Ascent {
  private static final int MAX_STEPS = 50;
  private static final int MAX_TRIALS = 15;

  /** At first, a row's step may change a quantity's cost by so many softnesses. */
  private static final double FIRST_RADIUS = 30;

  private static final double GROWTH = 3;

  /** The share of its promise that a step must keep. */
  private static final double SUFFICIENT = 0.1;

  /** A step that the radius holds back may lead much further, so this share of a gain is enough. */
  private static final double HELD_BACK = 0.003;

  final double[] multipliers;

  private final PricedProblem whole;
  private final Region region;
  private final SoftDual dual;
  private final Runnable checkpoint;
  private final Curvatures matrix;
  private final double[] gradient;
  private final double[] direction;
  private final double[] start;
  private final double[] damping;

  Ascent(PricedProblem whole, Region region, SoftDual dual, Runnable checkpoint) {
    this.whole = whole;
    this.region = region;
    this.dual = dual;
    this.checkpoint = checkpoint;
    multipliers = new double[region.lower.length];
    matrix = new Curvatures(multipliers.length, checkpoint);
    gradient = new double[multipliers.length];
    direction = new double[multipliers.length];
    start = new double[multipliers.length];
    damping = new double[multipliers.length];
  }

  long work() {
    return dual.work + matrix.work;
  }

  /**
   * Steps until the hard value reaches a target, or a step promises less than is worthwhile. Leaves
   * the dual evaluated.
   */
  void run(double softness, double target, double worthwhile) {
    evaluate(softness);
    double radius = FIRST_RADIUS * softness;
    for (int k = 0; k < MAX_STEPS && dual.hard < target; k++) {
      double promise = aim(radius);
      double length =
          promise > (isHeldBack(promise) ? HELD_BACK : 1) * worthwhile
              ? step(softness, promise)
              : 0;
      if (length == 0) {
        return;
      }
      radius = Math.max(softness, length == 1 ? GROWTH * radius : length * radius);
    }
  }

  private void evaluate(double softness) {
    checkpoint.run();
    dual.evaluate(multipliers, softness);
  }

  /** Finds the direction, and returns the slope along it. */
  private double aim(double radius) {
    matrix.clear();
    int rows = multipliers.length / 2;
    for (int k = 0; k < multipliers.length; k++) {
      // A row and its count are neighbours, and the blocks come first, which keeps the zeros.
      int r = k / 2 + k % 2 * rows;
      gradient[r] = slope(r);
      double step = whole.steps[r];
      damping[r] = step * (Math.abs(gradient[r]) + Tolerances.UNNOTICED * step) / radius;
      if (step > 0 && (multipliers[r] != 0 || gradient[r] != 0)) {
        matrix.choose(r, damping[r]);
      }
    }
    dual.addCurvature(matrix);
    matrix.solve(gradient, direction);
    double promise = 0;
    for (int r = 0; r < multipliers.length; r++) {
      boolean backwards = multipliers[r] == 0 && direction[r] * gradient[r] < 0 && !isEquation(r);
      direction[r] = backwards ? 0 : direction[r];
      promise += direction[r] * gradient[r];
    }
    return promise;
  }

  /** Whether the radius has more to do with the step's length than the curvature has. */
  private boolean isHeldBack(double promise) {
    double sum = 0;
    for (int r = 0; r < damping.length; r++) {
      sum += damping[r] * direction[r] * direction[r];
    }
    return sum > promise / 4;
  }

  private double slope(int r) {
    double activity = dual.activities[r];
    return (multipliers[r] == 0
            ? Segments.clamp(activity, region.lower[r], region.upper[r])
            : region.side(r, multipliers[r]))
        - activity;
  }

  private boolean isEquation(int r) {
    return region.upper[r] - region.lower[r] < Tolerances.FEASIBILITY;
  }

  /** Moves along the direction, and returns the share of it that it went. */
  private double step(double softness, double promise) {
    System.arraycopy(multipliers, 0, start, 0, start.length);
    double before = dual.soft;
    double length = 1;
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
      for (int r = 0; r < start.length; r++) {
        double moved = start[r] + length * direction[r];
        multipliers[r] = moved * start[r] < 0 && !isEquation(r) ? 0 : moved;
      }
      evaluate(softness);
      double expected = 0;
      double left = 0;
      for (int r = 0; r < start.length; r++) {
        expected += (multipliers[r] - start[r]) * gradient[r];
        left += (multipliers[r] - start[r]) * slope(r);
      }
      // Near the top the tables' values are too coarse to compare, but their slopes are not.
      double gain = dual.soft - before;
      if (expected > 0 && (gain >= SUFFICIENT * expected || left >= -SUFFICIENT * expected)) {
        return length;
      }
      double parabola = 0.5 * length * promise / (length * promise - gain);
      length *= parabola > 0.1 ? Math.min(parabola, 0.5) : 0.1;
    }
    System.arraycopy(start, 0, multipliers, 0, start.length);
    evaluate(softness);
    return 0;
  }
}
