package org.scminlp.scip;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.analysis.Lifting;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Work;

/** Connects a problem in separable form to the scoreboard, which speaks the user's variables. */
final class Tracker implements Monitor {
  private final Scoreboard board;
  private final Lifting lifting;
  private final double scale;
  private final boolean whole;
  private double lower = Double.NEGATIVE_INFINITY;
  private double @Nullable [] columns;
  private double liftedAt = Double.POSITIVE_INFINITY;

  /**
   * Makes a monitor.
   *
   * @param scale the problem's objective over the board's
   * @param whole false for a restriction of the model, whose bounds stay off the board
   */
  Tracker(Scoreboard board, Lifting lifting, double scale, boolean whole) {
    this.scale = scale;
    this.board = board;
    this.lifting = lifting;
    this.whole = whole;
  }

  @Override
  public void checkpoint() {
    board.checkpoint();
  }

  @Override
  public double secondsLeft() {
    return board.clock.secondsLeft();
  }

  @Override
  public boolean offer(double[] point) {
    return board.offer(lifting.toUser(point));
  }

  @Override
  public void settle() {
    board.settle();
  }

  @Override
  public double @Nullable [] incumbent() {
    double[] point = board.point();
    if (point != null && board.upperBound() < liftedAt) {
      columns = lifting.toColumns(point);
      liftedAt = board.upperBound();
    }
    return columns;
  }

  @Override
  public double upperBound() {
    return scale * board.upperBound();
  }

  @Override
  public void raiseBound(double bound) {
    if (bound > lower) {
      lower = bound;
    }
    if (whole) {
      board.raiseBound(bound / scale);
    }
  }

  @Override
  public double lowerBound() {
    return lower;
  }

  @Override
  public double tolerance(double objective) {
    return scale * board.tolerance(objective / scale);
  }

  @Override
  public Work work() {
    return board.work;
  }
}
