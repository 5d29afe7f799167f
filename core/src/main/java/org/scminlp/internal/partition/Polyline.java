package org.scminlp.internal.partition;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.tape.Tape;

/**
 * Divides a continuous stretch of samples into pieces. It first drops the samples that lie on a
 * line to within their error. The polygon that remains turns clearly left or right at each corner.
 */
final class Polyline {
  /** A corner is a kink if the samples at it are this much closer than the next corners. */
  private static final double SHARPNESS = 100;

  /** The relative width up to which a corner that turns against both neighbours is a cusp. */
  private static final double CUSP_WIDTH = 1e-6;

  /** How far the errors of other samples may raise a sample's own, which is only an estimate. */
  private static final double SPREAD = 100;

  /** The relative distance up to which two corners may be one kink. */
  private static final double TWIN_DISTANCE = 1e-11;

  /** The most digits of a number that somebody may have typed. */
  private static final int ROUND_DIGITS = 10;

  /** The fewest cells of the first grid in a straight stretch. */
  private static final int STRAIGHT_CELLS = 8;

  /** A straight stretch ends abruptly: the function soon leaves it by this many errors. */
  private static final double DEPARTURE = 1e3;

  private final Partitioning partitioning;
  private final double[] x;
  private final double[] y;
  private final double[] breakpoints;
  private final double cell;
  private final double[] tolerance;
  private final int[] corners;

  /** The side to which each corner turns, or 0 for a kink or an end. */
  private final int[] turns;

  private @Nullable Piece open;
  private double reached;

  private Polyline(
      Partitioning partitioning, Samples samples, int first, int last, double[] breakpoints) {
    this.partitioning = partitioning;
    this.breakpoints = breakpoints;
    x = Arrays.copyOfRange(samples.x, first, last + 1);
    y = Arrays.copyOfRange(samples.y, first, last + 1);
    cell = samples.cell;
    double[] errors = new double[x.length];
    Arrays.setAll(errors, i -> 4 * samples.error(first + i));
    tolerance = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = Math.max(0, i - 2); j <= i + 2 && j < x.length; j++) {
        tolerance[i] = Math.max(tolerance[i], Math.min(errors[j], SPREAD * errors[i]));
      }
    }
    corners = corners();
    turns = new int[corners.length];
    for (int k = 1; k + 1 < corners.length; k++) {
      turns[k] = isKink(k) ? 0 : (int) Math.signum(sag(k));
    }
    reached = x[0];
  }

  static void partition(
      Partitioning partitioning, Samples samples, int first, int last, double[] breakpoints) {
    if (first == last) {
      partitioning.add(new Piece(samples.x[first], samples.x[first], Piece.STRAIGHT));
    } else {
      new Polyline(partitioning, samples, first, last, breakpoints).trace();
    }
  }

  /** How far sample i lies below the line through two others. */
  private double sag(int from, int i, int to) {
    double span = x[to] - x[from];
    return (y[from] - y[i]) * ((x[to] - x[i]) / span) + (y[to] - y[i]) * ((x[i] - x[from]) / span);
  }

  private double sag(int corner) {
    return sag(corners[corner - 1], corners[corner], corners[corner + 1]);
  }

  /** The method of Douglas and Peucker, begun from the samples that stand out by themselves. */
  private int[] corners() {
    var kept = new BitSet();
    var spans = new ArrayDeque<int[]>();
    kept.set(0);
    for (int i = 1, from = 0; i < x.length; i++) {
      if (i + 1 == x.length || Math.abs(sag(i - 1, i, i + 1)) > tolerance[i]) {
        kept.set(i);
        spans.push(new int[] {from, i});
        from = i;
      }
    }
    while (!spans.isEmpty()) {
      int[] span = spans.pop();
      int furthest = -1;
      double distance = 0;
      for (int i = span[0] + 1; i < span[1]; i++) {
        double sag = Math.abs(sag(span[0], i, span[1]));
        if (sag > distance && sag > tolerance(span[0], i, span[1])) {
          furthest = i;
          distance = sag;
        }
      }
      if (furthest >= 0) {
        kept.set(furthest);
        spans.push(new int[] {span[0], furthest});
        spans.push(new int[] {furthest, span[1]});
      }
    }
    int[] found = kept.stream().toArray();
    int size = 1;
    for (int k = 1; k < found.length; k++) {
      while (size > 1 && !standsOut(found[size - 2], found[size - 1], found[k])) {
        size--;
      }
      found[size++] = found[k];
    }
    return Arrays.copyOf(found, size);
  }

  private boolean standsOut(int from, int i, int to) {
    // Rounding can leave a kink as two corners next to each other.
    boolean twin = x[to] - x[i] < partitioning.near(TWIN_DISTANCE, x[i]);
    return Math.abs(sag(from, i, to)) > tolerance(from, i, to) * (twin ? 8 : 0.5);
  }

  /** The error of a sag. The line's ends add to it, but a wild one must not excuse all between. */
  private double tolerance(int from, int i, int to) {
    double share = (x[i] - x[from]) / (x[to] - x[from]);
    double ends = (1 - share) * tolerance[from] + share * tolerance[to];
    return Math.max(tolerance[i], Math.min(ends, SPREAD * tolerance[i]));
  }

  private boolean isKink(int k) {
    int i = corners[k];
    double before = x[i] - x[corners[k - 1]];
    double after = x[corners[k + 1]] - x[i];
    double spacing = Math.max(x[i] - x[i - 1], x[i + 1] - x[i]);
    if (SHARPNESS * spacing < Math.min(before, after)) {
      return Math.abs(sag(k)) > SHARPNESS * tolerance[i];
    }
    double turn = Math.signum(sag(k));
    boolean clear = Math.abs(sag(k)) > SHARPNESS * tolerance[i];
    return (clear ? Math.min(before, after) : before + after) < partitioning.near(CUSP_WIDTH, x[i])
        && (k == 1 || turn * sag(k - 1) < 0 || before > cell)
        && (k + 2 == corners.length || turn * sag(k + 1) < 0 || after > cell);
  }

  private void trace() {
    for (int k = 0; k + 1 < corners.length; k++) {
      int start = turns[k];
      int end = turns[k + 1];
      double next = end == 0 && k + 2 < corners.length ? kink(k + 1) : x[corners[k + 1]];
      if (isStraight(k)) {
        open = null;
        advance(next, 0);
      } else if (start * end < 0) {
        advance(inflection(k), start);
        advance(next, end);
      } else {
        advance(next, start == 0 ? end : start);
      }
      if (end == 0) {
        open = null;
      }
    }
  }

  /** Continues the open piece to a point, or begins another if the turn is not its own. */
  private void advance(double to, int turn) {
    int shape = turn > 0 ? Piece.CONVEX : turn < 0 ? Piece.CONCAVE : Piece.STRAIGHT;
    if (open == null || open.shape != shape) {
      open = new Piece(reached, reached, shape);
      partitioning.add(open);
    }
    reached = Math.max(to, open.lower);
    open.upper = open.coreUpper = reached;
  }

  private boolean isStraight(int k) {
    int from = corners[k];
    int to = corners[k + 1];
    return x[to] - x[from] >= STRAIGHT_CELLS * cell
        && (turns[k] == 0 || departs(from, to, from, -1))
        && (turns[k + 1] == 0 || departs(from, to, to, 1));
  }

  private boolean departs(int from, int to, int end, int side) {
    int i = end;
    while (i > 0 && i + 1 < x.length && Math.abs(x[i] - x[end]) < 2 * cell) {
      i += side;
    }
    return Math.abs(sag(from, i, to)) > DEPARTURE * Math.max(tolerance[i], tolerance[end]);
  }

  /**
   * The place of a kink: a breakpoint or a round number, if the values cannot tell them from it.
   */
  private double kink(int k) {
    int i = corners[k];
    int from = i;
    int to = i;
    while (from - 1 > corners[k - 1] && isAsSharp(k, from - 1)) {
      from--;
    }
    while (to + 1 < corners[k + 1] && isAsSharp(k, to + 1)) {
      to++;
    }
    for (int digits = 0; digits <= ROUND_DIGITS; digits++) {
      double round =
          digits == 0 ? 0 : BigDecimal.valueOf(x[i]).round(new MathContext(digits)).doubleValue();
      if (round >= x[from] && round <= x[to]) {
        return breakpoint(x[from], x[to], round);
      }
    }
    return breakpoint(x[from], x[to], x[i]);
  }

  /** Whether a sample lies on the lines of both edges at a corner. */
  private boolean isAsSharp(int k, int i) {
    double error = 4 * tolerance[corners[k]];
    return Math.abs(sag(corners[k - 1], i, corners[k])) <= error
        && Math.abs(sag(corners[k], i, corners[k + 1])) <= error;
  }

  private double breakpoint(double from, double to, double otherwise) {
    int place = Arrays.binarySearch(breakpoints, from);
    place = place < 0 ? -place - 1 : place;
    return place < breakpoints.length && breakpoints[place] <= to ? breakpoints[place] : otherwise;
  }

  /** The inflection at the edge from corner k to the next, whose ends turn opposite ways. */
  private double inflection(int k) {
    double a = x[corners[k]];
    double b = x[corners[k + 1]];
    double from = turns[k - 1] == turns[k] ? a - (a - x[corners[k - 1]]) / 3 : a;
    double to = turns[k + 2] == turns[k + 1] ? b + (x[corners[k + 2]] - b) / 3 : b;
    double step = Math.min(4 * (b - a), Math.min(from - x[0], x[x.length - 1] - to) / 4);
    double root = Partitioning.root(secondDerivative(step), from, to);
    return breakpoint(a, b, Double.isNaN(root) ? a / 2 + b / 2 : root);
  }

  /** A multiple of the second derivative, from the most exact source that there is. */
  private DoubleUnaryOperator secondDerivative(double step) {
    Tape tape = partitioning.tape;
    DoubleUnaryOperator given =
        tape.length() == 1 && !tape.isSymbolic() ? tape.numeric(0).secondDerivative() : null;
    if (given != null) {
      return t -> given.applyAsDouble(tape.factor(0, 0) * t + tape.offset(0, 0));
    }
    if (tape.hasSlopes()) {
      return t -> partitioning.slope(t + step / 8, 1) - partitioning.slope(t - step / 8, 1);
    }
    return t ->
        16 * (partitioning.value(t - step) + partitioning.value(t + step))
            - 30 * partitioning.value(t)
            - (partitioning.value(t - 2 * step) + partitioning.value(t + 2 * step));
  }
}
