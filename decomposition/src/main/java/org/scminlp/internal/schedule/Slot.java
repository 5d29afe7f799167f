package org.scminlp.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.Curvature;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.problem.Segments;

/**
 * One unit in one hour: a column x with its terms and its switch, and the rows that they are in.
 */
final class Slot {
  /** The places of x and of the switch among a slot's columns. The terms' values follow. */
  static final int X = 0;

  static final int SWITCH = 1;
  static final int VALUES = 2;

  /** The column of a slot that only fills its place in the table. */
  static final int NONE = -1;

  private static final int MOST_ANCHORS = 40;
  private static final int SECANT_STEPS = 40;

  /**
   * What one unit does in one hour.
   *
   * @param on 1, or 0 if its switch is off
   * @param uses what it adds to each of the hour's rows
   */
  @SuppressWarnings("ArrayRecordComponent") // A flat array, never changed or compared.
  record Setting(double x, double on, double cost, double[] uses) {}

  /** A row in the x and the switch of a slot, and perhaps in those of the slot an hour before. */
  record Tie(SoftRow row, double x, double on, double earlierX, double earlierOn) {
    boolean isInSwitches() {
      return x == 0 && earlierX == 0;
    }

    double activity(Setting earlier, Setting now) {
      return x * now.x() + on * now.on() + earlierX * earlier.x() + earlierOn * earlier.on();
    }
  }

  final int column;
  final List<Term> terms = new ArrayList<>();

  /** The rows in this slot alone. */
  final List<Tie> own = new ArrayList<>();

  /** The rows that it shares with the slot before it alone. */
  final List<Tie> ramps = new ArrayList<>();

  /** For each of the hour's rows, the weights of this slot's columns. */
  double[][] weights = {};

  /** The settings at which a good plan is likely to rest: off, bounds and valve points. */
  final List<Setting> anchors = new ArrayList<>();

  @Nullable OnOff onOff;
  private final Problem problem;
  private final Probe probe;
  final Column bounds;
  private final boolean integer;

  /** The range of x while the slot is on. */
  double lower;

  double upper;

  /** The costs of its columns, by place. */
  double[] costs = {};

  private @Nullable Setting lowest;
  private @Nullable Setting highest;

  /** What its settings have taken so far, in the units of {@link Replanning#work}. */
  long work;

  Slot(Problem problem, int column, Probe probe) {
    this.problem = problem;
    this.column = column;
    this.probe = probe;
    bounds = column == NONE ? new Column(0, 0, false, 0) : problem.columns().get(column);
    integer = bounds.integer();
  }

  /** Finds the anchors, once the terms and rows are known. Returns whether there is one. */
  boolean prepare() {

    lower = onOff == null ? bounds.lower() : Math.max(bounds.lower(), onOff.lower());
    upper = onOff == null ? bounds.upper() : Math.min(bounds.upper(), onOff.upper());
    costs = new double[VALUES + terms.size()];
    costs[X] = bounds.cost();
    costs[SWITCH] = onOff == null ? 0 : problem.columns().get(onOff.column()).cost();
    for (int k = 0; k < terms.size(); k++) {
      costs[VALUES + k] = problem.columns().get(terms.get(k).value()).cost();
    }
    // The ramps' tolerance goes by the size, so a range that only the switch ends will not do.
    if (!(lower <= upper) || Double.isInfinite(size())) {
      return false;
    }
    lowest = at(lower);
    highest = at(upper);
    anchors.add(lowest);
    if (lower < upper) {
      anchors.add(highest);
    }
    terms.forEach(term -> addValleys(term.curve()));
    if (onOff != null) {
      anchors.add(setting(onOff.off(), 0));
    }
    return anchors.stream().allMatch(anchor -> Double.isFinite(anchor.cost()));
  }

  /** Adds the points at which a curve comes closest to its chord from above, or furthest below. */
  private void addValleys(Curve curve) {
    double slope = (probe.value(curve, upper) - probe.value(curve, lower)) / (upper - lower);
    for (int s = 0;
        s < curve.size() && Double.isFinite(slope) && anchors.size() < MOST_ANCHORS;
        s++) {
      double from = Math.max(lower, curve.lower(s));
      double to = Math.min(upper, curve.upper(s));
      if (from <= to && curve.curvature(s) == Curvature.CONVEX) {
        probe.minimize(curve, slope, from, to, false);
        addAnchor(probe.argument());
      } else if (from <= to && s > 0 && curve.curvature(s - 1) != Curvature.CONVEX) {
        addAnchor(from);
        addAnchor(curve.upper(s - 1));
      }
    }
  }

  private void addAnchor(double x) {
    if (Double.isFinite(x) && anchors.stream().noneMatch(anchor -> anchor.x() == x)) {
      anchors.add(at(x));
    }
  }

  double width() {
    return upper - lower;
  }

  IntStream columns() {
    return IntStream.concat(
            IntStream.of(column, onOff == null ? NONE : onOff.column()),
            terms.stream().mapToInt(Term::value))
        .filter(j -> j != NONE);
  }

  /** Its first term, if it has any. */
  @Nullable Term term() {
    return terms.isEmpty() ? null : terms.get(0);
  }

  /** The x at which it is off, if it has a switch. */
  double offValue() {
    return onOff == null ? 0 : onOff.off();
  }

  /** The size of its x, and at least 1. */
  double size() {
    return Math.max(1, Math.max(Math.abs(bounds.lower()), Math.abs(bounds.upper())));
  }

  /**
   * The ends of its range, and those of some values that lie between, rising and a distance apart.
   */
  double[] distinct(double[] known, DoubleStream more, double distance) {
    DoubleStream values = DoubleStream.concat(DoubleStream.of(known), more);
    var kept = DoubleStream.builder().add(lower);
    double last = lower;
    for (double x : values.sorted().toArray()) {
      if (x > last + distance && x < upper - distance) {
        kept.add(x);
        last = x;
      }
    }
    return (lower < upper ? kept.add(upper) : kept).build().toArray();
  }

  /** The setting that is on at the nearest x that can be. */
  Setting at(double wanted) {
    double x = Segments.clamp(wanted, lower, upper);
    return setting(
        integer ? Segments.clamp(Math.rint(x), Math.ceil(lower), Math.floor(upper)) : x, 1);
  }

  /** The setting nearest to a point that is given by column. */
  Setting near(double[] point) {
    if (onOff == null) {
      return at(column == NONE ? 0 : point[column]);
    }
    double on = point[onOff.column()];
    return on < 0.5
        ? setting(onOff.off(), 0)
        : at(onOff.off() + (point[column] - onOff.off()) / on);
  }

  /** The setting that is nearest to the x and the switch of another. */
  Setting like(Setting other) {
    return other.on() == 0 ? setting(offValue(), 0) : at(other.x());
  }

  private Setting setting(double x, double on) {
    work += 6 + 2L * weights.length;
    double cost = costs[X] * x + costs[SWITCH] * on;
    double[] uses = new double[weights.length];
    for (int r = 0; r < uses.length; r++) {
      uses[r] = weights[r][X] * x + weights[r][SWITCH] * on;
    }
    for (int k = 0; k < terms.size(); k++) {
      double value = value(terms.get(k), x);
      cost += costs[VALUES + k] * value;
      for (int r = 0; r < uses.length; r++) {
        uses[r] += weights[r][VALUES + k] * value;
      }
    }
    for (int k = 0; k < own.size(); k++) {
      cost += own.get(k).row.cost(own.get(k).x * x + own.get(k).on * on);
    }
    return new Setting(x, on, Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost, uses);
  }

  private double value(Term term, double x) {
    return term.sign() * probe.value(term.curve(), x);
  }

  /** The setting that is on and comes closest to adding this much to the hour's first row. */
  Setting supplying(double use) {
    Setting low = Objects.requireNonNull(lowest);
    Setting high = Objects.requireNonNull(highest);
    double lowMiss = low.uses()[0] - use;
    double highMiss = high.uses()[0] - use;
    if (!(lowMiss * highMiss < 0)) {
      return Math.abs(lowMiss) <= Math.abs(highMiss) ? low : high;
    }
    // The secant method, in Anderson and Bjorck's form. A linear row takes one step.
    for (int step = 0; step < SECANT_STEPS; step++) {
      Setting next = at(low.x() + (high.x() - low.x()) * lowMiss / (lowMiss - highMiss));
      double miss = next.uses()[0] - use;
      if (!(Math.abs(miss) > Tolerances.LP_ZERO / 10) || integer) {
        return next;
      }
      if (miss * highMiss < 0) {
        low = high;
        lowMiss = highMiss;
      } else {
        lowMiss *= miss / highMiss < 1 ? 1 - miss / highMiss : 0.5;
      }
      high = next;
      highMiss = miss;
    }
    return high;
  }

  /** What the rows between the slot before and this one cost. */
  double rampCost(Setting earlier, Setting now) {
    double cost = 0;
    for (int k = 0; k < ramps.size(); k++) {
      cost += ramps.get(k).row.cost(ramps.get(k).activity(earlier, now));
    }
    return cost;
  }

  /** Writes a setting into a point, with the columns that help in this slot's rows. */
  void write(Setting earlier, Setting now, double[] point) {
    if (column != NONE) {
      point[column] = now.x();
    }
    if (onOff != null) {
      point[onOff.column()] = now.on();
    }
    terms.forEach(term -> point[term.value()] = value(term, now.x()));
    own.forEach(tie -> tie.row.complete(tie.activity(now, now), point));
    ramps.forEach(tie -> tie.row.complete(tie.activity(earlier, now), point));
  }
}
