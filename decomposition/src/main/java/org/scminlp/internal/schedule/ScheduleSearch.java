package org.scminlp.internal.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.PrimalHeuristic;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.schedule.Slot.Setting;

/**
 * An iterated local search for a schedule. It upsets a window of hours, with the LP's values or
 * with random prices, mends that by {@link Replanning} a few units at a time, and keeps the result
 * if it is cheaper. Rows are soft, so it may start from a plan that misses them.
 */
public final class ScheduleSearch implements PrimalHeuristic {

  /** One simplex iteration takes about this much of {@link Replanning#work} for each slot. */
  private static final long ITERATION_PER_SLOT = 35;

  /** Beyond this, an iteration takes little longer. */
  private static final int MANY_SLOTS = 250;

  /** A first descent takes about so many simplex iterations for each row of an hour. */
  private static final long DESCENT_PER_ROW = 200;

  private static final int LONGEST_WINDOW = 6;

  /** A call ends once it has upset each hour about so many times in vain. */
  private static final int PATIENCE = 30;

  /** The share of the upsets that take the LP's values. */
  private static final double FROM_LP = 0.4;

  /** The random prices of the others, as a share of a unit's range of costs. */
  private static final double NOISE = 0.5;

  private final Schedule schedule;
  private final Monitor monitor;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Replanning replanning;
  private Setting @Nullable [][] best;
  private double lastIncumbent = Double.POSITIVE_INFINITY;
  private final long iteration;
  private long deadline;

  ScheduleSearch(Schedule schedule, Monitor monitor) {
    this.schedule = schedule;
    this.monitor = monitor;
    iteration = ITERATION_PER_SLOT * Math.min(MANY_SLOTS, schedule.hours() * schedule.units());
    replanning = new Replanning(schedule, random);
  }

  public static @Nullable PrimalHeuristic detect(Problem problem, Monitor monitor) {
    Schedule schedule = ScheduleReader.read(problem);
    return schedule == null ? null : new ScheduleSearch(schedule, monitor);
  }

  /** It waits until the tree has done as much work as a first descent would. */
  @Override
  public long delay() {
    return DESCENT_PER_ROW
        * schedule.rows().stream().mapToLong(List::size).sum()
        / schedule.hours();
  }

  @Override
  public long fromRelaxation(double[] point, long budget) {
    long start = work();
    deadline = start + iteration * budget;
    Setting[][] relaxed = schedule.plan(point);
    Setting[][] plan = best;
    if (plan == null) {
      plan = copy(relaxed);
      descend(plan, 0, schedule.hours());
      monitor.offer(schedule.point(plan));
    }
    double[] incumbent = monitor.incumbent();
    if (incumbent != null && monitor.upperBound() < lastIncumbent) {
      Setting[][] other = schedule.plan(incumbent);
      plan = cost(other) < cost(plan) ? other : plan;
    }
    double offered = Double.POSITIVE_INFINITY;
    for (int vain = 0;
        vain < PATIENCE * schedule.hours() && work() < deadline && !monitor.isClosed();
        vain++) {
      Setting[][] trial = copy(plan);
      upset(trial, relaxed);
      plan = cost(trial) < cost(plan) ? trial : plan;
      if (cost(plan) < offered - grain()) {
        offered = cost(plan);
        vain = 0;
        monitor.offer(schedule.point(plan));
      }
    }
    monitor.offer(schedule.point(plan));
    best = plan;
    lastIncumbent = monitor.upperBound();
    return (work() - start) / iteration;
  }

  /** Mends a plan and takes it towards a local optimum, for some {@link Replanning#work}. */
  void polish(Setting[][] plan, long budget) {
    deadline = work() + budget;
    descend(plan, 0, schedule.hours());
  }

  private void upset(Setting[][] plan, Setting[][] relaxed) {
    int length = 1 + random.nextInt(Math.min(LONGEST_WINDOW, schedule.hours()));
    int from = random.nextInt(1 - length, schedule.hours());
    int to = Math.min(schedule.hours(), from + length);
    from = Math.max(0, from);
    if (random.nextDouble() < FROM_LP) {
      for (int t = from; t < to; t++) {
        plan[t] = relaxed[t].clone();
      }
    } else {
      int[] units = someUnits();
      replanning.run(plan, units, from, to, NOISE * spread(schedule.slots()[from][units[0]]));
    }
    descend(plan, Math.max(0, from - 1), Math.min(schedule.hours(), to + 1));
  }

  /** How much the cost of a slot's output varies. */
  private static double spread(Slot slot) {
    var costs = slot.anchors.stream().mapToDouble(Setting::cost).summaryStatistics();
    return costs.getMax() - costs.getMin();
  }

  /** Plans a window anew for one choice of units after another, until that gains no more. */
  private void descend(Setting[][] plan, int from, int to) {
    int end = Math.min(schedule.hours(), to + 1);
    double cost = schedule.cost(plan, from, end);
    for (int vain = 0; vain < schedule.units() && work() < deadline; vain++) {
      monitor.checkpoint();
      replanning.run(plan, someUnits(), from, to, 0);
      double before = cost;
      cost = schedule.cost(plan, from, end);
      vain = cost < before - grain() ? -1 : vain;
    }
  }

  /** A gain that is too small to keep a search going. */
  private double grain() {
    double size = Double.isFinite(monitor.lowerBound()) ? monitor.lowerBound() : 0;
    return 0.1 * monitor.tolerance(size);
  }

  private int[] someUnits() {
    int count = 2 + random.nextInt(Math.min(Replanning.MOST_UNITS, schedule.units()) - 1);
    return random.ints(0, schedule.units()).distinct().limit(count).toArray();
  }

  private double cost(Setting[][] plan) {
    return schedule.cost(plan, 0, schedule.hours());
  }

  private long work() {
    long work = replanning.work;
    for (Slot[] hour : schedule.slots()) {
      for (Slot slot : hour) {
        work += slot.work;
      }
    }
    return work;
  }

  private static Setting[][] copy(Setting[][] plan) {
    return Arrays.stream(plan).map(Setting[]::clone).toArray(Setting[][]::new);
  }
}
