package org.scminlp.internal.handler;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.cut.Cut;
import org.scminlp.internal.cut.Separator;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Monitor;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Witness;
import org.scminlp.internal.problem.Work;
import org.scminlp.scip.jni.plugin.HandlerContext;

/** Passes cuts to SCIP in a form that its tolerances leave valid and effective. */
final class CutWriter implements Cut.Sink {
  /** SCIP cannot hold a coefficient below 1e-9, and a cut that loses one is weaker. */
  private static final double TINY = 2 * Tolerances.LP_ZERO;

  /** SCIP takes numbers from 1e15 as huge, and from 1e20 as infinite. */
  private static final double HUGE = 1e15;

  /** A cut is scaled up by at most this, for the LP to notice its violation or a coefficient. */
  private static final double MAX_SCALE = 4096;

  private final Problem problem;
  private final double noticeable;
  private final Work work;
  private final Witness witness;
  private Class<?> source = CutWriter.class;
  private @Nullable HandlerContext search;
  private int count;

  CutWriter(Problem problem, Numerics numerics, Monitor monitor) {
    this.problem = problem;
    work = monitor.work();
    witness = monitor.witness();
    noticeable = 4 * numerics.feasibility();
  }

  void begin(HandlerContext target) {
    search = target;
    count = 0;
  }

  /** Says where the next cuts come from. */
  CutWriter from(Separator next) {
    source = next.getClass();
    return this;
  }

  /** The cuts passed on since {@link #begin}. */
  int count() {
    return count;
  }

  @Override
  public void accept(Cut cut) {
    if (witness.isPresent()) {
      check(cut, Arrays.copyOf(cut.columns, cut.size), Objects.requireNonNull(search));
    }
    add(cut);
  }

  private void add(Cut cut) {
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

  /**
   * Passes on a row that has only a lower side.
   *
   * @param premises the columns on whose bounds it rests, which need not all be in it
   */
  void write(Class<?> maker, Row row, int[] premises, boolean local, double violation) {
    var cut = new Cut(row.columns().length);
    cut.size = row.columns().length;
    System.arraycopy(row.columns(), 0, cut.columns, 0, cut.size);
    System.arraycopy(row.coefficients(), 0, cut.coefficients, 0, cut.size);
    cut.lower = row.lower();
    cut.local = local;
    cut.violation = violation;
    source = maker;
    if (witness.isPresent()) {
      check(cut, premises, Objects.requireNonNull(search));
    }
    add(cut);
  }

  /** A cut has to keep the witness if the bounds on which it was made do. */
  private void check(Cut cut, int[] premises, HandlerContext node) {
    int[] columns = Arrays.copyOf(cut.columns, cut.size);
    if (IntStream.of(premises)
        .allMatch(
            j ->
                cut.local
                    ? witness.liesIn(j, node.lower(j), node.upper(j))
                    : witness.liesIn(j, node.globalLower(j), node.globalUpper(j)))) {
      double[] coefficients = Arrays.copyOf(cut.coefficients, cut.size);
      witness.checkRow(
          source.getSimpleName(),
          new Row(columns, coefficients, cut.lower, Double.POSITIVE_INFINITY));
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
