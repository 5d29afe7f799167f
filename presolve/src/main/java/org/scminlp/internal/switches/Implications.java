package org.scminlp.internal.switches;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Implication;
import org.scminlp.internal.draft.Push;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Tolerances;

/**
 * Writes rows that hold only where a form y in binaries is 1. With M the greatest value that the
 * body can have where y is 0, by the bounds that the model implies:
 *
 * <pre>
 * body &lt;= u y + M (1 - y)     once M is finite
 * (body - u) y &lt;= 0           if it never is; SCIP branches on y
 * </pre>
 */
public final class Implications {
  /** Beside a big M of this many times the side, the side would lose digits. */
  private static final double DROWNING = 0x1p10;

  private Implications() {}

  /** Adds a linear implication, which waits in the draft for as long as it has no big M. */
  static void add(Draft draft, Implication implication) {
    if (!tryToWrite(draft, implication)) {
      draft.implications.add(implication);
    }
  }

  /** Writes the waiting implications whose bounds have been found, and returns whether any were. */
  public static boolean writeBounded(Draft draft) {
    return draft.implications.removeIf(implication -> tryToWrite(draft, implication));
  }

  /** Writes all the waiting implications. */
  public static void writeAll(Draft draft) {
    writeBounded(draft);
    for (Implication implication : draft.implications) {
      Node excess = implication.body().affine(1, -implication.upper()).times(implication.on());
      Column value = draft.addColumn(excess, NEGATIVE_INFINITY, 0, false);
      draft.addGeneral(value, excess.flat(), Push.DOWN);
    }
    draft.implications.clear();
  }

  private static boolean tryToWrite(Draft draft, Implication implication) {
    Node idle = implication.idle();
    Rounded most = Rounded.of(idle.offset());
    for (int k = 0; k < idle.terms(); k++) {
      Column x = draft.column(idle.term(k).variable());
      double a = idle.coefficient(k);
      most = most.plus(Rounded.product(a, a > 0 ? x.upper : x.lower));
    }
    if (most.value() < POSITIVE_INFINITY) {
      Node allowed = side(draft, implication.on(), implication.upper(), most.above());
      draft.addRow(implication.body().plus(-1, allowed), NEGATIVE_INFINITY, 0);
    }
    return most.value() < POSITIVE_INFINITY;
  }

  /**
   * An affine form that is {@code upper} where {@code on} is 1, and else no less than {@code most}.
   */
  static Node side(Draft draft, Node on, double upper, double most) {
    // A step that is all rounding would be noise in the LP, and a larger M is as valid.
    boolean close = Math.abs(most - upper) < Tolerances.FEASIBILITY * Math.abs(upper);
    double bigM = !close ? most : most <= upper ? upper : upper + Math.abs(upper) / DROWNING;
    Rounded step = Rounded.of(bigM).plus(Rounded.of(-upper));
    Node off = on.affine(-1, 1).flat();
    if (off.offset() != 0) {
      if (step.error() == 0 || Math.abs(bigM) <= DROWNING * Math.abs(upper)) {
        return on.affine(-step.below(), bigM);
      }
      Node complement = draft.addColumn(off, 0, 1, true).node;
      draft.addRow(off.plus(-1, complement), 0, 0);
      off = complement;
    }
    return off.affine(step.above(), upper);
  }
}
