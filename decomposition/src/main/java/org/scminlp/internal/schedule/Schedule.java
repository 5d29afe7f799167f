package org.scminlp.internal.schedule;

import java.util.List;
import java.util.stream.Stream;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.schedule.Slot.Setting;

/**
 * A problem as a table of slots. A plan for it is a table of {@link Setting}s of the same shape.
 *
 * @param slots by hour and unit
 * @param rows for each hour, the rows that hold three or more of its slots, the demand first
 */
@SuppressWarnings("ArrayRecordComponent") // A table, never changed or compared.
record Schedule(Slot[][] slots, List<List<SoftRow>> rows, Problem problem) {
  int hours() {
    return slots.length;
  }

  int units() {
    return slots[0].length;
  }

  Stream<Slot> allSlots() {
    return Stream.of(slots).flatMap(Stream::of);
  }

  /** The objective's offset, with the least cost of the columns that are in no slot. */
  double constant() {
    double[] point = problem.columns().stream().mapToDouble(SoftRow::cheapest).toArray();
    allSlots().flatMapToInt(Slot::columns).forEach(j -> point[j] = 0);
    return problem.objective(point);
  }

  /** The cost of a plan's hours from one to before another, with the ramps into them. */
  double cost(Setting[][] plan, int from, int to) {
    double cost = 0;
    for (int t = from; t < to; t++) {
      cost += cost(t, plan[t]);
      for (int g = 0; t > 0 && g < units(); g++) {
        cost += slots[t][g].rampCost(plan[t - 1][g], plan[t][g]);
      }
    }
    return cost;
  }

  /** The cost of an hour's settings and rows. */
  double cost(int t, Setting[] hour) {
    double cost = 0;
    for (Setting setting : hour) {
      cost += setting.cost();
    }
    for (int r = 0; r < rows.get(t).size(); r++) {
      cost += rows.get(t).get(r).cost(activity(hour, r));
    }
    return cost;
  }

  static double activity(Setting[] hour, int row) {
    double sum = 0;
    for (Setting setting : hour) {
      sum += setting.uses()[row];
    }
    return sum;
  }

  /** The plan that is nearest to a point. */
  Setting[][] plan(double[] point) {
    Setting[][] plan = new Setting[hours()][units()];
    for (int t = 0; t < hours(); t++) {
      for (int g = 0; g < units(); g++) {
        plan[t][g] = slots[t][g].near(point);
      }
    }
    return plan;
  }

  /** A plan as a point, by column. */
  double[] point(Setting[][] plan) {
    double[] point = problem.columns().stream().mapToDouble(SoftRow::cheapest).toArray();
    for (int t = 0; t < hours(); t++) {
      for (int g = 0; g < units(); g++) {
        slots[t][g].write(plan[Math.max(0, t - 1)][g], plan[t][g], point);
      }
      for (int r = 0; r < rows.get(t).size(); r++) {
        rows.get(t).get(r).complete(activity(plan[t], r), point);
      }
    }
    return point;
  }
}
