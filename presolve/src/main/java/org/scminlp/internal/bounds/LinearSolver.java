package org.scminlp.internal.bounds;

/** A linear program that is minimised again and again, with rows added in between. */
public interface LinearSolver extends AutoCloseable {
  /** Adds {@code lower <= coefficients . columns <= upper}, with each column at most once. */
  void addRow(int[] columns, double[] coefficients, double lower, double upper);

  /**
   * Minimises {@code direction} times one column.
   *
   * @return a bound that the duals prove; infinity if there is no point; minus infinity if it is
   *     unbounded or the solver failed
   */
  double minimize(int column, double direction);

  @Override
  void close();
}
