package org.scminlp.internal.analysis;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Estimates, for each column, the shortest and the longest move that matter. Each comes from the
 * model and changes with the column's unit: its range, what it takes to fill a row's side, where
 * its terms bend, and what the columns beside it do to a row. A loose bound makes the two differ.
 */
final class Lengths {
  /** A number that is this small beside those that it came from is taken for their rounding. */
  private static final double NOISE = 0x1p-26;

  /** A term that changes by this share of what a parabola would is flat there. */
  private static final double FLAT = 0x1p-20;

  /** Only a length that changes by this factor is passed on. */
  private static final double GAIN = 4;

  private static final int SWEEPS = 4;

  private final Draft draft;
  private final Probe probe = new Probe();
  private final double[] shortest;
  private final double[] longest;
  private final BitSet linked = new BitSet();

  /** The columns whose lengths have changed since their terms were last looked at. */
  private final BitSet fresh = new BitSet();

  private boolean changed;

  Lengths(Draft draft) {
    this.draft = draft;
    shortest = new double[draft.columns.size()];
    longest = new double[shortest.length];
    draft.links.forEach(link -> linked.set(link.value.index()));
    draft.columns.forEach(this::readBounds);
    draft.links.forEach(this::readShape);
    // How far a cutoff lies from 0 says nothing of the columns.
    draft.rows.subList(0, draft.rows.size() - (draft.hasCutoff ? 1 : 0)).forEach(this::readSides);
    readIncumbent();
    fresh.set(0, shortest.length);
    spread();
    seed(x -> x.cost != 0 && !x.argument, true);
    seed(x -> x.cost != 0, true);
    seed(x -> x.meaning == null, false);
    seed(x -> true, false);
  }

  double shortest(Column x) {
    return x.integer ? Math.max(1, shortest[x.index()]) : shortest[x.index()];
  }

  double longest(Column x) {
    return Math.max(shortest(x), longest[x.index()]);
  }

  /** The geometric mean of the two, which is 0 for a fixed column. */
  double typical(Column x) {
    return x.isFixed() ? 0 : Math.sqrt(shortest(x)) * Math.sqrt(longest(x));
  }

  /** The typical change of an affine form. */
  double of(Node form) {
    double length = 0;
    for (int i = 0; i < form.terms(); i++) {
      int j = form.term(i).variable();
      length += j < shortest.length ? Math.abs(form.coefficient(i)) * typical(draft.column(j)) : 0;
    }
    return length;
  }

  private boolean isKnown(Column x) {
    return x.isFixed() || longest[x.index()] > 0;
  }

  /** Takes note of a move that matters. */
  private void note(Column x, double length) {
    int j = x.index();
    if (length > 0 && length < POSITIVE_INFINITY && !x.isFixed()) {
      if (length < shortest[j] / GAIN) {
        fresh.set(j);
        changed = true;
      }
      shortest[j] = Math.min(shortest[j], length);
      longest[j] = x.isBounded() ? longest[j] : Math.max(longest[j], length);
    }
  }

  private void readBounds(Column x) {
    shortest[x.index()] = x.width();
    longest[x.index()] = x.isBounded() ? x.width() : 0;
    if (!x.isBounded() && x.meaning == null && Math.abs(x.reference()) > x.doubt()) {
      note(x, Math.abs(x.reference()));
    }
  }

  private void readShape(Link link) {
    Column x = link.argument;
    if (isUsable(link)) {
      var term = new Variation(link, probe);
      note(x, term.toBreakpoints());
      double range = Math.min(x.width(), Math.scalb(1.0, Variation.FURTHEST));
      double all = term.over(range);
      // Half of all that it does, unless it goes on for ever.
      boolean levelsOff = x.isBounded() || term.over(Math.sqrt(range)) > (1 - FLAT) * all;
      note(x, levelsOff && Double.isFinite(all) ? term.stepFor(all / 2, range / GAIN) : 0);
      if (!x.isBounded() && link.value.cost != 0) {
        note(x, term.toSlope(link.value.cost > 0 ? 1 : -1, -x.cost / link.value.cost));
      }
    }
  }

  private static boolean isUsable(Link link) {
    return link.curve != null
        && !link.argument.isFixed()
        && (link.curve.size() > 0 || link.tape.isSymbolic());
  }

  private void readSides(Row row) {
    draft.checkpoint.run();
    double activity = 0;
    double noise = 0;
    for (int k = 0; k < row.columns().length; k++) {
      Column x = draft.column(row.columns()[k]);
      activity += row.coefficients()[k] * x.origin();
      noise += Math.abs(row.coefficients()[k]) * NOISE * Math.abs(x.origin());
    }
    for (double side : new double[] {row.lower(), row.upper()}) {
      double distance = Math.abs(side - activity);
      for (int k = 0; k < row.columns().length && distance > noise; k++) {
        note(draft.column(row.columns()[k]), distance / Math.abs(row.coefficients()[k]));
      }
    }
  }

  private void readIncumbent() {
    Setup.Incumbent incumbent = draft.setup.incumbent();
    if (incumbent != null) {
      double[] values = draft.valuesAt(incumbent.point());
      for (Column x : draft.columns) {
        double distance = Math.abs(values[x.index()] - x.reference());
        if (distance > NOISE * longest[x.index()] || (distance > 0 && draft.setup.stalls() > 1)) {
          note(x, x.isBounded() && draft.setup.stalls() == 0 ? 0 : distance);
        }
      }
    }
  }

  /** Passes the lengths on through the terms, the products and the rows. */
  private void spread() {
    changed = true;
    for (int sweep = 0; sweep < SWEEPS && changed; sweep++) {
      changed = false;
      var stale = (BitSet) fresh.clone();
      fresh.clear();
      for (Link link : draft.links) {
        if (isUsable(link) && (stale.get(link.argument.index()) || stale.get(link.value.index()))) {
          passOn(link);
        }
      }
      draft.columns.forEach(this::readMeaning);
      for (int r = 0; r < draft.rows.size(); r++) {
        passOn(draft.rows.get(sweep % 2 == 0 ? r : draft.rows.size() - 1 - r), sweep == 0);
      }
    }
  }

  private void passOn(Link link) {
    draft.checkpoint.run();
    Column x = link.argument;
    Column z = link.value;
    var term = new Variation(link, probe);
    boolean ranged = z.isBounded() && !link.curve().hasPoles();
    if (isKnown(z) && shortest(z) < z.width() && (ranged || !z.isBounded())) {
      note(x, term.stepFor(shortest(z), shortest(x)));
    }
    if (isKnown(x)) {
      double share = shortest(x) / longest(x);
      double floor = ranged ? FLAT * share * share * z.width() : 0;
      double near = term.typical(shortest(x));
      // Where the term is all but flat, the argument's short moves say nothing of its value's.
      note(z, near >= floor ? near : 0);
      double far = ranged ? 0 : term.over(longest(x));
      note(z, far);
      if (z.isBounded() && far > 0) {
        longest[z.index()] = Math.min(z.width(), far); // Next to a pole, the range is no measure.
      }
    }
  }

  /** A column for a product or a convex part varies as its formula does over its own columns. */
  private void readMeaning(Column x) {
    Node meaning = x.meaning;
    if (meaning == null || meaning.isAffine() || linked.get(x.index()) || x.integer) {
      return;
    }
    draft.checkpoint.run();
    if (Arrays.stream(new Program(meaning).variables()).allMatch(j -> isKnown(draft.column(j)))) {
      note(x, Range.of(meaning, j -> around(draft.column(j), shortest[j])).width());
      note(x, Range.of(meaning, j -> around(draft.column(j), longest[j])).width());
    }
  }

  private static Range around(Column x, double length) {
    return new Range(x.clamp(x.reference() - length), x.clamp(x.reference() + length));
  }

  /**
   * A column without bounds moves about as much as the others in its row. One whose neighbour has a
   * loose bound may have one too, though no looser.
   */
  private void passOn(Row row, boolean first) {
    draft.checkpoint.run();
    double logarithms = 0;
    int known = 0;
    double finest = POSITIVE_INFINITY;
    double looseness = 1;
    for (int k = 0; k < row.columns().length; k++) {
      Column x = draft.column(row.columns()[k]);
      double a = Math.abs(row.coefficients()[k]);
      if (isKnown(x) && !x.isFixed()) {
        logarithms += Math.getExponent(a * typical(x));
        known++;
        if (GAIN * shortest(x) < longest(x) && a * shortest(x) < finest) {
          finest = a * shortest(x);
          looseness = shortest(x) / longest(x);
        }
      }
    }
    for (int k = 0; k < row.columns().length && known > 0; k++) {
      Column x = draft.column(row.columns()[k]);
      double a = Math.abs(row.coefficients()[k]);
      if (!isKnown(x) || (first && !x.isBounded())) {
        note(x, Math.pow(2, logarithms / known) / a);
      }
      note(x, Math.max(finest / a, looseness * longest[x.index()]));
    }
  }

  /**
   * Gives lengths to the chosen columns that have none: by their cost, so that they weigh in the
   * objective as the others do, or else the user's own unit.
   */
  private void seed(Predicate<Column> chosen, boolean byCost) {
    List<Column> unknown = draft.columns.stream().filter(x -> !isKnown(x)).filter(chosen).toList();
    if (!unknown.isEmpty()) {
      double weight =
          draft.columns.stream()
              .filter(x -> isKnown(x) && !x.isFixed() && x.cost != 0)
              .mapToDouble(x -> Math.log(Math.abs(x.cost) * typical(x)))
              .average()
              .orElse(0);
      unknown.forEach(x -> note(x, byCost ? Math.exp(weight) / Math.abs(x.cost) : 1));
      spread();
    }
  }
}
