package org.scminlp.scip;

import org.scminlp.internal.problem.Monitor;
import org.scminlp.scip.jni.lp.Lp;
import org.scminlp.scip.jni.lp.LpStatus;

/** Solves a bare LP within a monitor's limits. */
final class LpRun {
  private LpRun() {}

  static LpStatus solve(Lp lp, Monitor monitor) {
    LpStatus status = SolveThread.watched(() -> lp.solve(monitor.secondsLeft()), lp::interrupt);
    monitor.checkpoint();
    return status;
  }
}
