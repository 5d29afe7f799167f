package org.scminlp.internal.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Segments;

/**
 * Reads the blends of a {@link SoftDual}: the point that they are nearest to, and the ways to split
 * a region that rule them out.
 */
final class Splits {
  /** A link or a count this near to a whole number is only blurred by the softness. */
  private static final double BLUR = 0.02;

  /** The share of the mean cost of a quantity's range that rounding it is guessed to lose. */
  private static final double ROUNDING_LOSS = 0.1;

  /** A part of a region: a narrower quantity, or else narrower sides for a count. */
  record Part(int index, @Nullable Quantity quantity, double lower, double upper) {
    void narrow(Region region) {
      if (quantity != null) {
        region.quantities[index] = quantity;
      } else {
        region.lower[index] = Math.max(region.lower[index], lower);
        region.upper[index] = Math.min(region.upper[index], upper);
      }
    }
  }

  /**
   * Two parts that between them have every point.
   *
   * @param key names the link or count. All other quantities share one key
   * @param fraction how far the blend is from the first part towards the second
   * @param error for such a quantity, how much its blend is wrong, and else 0
   */
  record Split(int key, Part down, Part up, double fraction, double error) {
    /** The first part for the way 0, and the second for 1. */
    Part part(int way) {
      return way == 0 ? down : up;
    }

    double distance(int way) {
      return Math.abs(way - fraction);
    }

    /** What a part's gain is taken to be in proportion to. */
    double stake(int way) {
      return error > 0 ? error : distance(way);
    }

    int nearer() {
      return fraction > 0.5 ? 1 : 0;
    }
  }

  private final PricedProblem whole;
  private final Region region;
  private final SoftDual dual;
  private final double[] multipliers;
  private final Probe probe = new Probe();

  Splits(PricedProblem whole, Region region, SoftDual dual, double[] multipliers) {
    this.multipliers = multipliers;
    this.whole = whole;
    this.region = region;
    this.dual = dual;
  }

  /** The number of keys. */
  int keys() {
    return whole.rows.size() + whole.groups.length;
  }

  /** The splits at fractional links. In a rough bound, those that are nearly whole do not count. */
  List<Split> ofLinks(boolean rough) {
    List<Split> splits = new ArrayList<>();
    for (int g = 1; g < whole.groups.length; g++) {
      double opening = dual.openings[g];
      if (Math.min(opening, 1 - opening) > (rough ? BLUR : Tolerances.INTEGRALITY)) {
        splits.add(byState(whole.rows.size() + g, whole.groups[g][0], opening, 0));
      }
    }
    return splits;
  }

  /** The splits at fractional counts. */
  List<Split> ofCounts() {
    List<Split> splits = new ArrayList<>();
    int rows = whole.rows.size();
    for (int r = rows; r < 2 * rows; r++) {
      double count = dual.activities[r];
      double below = Math.floor(count);
      if (isFractional(count) && region.lower[r] <= below && below < region.upper[r]) {
        splits.add(
            new Split(
                r - rows,
                new Part(r, null, Double.NEGATIVE_INFINITY, below),
                new Part(r, null, below + 1, Double.POSITIVE_INFINITY),
                count - below,
                0));
      }
    }
    return splits;
  }

  private static boolean isFractional(double value) {
    return Math.abs(value - Math.rint(value)) > BLUR;
  }

  /** A guess at how much more than the blends their point costs. */
  double error() {
    return Arrays.stream(errors()).sum();
  }

  /**
   * The splits of so many quantities whose blends are most wrong, the worst first. There are none
   * if all errors together are harmless.
   */
  List<Split> ofQuantities(int most, double harmless) {
    double[] errors = errors();
    double total = Arrays.stream(errors).sum();
    List<Split> splits = new ArrayList<>();
    for (int k = 0; k < most && total > harmless; k++) {
      int worst =
          IntStream.range(0, errors.length).reduce(0, (i, j) -> errors[j] > errors[i] ? j : i);
      Split split = errors[worst] > 0 ? split(worst, errors[worst]) : null;
      if (split != null) {
        splits.add(split);
      }
      total -= errors[worst];
      errors[worst] = 0;
    }
    return splits;
  }

  private double[] errors() {
    double[] errors = new double[region.quantities.length];
    for (int g = 0; g < whole.groups.length; g++) {
      for (int i : whole.groups[g]) {
        errors[i] = dual.openings[g] > 0.5 ? error(i) : 0;
      }
    }
    return errors;
  }

  /** How much dearer a quantity is at its mean than its blend is. */
  private double error(int i) {
    Quantity quantity = region.quantities[i];
    Blend blend = dual.blends[i];
    if (blend.offShare == 1) {
      return 0;
    }
    double reward = quantity.reward(multipliers);
    double mixed = blend.mean + reward * blend.x + quantity.bonus(multipliers) * blend.level;
    boolean on = blend.offShare < 1 - BLUR;
    double x = on ? nearest(quantity, blend.x) : quantity.domain.off();
    double missed = Math.abs(x - blend.x) * (Math.abs(reward) + 1);
    return Math.max(0, quantity.cost(x, on, probe) - mixed - reward * (x - blend.x))
        + ROUNDING_LOSS * missed;
  }

  private static double nearest(Quantity quantity, double x) {
    double inside = Segments.clamp(x, quantity.domain.lower(), quantity.domain.upper());
    Curve curve = quantity.domain.curve();
    inside = curve == null ? inside : Segments.snap(curve, inside);
    return quantity.domain.integer() ? Math.rint(inside) : inside;
  }

  private @Nullable Split split(int i, double error) {
    int key = whole.rows.size(); // That of the group without a link.

    Quantity quantity = region.quantities[i];
    Blend blend = dual.blends[i];
    if (blend.offShare > 0 && quantity.options.length > 0) {
      return byState(key, i, 1 - blend.offShare, error);
    }
    double lower = quantity.domain.lower();
    double upper = quantity.domain.upper();
    double at = quantity.thresholdBelow((int) Math.ceil(blend.level));
    double fraction = blend.level - Math.floor(blend.level);
    if (!isFractional(fraction) || !(lower < at && at <= upper)) {
      at = quantity.domain.integer() ? blend.x : 0.8 * blend.x + 0.1 * (lower + upper);
      fraction =
          quantity.domain.integer() ? at - Math.floor(at) : (blend.x - lower) / (upper - lower);
    }
    if (!(lower < at && at <= upper)) {
      return null;
    }
    return new Split(
        key,
        part(i, quantity.within(Double.NEGATIVE_INFINITY, Math.nextDown(at))),
        part(i, quantity.within(at, Double.POSITIVE_INFINITY)),
        fraction,
        error);
  }

  private Split byState(int key, int i, double onShare, double error) {
    Quantity quantity = region.quantities[i];
    return new Split(
        key, part(i, quantity.switched(false)), part(i, quantity.switched(true)), onShare, error);
  }

  private static Part part(int i, Quantity quantity) {
    return new Part(i, quantity, 0, 0);
  }

  /** Closes the links that are all but closed, and opens the others. */
  void settleLinks() {
    for (int g = 1; g < whole.groups.length; g++) {
      int link = whole.groups[g][0];
      region.quantities[link] = region.quantities[link].switched(dual.openings[g] > BLUR);
    }
  }

  /** The point of the means, by column, without the terms' values. */
  double[] point() {
    double[] point = new double[whole.problem.columns().size()];
    for (int g = 0; g < whole.groups.length; g++) {
      for (int i : whole.groups[g]) {
        Quantity quantity = region.quantities[i];
        boolean on = dual.openings[g] > 0.5 && dual.blends[i].offShare < 1 - BLUR;
        point[quantity.place.column()] =
            on ? nearest(quantity, dual.blends[i].x) : whole.quantities.get(i).domain.off();
        if (quantity.hasBinary()) {
          point[quantity.place.binary()] = on ? 1 : 0;
        }
      }
    }
    return point;
  }
}
