package org.scminlp.internal.hull;

import java.util.function.IntToDoubleFunction;
import org.scminlp.internal.problem.Problem;

/** The bounds at a node of a search, by column. */
public record Ranges(IntToDoubleFunction lower, IntToDoubleFunction upper) {
  /** The bounds with which a problem starts. */
  public static Ranges of(Problem problem) {
    return new Ranges(j -> problem.columns().get(j).lower(), j -> problem.columns().get(j).upper());
  }
}
