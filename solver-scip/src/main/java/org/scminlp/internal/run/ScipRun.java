package org.scminlp.internal.run;

import org.jspecify.annotations.Nullable;
import org.scminlp.Status;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Stop;
import org.scminlp.internal.problem.Work;
import org.scminlp.scip.jni.Scip;
import org.scminlp.scip.jni.ScipStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a SCIP within a monitor's limits, and adds its work to the statistics. */
public final class ScipRun {
  private static final Logger LOG = LoggerFactory.getLogger(ScipRun.class);

  private final Scip scip;
  private final Monitor monitor;
  private @Nullable Stop stop;
  private long countedNodes;

  public ScipRun(Scip scip, Monitor monitor) {
    this.scip = scip;
    this.monitor = monitor;
  }

  /**
   * Solves, and leaves SCIP's bound valid however that ends.
   *
   * @throws Stop at a limit, whether the monitor's or one among SCIP's parameters
   */
  public ScipStatus solve() {
    monitor.checkpoint();
    Work work = monitor.work();
    work.rounds.increment();
    LOG.debug("SCIP starts on a scaled relaxation, whose values are not those of the model");
    long start = System.nanoTime();
    ScipStatus status;
    try {
      status = SolveThread.watched(scip::solve, scip::interrupt);
    } finally {
      countNodes();
      work.scipNanos.add(System.nanoTime() - start - scip.callbackNanos());
      work.callbackNanos.add(scip.callbackNanos());
    }
    if (LOG.isDebugEnabled()) {
      LOG.debug("SCIP ended {} with the scaled bound {}", status, scip.dualBound());
    }
    if (LOG.isTraceEnabled()) {
      LOG.trace("{}", scip.statistics());
    }
    if (stop != null) {
      throw stop;
    }
    switch (status) {
      case OPTIMAL, INFEASIBLE, UNBOUNDED, INFEASIBLE_OR_UNBOUNDED -> {}
      case INTERRUPTED -> monitor.checkpoint();
      case TIME_LIMIT -> throw new Stop(Status.TIME_LIMIT);
      case MEMORY_LIMIT -> throw new Stop(Status.MEMORY_LIMIT);
      default -> throw new Stop(Status.OTHER_LIMIT);
    }
    return status;
  }

  /** For a callback: counts the nodes so far, and ends the search if a limit is reached. */
  public void poll() {
    countNodes();
    guard(monitor::checkpoint);
  }

  /** For a callback: runs work that may reach a limit, which then ends the search in good order. */
  public void guard(Runnable work) {
    try {
      work.run();
    } catch (Stop reached) {
      stop = reached;
      scip.interrupt();
    }
  }

  /** The nodes so far. */
  public long nodes() {
    return countedNodes;
  }

  private void countNodes() {
    long nodes = Math.max(countedNodes, scip.nodes());
    monitor.work().nodes.add(nodes - countedNodes);
    countedNodes = nodes;
  }
}
