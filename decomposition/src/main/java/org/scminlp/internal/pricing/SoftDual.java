package org.scminlp.internal.pricing;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A {@link Region}'s bound as a function of the multipliers, with every minimum made soft, so that
 * it has a gradient and a curvature. It works from tables, and only proposes multipliers.
 */
final class SoftDual {
  /** The work of one option, in multiplications. */
  private static final int OPTION_WORK = 25;

  final Blend[] blends;

  /** By group, the extent to which it is open. */
  final double[] openings;

  /** The mean of each row and count. */
  final double[] activities;

  /**
   * The soft value, the one that true minima give, and the one that the blends' mean costs give.
   */
  double soft;

  double hard;
  double mean;

  long work;

  private final PricedProblem whole;
  private final Region region;
  private final double[] swing;
  private double softness;

  SoftDual(PricedProblem whole, Region region) {
    this.whole = whole;
    this.region = region;
    blends = Stream.generate(Blend::new).limit(region.quantities.length).toArray(Blend[]::new);
    openings = new double[whole.groups.length];
    activities = new double[region.lower.length];
    swing = new double[activities.length];
  }

  void evaluate(double[] multipliers, double newSoftness) {
    softness = newSoftness;
    soft = 0;
    for (int r = 0; r < multipliers.length; r++) {
      soft += multipliers[r] * region.side(r, multipliers[r]);
    }
    hard = mean = soft;
    Arrays.fill(activities, 0);
    for (int g = 0; g < openings.length; g++) {
      openings[g] = weigh(g, multipliers);
      addActivities(g, openings[g], 1 - openings[g], activities);
    }
  }

  /** Adds a group's values, and returns how far it is open. */
  private double weigh(int g, double[] multipliers) {
    double closed = g == 0 ? Double.POSITIVE_INFINITY : 0;
    double open = 0;
    double least = 0;
    double itsMean = 0;
    for (int i : whole.groups[g]) {
      Quantity quantity = region.quantities[i];
      double reward = quantity.reward(multipliers);
      double bonus = quantity.bonus(multipliers);
      blends[i].mix(quantity, reward, bonus, softness);
      closed += quantity.whenOff(reward, bonus);
      open += blends[i].soft;
      least += blends[i].least;
      itsMean += blends[i].mean;
      work += OPTION_WORK * (2L + quantity.options.length);
    }
    double lead = Math.abs(open - closed) / softness;
    double odds = lead < Blend.FAR ? Math.exp(-lead) : 0;
    double opening = (open < closed ? 1 : odds) / (1 + odds);
    soft += Math.min(open, closed) - softness * Math.log1p(odds);
    hard += Math.min(least, closed);
    mean += opening == 1 ? itsMean : opening == 0 ? closed : closed + opening * (itsMean - closed);
    return opening;
  }

  /**
   * Adds multiples of what a group adds to the rows and counts when it is open, and when closed.
   */
  private void addActivities(int g, double open, double closed, double[] sums) {
    for (int i : whole.groups[g]) {
      Quantity quantity = region.quantities[i];
      double x = open * blends[i].x + (closed == 0 ? 0 : closed * quantity.domain.off());
      double level = open * blends[i].level + closed * quantity.offLevel;
      for (int k = 0; k < quantity.rows.length; k++) {
        sums[quantity.rows[k]] += quantity.entries[k] * x;
        sums[whole.rows.size() + quantity.rows[k]] += quantity.entries[k] > 0 ? level : -level;
      }
    }
  }

  /** Adds how fast the activities move with the multipliers, at the last evaluation. */
  void addCurvature(Curvatures matrix) {
    for (int g = 0; g < openings.length; g++) {
      double opening = openings[g];
      for (int k = 0; opening > 0 && k < whole.groups[g].length; k++) {
        int i = whole.groups[g][k];
        addCurvature(region.quantities[i], blends[i], opening, matrix);
      }
      if (opening > 0 && opening < 1) {
        Arrays.fill(swing, 0);
        addActivities(g, 1, -1, swing);
        matrix.addSquare(opening * (1 - opening) / softness, swing);
      }
    }
  }

  private void addCurvature(Quantity quantity, Blend blend, double opening, Curvatures matrix) {
    int counts = whole.rows.size();
    for (int a = 0; a < quantity.rows.length; a++) {
      for (int b = 0; b < quantity.rows.length; b++) {
        int r = quantity.rows[a];
        int s = quantity.rows[b];
        double first = quantity.entries[a];
        double second = quantity.entries[b];
        matrix.add(r, s, opening * first * second * blend.xx);
        if (blend.levelLevel > 0) {
          double across = opening * first * Math.signum(second) * blend.xLevel;
          matrix.add(r, counts + s, across);
          matrix.add(counts + s, r, across);
          matrix.add(
              counts + r, counts + s, opening * Math.signum(first * second) * blend.levelLevel);
        }
      }
    }
    work += 8L * quantity.rows.length * quantity.rows.length;
  }
}
