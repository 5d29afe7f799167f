package org.scminlp.scip;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.cut.Cut;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Work;
import org.scminlp.scip.jni.Search;

/** Passes cuts to SCIP in a form that its tolerances leave valid and effective. */
final class CutWriter implements Cut.Sink {
  /** SCIP cannot hold a coefficient below 1e-9, and a cut that loses one is weaker. */
  private static final double TINY = 2e-9;

  /** SCIP takes numbers from 1e15 as huge, and from 1e20 as infinite. */
  private static final double HUGE = 1e15;

  /** A cut is scaled up by at most this, for the LP to notice its violation or a coefficient. */
  private static final double MAX_SCALE = 4096;

  private final Problem problem;
  private final double noticeable;
  private final Work work;
  private @Nullable Search search;
  private int count;

  CutWriter(Problem problem, Care care, Work work) {
    this.problem = problem;
    this.work = work;
    noticeable = 4 * care.feasibility();
  }

  void begin(Search target) {
    search = target;
    count = 0;
  }

  /** The cuts passed on since {@link #begin}. */
  int count() {
    return count;
  }

  @Override
  public void accept(Cut cut) {
    double scale = scale(cut);
    if (!(Math.abs(scale * cut.lower) < HUGE)
        || (cut.violation > 0 && scale * cut.violation < noticeable / 2)) {
      return;
    }
    for (int k = 0; k < cut.size; k++) {
      cut.coefficients[k] *= scale;
    }
    boolean added =
        Objects.requireNonNull(search)
            .addCut(
                cut.size,
                cut.columns,
                cut.coefficients,
                scale * cut.lower,
                Double.POSITIVE_INFINITY,
                cut.local,
                true,
                !cut.local);
    if (added) {
      count++;
      work.cuts.increment();
    }
  }

  private double scale(Cut cut) {
    double needed = cut.violation > 0 ? noticeable / cut.violation : 1;
    for (int k = 0; k < cut.size; k++) {
      double coefficient = cut.coefficients[k];
      if (coefficient != 0
          && Math.abs(coefficient) < TINY
          && Math.abs(coefficient * farEnd(cut.columns[k], coefficient)) > noticeable / 16) {
        needed = Math.max(needed, TINY / Math.abs(coefficient));
      }
    }
    return needed <= 1 ? 1 : Math.min(MAX_SCALE, Math.scalb(2.0, Math.getExponent(needed)));
  }

  /** The bound at which a column does most to satisfy a cut. */
  private double farEnd(int column, double coefficient) {
    Problem.Column bounds = problem.columns().get(column);
    return coefficient > 0 ? bounds.upper() : bounds.lower();
  }
}
