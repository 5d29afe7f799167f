package org.scminlp.internal.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.internal.blocks.SubmodelMonitor;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.parts.IndependentParts.Part;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Stop;

/**
 * One solve of some {@link IndependentParts}.
 *
 * <p>A first sweep only gets each part a point and a bound. Later ones share the tolerance of the
 * total out among the parts. It is worked out afresh each time, since objectives may cancel.
 */
final class PartScheduler {
  /** The relative gap of the first sweep, which nearly any point and bound meet. */
  private static final double FIRST_GAP = 1e3;

  /** Near an objective of 0, the first sweep may leave this many of the whole's tolerances. */
  private static final double FIRST_TOLERANCES = 1e9;

  /** The share of the tolerance that is given out; the total moves a little as parts improve. */
  private static final double GIVEN_OUT = 0.9;

  private final Problem problem;
  private final Monitor monitor;
  private final Workers workers;
  private final BiConsumer<Problem, Monitor> solver;
  private final double firstAllowance;
  private final List<Task> tasks = new ArrayList<>();

  /** The part that is being solved on the caller's thread, which alone may use the monitor. */
  private @Nullable Task current;

  private double reported = Double.POSITIVE_INFINITY;
  private long unreported;

  PartScheduler(
      Problem problem,
      List<Part> parts,
      Monitor monitor,
      Workers workers,
      BiConsumer<Problem, Monitor> solver) {
    this.problem = problem;
    this.monitor = monitor;
    this.workers = workers;
    this.solver = solver;
    firstAllowance = FIRST_TOLERANCES * monitor.tolerance(0);
    parts.forEach(part -> tasks.add(new Task(part)));
  }

  void run() {
    double[] start = monitor.incumbent();
    if (start != null) {
      tasks.forEach(task -> task.adopt(task.part.submodel().read(start)));
    }
    while (sweep() && !isFinished()) {
      if (tasks.stream().anyMatch(t -> t.unbounded)) {
        // It is so only if the whole is feasible.
        if (monitor.incumbent() != null) {
          throw new Stop(Status.UNBOUNDED);
        }
        return;
      }
      shareTolerance();
    }
  }

  /** A part whose bound exceeds its point must not hide that in the gaps of the others. */
  private boolean isFinished() {
    return monitor.isClosed()
        && tasks.stream()
            .allMatch(
                t -> t.lowerBound() - t.upperBound() <= monitor.tolerance(monitor.upperBound()));
  }

  /** Solves each part that is not within its allowance. Returns false if there was none. */
  private boolean sweep() {
    List<Task> open = tasks.stream().filter(t -> !t.spent && !t.isClosed()).toList();
    workers.forEach(
        open,
        task -> {
          SingleKnapsack oneRow = task.part.oneRow();
          if (oneRow != null) {
            oneRow.solve(task);
          }
        });
    report();
    for (Task task : open) {
      if (!task.isClosed() && !isFinished()) {
        solve(task);
      }
    }
    report();
    return !open.isEmpty();
  }

  private void solve(Task task) {
    current = task;
    try {
      solver.accept(task.part.problem(), task);
    } catch (Stop stop) {
      task.unbounded = stop.status() == Status.UNBOUNDED;
      if (!task.unbounded && stop.status() != Status.IMPRECISE) {
        throw stop;
      }
    } finally {
      current = null;
    }
    task.spent = !task.isClosed();
    if (task.lowerBound() == Double.POSITIVE_INFINITY) {
      report();
    }
  }

  private void shareTolerance() {
    double upper = problem.offset();
    double lower = problem.offset();
    double magnitude = 0;
    for (Task task : tasks) {
      upper += task.upperBound();
      lower += task.lowerBound();
      magnitude += size(task);
    }
    // Where the total may yet change sign, the gap is only narrowed, and shared out again.
    boolean signIsKnown = upper * lower > 0 && Double.isFinite(upper - lower);
    double total = Math.min(Math.abs(upper), signIsKnown ? Math.abs(lower) : Math.abs(upper));
    double tolerance = GIVEN_OUT * monitor.tolerance(Double.isFinite(total) ? total : magnitude);
    for (Task task : tasks) {
      double even = 1.0 / tasks.size();
      task.allowance = tolerance * 0.5 * (even + (magnitude > 0 ? size(task) / magnitude : even));
    }
  }

  private double size(Task task) {
    return task.incumbent() == null ? 0 : Math.abs(task.upperBound());
  }

  void report() {
    unreported = 0;
    double upper = 0;
    double lower = problem.offset();
    boolean infeasible = false;
    for (Task task : tasks) {
      upper += task.upperBound();
      lower += task.lowerBound();
      infeasible |= task.lowerBound() == Double.POSITIVE_INFINITY;
    }
    if (upper < reported) {
      reported = upper;
      double[] whole = new double[problem.columns().size()];
      for (Task task : tasks) {
        task.part.submodel().write(Objects.requireNonNull(task.incumbent()), whole);
      }
      monitor.offer(whole);
    }
    monitor.raiseBound(infeasible ? Double.POSITIVE_INFINITY : lower);
  }

  /** A part's monitor. */
  private final class Task extends SubmodelMonitor {
    final Part part;

    /** The gap that the part may leave, or NaN in the first sweep. */
    double allowance = Double.NaN;

    /** Whether it was left open, so that a smaller gap is no use to ask for. */
    boolean spent;

    boolean unbounded;

    Task(Part part) {
      super(
          "An independent part",
          part.problem(),
          monitor,
          monitor.witness().in(part.problem(), part.submodel()::read));
      this.part = part;
    }

    @Override
    public double tolerance(double objective) {
      return Double.isNaN(allowance)
          ? Math.max(firstAllowance, FIRST_GAP * Math.abs(objective))
          : allowance;
    }

    /** Reports so seldom that checking the whole costs little more than checking the parts. */
    @Override
    public void progress() {
      if (current != null) {
        unreported += part.problem().columns().size();
        if (20 * unreported >= problem.columns().size()) {
          report();
        }
      }
    }

    @Override
    public boolean accepts(double[] point, boolean passed) {
      return passed || appeal(point);
    }

    private boolean appeal(double[] point) {
      double[] best = current == null ? null : monitor.incumbent();
      if (best == null) {
        return false;
      }
      double[] whole = best.clone();
      part.submodel().write(point, whole);
      return monitor.offer(whole);
    }
  }
}
