package org.scminlp.internal.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scminlp.ModelException;
import org.scminlp.internal.curve.Curve;
import org.scminlp.internal.curve.Tape;
import org.scminlp.internal.expr.Node;

/** Partitions each function once for each domain. */
final class Curves {
  private record Key(Tape tape, double lower, double upper) {}

  private final Map<Key, Curve> known = new HashMap<>();
  private final Draft draft;

  Curves(Draft draft) {
    this.draft = draft;
  }

  /** The curve of a link's function, or of a variant of it. */
  Curve of(Link link, Tape tape, double lower, double upper) {
    return of(tape, lower, upper, () -> Messages.subject(draft, link, link.push.down() ? 1 : -1));
  }

  private Curve of(Tape tape, double lower, double upper, Supplier<String> name) {
    return known.computeIfAbsent(
        new Key(tape, lower + 0.0, upper + 0.0),
        key -> Curve.of(tape, lower, upper, draft.checkpoint, name));
  }

  /** The curve, or none if the domain is too wide to be partitioned. */
  @Nullable Curve find(Node function, Column x) {
    Tape tape = Tape.compile(function);
    try {
      return of(tape, x.lower, x.upper, () -> draft.text(function));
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
      link.curve = of(link, link.tape, x.lower, x.upper);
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
