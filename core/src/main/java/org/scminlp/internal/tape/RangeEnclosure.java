package org.scminlp.internal.tape;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.operator.ElementaryFunction;

/**
 * Encloses a symbolic function on boxes. Where very large or small numbers on the way leave the
 * {@link IntervalInterpreter} of its tape in doubt, that of a {@link Factoring} is taken as well,
 * and that of the tape with its {@link Denominators} cleared.
 */
public final class RangeEnclosure {
  /** A point's value is in doubt if its enclosure has this relative width. */
  private static final double BLURRED = 1e-9;

  /** An exponential beyond this size or its reciprocal begins to drown what is added to it. */
  private static final double LOPSIDED = 1e4;

  private final Tape tape;
  private final IntervalInterpreter plain;

  /** Whether to try the rewritings on every box in doubt, at some three times the cost. */
  public boolean eager;

  public RangeEnclosure(Tape tape) {
    this.tape = tape;
    plain = new IntervalInterpreter(tape);
  }

  public Jet over(double lo, double hi, int order) {
    return enclose(lo, hi, interpreter -> interpreter.over(lo, hi, order));
  }

  /** See {@link IntervalInterpreter#around}. */
  public Jet around(double lo, double hi, int order) {
    return enclose(lo, hi, interpreter -> interpreter.around(lo, hi, order));
  }

  private Jet enclose(double lo, double hi, Function<IntervalInterpreter, Jet> run) {
    Jet jet = withClearedDenominators(run.apply(plain), run);
    IntervalInterpreter factored = factored(jet, lo, hi);
    return factored == null ? jet : both(jet, run.apply(factored));
  }

  /** Only the derivatives are narrowed. The value is to show the rounding of the tape as it is. */
  private Jet withClearedDenominators(Jet jet, Function<IntervalInterpreter, Jet> run) {
    if (!eager || !jet.isSmooth() || jet.order() < 2 || !isInDoubt(jet, false)) {
      return jet;
    }
    Tape rewritten = Denominators.clear(tape, plain.slots());
    Jet cleared = rewritten == null ? Jet.UNDEFINED : run.apply(new IntervalInterpreter(rewritten));
    if (!cleared.isSmooth()) {
      return jet;
    }
    Jet narrower = both(jet, cleared);
    narrower.terms[0] = jet.value();
    return narrower;
  }

  private @Nullable IntervalInterpreter factored(Jet jet, double lo, double hi) {
    if (jet.isUndefined()
        || tape.firstPiecewise() >= 0
        || !isInDoubt(jet, lo == hi)
        || !(eager || isStrained())) {
      return null;
    }
    Tape rewritten =
        Factoring.rewrite(tape, plain.slots(), lo == hi ? lo : Doubles.split(lo, hi), eager);
    return rewritten == null ? null : new IntervalInterpreter(rewritten);
  }

  private static boolean isInDoubt(Jet jet, boolean point) {
    Interval value = jet.value();
    return jet.broken
        || jet.kinked
        || (point && value.width() > BLURRED * value.mignitude())
        || (jet.order() < 2
            ? !value.isBounded()
            : jet.terms[2].hasZero() && !jet.terms[2].isZero());
  }

  private boolean isStrained() {
    for (int i = 0; i < tape.length(); i++) {
      Interval value = plain.slots()[i + 1].value();
      boolean grows = tape.is(i, ElementaryFunction::isPositive);
      double limit = tape.operation(i) == Tape.EXP ? LOPSIDED : Factoring.EXTREME;
      double least = grows ? value.mignitude() : value.magnitude();
      if (value.magnitude() > limit || (least < 1 / limit && !value.isZero())) {
        return true;
      }
    }
    return false;
  }

  private static Jet both(Jet plain, Jet factored) {
    if (factored.isUndefined() || (plain.broken && !factored.broken)) {
      return factored;
    }
    var jet = new Jet(plain.terms.clone()).after(plain);
    jet.sharp &= factored.broken || factored.sharp;
    jet.kinked &= factored.broken || factored.kinked;
    for (int k = 0; k <= (factored.broken ? 0 : jet.order()); k++) {
      Interval common = plain.terms[k].intersect(factored.terms[k]);
      // The rounding of constants can leave the two just apart.
      jet.terms[k] = common.isEmpty() ? plain.terms[k] : common;
    }
    return jet;
  }
}
