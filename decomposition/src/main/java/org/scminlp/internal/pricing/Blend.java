package org.scminlp.internal.pricing;

import java.util.stream.Stream;

/**
 * A quantity of an open group that takes all its options at once, each with the weight {@code
 * exp(-cost / softness)}. The means of that blend are the gradient of a soft minimum of the costs,
 * and its variances give the curvature.
 */
final class Blend {
  /** An option that is dearer than the best by so many softnesses gets no weight. */
  static final double FAR = 25;

  /** The least cost, the soft minimum below it, and the mean cost above it. */
  double least;

  double soft;
  double mean;

  double x;
  double level;
  double offShare;

  /** How fast x and the level move with the reward for either. */
  double xx;

  double xLevel;
  double levelLevel;

  private Stretch.Lowest[] found = {};

  void mix(Quantity quantity, double reward, double bonus, double softness) {
    int on = quantity.options.length;
    int size = list(quantity, reward, bonus);
    int best = 0;
    for (int k = 1; k < size; k++) {
      best = found[k].level < found[best].level ? k : best;
    }
    least = size == 0 ? Double.POSITIVE_INFINITY : found[best].level;
    double total = 0;
    double origin = size == 0 ? 0 : found[best].x;
    double rate = 0;
    mean = x = level = offShare = xx = xLevel = levelLevel = 0;
    for (int k = 0; k < size; k++) {
      double excess = found[k].level - least;
      if (excess < FAR * softness) {
        double weight = k == best ? 1 : Math.exp(-excess / softness);
        double move = found[k].x - origin;
        int itsLevel = k < on ? quantity.options[k].level() : quantity.offLevel;
        total += weight;
        mean += weight * excess;
        offShare += k < on ? 0 : weight;
        rate += weight * found[k].rate;
        x += weight * move;
        level += weight * itsLevel;
        xx += weight * move * move;
        xLevel += weight * move * itsLevel;
        levelLevel += weight * itsLevel * itsLevel;
      }
    }
    double share = total > 1 ? 1 / total : 1;
    soft = total > 1 ? least - softness * Math.log(total) : least;
    mean = least + mean * share;
    offShare *= share;
    x *= share;
    level *= share;
    xx = (xx * share - x * x) / softness + rate * share;
    xLevel = (xLevel * share - x * level) / softness;
    levelLevel = (levelLevel * share - level * level) / softness;
    x += origin;
  }

  /** Finds the best of each option, with the off state last, and returns how many there are. */
  private int list(Quantity quantity, double reward, double bonus) {
    int size = quantity.options.length;
    if (found.length <= size) {
      found = Stream.generate(Stretch.Lowest::new).limit(size + 1L).toArray(Stretch.Lowest[]::new);
    }
    double factor = quantity.domain.curve() == null ? 1 : quantity.domain.factor();
    double inverse = 1 / factor;
    double slope = (reward - quantity.domain.slope()) * inverse;
    for (int k = 0; k < size; k++) {
      Stretch.Lowest lowest = found[k];
      quantity.options[k].stretch().find(slope, lowest);
      lowest.level =
          factor * lowest.level + quantity.domain.charge() - bonus * quantity.options[k].level();
      lowest.rate *= inverse;
    }
    if (!quantity.hasBinary() || !quantity.domain.hasSwitch()) {
      return size;
    }
    found[size].level = quantity.whenOff(reward, bonus);
    found[size].x = quantity.domain.off();
    found[size].rate = 0;
    return size + 1;
  }
}
