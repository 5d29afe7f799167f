package org.scminlp.internal.nlp;

/** Loops over dense vectors. */
final class Vectors {
  private Vectors() {}

  /** The largest magnitude, or NaN if there is one. */
  static double largest(double[] x) {
    return largest(x, 0, x.length);
  }

  static double largest(double[] x, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.abs(x[i]) <= largest ? largest : Math.max(largest, Math.abs(x[i]));
    }
    return largest;
  }

  static double sumOfMagnitudes(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += Math.abs(value);
    }
    return sum;
  }

  /** Adds a multiple of y to x. */
  static void add(double[] x, double factor, double[] y) {
    for (int i = 0; i < x.length; i++) {
      x[i] += factor * y[i];
    }
  }
}
