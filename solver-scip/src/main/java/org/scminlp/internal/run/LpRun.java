package org.scminlp.internal.run;

import java.util.List;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.scip.jni.lp.Lp;
import org.scminlp.scip.jni.lp.LpStatus;

/** Fills a bare LP, and solves it within a monitor's limits. */
public final class LpRun {
  private LpRun() {}

  public static LpStatus solve(Lp lp, Monitor monitor) {
    LpStatus status = SolveThread.watched(() -> lp.solve(monitor.secondsLeft()), lp::interrupt);
    monitor.checkpoint();
    return status;
  }

  public static void addRows(Lp lp, List<Row> rows) {
    lp.addRows(
        rows.stream().map(Row::columns).toList(),
        rows.stream().map(Row::coefficients).toList(),
        rows.stream().mapToDouble(Row::lower).toArray(),
        rows.stream().mapToDouble(Row::upper).toArray());
  }
}
