package org.scminlp.internal.draft;

/** What a rewrite does to a point on its way back to the user's variables. */
public interface Recovery {
  /** Completes or corrects the user's point. Later rewrites have had their turn. */
  void apply(Solution solution, double[] userPoint);

  /** A point of the problem, in the user's units. */
  interface Solution {
    double value(int column);

    /** A value for a column, moved into its terms' domains and to a side of their jumps. */
    double settled(int column, double value);
  }
}
