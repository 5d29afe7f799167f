package org.scminlp.internal.partition;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Stretches.Stretch;
import org.scminlp.internal.tape.Inlining;
import org.scminlp.internal.tape.Interpreter;
import org.scminlp.internal.tape.RangeEnclosure;
import org.scminlp.internal.tape.Tape;

/**
 * Partitions a function that is given in pieces. Each {@link Stretches stretch} is partitioned on
 * its own, with its branch in place of the pieces. Neighbours then either meet at their knot, or
 * keep a jump between them, which lies on the side that the user chose.
 */
final class Splicing {
  /** How far an open end keeps from 0, so that neither new units nor a chord lose the distance. */
  private static final double BESIDE_ZERO = 1e-120;

  /** So many lines in a row that bend one way are cheaper as one curved segment. */
  private static final int LONG_RUN = 8;

  private final Partitioning whole;

  /** Whether the pieces are polynomials, and nothing else bends. */
  private final boolean plainTable;

  private final Interpreter interpreter = new Interpreter();
  private final List<Piece> pieces = new ArrayList<>();

  /** For each piece, the curvatures that its junction with the one before allows. */
  private final List<Integer> junctions = new ArrayList<>();

  /** If the next piece starts at a knot: 1 if it leaves that to the one before, and else -1. */
  private int knot;

  /** The partitioning that gave the last piece, unless that is a cubic. */
  private @Nullable Partitioning lastPart;

  private Splicing(Partitioning whole) {
    this.whole = whole;
    int i = whole.tape.firstPiecewise();
    plainTable =
        i >= 0 && isSumWith(whole.tape, i) && whole.tape.piecewise(i).pieces().formulas().isEmpty();
  }

  /** Returns false if the function cannot be followed to an infinite end. */
  static boolean partition(Partitioning whole) {
    var splicing = new Splicing(whole);
    if (!splicing.divide(whole.tape, whole.lo, whole.hi)) {
      whole.reset();
      return false;
    }
    splicing.joinRuns();
    if (!splicing.plainTable && whole.tape.isSymbolic()) {
      Seams.trimCores(whole);
    }
    return true;
  }

  private boolean divide(Tape tape, double lo, double hi) {
    int i = tape.firstPiecewise();
    if (i < 0) {
      return partitionPlain(tape, lo, hi);
    }
    Piecewise function = tape.piecewise(i).pieces();
    Tape selector = Inlining.selector(tape, i);
    List<Stretch> stretches = new Stretches(whole, function, selector).of(lo, hi);
    boolean linear = isSumWith(tape, i);
    for (Stretch stretch : stretches) {
      int k = stretch.branch();
      knot = stretch.openSide() == 0 ? knot : stretch.openSide();
      Branch branch = k == Stretches.NONE ? Branch.UNDEFINED : function.branch(k);
      if (branch.isUndefined()) {
        continue;
      }
      boolean finite = Double.isFinite(stretch.upper() - stretch.lower());
      if (linear
          && finite
          && branch.isPolynomial()
          && branch.degree() <= 3
          && isModerate(stretch)) {
        addCubic(branch, tape, i, stretch.lower(), stretch.upper());
      } else if (!divide(Inlining.branch(tape, i, k), stretch.lower(), stretch.upper())) {
        return false;
      }
    }
    return !stretches.isEmpty();
  }

  /** Whether a tape is affine but for one instruction, which reads the argument. */
  private static boolean isSumWith(Tape tape, int instruction) {
    for (int i = 0; i < tape.length(); i++) {
      if (i != instruction && tape.operation(i) != Tape.ADD) {
        return false;
      }
    }
    return tape.slot(instruction, 0) == 0;
  }

  private boolean isModerate(Stretch stretch) {
    return Math.abs(whole.value(stretch.lower())) + Math.abs(whole.value(stretch.upper()))
        < Doubles.HORIZON;
  }

  /** The second derivative of a cubic is a line, so its signs at the two ends settle the shape. */
  private void addCubic(Branch cubic, Tape tape, int i, double lo, double hi) {
    if (cubic.degree() <= 1 || lo == hi) {
      add(new Piece(lo, hi, Piece.STRAIGHT));
      return;
    }
    double[] weights = new double[tape.length() + 1];
    weights[i + 1] = 1;
    for (int j = i + 1; j < tape.length(); j++) {
      weights[j + 1] =
          tape.factor(j, 0) * weights[tape.slot(j, 0)]
              + tape.factor(j, 1) * weights[tape.slot(j, 1)];
    }
    double sign = Math.signum(weights[tape.length()]) * Math.signum(tape.scale());
    double from = sign * bend(cubic, tape.factor(i, 0) * lo + tape.offset(i, 0));
    double to = sign * bend(cubic, tape.factor(i, 0) * hi + tape.offset(i, 0));
    double turn = lo + (hi - lo) * (from / (from - to));
    double room = Tolerances.ROUNDING * (hi - lo);
    if (Math.signum(from) * to < 0 && turn > lo + room && turn < hi - room) {
      add(new Piece(lo, turn, from > 0 ? Piece.CONVEX : Piece.CONCAVE));
      add(new Piece(turn, hi, to > 0 ? Piece.CONVEX : Piece.CONCAVE));
    } else {
      add(new Piece(lo, hi, from + to > 0 ? Piece.CONVEX : Piece.CONCAVE));
    }
  }

  private static double bend(Branch cubic, double u) {
    double growth = cubic.degree() == 3 ? 3 * cubic.coefficient(3) : 0;
    return cubic.coefficient(2) + growth * (u - cubic.origin());
  }

  /** Whether a stretch holds only the doubles that round to one value of its argument. */
  private boolean isBlurredPoint(Tape tape, double lo, double hi) {
    if (!(hi - lo
        <= Tolerances.ROUNDING * Math.max(Math.abs(lo), Math.min(1, Partitioning.grain(tape))))) {
      return false;
    }
    double value = interpreter.value(tape, lo);
    double error = Tolerances.ROUNDING * Math.abs(value) + Partitioning.FLOOR;
    return Math.abs(interpreter.value(tape, hi) - value) <= error
        && Math.abs(interpreter.value(tape, lo / 2 + hi / 2) - value) <= error;
  }

  private boolean partitionPlain(Tape tape, double lo, double hi) {
    if (isBlurredPoint(tape, lo, hi)) {
      add(new Piece(lo, hi, Piece.STRAIGHT));
      return true;
    }
    double first = blurEnd(tape, lo, hi);
    double last = blurEnd(tape, hi, lo);
    if (first != lo) {
      add(new Piece(lo, first, Piece.STRAIGHT));
      knot = 1;
      return bisect(tape, Math.nextUp(first), hi, false);
    }
    if (last != hi) {
      boolean complete = bisect(tape, lo, Math.nextDown(last), false);
      knot = -1;
      add(new Piece(last, hi, Piece.STRAIGHT));
      return complete;
    }
    return bisect(tape, lo, hi, true);
  }

  /**
   * At x = 0, intervals cannot tell that {@code sqrt((x + 1) - 1)} is defined for the countless
   * doubles that round to 1. Returns the innermost of those, or else the end itself.
   */
  private double blurEnd(Tape tape, double end, double otherEnd) {
    double reach = Tolerances.ROUNDING * Math.min(1, Partitioning.grain(tape));
    if (end == 0
        || Math.abs(end) > reach
        || Math.abs(otherEnd) <= reach
        || !tape.isSymbolic()
        || !new RangeEnclosure(tape).over(end, end, 0).broken) {
      return end;
    }
    double value = interpreter.value(tape, end);
    double same = end;
    double other = Math.copySign(reach, otherEnd);
    for (double middle = Doubles.median(same, other);
        middle != same && middle != other;
        middle = Doubles.median(same, other)) {
      if (interpreter.value(tape, middle) == value) {
        same = middle;
      } else {
        other = middle;
      }
    }
    return Double.isFinite(value) ? same : end;
  }

  /** A formula is followed one step beyond its stretch, since it may have a pole at an open end. */
  private boolean bisect(Tape tape, double lo, double hi, boolean beyond) {
    boolean widen = beyond && tape.isSymbolic() && lo < hi;
    double from = widen && lo != 0 ? Math.max(whole.lo, Math.nextDown(lo)) : lo;
    double to = widen && hi != 0 ? Math.min(whole.hi, Math.nextUp(hi)) : hi;
    from = tape.isSymbolic() || lo != Double.MIN_VALUE ? from : Math.min(hi, BESIDE_ZERO);
    to = tape.isSymbolic() || hi != -Double.MIN_VALUE ? to : Math.max(lo, -BESIDE_ZERO);
    var part = new Partitioning(tape, from + 0.0, to + 0.0, whole.checkpoint, whole.name);
    if (!part.run()) {
      return false;
    }
    whole.proven &= part.proven;
    part.poles.stream()
        .filter(pole -> pole.upper() > lo && pole.lower() < hi)
        .forEach(whole.poles::add);
    for (Piece piece : part.pieces) {
      if (piece.upper >= lo && piece.lower <= hi) {
        piece.moveEnd(-1, Math.max(lo, piece.lower));
        piece.moveEnd(1, Math.min(hi, piece.upper));
        if (whole.tape.isSymbolic()) {
          piece.moveEnd(-1, piece.lower == lo ? lo : onBranch(part, piece.lower, piece.upper));
          piece.moveEnd(1, piece.upper == hi ? hi : onBranch(part, piece.upper, piece.lower));
        }
        add(piece, part);
      }
    }
    return true;
  }

  /**
   * An end of a piece, or the first point from it that has the value of its branch. Where a
   * selector's kink just touches a knot, rounding may take a few doubles across, and no chord must
   * end there.
   */
  private double onBranch(Partitioning part, double end, double otherEnd) {
    double x = end;
    for (double step = Math.ulp(end); step < Math.abs(otherEnd - end) / 2; step *= 2) {
      double value = part.value(x);
      if (!Double.isFinite(value)
          || Math.abs(whole.value(x) - value)
              <= Tolerances.LP_ZERO * Math.abs(value) + part.negligible(value)) {
        return x;
      }
      x = end + Math.copySign(step, otherEnd - end);
    }
    return end;
  }

  private void add(Piece piece) {
    add(piece, null);
  }

  private void add(Piece piece, @Nullable Partitioning part) {
    append(piece, part);
    lastPart = part;
  }

  private void append(Piece piece, @Nullable Partitioning part) {
    if (piece.lower == Double.MIN_VALUE) {
      piece.moveEnd(-1, Math.min(piece.upper, BESIDE_ZERO));
    }
    if (piece.upper == -Double.MIN_VALUE) {
      piece.moveEnd(1, Math.max(piece.lower, -BESIDE_ZERO));
    }
    Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    int open = knot;
    knot = 0;
    int junction = Piece.UNKNOWN;
    if (last != null && last.upper == piece.lower && piece.lower == piece.upper) {
      return; // What is left of a segment that lies beyond its stretch.
    }
    if (last != null && last.lower == piece.lower) {
      piece.openSide = last.openSide;
      pieces.set(pieces.size() - 1, piece);
      return;
    }
    if (last != null && open != 0 && areNeighbours(last.upper, piece.lower)) {
      if (!meet(last, piece, part)) {
        piece.openSide = open;
      } else if (piece.lower == piece.upper) {
        last.moveEnd(1, open > 0 && isSpareEnd(piece.upper) ? last.upper : piece.upper);
        return;
      } else if (last.lower == last.upper) {
        piece.moveEnd(-1, open < 0 && isSpareEnd(last.lower) ? piece.lower : last.lower);
        piece.openSide = last.openSide;
        pieces.set(pieces.size() - 1, piece);
        return;
      } else {
        junction = junction(last, piece);
        double joint = last.upper == 0 || (open > 0 && piece.lower != 0) ? last.upper : piece.lower;
        last.moveEnd(1, joint);
        piece.moveEnd(-1, joint);
      }
    }
    pieces.add(piece);
    junctions.add(junction);
  }

  /**
   * Whether an end of the domain that lies one double beyond a kink may give way to the kink, whose
   * value may be extreme. An integer could not move there.
   */
  private boolean isSpareEnd(double x) {
    return (x == whole.lo || x == whole.hi) && x % 1 != 0;
  }

  private static boolean areNeighbours(double left, double right) {
    return Math.nextUp(left) == right || right - left <= BESIDE_ZERO;
  }

  /** Whether two neighbours differ at their knot by no more than rounding explains. */
  private boolean meet(Piece left, Piece right, @Nullable Partitioning part) {
    double before = interpreter.valueAndSlope(whole.tape, left.upper, -1);
    double steepness = finite(interpreter.slope());
    double after = interpreter.valueAndSlope(whole.tape, right.lower, 1);
    steepness += finite(interpreter.slope());
    double error = Tolerances.ROUNDING * Math.abs(after) + 4 * steepness * Math.ulp(right.lower);
    double step = Math.abs(after - before);
    // Across the gap beside 0, a root rises by a few times what its slope there says.
    double across = Math.min(Tolerances.NOTHING, 16 * steepness * (right.lower - left.upper));
    if (step <= error + across + Partitioning.FLOOR) {
      return true;
    }
    // Only a cubic's rounding goes by its rise. A formula may have come from a pole.
    double rise = lastPart == null ? finite(before - whole.value(left.lower)) : 0;
    error += Tolerances.FEW_ROUNDINGS * 4 * rise;
    return step <= error + 2 * (blur(lastPart, left.upper) + blur(part, right.lower));
  }

  /** The whole function's blur would span the jump. */
  private static double blur(@Nullable Partitioning part, double x) {
    return part == null ? 0 : part.blur(x);
  }

  static double finite(double number) {
    return Double.isFinite(number) ? Math.abs(number) : 0;
  }

  /** The curvatures that the slopes on the two sides of a knot allow. */
  private int junction(Piece left, Piece right) {
    double before = whole.slope(left.coreUpper, -1);
    double after = whole.slope(right.coreLower, 1);
    if (!whole.tape.isSymbolic() || !Double.isFinite(after - before)) {
      return Piece.UNKNOWN;
    }
    double error = Tolerances.ROUNDING * Math.abs(before);
    if (left.shape != Piece.STRAIGHT && lastPart == null) {
      // A slope that has run down to 0 is as blurred as the slopes that it came from.
      double secant =
          (whole.value(left.upper) - whole.value(left.lower)) / (left.upper - left.lower);
      error += Tolerances.ROUNDING * finite(secant);
    }
    int order =
        (after >= before - error ? Piece.CONVEX : 0)
            | (after <= before + error ? Piece.CONCAVE : 0);
    // In a table, only a branch that holds at a single double can have a slope of its own.
    boolean clean = plainTable && areNeighbours(left.coreUpper, right.coreLower);
    return clean ? order : order & Seams.allowed(whole, left, right);
  }

  /** Makes one segment of each run of one curvature, but for short ones that have lines in them. */
  private void joinRuns() {
    for (int first = 0, end; first < pieces.size(); first = end) {
      int shape = pieces.get(first).shape;
      for (end = first + 1;
          end < pieces.size() && (shape & junctions.get(end) & pieces.get(end).shape) != 0;
          end++) {
        shape &= junctions.get(end) & pieces.get(end).shape;
      }
      boolean all = end - first == pieces.size();
      boolean keepStraight = end - first < LONG_RUN && !all;
      Piece last = pieces.get(first);
      for (int k = first + 1; k < end; k++) {
        if (!last.join(pieces.get(k), junctions.get(k), keepStraight)) {
          whole.pieces.add(last);
          last = pieces.get(k);
        }
      }
      whole.pieces.add(last);
    }
  }
}
