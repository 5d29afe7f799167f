package org.scminlp.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.schedule.Slot.Setting;

/**
 * A bound on a schedule by Lagrangian decomposition. Each slot is planned twice, by its unit and by
 * its hour, and the unit pays the hour a {@link Transfer} for its setting. The sum of all parties'
 * least costs is a bound, whatever the transfers.
 *
 * <p>They are chosen by the method of multipliers. Each party mixes the plans that it has found, by
 * pairwise Frank-Wolfe steps, and the transfers rise where a unit and an hour disagree.
 */
final class ScheduleDual {

  /**
   * Knots lie at the anchors and up to a few full ramps from them, this share of the range apart.
   */
  private static final double NEAR = 0.015;

  private static final int RAMP_STEPS = 2;

  /** Further knots divide the range into about so many cells. */
  private static final int CELLS = 24;

  /** The share of the tolerance that the hours' searches may leave unproven. */
  private static final double GRAIN = 0.1;

  /** The share of it by which one polyline in each hour may fall short. */
  private static final double ACCURACY = 1;

  /**
   * The transfers' first stiffness, in the slots' spread of costs, and how it grows in the first
   * rounds.
   */
  private static final double STIFFNESS = 0.2;

  private static final double GROWTH = 1.1;
  private static final int GROWING_ROUNDS = 20;

  /** A slot's stops and polyline take some 30 kilobytes, so more could fill the heap. */
  private static final int MOST_SLOTS = 10_000;

  /** The steps of each party between two searches. */
  private static final int STEPS = 40;

  final List<UnitDay> units = new ArrayList<>();
  final List<HourDispatch> hours = new ArrayList<>();

  /** A difference in an hour's cost that does not matter. */
  final double grain;

  private final Schedule schedule;
  private final Monitor monitor;
  private final Transfer[][] transfers;
  private final List<Party> parties = new ArrayList<>();
  private final double constant;
  private int rounds;
  private double spread;

  /** Whether it is not too large, each hour fits, and no ramp has a price. */
  static boolean applies(Schedule schedule) {
    return schedule.hours() * schedule.units() <= MOST_SLOTS
        && IntStream.range(0, schedule.hours())
            .allMatch(t -> Hour.fits(schedule.slots()[t], schedule.rows().get(t)))
        && schedule
            .allSlots()
            .flatMap(slot -> Stream.concat(slot.own.stream(), slot.ramps.stream()))
            .allMatch(tie -> tie.isInSwitches() || tie.row().isHard());
  }

  /** Returns null if an hour cannot be drawn. */
  static @Nullable ScheduleDual of(Schedule schedule, Monitor monitor) {
    var dual = new ScheduleDual(schedule, monitor);
    IntStream.range(0, schedule.units()).forEach(dual::addUnit);
    return IntStream.range(0, schedule.hours()).allMatch(dual::addHour) ? dual : null;
  }

  private ScheduleDual(Schedule schedule, Monitor monitor) {
    this.schedule = schedule;
    this.monitor = monitor;
    transfers = new Transfer[schedule.hours()][schedule.units()];
    constant = schedule.constant();
    double middling =
        schedule
            .allSlots()
            .mapToDouble(slot -> slot.at((slot.lower + slot.upper) / 2).cost())
            .filter(Double::isFinite)
            .sum();
    grain = GRAIN * monitor.tolerance(constant + middling) / schedule.hours();
  }

  private void addUnit(int g) {
    monitor.checkpoint();
    Slot[] day = Stream.of(schedule.slots()).map(hour -> hour[g]).toArray(Slot[]::new);
    var ramps = new Ramp[day.length - 1];
    Arrays.setAll(ramps, t -> new Ramp(day[t], day[t + 1]));
    double[][] knots = knots(day, ramps);
    var own = new Transfer[day.length];
    for (int t = 0; t < day.length; t++) {
      own[t] = new Transfer(knots[t]);
      transfers[t][g] = own[t];
    }
    units.add(new UnitDay(day, ramps, own));
    parties.add(units.get(g));
  }

  private double[][] knots(Slot[] day, Ramp[] ramps) {
    double[][] knots = new double[day.length][];
    Arrays.setAll(
        knots,
        t -> with(day[t], new double[0], day[t].anchors.stream().mapToDouble(Setting::x), NEAR));
    for (int step = 0; step < RAMP_STEPS; step++) {
      double[][] before = knots.clone();
      for (int t = 0; t < ramps.length; t++) {
        knots[t] = with(day[t], knots[t], ramps[t].tight(false, before[t + 1]), NEAR);
        knots[t + 1] = with(day[t + 1], knots[t + 1], ramps[t].tight(true, before[t]), NEAR);
      }
    }
    for (int t = 0; t < day.length; t++) {
      Slot slot = day[t];
      DoubleStream even =
          IntStream.range(1, CELLS).mapToDouble(k -> slot.lower + k * slot.width() / CELLS);
      knots[t] = with(slot, knots[t], even, 0.5 / CELLS);
    }
    return knots;
  }

  /** Adds knots that keep a share of the range from each other and from those that there are. */
  private static double[] with(Slot slot, double[] knots, DoubleStream more, double share) {
    double distance = Math.max(share * slot.width(), Tolerances.FEASIBILITY * slot.size());
    DoubleStream apart =
        more.filter(x -> DoubleStream.of(knots).allMatch(knot -> Math.abs(knot - x) > distance));
    return slot.distinct(knots, DoubleStream.of(slot.distinct(new double[0], apart, distance)), 0);
  }

  private boolean addHour(int t) {
    monitor.checkpoint();
    Hour hour =
        Hour.of(
            schedule.slots()[t], schedule.rows().get(t), transfers[t], ACCURACY / GRAIN * grain);
    if (hour != null) {
      hours.add(new HourDispatch(hour, transfers[t], grain));
      parties.add(hours.get(t));
    }
    return hour != null;
  }

  /**
   * Moves the transfers, has each party search, and reports the bound.
   *
   * @return false if a party has found no plan, after which there can be no further round
   */
  boolean round() {
    if (rounds > 0) {
      moveTransfers();
    }
    rounds++;
    double bound = constant;
    double size = Math.abs(constant);
    for (Party party : parties) {
      monitor.checkpoint();
      double least = party.solve();
      if (party.plans.isEmpty()) {
        return false;
      }
      bound += least;
      size += Math.abs(least);
    }
    if (rounds == 1) {
      spread = hours.stream().mapToDouble(HourDispatch::spread).average().orElseThrow();
    }
    bound -= Tolerances.LP_ZERO * size;
    if (Double.isFinite(bound)) {
      monitor.witness().checkBound("The schedule's dual", bound, monitor.tolerance(bound) / 10);
      monitor.raiseBound(bound);
    }
    return true;
  }

  private void moveTransfers() {
    List<Transfer> all = Stream.of(transfers).flatMap(Stream::of).toList();
    if (rounds == 1) {
      all.forEach(transfer -> transfer.stiffen(STIFFNESS * Math.max(spread, grain)));
      parties.forEach(Party::begin);
    } else {
      all.forEach(transfer -> transfer.stiffen(rounds <= GROWING_ROUNDS ? GROWTH : 1));
      all.forEach(Transfer::settle);
    }
    for (int step = 0; step < STEPS; step++) {
      monitor.checkpoint();
      parties.forEach(Party::improve);
    }
  }

  long work() {
    return parties.stream().mapToLong(party -> party.work).sum();
  }
}
