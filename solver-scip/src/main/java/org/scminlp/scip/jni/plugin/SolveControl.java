package org.scminlp.scip.jni.plugin;

import static org.scminlp.scip.jni.binding.PluginFunctions.SCIPgetLPI;
import static org.scminlp.scip.jni.binding.ScipException.require;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetDualbound;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPgetStage;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPinterruptLP;
import static org.scminlp.scip.jni.binding.ScipFunctions.SCIPsetObjlimit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.Failures;
import org.scminlp.scip.jni.binding.Allocations;
import org.scminlp.scip.jni.binding.Codes;
import org.scminlp.scip.jni.binding.Soplex;

/** What the callbacks of one solve share: the wish to stop, a failure, the limit and the clock. */
public final class SolveControl {
  private final long main;

  private final Allocations allocations = new Allocations();

  private record Running(long scip, long lp) {}

  /** The main instance and its copies, from when their LP exists until just before it is freed. */
  private final List<Running> running = new ArrayList<>();

  private boolean closed;
  private volatile boolean interrupted;
  private volatile double objectiveLimit = Double.POSITIVE_INFINITY;
  private double appliedLimit = Double.POSITIVE_INFINITY;
  private @Nullable Throwable failure;
  private double boundAtFailure = Double.POSITIVE_INFINITY;
  private int nesting;
  private long enteredAt;
  private long nanos;

  SolveControl(long main) {
    this.main = main;
  }

  synchronized void started(long scip) {
    long[] lp = {0};
    require(SCIPgetLPI(scip, lp));
    Soplex.silence(lp[0]);
    running.add(new Running(scip, lp[0]));
  }

  // These three allocate nothing, since they must also wind a solve down when the heap is full.

  synchronized void ended(long scip) {
    for (int i = running.size() - 1; i >= 0; i--) {
      if (running.get(i).scip() == scip) {
        running.remove(i);
      }
    }
  }

  public synchronized void close() {
    closed = true;
    running.clear();
  }

  public synchronized void interrupt() {
    interrupted = true;
    for (int i = 0; i < running.size(); i++) {
      require(SCIPinterruptLP(running.get(i).scip(), Codes.TRUE));
      Soplex.interrupt(running.get(i).lp());
    }
  }

  /** Whether an allocation has failed, after which the instance must be left alone. */
  public boolean isTorn() {
    return allocations.haveFailed();
  }

  public boolean isInterrupted() {
    return interrupted;
  }

  /** Opens a callback, and returns false if user code must not run any more. */
  boolean enter() {
    if (nesting++ == 0) {
      enteredAt = System.nanoTime();
    }
    return failure == null && !closed;
  }

  void leave() {
    if (--nesting == 0) {
      nanos += System.nanoTime() - enteredAt;
    }
    // SCIP clears its flag when a solve begins, and a copy may have started since the request.
    if (interrupted || isTorn()) {
      interrupt();
    }
  }

  public boolean isInCallback() {
    return nesting > 0;
  }

  public long callbackNanos() {
    return nanos;
  }

  /**
   * Keeps the first failure and winds the solve down. Returning an error code instead would leak
   * each copy on the way up, and heuristics would swallow it.
   */
  public void fail(Throwable thrown) {
    if (failure == null && !closed) {
      failure = thrown;
      interrupted = true;
      boundAtFailure = dualBound();
    }
  }

  public boolean hasFailed() {
    return failure != null;
  }

  public void rethrowFailure() {
    if (failure != null) {
      Failures.rethrow(failure);
    }
  }

  public synchronized void lowerObjectiveLimit(double limit) {
    if (limit < objectiveLimit) {
      objectiveLimit = limit;
    }
  }

  double objectiveLimit() {
    return objectiveLimit;
  }

  /** Call only where SCIP could accept a solution, and never while it is storing one. */
  public void applyObjectiveLimit() {
    double limit = objectiveLimit;
    if (limit < appliedLimit) {
      int stage = SCIPgetStage(main);
      if (stage == Codes.STAGE_PROBLEM
          || stage == Codes.STAGE_PRESOLVING
          || stage == Codes.STAGE_SOLVING) {
        appliedLimit = limit;
        require(SCIPsetObjlimit(main, Codes.toScip(limit)));
      }
    }
  }

  public boolean hasTransformedProblem() {
    int stage = SCIPgetStage(main);
    return stage >= Codes.STAGE_TRANSFORMED && stage <= Codes.STAGE_SOLVED;
  }

  /**
   * SCIP's own figure is infinite when nothing beats the limit, and after a failure it rests on
   * verdicts that no handler gave.
   */
  public double dualBound() {
    if (!hasTransformedProblem()) {
      return Double.NEGATIVE_INFINITY;
    }
    return Math.min(
        Codes.fromScip(SCIPgetDualbound(main)), Math.min(objectiveLimit, boundAtFailure));
  }
}
