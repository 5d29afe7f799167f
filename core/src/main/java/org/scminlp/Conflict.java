package org.scminlp;

import java.util.List;

/**
 * Why a model is infeasible: some of its constraints and bounds that cannot hold together. Integers
 * stay whole throughout, and binaries 0 or 1. A model may have several conflicts, so mending this
 * one can bring up the next. It prints as one line for each member, in the model's names.
 *
 * <p>Immutable and thread-safe. Only the library implements it.
 */
public interface Conflict {
  /** Returns the constraints, in the model's order. */
  List<Constraint> constraints();

  /** Returns the variables whose lower bound is a member. */
  List<Variable> lowerBounds();

  /** Returns the variables whose upper bound is a member. */
  List<Variable> upperBounds();

  /**
   * Returns the terms that take part only by having to be defined, as {@code log(x)} does beside
   * {@code x <= -1}. A term of one of the {@link #constraints()} is not listed again.
   */
  List<Expression> domains();

  /** Returns the special ordered sets, each as its members. */
  List<List<Variable>> sets();

  /**
   * Returns whether the rest is proven to be feasible without any one member. It is not if the
   * search was stopped, or could not decide, as about the bounds of a numeric term.
   */
  boolean isMinimal();
}
