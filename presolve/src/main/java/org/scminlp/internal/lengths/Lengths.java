package org.scminlp.internal.lengths;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.draft.Setup;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Segments;

/**
 * Estimates, for each column, the shortest and the longest move that matter. Each comes from the
 * model and changes with the column's unit: its range, what it takes to fill a row's side, where
 * its terms bend, and what the columns beside it do to a row. A loose bound makes the two differ.
 */
public final class Lengths {
  /** A length keeps this far above the rounding of the column's values. */
  public static final double ABOVE_ROUNDING = 0x1p-20;

  /** A number that is this small beside those that it came from is taken for their rounding. */
  static final double NOISE = Math.sqrt(Tolerances.EPSILON);

  /** Only a length that changes by this factor is passed on. */
  static final double GAIN = 4;

  /** A range is loose if it holds this many of the shortest moves. */
  private static final double LOOSE = 0x1p12;

  /** A blurred point is this many doubts long, so that its rounding is below every tolerance. */
  static final double BLUR = 0x1p36;

  static final double OUTLIER = 32;
  private static final int TRUSTED_DEPTH = 2;
  static final int SWEEPS = 4;

  private final Draft draft;
  private final FormulaLengths formulas;
  private final TermLengths terms;
  private final double[] shortest;
  private final double[] longest;
  private final double[] atIncumbent;

  /** By column, the sum of the exponents of the moves that were noted, and their number. */
  private final double[] exponents;

  private final int[] notes;

  /** By column, through how many rows its lengths came. */
  private final int[] depths;

  /** By column, the term whose value it is. */
  private final @Nullable Link[] links;

  private boolean changed;

  public Lengths(Draft draft) {
    this.draft = draft;
    formulas = new FormulaLengths(draft, this);
    terms = new TermLengths(draft, this);
    shortest = new double[draft.columns.size()];
    longest = new double[shortest.length];
    atIncumbent = new double[shortest.length];
    exponents = new double[shortest.length];
    notes = new int[shortest.length];
    depths = new int[shortest.length];
    links = new Link[shortest.length];
    draft.links.forEach(link -> links[link.value.index()] = link);
    draft.columns.forEach(this::readBounds);
    draft.links.forEach(terms::readShape);
    // How far a cutoff lies from 0 says nothing of the columns.
    draft.rows.subList(0, draft.rows.size() - (draft.hasCutoff ? 1 : 0)).forEach(this::readSides);
    if (!draft.columns.stream().allMatch(Column::isBounded)) {
      draft.rows.forEach(row -> passSize(row, x -> !x.isBounded(), Range.ALL));
      draft.columns.forEach(this::dropOutliers);
    }
    readIncumbent();
    passBack();
    sweep(this::passLooseness);
    if (!draft.columns.stream().allMatch(this::isKnown)) {
      guess();
    }
    // Last, and never back again: a square's lengths differ by the square of its argument's ratio.
    draft.columns.forEach(this::derive);
    draft.links.forEach(terms::passRounding);
  }

  /** Gives lengths to the columns of which bounds, sides and terms have said nothing. */
  private void guess() {
    fill();
    draft.columns.stream()
        .filter(x -> !isKnown(x) && x.meaning == null)
        .forEach(x -> note(x, Math.abs(x.reference())));
    seed(x -> x.cost != 0 && !x.argument, true);
    seed(x -> x.cost != 0, true);
    seed(x -> x.meaning == null, false);
    seed(x -> true, false);
  }

  public double shortest(Column x) {
    return x.integer ? Math.max(1, shortest[x.index()]) : shortest[x.index()];
  }

  public double longest(Column x) {
    return Math.max(shortest(x), longest[x.index()]);
  }

  /** The typical move, unless that is far more than the shortest. */
  public double fine(Column x) {
    return Math.min(typical(x), 16 * shortest(x));
  }

  /** The move that leads to the incumbent, or 0. */
  public double toIncumbent(Column x) {
    return atIncumbent[x.index()];
  }

  /** The geometric mean of the two, which is 0 for a fixed column. */
  public double typical(Column x) {
    return x.isFixed() ? 0 : Math.sqrt(shortest(x)) * Math.sqrt(longest(x));
  }

  /** The typical change of an affine form. */
  public double of(Node form) {
    double length = 0;
    for (int i = 0; i < form.terms(); i++) {
      int j = form.term(i).variable();
      length += j < shortest.length ? Math.abs(form.coefficient(i)) * typical(draft.column(j)) : 0;
    }
    return length;
  }

  /** Whether most of its range is of no interest, as far as the model shows. */
  boolean isLoose(Column x) {
    return isKnown(x) && !x.isFixed() && LOOSE * shortest(x) < longest(x);
  }

  /** The shortest and the longest move noted so far. */
  Range noted(int j) {
    return new Range(shortest[j], longest[j]);
  }

  /** Overrules what was noted. */
  void set(Column x, double shortestMove, double longestMove) {
    shortest[x.index()] = shortestMove;
    longest[x.index()] = longestMove;
  }

  boolean isKnown(Column x) {
    return x.isFixed() || longest[x.index()] > 0;
  }

  /** Takes note of a move that matters. One to a jump within the doubt of a bound is none. */
  void note(Column x, double length) {
    int j = x.index();
    double least = isKnown(x) ? GAIN * GAIN * x.doubt() : 0; // Any length is better than none.
    if (length > least && length < POSITIVE_INFINITY && !x.isFixed() && !x.isBlurred()) {
      changed |= length < shortest[j] / GAIN;
      shortest[j] = Math.min(shortest[j], length);
      longest[j] = x.isBounded() ? longest[j] : Math.max(longest[j], length);
      exponents[j] += Math.getExponent(length);
      notes[j]++;
    }
  }

  private void readBounds(Column x) {
    shortest[x.index()] = x.width();
    longest[x.index()] = x.isBounded() ? x.width() : 0;
    if (x.isBlurred()) {
      shortest[x.index()] = longest[x.index()] = BLUR * x.doubt();
    }
  }

  private void readSides(Row row) {
    draft.checkpoint.run();
    double activity = 0;
    double noise = 0;
    for (int k = 0; k < row.columns().length; k++) {
      Column x = draft.column(row.columns()[k]);
      // A row that only bounds a value has given that its origin, but speaks of its size too.
      double origin = row.columns().length == 1 && x.meaning != null ? 0 : x.origin();
      activity += row.coefficients()[k] * origin;
      noise += Math.abs(row.coefficients()[k]) * NOISE * Math.abs(origin);
    }
    for (double side : new double[] {row.lower(), row.upper()}) {
      double distance = Math.abs(side - activity);
      for (int k = 0;
          k < row.columns().length && distance > noise && distance < POSITIVE_INFINITY;
          k++) {
        note(draft.column(row.columns()[k]), distance / Math.abs(row.coefficients()[k]));
      }
    }
  }

  /** Without a range to hold them against, only the moves near their geometric mean count. */
  private void dropOutliers(Column x) {
    int j = x.index();
    if (!x.isBounded() && notes[j] > 0) {
      double mean = Math.pow(2, exponents[j] / notes[j]);
      shortest[j] = Math.max(shortest[j], mean / OUTLIER);
      longest[j] = Math.min(longest[j], mean * OUTLIER);
    }
  }

  private void readIncumbent() {
    Setup.Incumbent incumbent = draft.setup.incumbent();
    if (incumbent != null) {
      double[] values = draft.valuesAt(incumbent.point());
      for (Column x : draft.columns) {
        double distance = Math.abs(values[x.index()] - x.reference());
        atIncumbent[x.index()] = Double.isFinite(distance) ? distance : 0;
        if (distance > NOISE * longest[x.index()] || (distance > 0 && draft.setup.stalls() > 1)) {
          note(x, x.isBounded() && draft.setup.stalls() == 0 ? 0 : distance);
        }
      }
    }
  }

  /** What is asked of a value is asked of its arguments, from the outermost function inwards. */
  private void passBack() {
    Map<Column, Node> products = new HashMap<>();
    draft.generals.forEach(general -> products.put(general.value(), general.body()));
    for (int j = shortest.length - 1; j >= 0; j--) {
      Node product = products.isEmpty() ? null : products.get(draft.column(j));
      Link link = links[j];
      if (product != null) {
        formulas.passToFactors(draft.column(j), product);
      } else if (link != null) {
        terms.passToArgument(link);
      }
    }
  }

  private void sweep(Consumer<Row> pass) {
    changed = true;
    for (int sweep = 0; sweep < SWEEPS && changed; sweep++) {
      changed = false;
      for (int r = 0; r < draft.rows.size(); r++) {
        draft.checkpoint.run();
        pass.accept(draft.rows.get(sweep % 2 == 0 ? r : draft.rows.size() - 1 - r));
      }
    }
  }

  /** Gives the columns that have no lengths yet those that their neighbours suggest. */
  private void fill() {
    for (int round = 0;
        round < SWEEPS && !draft.columns.stream().allMatch(this::isKnown);
        round++) {
      // Each row along a chain multiplies the error of the last, so guesses stay among what is
      // known.
      DoubleSummaryStatistics known =
          draft.columns.stream()
              .filter(x -> isKnown(x) && !x.isFixed())
              .mapToDouble(this::typical)
              .summaryStatistics();
      Range plausible = new Range(known.getMin(), known.getMax());
      draft.columns.stream().filter(x -> !isKnown(x)).forEach(this::derive);
      sweep(row -> passSize(row, x -> !isKnown(x), plausible));
      draft.links.stream().filter(link -> !isKnown(link.argument)).forEach(terms::passToArgument);
    }
  }

  /** A column of ours varies as its formula does over the columns in that. */
  private void derive(Column z) {
    Link link = links[z.index()];
    if (link == null) {
      formulas.readMeaning(z);
    } else {
      terms.passToValue(link);
    }
  }

  /** The chosen columns move about as much as the others in the row. */
  private void passSize(Row row, Predicate<Column> chosen, Range plausible) {
    int depth = Integer.MAX_VALUE;
    double logarithms = 0;
    int known = 0;
    for (int k = 0; k < row.columns().length; k++) {
      Column x = draft.column(row.columns()[k]);
      if (!chosen.test(x) && !x.isFixed()) {
        logarithms += Math.getExponent(row.coefficients()[k] * typical(x));
        known++;
        depth = Math.min(depth, depths[x.index()]);
      }
    }
    for (int k = 0; k < row.columns().length && known > 0; k++) {
      Column x = draft.column(row.columns()[k]);
      if (chosen.test(x)) {
        double length = Math.pow(2, logarithms / known) / Math.abs(row.coefficients()[k]);
        depths[x.index()] = isKnown(x) ? 0 : depth + 1;
        note(
            x,
            depth < TRUSTED_DEPTH
                ? length
                : Segments.clamp(length, plausible.lower(), plausible.upper()));
      }
    }
  }

  /** Beside a column with a loose bound, the others may have one too, though no looser. */
  private void passLooseness(Row row) {
    double finest = POSITIVE_INFINITY;
    double looseness = 1;
    for (int k = 0; k < row.columns().length; k++) {
      Column x = draft.column(row.columns()[k]);
      double move = Math.abs(row.coefficients()[k]) * shortest(x);
      if (isLoose(x) && move < finest) {
        finest = move;
        looseness = shortest(x) / longest(x);
      }
    }
    for (int k = 0; k < row.columns().length && looseness < 1; k++) {
      Column x = draft.column(row.columns()[k]);
      note(x, Math.max(finest / Math.abs(row.coefficients()[k]), looseness * longest[x.index()]));
    }
  }

  /**
   * Gives lengths to the chosen columns that have none: by their cost, so that they weigh in the
   * objective as the others do, or else the user's own unit.
   */
  private void seed(Predicate<Column> chosen, boolean byCost) {
    fill();
    List<Column> unknown = draft.columns.stream().filter(x -> !isKnown(x)).filter(chosen).toList();
    if (!unknown.isEmpty()) {
      double weight =
          draft.columns.stream()
              .filter(x -> isKnown(x) && !x.isFixed() && x.cost != 0)
              .mapToDouble(x -> Math.log(Math.abs(x.cost) * typical(x)))
              .average()
              .orElse(0);
      unknown.forEach(x -> note(x, byCost ? Math.exp(weight) / Math.abs(x.cost) : 1));
    }
  }
}
