package org.scminlp.internal.bounds;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import org.scminlp.Variable;
import org.scminlp.internal.draft.Activity;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Curves;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.EndValues;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem.Row;

/** Tightens bounds through the rows and, in both directions, through the terms. */
public final class BoundPropagation {
  /** A bound beyond this on a user's variable helps nobody. */
  static final double USELESS = 1e18;

  /** But one that keeps it away from 0 says where its points are, as far as terms are followed. */
  private static final double FURTHEST = Doubles.HORIZON / 16;

  /** A term's value may be a high power of such a variable. */
  private static final double USELESS_VALUE = 1e150;

  /**
   * Widens what a curve says about its values, for rounding. No margin may be a power of ten: a
   * bound that is loose by exactly SCIP's epsilon has made its presolve cut off the optimum.
   */
  private static final double MARGIN = 0x1p16 * Tolerances.EPSILON;

  /** Widens what a curve says about its argument, so that a pole at a bound stays in sight. */
  private static final double POLE_MARGIN = 0x1p-23;

  /** The doubt in a bound is its margin and its rounding, which is far less. */
  static final double OVER = 1.01;

  /** A gain of less than this share of a range is not passed on. */
  private static final double GAIN = 1e-3;

  /** Keeps the work linear where bounds creep. */
  private static final int MAX_VISITS = 20;

  private final Draft draft;
  private final Curves curves;
  private final Probe probe = new Probe();
  private final ValueRanges ranges = new ValueRanges();
  private final ProductPropagation products;
  private final Queue rowQueue;
  private final Queue linkQueue;
  private final boolean[] queued;
  private final int[] visits;
  private boolean gained;

  /** The constraints of column j, rows and then links, are from first[j] to first[j + 1]. */
  private final int[] first;

  private final int[] constraints;

  public BoundPropagation(Draft draft) {
    this.draft = draft;
    curves = draft.curves;
    products = new ProductPropagation(draft, this);
    visits = new int[draft.rows.size() + draft.links.size()];
    queued = new boolean[visits.length];
    rowQueue = new Queue(draft.rows.size());
    linkQueue = new Queue(draft.links.size());
    first = new int[draft.columns.size() + 2];
    for (int c = 0; c < visits.length; c++) {
      for (int j : columns(c)) {
        first[j + 2]++;
      }
    }
    for (int j = 1; j < first.length; j++) {
      first[j] += first[j - 1];
    }
    constraints = new int[first[first.length - 1]];
    for (int c = 0; c < visits.length; c++) {
      for (int j : columns(c)) {
        constraints[first[j + 1]++] = c;
      }
    }
  }

  private int[] columns(int constraint) {
    if (constraint < draft.rows.size()) {
      return draft.rows.get(constraint).columns();
    }
    Link link = draft.links.get(constraint - draft.rows.size());
    return new int[] {link.argument.index(), link.value.index()};
  }

  /** Looks at everything, until no bound gains much. */
  public void run() {
    Arrays.fill(visits, 0);
    for (int c = 0; c < visits.length; c++) {
      enqueue(c);
    }
    for (int round = 0; round < MAX_VISITS && !draft.infeasible; round++) {
      // Rows go first, so that a term is partitioned on bounds that will seldom change.
      while (!draft.infeasible && !(rowQueue.isEmpty() && linkQueue.isEmpty())) {
        drain(rowQueue);
        drain(linkQueue);
      }
      gained = false;
      boundByMeanings();
      products.run();
      if (rowQueue.isEmpty() && linkQueue.isEmpty() && !gained) {
        return;
      }
    }
  }

  private void drain(Queue queue) {
    while (!queue.isEmpty() && !draft.infeasible) {
      draft.checkpoint.run();
      int c = queue.remove();
      if (c < draft.rows.size()) {
        queued[c] = false;
        visit(draft.rows.get(c), 1);
        visit(draft.rows.get(c), -1);
      } else {
        visit(draft.links.get(c - draft.rows.size()));
        queued[c] = false;
      }
    }
  }

  private void enqueue(int c) {
    if (!queued[c] && visits[c]++ < MAX_VISITS) {
      queued[c] = true;
      (c < draft.rows.size() ? rowQueue : linkQueue).add(c);
    }
  }

  private void visit(Row row, int sign) {
    double side = Activity.side(row, sign);
    if (side == POSITIVE_INFINITY) {
      return;
    }
    var activity = new Activity(row, sign, draft);
    draft.infeasible |=
        activity.least() > side + Tolerances.FEASIBILITY * Math.max(1, activity.magnitude());
    for (int k = 0; k < row.columns().length; k++) {
      double a = activity.coefficient(k);
      double rest = side - activity.leastWithout(k);
      double bound = rest / a;
      if (Double.isFinite(bound)) {
        double error = activity.error(k) / Math.abs(a);
        double doubt = error + activity.doubt(k) / Math.abs(a);
        Column x = draft.column(row.columns()[k]);
        // A 0 that only rounding hides, as in 0.3 - 0.1 - 0.2, is taken as meant. Any other whole
        // number must be exact, since a jump may lie one rounding beyond it.
        boolean whole =
            (Math.abs(bound) <= error || Math.fma(Math.rint(bound), a, -rest) == 0)
                && error < MARGIN * Math.max(Math.min(1, x.width()), Math.abs(bound));
        bound = whole ? Math.rint(bound) : bound + Math.copySign(error, a);
        tighten(
            x,
            a > 0 ? NEGATIVE_INFINITY : bound,
            a > 0 ? bound : POSITIVE_INFINITY,
            whole ? doubt - error : doubt + error);
      }
    }
  }

  private void visit(Link link) {
    Column x = link.argument;
    if (x.hasAtMostTwoValues()) {
      double lower = x.lower;
      double upper = x.upper;
      double[] ends = EndValues.ends(link.function, x, draft);
      boundValue(link.value, Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]), 0);
      if (x.lower != lower || x.upper != upper) {
        wake(x);
      }
      return;
    }
    boolean outdated = !link.isPartitioned() || link.hasHarmfulPole(1) || link.hasHarmfulPole(-1);
    if (outdated && !link.isCostly()) {
      curves.refresh(link);
    }
    if (!link.isPartitioned()) {
      Range range = Range.of(link.function, draft);
      boundValue(link.value, range.lower(), range.upper(), MARGIN);
      if (link.curve != null || x.isBounded()) {
        tighten(x, -reach(link, -1), reach(link, 1), 0);
      }
      return;
    }
    Curve curve = link.curve();
    if (curve.isEmpty()) {
      draft.infeasible = true;
      return;
    }
    boundArgument(link, curve.lower(), curve.upper());
    if (x.upper < curve.lower() || x.lower > curve.upper()) {
      // The bounds lie beyond an end that was moved inwards, so this curve knows nothing of them.
      if (curves.refresh(link)) {
        visit(link);
      }
      return;
    }
    Range values = ranges.of(curve, x);
    double least = values.lower();
    double greatest = values.upper();
    if (least == POSITIVE_INFINITY || greatest == NEGATIVE_INFINITY) {
      draft.infeasible = true;
      return;
    }
    if (Math.min(Math.abs(least), Math.abs(greatest)) < Tolerances.ROUNDING * (greatest - least)
        && least * greatest > 0
        && link.tape.range(x.lower, x.upper).hasZero()) {
      least = Math.min(least, 0); // A kink is located only to rounding, and may really reach 0.
      greatest = Math.max(greatest, 0);
    }
    double size = Math.min(1, greatest - least);
    if (link.value.upper < greatest) {
      boundBySublevel(link, curve, link.value.upper, size);
    }
    if (link.value.lower > least) {
      boundBySublevel(link, curve.negated(), -link.value.lower, size);
    }
    boundValue(link.value, least, greatest, MARGIN);
  }

  /** Without a partition: where {@code sign} times the argument has left the value's bounds. */
  private static double reach(Link link, int sign) {
    Column x = link.argument;
    double end = -x.least(-sign);
    for (double step = 1; step < Math.min(x.width(), USELESS); step *= 2) {
      double from = Math.min(end, sign * x.clamp(0) + step);
      Interval tail = sign > 0 ? link.tape.range(from, end) : link.tape.range(-end, -from);
      if (tail.isEmpty() || tail.lower() > link.value.upper || tail.upper() < link.value.lower) {
        return from;
      }
    }
    return end;
  }

  private void boundBySublevel(Link link, Curve curve, double level, double size) {
    Column x = link.argument;
    double raised =
        level + Math.max(MARGIN * Math.max(size, Math.abs(level)), link.noise(x.reference()));
    if (!probe.sublevel(curve, raised, x.lower, x.upper)) {
      return;
    }
    if (curve.hasPoles()) {
      boundArgument(link, probe.left(), probe.right());
    } else {
      double left = probe.left();
      double right = probe.right();
      // The true ends lie between these and those of a level that is a little too low.
      boolean inner = probe.sublevel(curve, level - (raised - level) / 8, left, right);
      // A piece that is level, or a jump, can part the two by far more than any rounding.
      double most =
          link.tape.firstPiecewise() < 0
              ? POSITIVE_INFINITY
              : Math.sqrt(MARGIN) * (curve.upper() - curve.lower());
      double below = inner ? probe.left() - left + Math.ulp(left) : 0;
      double above = inner ? right - probe.right() + Math.ulp(right) : 0;
      tighten(x, left, POSITIVE_INFINITY, below <= most ? below : 0);
      tighten(x, NEGATIVE_INFINITY, right, above <= most ? above : 0);
    }
  }

  private void boundArgument(Link link, double left, double right) {
    Curve curve = link.curve();
    double unit = Math.min(1, curve.upper() - curve.lower());
    double before = POLE_MARGIN * Math.max(unit, Math.abs(left));
    double after = POLE_MARGIN * Math.max(unit, Math.abs(right));
    if (link.argument.integer) {
      tighten(link.argument, left, right, 0);
    } else {
      tighten(link.argument, left - before, right + after, 0);
    }
  }

  private void boundValue(Column value, double least, double greatest, double margin) {
    double size = Math.max(1, Math.min(Math.abs(least), Math.abs(greatest)));
    double tolerance = Tolerances.FEASIBILITY * size;
    draft.infeasible |= least > value.upper + tolerance || greatest < value.lower - tolerance;
    widen(value, least, greatest, margin, OVER * margin);
  }

  /**
   * Tightens to a range.
   *
   * @param share by how much of itself each end is widened
   * @param doubt by how much of itself it then may lie too far out
   */
  void widen(Column x, double least, double greatest, double share, double doubt) {
    double below = Double.isFinite(least) ? Math.abs(least) : 0;
    double above = Double.isFinite(greatest) ? Math.abs(greatest) : 0;
    tighten(x, least - share * below, POSITIVE_INFINITY, doubt * below);
    tighten(x, NEGATIVE_INFINITY, greatest + share * above, doubt * above);
  }

  /** Bounds the columns of ours that no row or link defines. */
  private void boundByMeanings() {
    var linked = new BitSet();
    draft.links.forEach(link -> linked.set(link.value.index()));
    IdentityHashMap<Node, Range> known = new IdentityHashMap<>();
    for (Column column : draft.columns) {
      Node meaning = column.meaning;
      if (meaning != null && !meaning.isAffine() && !linked.get(column.index())) {
        draft.checkpoint.run();
        Range range = Range.of(meaning, draft, known);
        widen(column, range.lower(), range.upper(), MARGIN, OVER * MARGIN);
      }
    }
  }

  /**
   * Takes the bounds that are better. One that would cross the other stops at it: the row or term
   * behind it is still there to say whether that is infeasible or only rounding.
   *
   * @param doubt how far the new bounds may lie beyond the true ones
   */
  void tighten(Column x, double lower, double upper, double doubt) {
    double newLower = x.clamp(x.integer ? Draft.ceil(lower) : lower) + 0.0;
    double newUpper = Math.max(newLower, x.clamp(x.integer ? Draft.floor(upper) : upper)) + 0.0;
    boolean raised = newLower > x.lower && mayTighten(x, true, newLower);
    boolean lowered = newUpper < x.upper && mayTighten(x, false, newUpper);
    boolean much =
        (raised && isGain(x, x.lower, newLower)) || (lowered && isGain(x, x.upper, newUpper));
    if (much || x.argument || x.value) {
      x.lower = raised ? newLower : x.lower;
      x.upper = lowered ? newUpper : x.upper;
      double own = x.integer || !Double.isFinite(doubt) ? 0 : doubt;
      x.lowerDoubt = !raised ? x.lowerDoubt : own > 0 ? Math.max(own, Math.ulp(x.lower)) : 0;
      x.upperDoubt = !lowered ? x.upperDoubt : own > 0 ? Math.max(own, Math.ulp(x.upper)) : 0;
    }
    if (much) {
      gained = true;
      wake(x);
    }
  }

  private boolean mayTighten(Column x, boolean lower, double bound) {
    if (draft.asWritten && draft.isUsers(x)) {
      Variable variable = draft.model.variables().get(x.index());
      if (Math.abs(lower ? variable.lower() : variable.upper()) <= USELESS) {
        return false;
      }
    }

    boolean outwards = !x.integer && (lower ? bound > 0 : bound < 0);
    return Math.abs(bound)
        <= (draft.isUsers(x) || x.integer ? (outwards ? FURTHEST : USELESS) : USELESS_VALUE);
  }

  private static boolean isGain(Column x, double old, double bound) {
    double size =
        x.isBounded()
            ? Math.min(x.width(), Math.max(1, Math.abs(bound)))
            : Math.max(1, Math.abs(bound));
    return x.integer || Math.abs(bound - old) > GAIN * size;
  }

  private void wake(Column x) {
    for (int k = first[x.index()]; k < first[x.index() + 1]; k++) {
      enqueue(constraints[k]);
    }
  }

  /** First in, first out, for constraints that are each in it at most once. */
  private static final class Queue {
    private final int[] ring;
    private int head;
    private int size;

    Queue(int capacity) {
      ring = new int[capacity];
    }

    boolean isEmpty() {
      return size == 0;
    }

    void add(int constraint) {
      ring[(head + size++) % ring.length] = constraint;
    }

    int remove() {
      int constraint = ring[head];
      head = (head + 1) % ring.length;
      size--;
      return constraint;
    }
  }
}
