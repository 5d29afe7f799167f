package org.scminlp;

import java.util.List;

/** What the solver found in a model. Immutable. Only the library implements it. */
public interface Structure {
  /** Returns the one-variable terms, after those of a row in one variable were added up. */
  List<Term> terms();

  /** Returns the variables for which the solver worked out a bound that the model lacks. */
  List<InferredBounds> inferredBounds();

  /** Returns, as text, the convex functions of several variables that get gradient cuts. */
  List<String> convexParts();

  /** Returns, as text, what is not separable and goes to SCIP's own non-linear handler. */
  List<String> nonSeparableParts();

  /** Returns the number of independent parts that are solved apart; 1 if the model is one. */
  int independentParts();

  /** Returns the number of blocks, each one row with separable costs, solved without an LP. */
  int blocks();

  /** Returns the number of binaries that link the blocks. */
  int linkingVariables();

  /** Returns the number of other rows that link the blocks. */
  int linkingRows();

  /**
   * A one-variable term.
   *
   * @param formula the term as text, up to a positive factor
   * @param argument the name of its variable, or the formula that an auxiliary variable stands for
   * @param partition its segments on the argument's range
   */
  record Term(String formula, String argument, Partition partition) {}

  /**
   * The range within which the solver looks for a variable.
   *
   * @param variable a variable that was given an infinite bound
   * @param lower the lower bound, given or inferred
   * @param upper the upper bound, given or inferred
   */
  record InferredBounds(Variable variable, double lower, double upper) {}
}
