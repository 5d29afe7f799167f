package org.scminlp.internal.draft;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scminlp.ModelException;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.KeptCurves;
import org.scminlp.internal.problem.Memo;
import org.scminlp.internal.tape.Tape;

/** Partitions each function once for each domain. */
public final class Curves {

  private final Memo<KeptCurves.Key, Curve> known = new Memo<>();
  private final Draft draft;
  private @Nullable KeptCurves kept;

  Curves(Draft draft) {
    this.draft = draft;
  }

  /** Shares partitions with other solves from now on, if there are any. */
  public void share(@Nullable KeptCurves others) {
    kept = others;
  }

  /** The curve of a link's function, or of a variant of it. */
  public Curve of(Link link, Tape tape, double lower, double upper) {
    return of(tape, lower, upper, () -> Refusals.subject(draft, link, link.push.down() ? 1 : -1));
  }

  private Curve of(Tape tape, double lower, double upper, Supplier<String> name) {
    Supplier<Curve> partition = () -> Curve.of(tape, lower, upper, draft.checkpoint, name);
    return known.get(
        new KeptCurves.Key(tape, lower + 0.0, upper + 0.0),
        key -> kept == null ? partition.get() : kept.get(key, partition));
  }

  /** The curve, or none if the domain is too wide to be partitioned. */
  public @Nullable Curve find(Node function, Column x) {
    return find(function, x.lower, x.upper);
  }

  public @Nullable Curve find(Node function, double lower, double upper) {
    Tape tape = Tape.compile(function);
    try {
      return of(tape, lower, upper, () -> draft.text(function));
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
  public boolean refresh(Link link) {
    Column x = link.argument;
    if (link.tape.isSymbolic() && x.lowerDoubt + x.upperDoubt > 0) {
      x.lower = behindPoles(link.tape, x.lower, Math.min(x.upper, x.lower + x.lowerDoubt));
      x.upper = behindPoles(link.tape, x.upper, Math.max(x.lower, x.upper - x.upperDoubt));
    }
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

  /**
   * Moves a bound that was widened for rounding onto the pole that it has crossed, if any. Else
   * {@code u >= 0.25} would leave {@code 1 / (u - 0.25)} a sliver of huge negative values.
   */
  private static double behindPoles(Tape tape, double bound, double sure) {
    if (bound == sure || !hasPole(tape, bound, sure) || hasPole(tape, sure, sure)) {
      return bound;
    }
    double pole = bound;
    double clear = sure;
    for (double middle = Doubles.median(pole, clear);
        middle != pole && middle != clear;
        middle = Doubles.median(pole, clear)) {
      if (hasPole(tape, middle, sure)) {
        pole = middle;
      } else {
        clear = middle;
      }
    }
    return Math.abs(pole) < Math.ulp(sure) ? 0 : pole;
  }

  private static boolean hasPole(Tape tape, double a, double b) {
    Interval range = tape.range(Math.min(a, b), Math.max(a, b));
    return range.isEmpty() || Double.isInfinite(range.upper() - range.lower());
  }
}
