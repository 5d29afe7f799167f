package org.scminlp.internal.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Curvature;
import org.scminlp.internal.blocks.Block;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Memo;

/**
 * A column with its cost, on the domain that it has at a node. Immutable.
 *
 * <p>A concave segment parts the values that are worth taking into smaller and larger ones. The
 * <em>level</em> of a value is the number of such segments whose middles it has reached. Where a
 * fixed charge is all that is not convex, being on is a level.
 */
final class Quantity {
  /** Where the least cost may lie when it is on: a stretch of values of one level. */
  record Option(Stretch stretch, int level) {}

  final Block.Place place;
  final Item domain;

  /** The rows that it is in, and its entries there. */
  final int[] rows;

  final double[] entries;

  /** The values at which the level rises, and how much more being on adds to it. */
  private final double[] thresholds;

  private final int stepOn;

  final Option[] options;
  final int offLevel;

  /** The cost when it is off, which is infinite if it cannot be. */
  final double offCost;

  private final Memo<Stretch.Range, Stretch> stretches;

  Quantity(
      Block.Place place,
      Item domain,
      Map<Integer, Double> byRow,
      Memo<Stretch.Range, Stretch> stretches) {
    this(
        place,
        domain,
        byRow.keySet().stream().mapToInt(r -> r).toArray(),
        byRow.values().stream().mapToDouble(a -> a).toArray(),
        stretches,
        null);
  }

  private Quantity(
      Block.Place place,
      Item domain,
      int[] rows,
      double[] entries,
      Memo<Stretch.Range, Stretch> stretches,
      @Nullable Quantity whole) {
    this.place = place;
    this.domain = domain;
    this.rows = rows;
    this.entries = entries;
    this.stretches = stretches;
    thresholds = whole == null ? thresholds(domain) : whole.thresholds;
    boolean stepped = thresholds.length == 0 && hasBinary();
    stepOn = whole != null ? whole.stepOn : !stepped ? 0 : domain.off() < domain.upper() ? 1 : -1;
    options = options();
    offLevel = level(domain.off(), false);
    offCost =
        domain.hasSwitch() ? cost(domain.off(), false, new Probe()) : Double.POSITIVE_INFINITY;
  }

  private static double[] thresholds(Item domain) {
    Curve curve = domain.curve();
    DoubleStream.Builder middles = DoubleStream.builder();
    for (int s = 0; curve != null && s < curve.size(); s++) {
      double from = Math.max(domain.lower(), curve.lower(s));
      double to = Math.min(domain.upper(), curve.upper(s));
      if (from < to && curve.curvature(s) == Curvature.CONCAVE) {
        middles.add(0.5 * (from + to));
      }
    }
    return middles.build().toArray();
  }

  private Option[] options() {
    Curve curve = domain.curve();
    List<Option> found = new ArrayList<>();
    for (int part = 0; part <= thresholds.length; part++) {
      for (int s = 0; s < (curve == null ? 1 : curve.size()); s++) {
        double from = curve == null ? lower(part) : Math.max(lower(part), curve.lower(s));
        double to = curve == null ? upper(part) : Math.min(upper(part), curve.upper(s));
        if (from <= to && isConvex(s)) {
          Option convex = option(from, to);
          found.addAll(
              convex.stretch().hasFlats()
                  ? DoubleStream.of(convex.stretch().corners()).mapToObj(x -> option(x, x)).toList()
                  : List.of(convex));
        } else if (from <= to) {
          for (double end : new double[] {from, to}) {
            if (!isOnConvex(s - 1, end) && !isOnConvex(s + 1, end)) {
              found.add(option(end, end));
            }
          }
        }
      }
    }
    return found.toArray(Option[]::new);
  }

  private boolean isConvex(int segment) {
    Curve curve = domain.curve();
    return curve != null
        && segment >= 0
        && segment < curve.size()
        && curve.curvature(segment) == Curvature.CONVEX;
  }

  private boolean isOnConvex(int segment, double x) {
    Curve curve = domain.curve();
    return curve != null
        && isConvex(segment)
        && curve.lower(segment) <= x
        && x <= curve.upper(segment);
  }

  private Option option(double from, double to) {
    return new Option(
        stretches.get(new Stretch.Range(domain.curve(), from, to), Stretch::new),
        level(from, true));
  }

  /** The ends of the part of the range that has reached so many thresholds. */
  private double lower(int part) {
    return part == 0 ? domain.lower() : Math.max(domain.lower(), thresholds[part - 1]);
  }

  private double upper(int part) {
    return part == thresholds.length
        ? domain.upper()
        : Math.min(domain.upper(), Math.nextDown(thresholds[part]));
  }

  /** Whether it has a binary of its own, and so can be off while its link is open. */
  boolean hasBinary() {
    return place.binary() != Block.NONE;
  }

  int level(double x, boolean on) {
    int level = on ? stepOn : 0;
    for (double threshold : thresholds) {
      level += x >= threshold ? 1 : 0;
    }
    return level;
  }

  /** The threshold between a mean level's neighbours, or NaN if there is none. */
  double thresholdBelow(int level) {
    return level >= 1 && level <= thresholds.length ? thresholds[level - 1] : Double.NaN;
  }

  double cost(double x, boolean on, Probe probe) {
    Curve curve = domain.curve();
    return domain.slope() * x
        + (curve == null ? 0 : domain.factor() * probe.value(curve, x))
        + (on ? domain.charge() : 0);
  }

  /**
   * About the most that the parts of its cost add up to without their signs, given the same for its
   * value.
   */
  double magnitude(double reach) {
    double curve =
        Stream.of(options).mapToDouble(option -> option.stretch().magnitude()).max().orElse(0);
    return Math.abs(domain.slope()) * reach
        + domain.factor() * curve
        + Math.abs(domain.charge())
        + (domain.hasSwitch() ? Math.abs(offCost) : 0);
  }

  /** What the rows pay for a unit of it. */
  double reward(double[] multipliers) {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      sum += multipliers[rows[k]] * entries[k];
    }
    return sum;
  }

  /** What the rows' counts, whose multipliers come after those of all rows, pay for a level. */
  double bonus(double[] multipliers) {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      double multiplier = multipliers[multipliers.length / 2 + rows[k]];
      sum += entries[k] > 0 ? multiplier : -multiplier;
    }
    return sum;
  }

  /** The cost less the rows' payments when it is off. */
  double whenOff(double reward, double bonus) {
    return domain.hasSwitch() ? offCost - reward * domain.off() - bonus * offLevel : offCost;
  }

  /** A lower bound on the same when it is on, or infinity if it cannot be. */
  double whenOn(double reward, double bonus, Probe probe) {
    Curve curve = domain.curve();
    double gain = reward - domain.slope();
    double least = Double.POSITIVE_INFINITY;
    for (int part = 0; part <= thresholds.length; part++) {
      double from = lower(part);
      double to = upper(part);
      if (from <= to) {
        double own =
            curve == null
                ? -gain * (gain > 0 ? to : from)
                : domain.factor()
                    * probe.minimize(curve, gain / domain.factor(), from, to, domain.integer());
        least = Math.min(least, own + domain.charge() - bonus * (part + stepOn));
      }
    }
    return least;
  }

  boolean allows(double x, boolean on) {
    return on ? domain.lower() <= x && x <= domain.upper() : domain.hasSwitch();
  }

  /** The part of it that lies in a range. */
  Quantity within(double from, double to) {
    return on(
        domain.within(
            domain.integer() ? Math.ceil(from) : from, domain.integer() ? Math.floor(to) : to));
  }

  /** The part of it that is on, or off. */
  Quantity switched(boolean on) {
    Item d = domain;
    return on(
        on
            ? new Item(
                d.weight(),
                d.slope(),
                d.factor(),
                d.curve(),
                d.lower(),
                d.upper(),
                d.integer(),
                Double.NaN,
                d.charge())
            : d.alwaysOff());
  }

  /**
   * The same in its block's row alone, which is its first. It gets what the other rows pay, and
   * pays a fee for being on.
   */
  Quantity alone(double[] otherMultipliers, double fee) {
    Item d = domain;
    return new Quantity(
        new Block.Place(
            place.column(), place.value(), hasBinary() ? place.binary() : place.link(), Block.NONE),
        new Item(
            d.weight(),
            d.slope() - reward(otherMultipliers),
            d.factor(),
            d.curve(),
            d.lower(),
            d.upper(),
            d.integer(),
            d.off(),
            d.charge() + fee),
        new int[] {0},
        new double[] {entries[0]},
        stretches,
        this);
  }

  private Quantity on(Item narrower) {
    return new Quantity(place, narrower, rows, entries, stretches, this);
  }

  boolean isLink() {
    return place.link() == place.column();
  }
}
