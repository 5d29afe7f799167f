package org.scminlp.internal.cut;

/** {@code coefficients . columns >= lower}. A buffer, which the next cut overwrites. */
public final class Cut {
  public final int[] columns;
  public final double[] coefficients;
  public int size;
  public double lower;

  /** Whether it holds only within the current node's bounds. */
  public boolean local;

  /** By how much the point that it was made for breaks it; 0 if there was no such point. */
  public double violation;

  /** Takes cuts, and copies what it wants to keep. */
  @FunctionalInterface
  public interface Sink {
    void accept(Cut cut);
  }

  public Cut(int capacity) {
    columns = new int[capacity];
    coefficients = new double[capacity];
  }

  void start(int column, double coefficient) {
    size = 0;
    add(column, coefficient);
  }

  void add(int column, double coefficient) {
    set(size++, column, coefficient);
  }

  void set(int position, int column, double coefficient) {
    columns[position] = column;
    coefficients[position] = coefficient;
  }
}
