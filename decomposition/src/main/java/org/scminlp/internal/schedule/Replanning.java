package org.scminlp.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.schedule.Slot.Setting;

/**
 * Plans a few units anew over a window of hours, with the rest fixed, by dynamic programming.
 *
 * <p>In each hour's states, all of those units but one take a setting from a short list, and that
 * one meets the demand. The lists are drawn from the anchors, from what is a full ramp away from an
 * anchor or a setting of the hours around, and from steps off the present setting. The present
 * state is always among the states, so without noise the plan never gets worse.
 */
final class Replanning {
  /** The length of a unit's list, by the number of units. */
  private static final int[] LIST_LENGTH = {0, 0, 16, 7, 4};

  static final int MOST_UNITS = LIST_LENGTH.length - 1;

  /** The cheapest so many states of an hour are kept. */
  private static final int STATES = 60;

  // The shares of the draws that are anchors, and steps off the present setting.
  private static final double ANCHORS = 0.55;
  private static final double STEPS = 0.1;

  private static final class State {
    final Setting[] settings;
    double cost;
    @Nullable State earlier;

    State(Setting[] settings, double cost) {
      this.settings = settings;
      this.cost = cost;
    }
  }

  private static final Comparator<State> BY_COST = Comparator.comparingDouble(state -> state.cost);

  private final Schedule schedule;
  private final SplittableRandom random;
  private Setting[][] plan = {};
  private int[] units = {};

  /** The states made and the pairs of states compared so far, weighted by their effort. */
  long work;

  Replanning(Schedule schedule, SplittableRandom random) {
    this.schedule = schedule;
    this.random = random;
  }

  /**
   * Changes a plan for some units, from one hour to before another.
   *
   * @param noise the most that a random price on each unit's output adds to an hour's cost
   */
  void run(Setting[][] changed, int[] chosen, int from, int to, double noise) {
    plan = changed;
    units = chosen;
    double[] prices = random.doubles(units.length, -1, 1).map(share -> share * noise).toArray();
    List<State> states = List.of();
    int last = Math.min(to, schedule.hours() - 1);
    for (int t = Math.max(0, from - 1); t <= last; t++) {
      List<State> next =
          t < from || t >= to
              ? new ArrayList<>(List.of(new State(present(t), 0)))
              : states(t, prices);
      for (State state : states.isEmpty() ? List.<State>of() : next) {
        link(states, state, t);
      }
      next.sort(BY_COST);
      states = next;
    }
    int t = last;
    for (State state = states.get(0); state != null; state = state.earlier, t--) {
      for (int i = 0; i < units.length; i++) {
        plan[t][units[i]] = state.settings[i];
      }
    }
  }

  /**
   * Finds a state's best predecessor. Ramps never cost less than 0, so the dear ones are not tried.
   */
  private void link(List<State> earlier, State state, int t) {
    double best = Double.POSITIVE_INFINITY;
    state.earlier = earlier.get(0);
    for (int k = 0; k < earlier.size() && earlier.get(k).cost < best; k++) {
      State before = earlier.get(k);
      double cost = before.cost;
      for (int i = 0; i < units.length && cost < best; i++) {
        cost += schedule.slots()[t][units[i]].rampCost(before.settings[i], state.settings[i]);
        work++;
      }
      if (cost < best) {
        best = cost;
        state.earlier = before;
      }
    }
    state.cost += best;
  }

  private Setting[] present(int t) {
    Setting[] settings = new Setting[units.length];
    Arrays.setAll(settings, i -> plan[t][units[i]]);
    return settings;
  }

  private List<State> states(int t, double[] prices) {
    Setting[] present = present(t);
    double[] rest = new double[schedule.rows().get(t).size()];
    Arrays.setAll(rest, r -> Schedule.activity(plan[t], r) - Schedule.activity(present, r));
    List<List<Setting>> lists = new ArrayList<>();
    for (int unit : units) {
      lists.add(list(t, unit));
    }
    List<State> states = new ArrayList<>();
    SoftRow demand = schedule.rows().get(t).get(0);
    for (int free = 0; free < units.length; free++) {
      int[] picks = new int[units.length];
      do {
        Setting[] settings = new Setting[units.length];
        double supplied = rest[0];
        for (int i = 0; i < units.length; i++) {
          settings[i] = lists.get(i).get(picks[i]);
          supplied += i == free ? 0 : settings[i].uses()[0];
        }
        double use = present[free].uses()[0];
        double side =
            supplied + use - demand.lower <= demand.upper - supplied - use
                ? demand.lower
                : demand.upper;
        settings[free] = schedule.slots()[t][units[free]].supplying(side - supplied);
        states.add(state(t, settings, rest, prices));
      } while (advance(picks, lists, free));
    }
    // Each state prices every row of the hour, and so does the plan, before and after the move.
    work += (10 + 5L * rest.length) * states.size() + 2L * rest.length * schedule.units();
    states.sort(BY_COST);
    states.subList(Math.min(STATES, states.size()), states.size()).clear();
    states.add(state(t, present, rest, prices));
    return states;
  }

  private static boolean advance(int[] picks, List<List<Setting>> lists, int free) {
    for (int i = 0; i < picks.length; i++) {
      if (i != free && ++picks[i] < lists.get(i).size()) {
        return true;
      }
      picks[i] = 0;
    }
    return false;
  }

  private State state(int t, Setting[] settings, double[] rest, double[] prices) {
    double cost = 0;
    for (int i = 0; i < settings.length; i++) {
      double width = schedule.slots()[t][units[i]].width();
      cost += settings[i].cost() + (width > 0 ? prices[i] * settings[i].x() / width : 0);
    }
    for (int r = 0; r < rest.length; r++) {
      cost += schedule.rows().get(t).get(r).cost(rest[r] + Schedule.activity(settings, r));
    }
    return new State(settings, cost);
  }

  private List<Setting> list(int t, int unit) {
    Slot slot = schedule.slots()[t][unit];
    List<Setting> list = new ArrayList<>();
    list.add(plan[t][unit]);
    int length = LIST_LENGTH[units.length];
    for (int tries = 0; tries < 2 * length && list.size() < length; tries++) {
      Setting drawn = draw(t, unit, slot);
      boolean fresh = true;
      for (Setting other : list) {
        fresh &= other.on() != drawn.on() || Math.abs(other.x() - drawn.x()) > Tolerances.LP_ZERO;
      }
      if (fresh) {
        list.add(drawn);
      }
      work += 5;
    }
    return list;
  }

  private Setting draw(int t, int unit, Slot slot) {
    double kind = random.nextDouble();
    int other = random.nextBoolean() ? t - 1 : t + 1;
    if (kind < ANCHORS || other < 0 || other == schedule.hours()) {
      return any(slot.anchors);
    }
    List<Slot.Tie> ramps = schedule.slots()[Math.max(t, other)][unit].ramps;
    if (kind > 1 - STEPS || ramps.isEmpty()) {
      // Steps of every size, from a thousandth of the range to a third.
      double step = Math.pow(300, -random.nextDouble()) / 3 * slot.width();
      return slot.at(plan[t][unit].x() + (random.nextBoolean() ? step : -step));
    }
    Slot.Tie ramp = any(ramps);
    Setting there =
        random.nextBoolean() ? plan[other][unit] : any(schedule.slots()[other][unit].anchors);
    double side = random.nextBoolean() ? ramp.row().lower : ramp.row().upper;
    double x =
        other < t
            ? (side - ramp.on() - ramp.earlierX() * there.x() - ramp.earlierOn() * there.on())
                / ramp.x()
            : (side - ramp.earlierOn() - ramp.x() * there.x() - ramp.on() * there.on())
                / ramp.earlierX();
    return Double.isFinite(x) ? slot.at(x) : any(slot.anchors);
  }

  private <T> T any(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }
}
