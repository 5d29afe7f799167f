package org.scminlp.internal.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.hull.Outline;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.schedule.Slot.Setting;

/**
 * Plans the day from its last hour to its first, and keeps the best few ways to get that far. What
 * the earlier hours will cost is judged by the units' days under the dual's transfers.
 *
 * <p>The hours of some earlier plans are always among those kept. So the search can leave such a
 * plan and join it or another again, and joins the best stretches of all.
 */
final class BeamSearch {
  /** States are sought within so many of the dual's grains of the best. */
  private static final double SPAN = 1000;

  /** A setting that no day reaches is charged so many grains. */
  private static final double UNREACHABLE = 1e7;

  private static final double[] NO_USES = {};

  /**
   * An hour's settings, of which only x and the switch are filled in.
   *
   * @param cost that of this hour and the later ones
   * @param score that and the estimate for the earlier ones
   */
  @SuppressWarnings("ArrayRecordComponent") // A flat array, never changed or compared.
  private record State(Setting[] settings, double cost, double score, @Nullable State later) {}

  private final Schedule schedule;
  private final ScheduleDual dual;
  private final Monitor monitor;

  BeamSearch(Schedule schedule, ScheduleDual dual, Monitor monitor) {
    this.schedule = schedule;
    this.dual = dual;
    this.monitor = monitor;
  }

  /** Returns a plan, which may miss its rows a little, or null if it finds none. */
  Setting @Nullable [][] run(int width, List<Setting[][]> earlierPlans) {
    List<State> states = List.of(new State(new Setting[0], 0, 0, null));
    for (int t = schedule.hours() - 1; t >= 0 && !states.isEmpty(); t--) {
      var step = new Step(t, width);
      states.forEach(step::expand);
      List<State> next = new ArrayList<>(step.best);
      for (Setting[][] plan : earlierPlans) {
        next.add(step.join(plan[t], states));
      }
      next.sort(Comparator.comparingDouble(State::score));
      states = next;
    }
    if (states.isEmpty()) {
      return null;
    }

    var plan = new Setting[schedule.hours()][schedule.units()];
    State state = states.get(0);
    for (int t = 0; t < plan.length; t++, state = Objects.requireNonNull(state.later)) {
      for (int g = 0; g < schedule.units(); g++) {
        plan[t][g] = schedule.slots()[t][g].like(state.settings[g]);
      }
    }
    return plan;
  }

  /** The states of one hour. */
  private final class Step {
    final TreeSet<State> best = new TreeSet<>(Comparator.comparingDouble(State::score));

    /** Of the states whose settings are nearest to the same knots, only the best is kept. */
    private final Map<Long, State> byKnots = new HashMap<>();

    private final int t;
    private final int width;
    private final HourDispatch hour;

    // By unit and vertex: the setting, and what the earlier hours cost more than they must.
    private final Setting[][] vertices = new Setting[schedule.units()][];
    private final double[][] before = new double[schedule.units()][];
    private final double[] leastBefore = new double[schedule.units()];

    Step(int t, int width) {
      this.t = t;
      this.width = width;
      hour = dual.hours.get(t);
      for (int g = 0; g < vertices.length; g++) {
        int unit = g;
        vertices[g] =
            IntStream.range(0, hour.outlines[g].size)
                .mapToObj(k -> setting(unit, k))
                .toArray(Setting[]::new);
        double[] costs =
            Stream.of(vertices[g])
                .mapToDouble(vertex -> dual.units.get(unit).costBefore(t, vertex))
                .toArray();
        leastBefore[g] = DoubleStream.of(costs).filter(Double::isFinite).min().orElse(0);
        before[g] = DoubleStream.of(costs).map(cost -> excess(unit, cost)).toArray();
      }
    }

    private double excess(int g, double costBefore) {
      return Math.min(costBefore - leastBefore[g], UNREACHABLE * dual.grain);
    }

    private Setting setting(int g, double position) {
      double x = hour.outlines[g].argument(position);
      return Double.isNaN(x)
          ? new Setting(schedule.slots()[t][g].offValue(), 0, 0, NO_USES)
          : new Setting(x, 1, 0, NO_USES);
    }

    private double rampCost(int g, Setting now, State later) {
      return later.later == null ? 0 : schedule.slots()[t + 1][g].rampCost(now, later.settings[g]);
    }

    /** The score that a state must beat. */
    private double limit() {
      return best.isEmpty()
          ? Double.POSITIVE_INFINITY
          : Math.min(
              best.first().score + SPAN * dual.grain,
              best.size() < width ? Double.POSITIVE_INFINITY : best.last().score - dual.grain);
    }

    void expand(State later) {
      monitor.checkpoint();
      hour.minimize(
          (g, k) -> before[g][k] + rampCost(g, vertices[g][k], later),
          limit() - later.cost,
          (found, value) -> {
            add(found, later.cost + value, later);
            return limit() - later.cost;
          });
    }

    private void add(double[] found, double score, State later) {
      long key = 0;
      for (double position : hour.positions(found)) {
        key = 1_000_003 * key + Math.round(position);
      }
      State rival = byKnots.get(key);
      if (rival == null || score < rival.score) {
        var settings = new Setting[vertices.length];
        double cost = score;
        for (int g = 0; g < settings.length; g++) {
          settings[g] = setting(g, found[g]);
          cost -= Outline.between(before[g], found[g]);
        }
        if (rival != null) {
          best.remove(rival);
        }
        var state = new State(settings, cost, score, later);
        byKnots.put(key, state);
        best.add(state);
        if (best.size() > width) {
          best.pollLast();
        }
      }
    }

    /** An earlier plan's hour, followed by the best of some states. */
    State join(Setting[] settings, List<State> states) {
      State parent = states.get(0);
      double least = Double.POSITIVE_INFINITY;
      for (State later : states) {
        double cost = later.cost;
        for (int g = 0; g < settings.length && cost < least; g++) {
          cost += rampCost(g, settings[g], later);
        }
        parent = cost < least ? later : parent;
        least = Math.min(least, cost);
      }
      double cost = least + schedule.cost(t, settings);
      double score = cost;
      for (int g = 0; g < settings.length; g++) {
        score += excess(g, dual.units.get(g).costBefore(t, settings[g]));
      }
      return new State(settings, cost, score, parent);
    }
  }
}
