package org.scminlp.internal.analysis;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.ModelException;
import org.scminlp.internal.curve.Curve;
import org.scminlp.internal.curve.Tape;

/** Partitions each function once for each domain. */
final class Curves {
  private record Key(Tape tape, double lower, double upper) {}

  private final Map<Key, Curve> known = new HashMap<>();
  private final Runnable checkpoint;

  Curves(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  Curve of(Tape tape, double lower, double upper) {
    return known.computeIfAbsent(
        new Key(tape, lower + 0.0, upper + 0.0), key -> Curve.of(tape, lower, upper, checkpoint));
  }

  /** The curve, or none if the domain is too wide to be partitioned. */
  @Nullable Curve find(Tape tape, double lower, double upper) {
    try {
      return of(tape, lower, upper);
    } catch (ModelException tooWide) {
      if (!tape.isSymbolic()) {
        throw tooWide;
      }
      return null;
    }
  }

  /**
   * Partitions the link on its argument's bounds, unless they would give the curve that it has. A
   * failure is kept for later, since tighter bounds may yet be found.
   *
   * @return whether it was partitioned anew
   */
  boolean refresh(Link link) {
    Column x = link.argument;
    if (x.lower == link.curveLower && x.upper == link.curveUpper) {
      return false;
    }
    link.curveLower = x.lower;
    link.curveUpper = x.upper;
    try {
      link.curve = of(link.tape, x.lower, x.upper);
      link.failure = null;
    } catch (ModelException e) {
      if (!link.tape.isSymbolic()) {
        throw e;
      }
      link.curve = null;
      link.failure = e;
    }
    return true;
  }
}
