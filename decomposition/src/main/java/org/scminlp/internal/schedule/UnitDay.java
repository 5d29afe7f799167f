package org.scminlp.internal.schedule;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.schedule.Slot.Setting;

/**
 * One unit's cheapest day under its ramps, by dynamic programming. It pays the transfers and its
 * start-ups.
 *
 * <p>The transfers are linear between their knots. So some cheapest day is a vertex, at which each
 * x is at a knot or a bound, or is tied to one or to an off state by a chain of tight ramps. Those
 * <em>stops</em> are the only x that need to be tried.
 */
final class UnitDay extends Party {
  /** A ramp that would lead to more stops is left out. */
  private static final int MOST_STOPS = 1000;

  private static final int OFF = 0;

  /** A slot's states: off, and then its stops. */
  private static final class Stage {
    final double[] stops;
    final double[] positions;

    // By state: the earlier stops' states that may precede it, and the cost of coming from off.
    final int[] first;
    final int[] last;
    final double[] fromOff;

    // By state: the least cost of the day so far, and the earlier state that gives it.
    final double[] values;
    final int[] parents;

    Stage(double[] stops) {
      this.stops = stops;
      positions = new double[stops.length + 1];
      first = new int[positions.length];
      last = new int[positions.length];
      fromOff = new double[positions.length];
      values = new double[positions.length];
      parents = new int[positions.length];
    }

    int countBelow(double x) {
      int found = Arrays.binarySearch(stops, x);
      return found < 0 ? -found - 1 : found;
    }
  }

  private final Slot[] slots;

  /** Ramp t leads from slot t to the next. */
  private final Ramp[] ramps;

  private final Stage[] stages;
  private final int[] queue = new int[2 * MOST_STOPS];

  UnitDay(Slot[] slots, Ramp[] ramps, Transfer[] transfers) {
    super(transfers, 1);
    this.slots = slots;
    this.ramps = ramps;
    double[][] forwards = reach(true);
    double[][] backwards = reach(false);
    stages = new Stage[slots.length];
    for (int t = 0; t < slots.length; t++) {
      var stage = new Stage(stops(t, forwards[t], DoubleStream.of(backwards[t])));
      stages[t] = stage;
      for (int state = 0; state < stage.values.length; state++) {
        int on = Math.min(1, state);
        double x = state == OFF ? slots[t].offValue() : stage.stops[state - 1];
        stage.positions[state] = state == OFF ? 0 : transfers[t].position(x);
        if (t > 0) {
          double[] range = ramps[t - 1].before(1, on, x);
          stage.first[state] = 1 + stages[t - 1].countBelow(range[0]);
          stage.last[state] = stages[t - 1].countBelow(range[1]);
          stage.fromOff[state] = ramps[t - 1].fromOff(on, x);
        }
      }
    }
  }

  /** By hour, the x that chains of tight ramps reach in one direction. */
  private double[][] reach(boolean forwards) {
    double[][] reached = new double[slots.length][];
    Arrays.setAll(reached, this::starts);
    for (int k = 0; k < ramps.length; k++) {
      int r = forwards ? k : ramps.length - 1 - k;
      int to = forwards ? r + 1 : r;
      double[] more =
          stops(to, reached[to], ramps[r].tight(forwards, reached[forwards ? r : r + 1]));
      if (more.length <= MOST_STOPS) {
        reached[to] = more;
      } else {
        ramps[r].dropLimits();
      }
    }
    return reached;
  }

  /** The x from which a chain may lead either way: the knots, and the bounds that switches set. */
  private double[] starts(int t) {
    return stops(
        t,
        transfers[t].knots,
        DoubleStream.concat(
            t > 0 ? ramps[t - 1].bounds(true) : DoubleStream.empty(),
            t < ramps.length ? ramps[t].bounds(false) : DoubleStream.empty()));
  }

  private double[] stops(int t, double[] known, DoubleStream more) {
    return slots[t].distinct(known, more, Tolerances.UNNOTICED * slots[t].size());
  }

  @Override
  double search(double known) {
    for (int t = 0; t < stages.length; t++) {
      Stage stage = stages[t];
      if (t > 0) {
        link(t, 0, OFF, OFF);
        link(t, 1, OFF + 1, stage.stops.length);
      }
      for (int state = 0; state < stage.values.length; state++) {
        stage.values[state] =
            (t > 0 ? stage.values[state] : 0) + transfers[t].at(stage.positions[state]);
      }
      stage.values[OFF] = slots[t].onOff == null ? Double.POSITIVE_INFINITY : stage.values[OFF];
      work += 8L * stage.values.length;
    }

    double[] ends = stages[stages.length - 1].values;
    int best = OFF;
    for (int state = 0; state < ends.length; state++) {
      best = ends[state] < ends[best] ? state : best;
    }
    if (ends[best] < known - Tolerances.LP_ZERO) {
      plans.add(planTo(best));
    }
    return ends[best];
  }

  /**
   * Finds some states' best parents. It takes them so that their windows only move up, and a queue
   * keeps the least.
   */
  private void link(int t, int on, int from, int to) {
    double[] earlier = stages[t - 1].values;
    Stage stage = stages[t];
    double fromOn = ramps[t - 1].fromOn(on);
    int head = 0;
    int tail = 0;
    int next = OFF + 1;
    for (int k = from; k <= to; k++) {
      int state = ramps[t - 1].isMirrored ? from + to - k : k;
      stage.values[state] = earlier[OFF] + stage.fromOff[state];
      stage.parents[state] = OFF;
      if (stage.first[state] <= stage.last[state]) {
        for (; next <= stage.last[state]; next++) {
          while (tail > head && earlier[queue[tail - 1]] >= earlier[next]) {
            tail--;
          }
          queue[tail++] = next;
        }
        while (queue[head] < stage.first[state]) {
          head++;
        }
        if (earlier[queue[head]] + fromOn < stage.values[state]) {
          stage.values[state] = earlier[queue[head]] + fromOn;
          stage.parents[state] = queue[head];
        }
      }
    }
  }

  private Plan planTo(int end) {
    double[] positions = new double[stages.length];
    double cost = 0;
    for (int t = stages.length - 1, state = end; t >= 0; state = stages[t--].parents[state]) {
      Stage stage = stages[t];
      positions[t] = stage.positions[state];
      if (t > 0) {
        cost +=
            stage.parents[state] == OFF
                ? stage.fromOff[state]
                : ramps[t - 1].fromOn(Math.min(1, state));
      }
    }
    return new Plan(positions, cost);
  }

  /**
   * About what the last search paid on the way to a setting in some hour, which may be infinite.
   */
  double costBefore(int t, Setting setting) {
    if (t == 0) {
      return 0;
    }
    Stage earlier = stages[t - 1];
    Ramp ramp = ramps[t - 1];
    int on = (int) setting.on();
    double[] range = ramp.before(1, on, setting.x());
    int last = earlier.countBelow(range[1]);
    double least = Double.POSITIVE_INFINITY;
    for (int state = 1 + earlier.countBelow(range[0]); state <= last; state++) {
      least = Math.min(least, earlier.values[state]);
    }
    return Math.min(least + ramp.fromOn(on), earlier.values[OFF] + ramp.fromOff(on, setting.x()));
  }
}
