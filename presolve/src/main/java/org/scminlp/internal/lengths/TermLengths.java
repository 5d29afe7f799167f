package org.scminlp.internal.lengths;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.scminlp.internal.lengths.Lengths.BLUR;
import static org.scminlp.internal.lengths.Lengths.NOISE;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.envelope.Probe;

/** Reads lengths off a term's shape, and passes them between its argument and its value. */
final class TermLengths {
  /** A term that changes by this share of what a parabola would is flat there. */
  private static final double FLAT = 0x1p-20;

  private final Draft draft;
  private final Lengths lengths;
  private final Probe probe = new Probe();
  private @Nullable Variation latest;

  TermLengths(Draft draft, Lengths lengths) {
    this.draft = draft;
    this.lengths = lengths;
  }

  void readShape(Link link) {
    Column x = link.argument;
    if (isUsable(link)) {
      var term = variation(link);
      lengths.note(x, term.toBreakpoints());
      double range = Math.min(x.width(), Math.scalb(1.0, Variation.FURTHEST));
      double all = term.over(range);
      // Half of all that it does, unless it goes on for ever.
      boolean levelsOff = x.isBounded() || term.over(Math.sqrt(range)) > (1 - FLAT) * all;
      double step =
          levelsOff && Double.isFinite(all) ? term.stepFor(all / 2, range / Lengths.GAIN) : 0;
      // Towards a pole a term does as much over every step, down to where its curve was cut off.
      lengths.note(x, link.hasOrHadPoles() && step < NOISE * range ? 0 : step);
      if (!x.isBounded() && link.value.cost != 0) {
        lengths.note(x, term.toSlope(link.value.cost > 0 ? 1 : -1, -x.cost / link.value.cost));
      }
    }
  }

  void passToArgument(Link link) {
    draft.checkpoint.run();
    Column x = link.argument;
    Column z = link.value;
    if (isUsable(link)
        && lengths.isKnown(z)
        && !z.isBlurred()
        && lengths.shortest(z) < z.width()
        && !link.hasOrHadPoles()) {
      lengths.note(x, variation(link).stepFor(lengths.shortest(z), lengths.shortest(x)));
    }
  }

  void passToValue(Link link) {
    Column x = link.argument;
    Column z = link.value;
    if (isUsable(link) && lengths.isKnown(x)) {
      draft.checkpoint.run();
      var term = variation(link);
      boolean ranged = z.isBounded() && !link.curve().hasPoles();
      double share = lengths.shortest(x) / lengths.longest(x);
      double near = term.typical(lengths.shortest(x));
      // Where the term is all but flat, the argument's short moves say nothing of its value's.
      lengths.note(z, ranged && near < FLAT * share * share * z.width() ? 0 : near);
      double far = ranged ? 0 : term.over(lengths.longest(x));
      lengths.note(z, far);
      if (z.isBounded() && far > 0) {
        // Next to a pole, the range is no measure.
        lengths.set(z, lengths.noted(z.index()).lower(), Math.min(z.width(), far));
      }
    }
  }

  /** However narrow its range, a value is no more exact than its formula and its argument. */
  void passRounding(Link link) {
    Column x = link.argument;
    Column z = link.value;
    if (!isUsable(link) || !z.isBounded() || z.isFixed() || x.integer || link.curve().hasPoles()) {
      return;
    }
    Range noted = lengths.noted(z.index());
    double step = Lengths.ABOVE_ROUNDING * Math.abs(x.reference());
    // An argument that is all but fixed still shows its slope, unless the term jumps there.
    double stretch = link.curve().size() == 1 ? Math.max(1, step / x.width()) : 1;
    double change = step > 0 ? stretch * variation(link).over(step) : 0;
    boolean narrowed = z.isBlurred() || Lengths.OUTLIER * x.width() < x.givenUpper - x.givenLower;
    double least = narrowed ? link.noise(x.reference()) / (NOISE / 16) : 0;
    least = change > noted.upper() && change < POSITIVE_INFINITY ? Math.max(least, change) : least;
    if (x.isBlurred() && link.curve().size() == 1) {
      least = Math.max(least, BLUR * z.width() * x.doubt() / x.width());
    }
    // A range that ends a rounding beyond a kink gives a level term values that are only rounding.
    if (link.tape.firstPiecewise() >= 0 && 2 * variation(link).withinRoundingOfEnds() > z.width()) {
      least = Math.max(least, BLUR * z.width());
    }
    lengths.set(z, Math.max(noted.lower(), least), noted.upper());
  }

  private Variation variation(Link link) {
    latest = latest == null ? new Variation(link, probe) : latest.orThatOf(link);
    return latest;
  }

  private static boolean isUsable(Link link) {
    return link.curve != null
        && !link.argument.isFixed()
        && (link.curve.size() > 0 || link.tape.isSymbolic());
  }
}
