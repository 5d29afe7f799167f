package org.scminlp.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.scminlp.Result;
import org.scminlp.Status;
import org.scminlp.examples.PowerDispatch.Unit;
import org.scminlp.scip.ScipSolver;

/** Holds the day's schedule against a dynamic programme over all outputs in steps of 5 MW. */
class DayScheduleTest {
  private static final int STEP = 5;

  private record State(double first, double second, double third, double cost) {
    boolean leadsTo(State next) {
      return Math.abs(next.first - first) <= DaySchedule.RAMP[0]
          && Math.abs(next.second - second) <= DaySchedule.RAMP[1]
          && Math.abs(next.third - third) <= DaySchedule.RAMP[2];
    }
  }

  @Test
  void noScheduleOnAGridIsCheaper() {
    List<Unit> units = PowerDispatch.UNITS;
    List<State> states = List.of();
    for (double demand : DaySchedule.DEMAND) {
      List<State> next = new ArrayList<>();
      for (double q = units.get(1).min(); q <= units.get(1).max(); q += STEP) {
        for (double r = units.get(2).min(); r <= units.get(2).max(); r += STEP) {
          double p = demand - q - r;
          var state =
              new State(
                  p, q, r, cost(units.get(0), p) + cost(units.get(1), q) + cost(units.get(2), r));
          double before = states.isEmpty() ? 0 : cheapestBefore(state, states);
          next.add(new State(p, q, r, before + 3 * state.cost));
        }
      }
      next.sort(Comparator.comparingDouble(State::cost));
      states = next;
    }
    double best = states.get(0).cost;

    Result result = new ScipSolver().solve(DaySchedule.model());

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.bound()).isLessThanOrEqualTo(best);
    // The grid misses the valve points by up to 2.5 MW, on slopes of about 10 a MW.
    assertThat(result.objective()).isBetween(best - 24 * 3 * 25, best * (1 + 1e-4));
  }

  private static double cheapestBefore(State state, List<State> sorted) {
    return sorted.stream()
        .filter(earlier -> earlier.leadsTo(state))
        .mapToDouble(State::cost)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double cost(Unit unit, double p) {
    double ripple = Math.abs(unit.e() * Math.sin(unit.f() * (p - unit.min())));
    return p < unit.min() || p > unit.max()
        ? Double.POSITIVE_INFINITY
        : (unit.a() * p + unit.b()) * p + unit.c() + ripple;
  }
}
