package org.scminlp.internal.pricing;

/**
 * The direction in which one multiplier should move: the recent mean of its subgradients over their
 * usual size. It lies between about -1 and 1, whatever the units of the row.
 */
final class SubgradientAverage {
  /** The weights of the past in the mean and in the usual size. */
  private static final double MOMENTUM = 0.6;

  private static final double MEMORY = 0.9;

  private double mean;
  private double square;

  double after(double subgradient) {
    if (square == 0) {
      mean = subgradient;
      square = subgradient * subgradient;
    }
    mean += (1 - MOMENTUM) * (subgradient - mean);
    square += (1 - MEMORY) * (subgradient * subgradient - square);
    return square == 0 ? 0 : mean / Math.sqrt(square);
  }
}
