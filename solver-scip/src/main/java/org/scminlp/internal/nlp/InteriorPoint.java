package org.scminlp.internal.nlp;

import java.util.Arrays;
import java.util.function.Predicate;
import org.scminlp.internal.number.Tolerances;

/**
 * Finds a local optimum by a primal-dual interior-point method with a filter line search, after
 * Wächter and Biegler's Ipopt. The rows are elastic: each may be broken at a price, which rises
 * while that is done, so there always is an interior and degenerate rows do no harm. A search that
 * is stuck, or has outgrown its units, starts again from where it is, after a {@link Restoration}.
 */
public final class InteriorPoint {
  /** The last barrier parameter for a point that only guides a search. */
  public static final double ROUGH = 1e-5;

  /** And for one to keep. */
  public static final double FINE = 1e-10;

  /** The first barrier parameter, and how far a start is moved into its bounds. */
  private static final double COLD = 0.1;

  /** The same for a start that is near an optimum. */
  private static final double WARM = 0.01;

  private static final int MAX_ITERATIONS = 200;
  private static final int MAX_STARTS = 4;

  /** A rough search makes do with any point near the rows after so many iterations. */
  private static final int ROUGH_ITERATIONS = 25;

  /** And any search after so many. */
  private static final int FINE_ITERATIONS = 80;

  /** The price of breaking a row: at first, and at most. */
  private static final double FIRST_PRICE = 1e3;

  private static final double LAST_PRICE = 1e7;

  /** A column with one bound is drawn to it by this times mu, so that it does not drift off. */
  private static final double DAMPING = 1e-4;

  /** Every variable gets this times mu as curvature, which keeps early steps short. */
  private static final double PROXIMITY = 1e-2;

  /** The least that is added to the diagonal, since the factorization does not pivot. */
  private static final double REGULARIZATION = 1e-9;

  private static final double FIRST_SHIFT = 1e-4;
  private static final double LARGEST_SHIFT = 1e14;

  /** A variable of so many units has outgrown them. */
  private static final double OUTGROWN = 1e4;

  private static final int MAX_HALVINGS = 12;

  /** After so many steps in a row that are so short, the search is stuck. */
  private static final int MAX_SHORT_STEPS = 8;

  private static final double SHORT = 0.02;

  /** After so many steps without progress, as at a kink, the barrier parameter falls anyway. */
  private static final int MAX_IDLE_STEPS = 4;

  /** A violation that a restoration can mend. */
  private static final double NEARLY = 1e-4;

  private enum State {
    STUCK,
    ON_THE_PATH,
    FAILED
  }

  private final Nlp nlp;
  private final NewtonSystem system;
  private final Restoration restoration;
  private final boolean warm;
  private final double[] y;
  private final double[] residuals;
  private final double[] slopes;
  private final double[] lagrangian;
  private State state = State.STUCK;
  private Barrier barrier;
  private double[] z;
  private double[] trial;
  private double objective;
  private double mu;
  private double price = FIRST_PRICE;
  private double lastShift;
  private int starts;
  private int iterations;

  /** Prepares a search from the problem's start, which is warm if it is near an optimum. */
  public InteriorPoint(Nlp nlp, boolean warm) {
    this.nlp = nlp;
    this.warm = warm;
    system = new NewtonSystem(nlp);
    restoration = new Restoration(nlp, system);
    z = nlp.rescale(warm ? WARM : COLD);
    barrier = new Barrier(nlp);
    trial = new double[nlp.columns];
    slopes = new double[nlp.columns];
    lagrangian = new double[nlp.columns];
    y = new double[nlp.rows];
    residuals = new double[nlp.rows];
  }

  /**
   * Goes on until the barrier parameter is so small. A later call may go further.
   *
   * @return whether the rows nearly hold
   */
  public boolean solve(double lastMu) {
    if (state == State.ON_THE_PATH) {
      state = iterate(lastMu);
    }
    while (state == State.STUCK && starts < MAX_STARTS && iterations < MAX_ITERATIONS) {
      start();
      state = iterate(lastMu);
      // A warm start is among others, and one that keeps breaking a row is best given up.
      state =
          warm && starts > 1 && state == State.STUCK && breach() > NEARLY ? State.FAILED : state;
    }
    nlp.evaluate(z, residuals);
    return state == State.ON_THE_PATH || nearlyHolds();
  }

  /** The model's variables at the last iterate. */
  public double[] point() {
    return nlp.toModel(z);
  }

  /** About how far the model's objective at the last iterate is above the local optimum. */
  public double gap() {
    return mu * barrier.size() / nlp.objectiveScale();
  }

  /**
   * Moves a copy of the last iterate onto the rows until a judge takes it: first with its active
   * bounds held, then from those bounds, and last from the interior.
   */
  public boolean finish(Predicate<double[]> judge) {
    nlp.roundKinks(0);
    return restoration.finish(barrier.snapped(z), true, judge)
        || restoration.finish(barrier.snapped(z), false, judge)
        || restoration.finish(z.clone(), false, judge);
  }

  private void start() {
    double push = warm && starts == 0 ? WARM : COLD;
    mu = starts == 0 ? push : 1;
    if (starts++ > 0) {
      nlp.evaluate(z, residuals);
      z = nlp.rescale(push);
    }
    if (restoration.approach(z)) {
      z = nlp.rescale(push);
    }
    Arrays.fill(z, nlp.firstElastic, nlp.columns, mu / price);
    Arrays.fill(y, 0);
    barrier = new Barrier(nlp);
    barrier.centre(z, mu);
  }

  private State iterate(double lastMu) {
    nlp.roundKinks(mu);
    objective = nlp.evaluate(z, residuals);
    if (!Double.isFinite(objective + Vectors.largest(residuals))) {
      return State.FAILED;
    }
    var filter = new LineFilter(Vectors.sumOfMagnitudes(residuals));
    int shortSteps = 0;
    int idleSteps = 0;
    while (iterations < MAX_ITERATIONS && shortSteps < MAX_SHORT_STEPS && !isOutgrown()) {
      nlp.effort.add(40L * (nlp.columns + barrier.size()));
      nlp.differentiate();
      for (; idleSteps >= MAX_IDLE_STEPS || error() <= 10 * mu; idleSteps = 0) {
        if (isBroken(idleSteps < MAX_IDLE_STEPS)) {
          price *= 100;
          return price > LAST_PRICE ? State.FAILED : State.STUCK;
        }
        if (starts < MAX_STARTS && nlp.isOverscaled()) {
          return State.STUCK;
        }
        if (mu <= lastMu) {
          return State.ON_THE_PATH;
        }
        mu = Math.max(lastMu, Math.min(0.2 * mu, mu * Math.sqrt(mu)));
        filter.clear();
        if (nlp.roundKinks(mu)) {
          objective = nlp.evaluate(z, residuals);
          nlp.differentiate();
        }
      }
      iterations++;
      double before = objective;
      double step = findDirection() ? search(filter) : 0;
      boolean near = Vectors.largest(residuals) <= Math.max(10 * mu, Tolerances.FEASIBILITY);
      double progress = Math.abs(objective - before);
      idleSteps = near && progress <= Math.max(mu, 1e-6 * Math.abs(before)) ? idleSteps + 1 : 0;
      shortSteps = step < SHORT && idleSteps == 0 ? shortSteps + 1 : 0;
      if (iterations >= (lastMu == ROUGH ? ROUGH_ITERATIONS : FINE_ITERATIONS)
          && mu < WARM
          && nearlyHolds()) {
        return State.ON_THE_PATH;
      }
      if (step == 0 && !filter.clear() && !near) {
        break;
      }
    }
    return State.STUCK;
  }

  private boolean nearlyHolds() {
    return !isOutgrown() && Vectors.largest(residuals) + breach() < NEARLY;
  }

  private boolean isOutgrown() {
    return !(Vectors.largest(z, 0, nlp.variables) < OUTGROWN);
  }

  /** The largest elastic column. */
  private double breach() {
    return Vectors.largest(z, nlp.firstElastic, nlp.columns);
  }

  /** Whether some row's multiplier has all but reached the price, late enough to believe it. */
  private boolean isBroken(boolean centred) {
    return mu < WARM
        && breach() > Math.max(1e3 * mu / price, centred ? Tolerances.LP_ZERO : NEARLY);
  }

  /** How far the iterate is from the central path. */
  private double error() {
    setCosts(lagrangian);
    nlp.addTransposed(y, lagrangian);
    barrier.addMultipliers(lagrangian);
    double size = 10 * Math.max(1, Vectors.sumOfMagnitudes(y) / Math.max(1, y.length));
    return Math.max(
        Math.max(Vectors.largest(lagrangian) / size, Vectors.largest(residuals)),
        barrier.complementarity(z));
  }

  /** The gradient of the objective, with the price and the damping. */
  private void setCosts(double[] costs) {
    for (int c = 0; c < nlp.firstElastic; c++) {
      costs[c] = nlp.gradient[c] + DAMPING * mu * nlp.side(c);
    }
    Arrays.fill(costs, nlp.firstElastic, nlp.columns, price);
  }

  private LineFilter.Merit merit(double[] at, double value) {
    double drift = 0;
    double broken = 0;
    for (int c = 0; c < nlp.firstElastic; c++) {
      drift += nlp.side(c) * at[c];
    }
    for (int c = nlp.firstElastic; c < nlp.columns; c++) {
      broken += at[c];
    }
    return new LineFilter.Merit(
        Vectors.sumOfMagnitudes(residuals),
        value + price * broken + mu * (DAMPING * drift + barrier.value(at)));
  }

  /** Computes Newton's step, with the Hessian shifted until it is convex along the rows. */
  private boolean findDirection() {
    nlp.addHessian(y);
    setCosts(slopes);
    Arrays.fill(system.weights, REGULARIZATION);
    barrier.addDerivatives(z, mu, slopes, system.weights);
    double shift = 0;
    while (!system.factor(shift + PROXIMITY * mu, REGULARIZATION)) {
      double first = lastShift > 0 ? Math.max(REGULARIZATION, lastShift / 3) : FIRST_SHIFT;
      shift = shift > 0 ? 8 * shift : first;
      if (shift > LARGEST_SHIFT) {
        return false;
      }
    }
    lastShift = shift > 0 ? shift : lastShift;
    System.arraycopy(slopes, 0, lagrangian, 0, slopes.length);
    nlp.addTransposed(y, lagrangian);
    system.solve(lagrangian, residuals);
    return true;
  }

  /** Takes the longest step that the filter accepts, and returns its length, or 0. */
  private double search(LineFilter filter) {
    LineFilter.Merit now = merit(z, objective);
    double slope = 0;
    for (int c = 0; c < z.length; c++) {
      slope += slopes[c] * system.dz[c];
    }
    double share = Math.max(0.99, 1 - Math.max(mu, 1e-4));
    double step = barrier.longestStep(z, system.dz, share);
    for (int k = 0; k < MAX_HALVINGS; k++, step /= 2) {
      System.arraycopy(z, 0, trial, 0, z.length);
      Vectors.add(trial, step, system.dz);
      double value = nlp.evaluate(trial, residuals);
      resetSlacks();
      if (filter.accepts(now, merit(trial, value), step, slope)) {
        barrier.update(z, system.dz, trial, mu, share);
        updateRowMultipliers(step);
        double[] old = z;
        z = trial;
        trial = old;
        objective = value;
        return step;
      }
    }
    nlp.evaluate(z, residuals);
    return 0;
  }

  /** Where an inequality holds with room to spare, its slack takes up the step's error. */
  private void resetSlacks() {
    for (int c = nlp.variables; c < nlp.firstElastic; c++) {
      double move = residuals[nlp.rowOf[c]];
      double room = Math.min(trial[c] - nlp.lower[c], nlp.upper[c] - trial[c]);
      if (nlp.side(c) != 0 && nlp.side(c) * move > -0.9 * room) {
        trial[c] += move;
        residuals[nlp.rowOf[c]] = 0;
      }
    }
  }

  /** An inequality's multiplier is its slack's, so that a convex row always bends the right way. */
  private void updateRowMultipliers(double step) {
    Vectors.add(y, step, system.dy);
    setCosts(lagrangian);
    barrier.addMultipliers(lagrangian);
    for (int c = nlp.variables; c < nlp.firstElastic; c++) {
      y[nlp.rowOf[c]] = lagrangian[c];
    }
  }
}
