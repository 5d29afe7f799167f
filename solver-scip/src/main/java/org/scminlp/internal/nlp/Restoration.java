package org.scminlp.internal.nlp;

import java.util.Arrays;
import java.util.function.Predicate;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Segments;

/** Moves a point to the rows by Gauss-Newton steps, with no regard for the objective. */
final class Restoration {
  private static final int APPROACHING_STEPS = 5;
  private static final int FINISHING_STEPS = 8;

  /** An approach ends at this violation, and goes at most this share of the way to a bound. */
  private static final double NEAR = 0.1;

  private static final double TO_THE_BOUND = 0.9;

  /** The weights of a column that is at a bound, and of one that must stay. */
  private static final double RELUCTANT = 1e4;

  private static final double FIXED = 1e30;

  /** A step that leaves this share of a value was meant to reach 0. */
  private static final double CANCELLED = 1e-4;

  private final Nlp nlp;
  private final NewtonSystem system;
  private final double[] residuals;
  private final double[] noCosts;

  Restoration(Nlp nlp, NewtonSystem system) {
    this.nlp = nlp;
    this.system = system;
    residuals = new double[nlp.rows];
    noCosts = new double[nlp.columns];
  }

  /**
   * Brings a point that may be far from the rows nearer, by a few damped steps within the bounds.
   *
   * @return whether it has moved; it is then the point last evaluated
   */
  boolean approach(double[] z) {
    Arrays.fill(system.weights, FIXED);
    Arrays.fill(system.weights, 0, nlp.firstElastic, 1);
    nlp.evaluate(z, residuals);
    int steps = 0;
    while (steps < APPROACHING_STEPS
        && Vectors.largest(residuals) > NEAR
        && findStep(10 * Tolerances.LP_ZERO)
        && takeDampedStep(z)) {
      steps++;
    }
    return steps > 0 && Double.isFinite(nlp.evaluate(z, residuals));
  }

  /** A column that a bound holds back moves less in the next step. */
  private boolean takeDampedStep(double[] z) {
    double before = Vectors.sumOfMagnitudes(residuals);
    double[] trial = z.clone();
    for (double step = 1; step > 0.01; step /= 3) {
      for (int c = 0; c < nlp.firstElastic; c++) {
        double down = TO_THE_BOUND * (nlp.lower[c] - z[c]);
        double up = TO_THE_BOUND * (nlp.upper[c] - z[c]);
        trial[c] = z[c] + Segments.clamp(step * system.dz[c], down, up);
      }
      if (Double.isFinite(nlp.evaluate(trial, residuals))
          && Vectors.sumOfMagnitudes(residuals) < before) {
        for (int c = 0; c < nlp.firstElastic; c++) {
          system.weights[c] *= trial[c] == z[c] + step * system.dz[c] ? 1 : 100;
          z[c] = trial[c];
        }
        return true;
      }
    }
    return false;
  }

  /**
   * Moves a point that nearly meets the rows onto them, until a judge takes it. A column moves the
   * less the nearer it is to a bound, and one that a step would take across its bound stays there.
   *
   * @param holds whether the columns that start at a bound stay there too
   */
  boolean finish(double[] z, boolean holds, Predicate<double[]> judge) {
    Arrays.fill(z, nlp.firstElastic, nlp.columns, 0);
    Arrays.fill(system.weights, FIXED);
    for (int c = 0; c < nlp.firstElastic; c++) {
      double room = Math.min(z[c] - nlp.lower[c], nlp.upper[c] - z[c]);
      system.weights[c] = room == 0 && holds ? FIXED : Segments.clamp(1 / room, 1, RELUCTANT);
      z[c] = clamp(z[c], c);
    }
    double last = 1;
    for (int step = 0; step < FINISHING_STEPS; step++) {
      nlp.evaluate(z, residuals);
      double violation = Vectors.largest(residuals);
      if (violation < Tolerances.LP_ZERO && judge.test(nlp.toModel(z))) {
        return true;
      }
      if (!(violation < 10 * last + Tolerances.ROUNDING) || !findStep(Tolerances.ROUNDING)) {
        return false;
      }
      last = violation;
      for (int c = 0; c < nlp.firstElastic; c++) {
        move(z, c);
      }
    }
    return false;
  }

  /** The regularization lets rows depend on each other. */
  private boolean findStep(double regularization) {
    nlp.differentiate();
    if (!system.factor(0, regularization)) {
      return false;
    }
    system.solve(noCosts, residuals);
    return true;
  }

  private void move(double[] z, int c) {
    if (system.weights[c] < FIXED) {
      double moved = z[c] + system.dz[c];
      boolean zero = Math.abs(moved) < Math.max(CANCELLED * Math.abs(z[c]), Tolerances.ROUNDING);
      z[c] = clamp(zero ? 0 : moved, c);
      system.weights[c] = !zero && z[c] != moved ? FIXED : system.weights[c];
    }
  }

  /** A curved row's slack keeps off its bounds, since the last digits of its value are chance. */
  private double clamp(double value, int c) {
    boolean curved = c >= nlp.variables && nlp.isCurved(nlp.rowOf[c]);
    double margin = curved ? 10 * Tolerances.ROUNDING : 0;
    return Segments.clamp(value, nlp.lower[c] + margin, nlp.upper[c] - margin);
  }
}
