package org.scminlp.internal.analysis;

/** Maps between the user's points and the problem's. Thread-safe. */
public final class Lifting {
  Lifting() {}

  /** The columns at a user's point, with every auxiliary and value column computed. */
  public double[] toColumns(double[] userPoint) {
    throw new UnsupportedOperationException();
  }

  /** The user's point: integers rounded, bounds kept, and defined variables recomputed. */
  public double[] toUser(double[] columns) {
    throw new UnsupportedOperationException();
  }
}
