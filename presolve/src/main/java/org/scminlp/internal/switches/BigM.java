package org.scminlp.internal.switches;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.scminlp.internal.draft.Activity;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;

/** Shrinks the coefficients of binaries to what the other columns' bounds can use. */
public final class BigM {
  /** A coefficient that is within this factor of what it could be is left as the user wrote it. */
  private static final double WORTHWHILE = 1.01;

  private BigM() {}

  public static void tighten(Draft draft) {
    if (!draft.asWritten) {
      draft.rows.replaceAll(row -> tightened(row, draft));
    }
  }

  private static Row tightened(Row row, Draft draft) {
    draft.checkpoint.run();
    Push push = Push.of(row.lower(), row.upper());
    if (push == Push.BOTH) {
      return row;
    }
    int sign = push == Push.DOWN ? 1 : -1;
    // The binaries are added up apart, since a huge one cancels against the side.
    double others = 0;
    double binaries = 0;
    double size = 0;
    for (int k = 0; k < row.columns().length; k++) {
      Column x = draft.column(row.columns()[k]);
      double greatest = -x.least(-sign * row.coefficients()[k]);
      binaries += x.isBinary() ? greatest : 0;
      others += x.isBinary() ? 0 : greatest;
      size += x.isBinary() ? 0 : Math.abs(greatest);
    }
    double excess = others + (binaries - Activity.side(row, sign));
    if (!(excess > Tolerances.ROUNDING * (size + binaries))) {
      return row;
    }
    double[] coefficients = row.coefficients().clone();
    double kept = 0;
    for (int k = 0; k < coefficients.length; k++) {
      if (draft.column(row.columns()[k]).isBinary()) {
        if (Math.abs(coefficients[k]) > WORTHWHILE * excess) {
          coefficients[k] = Math.copySign(excess, coefficients[k]);
        }
        kept += Math.max(0, sign * coefficients[k]);
      }
    }
    if (Arrays.equals(coefficients, row.coefficients())) {
      return row;
    }
    double side = kept == binaries ? Activity.side(row, sign) : others + (kept - excess);
    return sign > 0
        ? new Row(row.columns(), coefficients, NEGATIVE_INFINITY, side)
        : new Row(row.columns(), coefficients, -side, POSITIVE_INFINITY);
  }
}
