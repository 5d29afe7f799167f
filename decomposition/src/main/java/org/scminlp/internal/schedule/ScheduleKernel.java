package org.scminlp.internal.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.schedule.Slot.Setting;

/**
 * Solves a schedule without an LP. It raises the {@link ScheduleDual}'s bound in stages, and after
 * each a {@link BeamSearch} turns the transfers into a plan. It ends when neither gains any more.
 */
public final class ScheduleKernel {
  private static final int STAGE_ROUNDS = 10;

  /** The first stages' transfers are not worth a wide beam, and may not raise the bound at all. */
  private static final int EARLY_STAGES = 3;

  /** A stage is idle if it closes less than this share of the gap. */
  private static final double LEAST_GAIN = 0.02;

  /** The beam's width, which doubles after each idle stage. So many in a row end the search. */
  private static final int WIDTH = 8;

  private static final int PATIENCE = 4;
  private static final int MOST_STAGES = 100;

  /** Polishing a plan may take this share of the work since the last one. */
  private static final double POLISHING = 0.3;

  /** The earlier plans that a beam may join. */
  private static final int PLANS = 8;

  private final Schedule schedule;

  private ScheduleKernel(Schedule schedule) {
    this.schedule = schedule;
  }

  /** Returns null unless the problem is a schedule to which the dual applies. */
  public static @Nullable ScheduleKernel of(Problem problem) {
    Schedule schedule = ScheduleReader.read(problem);
    return schedule != null && ScheduleDual.applies(schedule) ? new ScheduleKernel(schedule) : null;
  }

  /**
   * Reports points and bounds, and may leave a gap.
   *
   * @param descent looks for a local optimum near a point, which need not be feasible
   */
  public void solve(Monitor monitor, Consumer<double[]> descent) {
    ScheduleDual dual = ScheduleDual.of(schedule, monitor);
    if (dual == null || !dual.round()) {
      return;
    }

    var planner = new Planner(dual, monitor, descent);
    planner.plan(1);
    for (int stage = 1, idle = 0; stage < MOST_STAGES && idle < PATIENCE; stage++) {
      double gap = monitor.upperBound() - monitor.lowerBound();
      for (int round = 0; round < STAGE_ROUNDS; round++) {
        if (monitor.isClosed() || !dual.round()) {
          return;
        }
      }
      planner.plan(stage < EARLY_STAGES ? 1 : WIDTH << idle);
      boolean gains = monitor.upperBound() - monitor.lowerBound() < (1 - LEAST_GAIN) * gap;
      idle = gains || stage < EARLY_STAGES ? 0 : idle + 1;
    }
  }

  /** Turns the transfers into points. */
  private final class Planner {
    private final ScheduleDual dual;
    private final Monitor monitor;
    private final Consumer<double[]> descent;
    private final BeamSearch beam;
    private final ScheduleSearch search;
    private final Deque<Setting[][]> plans = new ArrayDeque<>();
    private long lastWork;

    Planner(ScheduleDual dual, Monitor monitor, Consumer<double[]> descent) {
      this.dual = dual;
      this.monitor = monitor;
      this.descent = descent;
      beam = new BeamSearch(schedule, dual, monitor);
      search = new ScheduleSearch(schedule, monitor);
    }

    void plan(int width) {
      if (monitor.isClosed()) {
        return;
      }
      long start = System.nanoTime();
      double before = monitor.upperBound();
      List<Setting[][]> known = new ArrayList<>(plans);
      double[] incumbent = monitor.incumbent();
      if (incumbent != null) {
        known.add(schedule.plan(incumbent));
      }

      Setting[][] plan = beam.run(width, known);
      if (plan != null) {
        search.polish(plan, (long) (POLISHING * (dual.work() - lastWork)));
        lastWork = dual.work();
        double[] point = schedule.point(plan);
        boolean better = monitor.offer(point);
        if (monitor.incumbent() == null || (better && width > 1)) {
          descent.accept(point);
        }
        plans.addFirst(plan);
        if (plans.size() > PLANS) {
          plans.removeLast();
        }
      }
      monitor
          .work()
          .plugin("heuristic", "BeamSearch")
          .count(start, monitor.upperBound() < before ? 1 : 0);
    }
  }
}
