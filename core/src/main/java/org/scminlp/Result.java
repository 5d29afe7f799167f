package org.scminlp;

import java.io.Serializable;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The answer of a solve: the best point, checked against the model as the user wrote it, and a
 * bound that no feasible point beats. Immutable and thread-safe. Only the library implements it.
 *
 * <p>A serialised result holds names and figures, and not the model. It answers for the variables
 * and constraints of any model that has those names. The keys of its {@link #values()} are copies.
 */
public interface Result extends Serializable {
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
   * Returns how far a constraint's body is from its nearer side at the returned point, in the
   * scenario that was solved. It is 0 where the constraint binds, within the tolerance to which
   * rows hold, and infinity where a binary has switched it off.
   *
   * @throws IllegalStateException if there is no point
   * @throws ModelException if the constraint is not of the model as it was solved
   */
  default double slack(Constraint constraint) {
    double value = value(constraint.body());
    return Math.max(0, Math.min(value - constraint.lower(), constraint.upper() - value));
  }

  /**
   * Returns the objective's change for each unit by which a constraint's binding side rises, or
   * both sides of an equality. It is 0 for a constraint with slack.
   *
   * <p><b>It is local</b>: a slope at the returned point, with the discrete choices held, such as
   * integers and the side of a jump. After a small step it may be out of date, and quite another
   * point may be best. To know that, solve a {@link Scenario}.
   *
   * <p>It is empty where there is no such slope: at a kink of the optimum, where a rise and a fall
   * of the side are worth different amounts; where the held choices leave no room to move; and at a
   * point that is too far from a local optimum to tell. The first call works out all marginals, in
   * at most the solver's time limit.
   *
   * @throws IllegalStateException if there is no point
   * @throws ModelException if the constraint is not of the model as it was solved
   */
  default OptionalDouble marginal(Constraint constraint) {
    return OptionalDouble.empty();
  }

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
