package org.scminlp.internal.benders;

/**
 * Says that every point of a knapsack has {@code cost + sum of prices[i] * on[i] >= bound}. No
 * price is negative, so it holds too with any greater number in place of {@code on[i]}.
 */
@SuppressWarnings("ArrayRecordComponent") // A flat array, never changed or compared.
public record BendersCut(double[] prices, double bound) {
  /** The least cost that the cut allows, given the extent to which each item may be on. */
  public double costAt(double[] shares) {
    double cost = bound;
    for (int i = 0; i < prices.length; i++) {
      cost -= prices[i] * shares[i];
    }
    return cost;
  }
}
