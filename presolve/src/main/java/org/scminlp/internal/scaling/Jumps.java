package org.scminlp.internal.scaling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.draft.Link;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Segments;

/**
 * Keeps points honest at the jumps of terms. Where a price holds below 5, the last double below 5
 * would pass for 5 in every row and still pay that price. So a point keeps a margin from an open
 * end, which is wide beside a row's tolerance and narrow beside the gap.
 *
 * <p>An LP cannot tell the two sides of a jump apart by the argument. The value columns tell which
 * side it means, and the user's point is put there.
 */
final class Jumps {

  /** How far, as a share of the margin, an LP's rounding may have carried a point over a jump. */
  private static final double LP_ROUNDING = 0x1p-10;

  /** How many times as far as a row asks a point must be able to move, and stay on its side. */
  private static final double MENDING = 4;

  /** Arguments that share variables move each other, so each has this many turns. */
  private static final int TURNS = 12;

  /** A link with jumps, whose curve also shows those just beyond its argument's bounds. */
  private record Term(Link link, Curve curve, double margin) {}

  private final Scaling scaling;

  /** Whether the problem lacks the margins, so that a point at a jump means its closed side. */
  private final boolean stalled;

  private final Probe probe = new Probe();
  private final Map<Integer, List<Term>> terms = new TreeMap<>();

  /** For a column of ours that has jumps, its meaning in the user's variables. */
  private final Map<Column, Program> derived = new LinkedHashMap<>();

  /** By column, itself and its switched copies, as far as they have jumps. */
  private final Map<Integer, List<Column>> argumentsOf = new HashMap<>();

  final Nudges nudges;

  Jumps(Draft draft, Scaling scaling) {
    this.scaling = scaling;
    stalled = draft.setup.leavesOutMargins();
    nudges = new Nudges(draft, scaling, this::isAt);
    var margins = new Margins(draft, scaling);
    for (Link link : draft.links) {
      Column x = link.argument;
      Curve curve = x.integer ? null : withEnds(draft, link, margins.widest(x));
      if (curve != null && hasJumps(curve)) {
        terms
            .computeIfAbsent(x.index(), j -> new ArrayList<>())
            .add(new Term(link, curve, margins.of(link, curve)));
        argumentsOf
            .computeIfAbsent(
                Objects.requireNonNullElse(x.original, x).index(), j -> new ArrayList<>())
            .add(x);
        if (!draft.isUsers(x)) {
          derived.computeIfAbsent(x, column -> new Program(nudges.inUsersVariables(column.node)));
        }
      }
    }
  }

  /** A bound that was inferred may have stopped at an open end, and so hide its jump. */
  private static Curve withEnds(Draft draft, Link link, double reach) {
    Column x = link.argument;
    if (!link.tape.isSymbolic() || link.tape.firstPiecewise() < 0 || !x.isBounded()) {
      return link.curve();
    }
    double from = x.lower - reach;
    double to = x.upper + reach;
    boolean below =
        x.lower > x.givenLower && hasJumps(draft.curves.of(link, link.tape, from, x.lower));
    boolean above =
        x.upper < x.givenUpper && hasJumps(draft.curves.of(link, link.tape, x.upper, to));
    return below || above
        ? draft.curves.of(link, link.tape, below ? from : x.lower, above ? to : x.upper)
        : link.curve();
  }

  static boolean hasJumps(Curve curve) {
    for (int s = 1; s < curve.size(); s++) {
      if (curve.jumpsTo(s)) {
        return true;
      }
    }
    return false;
  }

  boolean isEmpty() {
    return terms.isEmpty();
  }

  private List<Term> termsOf(Column column) {
    return terms.isEmpty() ? List.of() : terms.getOrDefault(column.index(), List.of());
  }

  private double margin(Column column) {
    double margin = Double.POSITIVE_INFINITY;
    for (Term term : termsOf(column)) {
      margin = Math.min(margin, term.margin);
    }
    return margin;
  }

  /** The margins, as far as they lie within their columns' bounds. */
  List<Draft.Margin> margins() {
    List<Draft.Margin> found = new ArrayList<>();
    for (Term term : terms.values().stream().flatMap(List::stream).toList()) {
      Column x = term.link.argument;
      for (int s = 1; s < term.curve.size(); s++) {
        double knot = term.curve.lower(s);
        double edge = knot + term.curve.openSide(s) * margin(x);
        found.add(new Draft.Margin(x, x.clamp(knot) - x.clamp(edge)));
      }
    }
    return found;
  }

  /** The link's curve, without the margins if an open end may have held the bound back. */
  Curve curve(Link link) {
    for (Term term : termsOf(link.argument)) {
      if (stalled && term.link == link) {
        return term.curve.withoutOpenEnds(margin(link.argument));
      }
    }
    return link.curve();
  }

  /** Whether a value lies at a jump or at the edge of its margin. */
  boolean isAt(Column column, double x) {
    return termsOf(column).stream()
        .anyMatch(term -> nearest(term.curve, x, 2 * margin(column)) > 0);
  }

  /**
   * The value, moved to the side of a jump that the problem's point means, and out of any margin.
   */
  double settle(Column column, double value, double[] columnPoint) {
    if (termsOf(column).isEmpty() || !isAt(column, value)) {
      return value;
    }
    double x = side(column, value, columnPoint);
    double margin = margin(column);
    for (Term term : termsOf(column)) {
      Curve curve = term.curve;
      int s = nearest(curve, x, margin);
      if (s > 0) {
        double left = curve.upper(s - 1);
        double right = curve.lower(s);
        int open = curve.openSide(s);
        x = open < 0 && x <= left ? left - margin : open > 0 && x > left ? right + margin : x;
        // Where the bounds leave no room for the margin, they stop at the jump.
        x = column.clamp(x) == x ? x : open < 0 ? right : left;
      }
    }
    return x;
  }

  /** Of the ends of the jumps beside x, one that suits the value columns better than x's own. */
  private double side(Column column, double x, double[] columnPoint) {
    double margin = margin(column);
    double closed = x;
    DoubleStream.Builder found = DoubleStream.builder();
    for (Term term : termsOf(column)) {
      Curve curve = term.curve;
      for (int s = Math.max(1, curve.segmentFrom(x - margin));
          s < curve.size() && curve.lower(s) <= x + margin;
          s++) {
        if (stalled && curve.openSide(s) != 0 && Math.abs(curve.lower(s) - x) < margin / 2) {
          closed =
              curve.openSide(s) < 0
                  ? Math.max(closed, curve.lower(s))
                  : Math.min(closed, curve.upper(s - 1));
        } else if (curve.jumpsTo(s) && curve.lower(s) >= x - margin) {
          found.add(curve.upper(s - 1)).add(curve.lower(s));
        }
      }
    }
    double[] ends = found.build().filter(end -> column.clamp(end) == end).sorted().toArray();
    double own = Double.NaN;
    for (double end : ends) {
      own = end <= x || !(x - own <= end - x) ? end : own;
    }
    double best = own;
    for (double end : ends) {
      double gain = miss(column, best, columnPoint) - miss(column, end, columnPoint);
      boolean tie = gain == 0 && Math.abs(x - end) <= LP_ROUNDING * margin;
      best = gain > 0 || (tie && isBetter(column, end, best)) ? end : best;
    }
    return ends.length == 0 || best == own ? column.clamp(closed) : best;
  }

  /** By how much the value columns would promise too much, if their argument were x. */
  private double miss(Column column, double x, double[] columnPoint) {
    double sum = 0;
    for (Term term : termsOf(column)) {
      sum += scaling.miss(term.link, probe.value(term.curve, x), columnPoint);
    }
    return sum;
  }

  /** Whether no term is worse at x than at another point, as the model pushes it. */
  private boolean isBetter(Column column, double x, double other) {
    for (Term term : termsOf(column)) {
      double rise = probe.value(term.curve, x) - probe.value(term.curve, other);
      if ((term.link.push.down() && !(rise <= 0)) || (term.link.push.up() && !(rise >= 0))) {
        return false;
      }
    }
    return true;
  }

  /** Moves the user's point until each argument of ours is where {@link #settle} wants it. */
  void settleDerived(double[] point, double[] columnPoint) {
    boolean moved = true;
    for (int turn = 0; turn < TURNS && moved; turn++) {
      moved = false;
      for (Map.Entry<Column, Program> entry : derived.entrySet()) {
        Column column = entry.getKey();
        Program argument = entry.getValue();
        double u = argument.value(point);
        double given = scaling.axis(column).toOld(columnPoint[column.index()]);
        // An argument that has to be computed comes out within the solver's tolerance at best.
        boolean near = Math.abs(u - given) <= 8 * margin(column) && isAt(column, given);
        double wanted = settle(column, near ? given : u, columnPoint);
        if (isAt(column, wanted)) {
          double change =
              towards(column, wanted, u, Tolerances.FEW_ROUNDINGS * argument.largestTerm());
          boolean needed = towards(column, wanted, u, 0) != 0;
          moved |= change != 0 && nudges.move(argument, point, change, needed);
        }
      }
      for (Map.Entry<Integer, List<Term>> entry : terms.entrySet()) {
        int j = entry.getKey();
        if (moved && j < point.length) {
          point[j] = settle(entry.getValue().get(0).link.argument, point[j], columnPoint);
        }
      }
    }
  }

  /**
   * The change that takes u to the side of the wanted value. It goes a hair beyond a closed end,
   * where there is room, so that u is on that side in whatever order its terms are added.
   */
  private double towards(Column column, double wanted, double u, double hair) {
    double from = Double.NEGATIVE_INFINITY;
    double to = Double.POSITIVE_INFINITY;
    double margin = margin(column);
    for (Term term : termsOf(column)) {
      Curve curve = term.curve;
      int s = Math.min(curve.segmentFrom(wanted), curve.size() - 1);
      if (s > 0 && curve.jumpsTo(s)) {
        from = Math.max(from, curve.lower(s) + (curve.openSide(s) > 0 ? margin / 2 : hair));
      }
      if (s + 1 < curve.size() && curve.jumpsTo(s + 1)) {
        to = Math.min(to, curve.upper(s) - (curve.openSide(s + 1) < 0 ? margin / 2 : hair));
      }
    }
    if (from + hair > to - hair) {
      return wanted - u;
    }
    return u >= from && u <= to ? 0 : Math.max(from + hair, Math.min(to - hair, wanted)) - u;
  }

  /** Whether a user's point gains nothing from lying on an open end, but for rounding. */
  boolean keepsMargins(double[] point) {
    for (List<Term> own : terms.values()) {
      Column column = own.get(0).link.argument;
      Program argument = derived.get(column);
      double x = argument == null ? point[column.index()] : argument.value(point);
      double size = argument == null ? Math.abs(x) : argument.largestTerm();
      double reach = Math.min(LP_ROUNDING * margin(column), Tolerances.UNNOTICED * size);
      double closed = closedEnd(column, x, reach);
      if (closed != x
          && !isBetter(column, closed, x)
          && !nudges.arePinned(
              argument == null ? new int[] {column.index()} : argument.variables(), point)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a point, given by column, misses a row by so much that mending it could take an
   * argument from the open side of a jump to its closed end.
   */
  boolean owesASideTo(Row row, double[] columnValues) {
    double activity = row.activity(columnValues);
    double miss = Segments.clamp(activity, row.lower(), row.upper()) - activity;
    for (int k = 0; k < row.columns().length && miss != 0; k++) {
      double move = MENDING * miss / row.coefficients()[k];
      for (Column column : argumentsOf.getOrDefault(row.columns()[k], List.of())) {
        double x = columnValues[column.index()];
        if ((closedEnd(column, x, Math.min(Math.abs(move), 2 * margin(column))) - x) * move > 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the problem leaves out a point, given by column, for lying in a margin. */
  boolean leavesOut(double[] columnValues) {
    return stalled
        && terms.values().stream()
            .map(own -> own.get(0).link.argument)
            .anyMatch(
                x -> closedEnd(x, columnValues[x.index()], margin(x)) != columnValues[x.index()]);
  }

  /** Whether a user's point is within a margin, or a row's tolerance, of an open end. */
  boolean isAtOpenEnd(double[] point) {
    for (List<Term> own : terms.values()) {
      Column column = own.get(0).link.argument;
      Program argument = derived.get(column);
      double x = argument == null ? point[column.index()] : argument.value(point);
      double tolerated = Tolerances.FEASIBILITY * Math.abs(x - column.origin());
      if (closedEnd(column, x, Math.max(2 * margin(column), tolerated)) != x) {
        return true;
      }
    }
    return false;
  }

  /** The closed end of a jump within reach on whose open side x lies, or else x. */
  private double closedEnd(Column column, double x, double reach) {
    for (Term term : termsOf(column)) {
      Curve curve = term.curve;
      for (int s = Math.max(1, curve.segmentFrom(x - reach));
          s < curve.size() && curve.upper(s - 1) <= x + reach;
          s++) {
        double closed = curve.openSide(s) < 0 ? curve.lower(s) : curve.upper(s - 1);
        if (curve.openSide(s) * (x - closed) > 0 && Math.abs(x - closed) <= reach) {
          return closed;
        }
      }
    }
    return x;
  }

  /** The segment that follows a jump within reach of x, or 0 if there is none. */
  private static int nearest(Curve curve, double x, double reach) {
    int first = Math.max(1, curve.segmentFrom(x - reach));
    int found = 0;
    for (int s = first; s < curve.size() && curve.lower(s) <= x + reach; s++) {
      boolean near = curve.jumpsTo(s) && curve.lower(s) >= x - reach;
      found = near && (found == 0 || x >= curve.lower(s)) ? s : found;
    }
    return found;
  }
}
