package org.scminlp.internal.tree;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.handler.Numerics;
import org.scminlp.internal.handler.RowHullCuts;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.relax.Polylines;
import org.scminlp.internal.relax.Relaxed;

/**
 * Decides when {@link Polylines} get a binary for each piece, on which SCIP's own cuts, branching
 * and heuristics can work. A MILP's root is dear, and branching on the arguments often needs less.
 * So that goes first, until it has done about as much work.
 */
final class SegmentBinaries {
  /** That work in simplex iterations: so much, and so much more for each term. */
  private static final long WORK = 500;

  private static final long WORK_PER_TERM = 40;

  /** After so many rounds that have stalled or failed, the envelope gets another turn. */
  private static final int MOST_SETBACKS = 2;

  private final Problem problem;
  private final Monitor monitor;
  private final RowHullCuts hulls;
  private boolean waiting;
  private @Nullable Relaxed milp;

  /** With {@code allowed} false, there never are any. */
  SegmentBinaries(Problem problem, Monitor monitor, RowHullCuts hulls, boolean allowed) {
    this.problem = problem;
    this.monitor = monitor;
    this.hulls = hulls;
    waiting = allowed;
  }

  /** Returns true, at most once, if a tree that has done this work should start again with them. */
  boolean callForRestart(long work) {
    if (!waiting || work < WORK + WORK_PER_TERM * problem.terms().size()) {
      return false;
    }
    waiting = false;
    var polylines = new Polylines(problem, monitor::checkpoint);
    if (polylines.prevail()) {
      milp = polylines.writtenOut(monitor::checkpoint);
      hulls.giveUp(); // They would take the place of SCIP's flow covers.
    }
    return milp != null;
  }

  /** The problem with the binaries, or null if a round with these settings is the envelope's. */
  @Nullable Relaxed relaxed(Numerics numerics) {
    return numerics.stalls() + numerics.failures() < MOST_SETBACKS ? milp : null;
  }

  /** Whether the MILP's optimum may lie at the open end of a jump, which no point attains. */
  boolean reachOpenEnds() {
    return milp != null && problem.terms().stream().anyMatch(this::hasOpenEnds);
  }

  private boolean hasOpenEnds(Problem.Term term) {
    Curve curve = term.curve();
    return !problem.columns().get(term.argument()).integer()
        && IntStream.range(1, curve.size()).anyMatch(s -> curve.openSide(s) != 0);
  }
}
