package org.scminlp;

import java.util.Map;

/**
 * The answer of a solve: the best point, checked against the model as the user wrote it, and a
 * bound that no feasible point beats. Immutable and thread-safe. Only the library implements it.
 */
public interface Result {
  /** Returns why the solve ended. */
  Status status();

  /** Returns whether a feasible point was found. */
  boolean hasSolution();

  /**
   * Returns the model's own objective at the returned point. Without a point it is the worst there
   * is: infinity when minimising, minus infinity when maximising.
   */
  double objective();

  /** Returns a value that no feasible point beats, which is infinite if none is known. */
  double bound();

  /**
   * Returns {@code |objective - bound| / |objective|}: 0 where the two are equal, and infinity
   * where either is missing.
   */
  double gap();

  /**
   * Returns the value of a variable, or of any expression, at the returned point.
   *
   * @throws IllegalStateException if there is no point
   * @throws ModelException if the expression is not of the model as it was solved
   */
  double value(Expression expression);

  /** Returns the point in the model's order of variables, which is empty if there is none. */
  Map<Variable, Double> values();

  /**
   * Returns whether the bound rests on proven curvature alone. It does not if a term's curvature
   * was sampled, or a {@link ConvexFunction} was taken on trust.
   */
  boolean isProven();

  /** Returns what the solver found in the model. */
  Structure structure();

  /** Returns what the solve cost. */
  Statistics statistics();
}
