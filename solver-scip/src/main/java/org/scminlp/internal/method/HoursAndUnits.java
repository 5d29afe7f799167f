package org.scminlp.internal.method;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.blocks.Workers;
import org.scminlp.internal.heuristic.Descent;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.run.Options;
import org.scminlp.internal.schedule.ScheduleKernel;

/** Bounds a schedule by planning its hours and its units' days apart. */
record HoursAndUnits(Problem problem, ScheduleKernel kernel) implements Method {
  /** The simplex iterations that one descent may take. */
  private static final double DESCENT_WORK = 5000;

  static @Nullable Method detect(Problem problem) {
    ScheduleKernel kernel = ScheduleKernel.of(problem);
    return kernel == null ? null : new HoursAndUnits(problem, kernel);
  }

  @Override
  public void solve(Monitor monitor, Options options, Workers workers) {
    var descent = new Descent(problem, monitor);
    kernel.solve(monitor, point -> descent.run(point, DESCENT_WORK));
  }

  @Override
  public Summary summary() {
    return Summary.WHOLE;
  }
}
