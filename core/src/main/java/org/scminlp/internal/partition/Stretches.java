package org.scminlp.internal.partition;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.tape.Inlining;
import org.scminlp.internal.tape.Interpreter;
import org.scminlp.internal.tape.RangeEnclosure;
import org.scminlp.internal.tape.Tape;

/**
 * Divides an interval into the stretches on which a piecewise function takes one branch. Intervals
 * isolate each crossing of a knot, and running the selector finds the very double at which it is.
 */
final class Stretches {
  /** The boxes that one stretch may take before the selector is only sampled. */
  private static final int BUDGET = 20_000;

  /** The cells in each of which a selector that intervals cannot follow is taken as monotone. */
  private static final int CELLS = 512;

  /** Below this, a number times a small factor, or its square, may come out as 0. */
  private static final double UNDERFLOW = 1e-150;

  /** The branch of points at which the selector is undefined. */
  static final int NONE = -1;

  /**
   * A stretch, with its first and last double.
   *
   * @param openSide 1 if it leaves its knot to the one before, -1 if it takes it, and 0 if it has
   *     none
   */
  record Stretch(double lower, double upper, int branch, int openSide) {}

  private final Partitioning partitioning;
  private final Piecewise pieces;
  private final Interpreter interpreter = new Interpreter();
  private final List<Stretch> found = new ArrayList<>();

  // The selector, with its own pieces resolved for the interval at hand.
  private Tape selector;
  private RangeEnclosure ranges;

  /** If one of those pieces starts at this point, then its open side counts for a stretch there. */
  private double innerStart = Double.NaN;

  private int innerOpenSide;
  private int credit = BUDGET;
  private boolean complete = true;

  Stretches(Partitioning partitioning, Piecewise pieces, Tape selector) {
    this.partitioning = partitioning;
    this.pieces = pieces;
    this.selector = selector;
    ranges = new RangeEnclosure(selector);
  }

  /** The stretches from left to right, or none if they cannot be followed to an infinite end. */
  List<Stretch> of(double lo, double hi) {
    divide(selector, lo, hi);
    return complete ? withoutUnderflow(lo, hi) : List.of();
  }

  private void divide(Tape tape, double lo, double hi) {
    int i = tape.firstPiecewise();
    if (i >= 0) {
      Piecewise inner = tape.piecewise(i).pieces();
      List<Stretch> parts =
          new Stretches(partitioning, inner, Inlining.selector(tape, i)).of(lo, hi);
      complete &= !parts.isEmpty();
      for (Stretch part : parts) {
        if (part.openSide != 0) {
          innerStart = part.lower;
          innerOpenSide = part.openSide;
        }
        if (part.branch == NONE || inner.branch(part.branch).isUndefined()) {
          add(part.lower, part.upper, NONE);
        } else {
          divide(Inlining.branch(tape, i, part.branch), part.lower, part.upper);
        }
      }
      return;
    }
    selector = tape;
    ranges = new RangeEnclosure(tape);
    if (isAffine()) {
      monotone(lo, hi);
    } else if (selector.isSymbolic()) {
      isolate(lo, hi);
    } else {
      sample(lo, hi);
    }
  }

  /** Moves to 0 the knots that only underflow keeps from it, as that of {@code x / 1000 > 0}. */
  private List<Stretch> withoutUnderflow(double lo, double hi) {
    List<Stretch> stretches = new ArrayList<>(found.size());
    for (Stretch stretch : found) {
      double lower = stretch.lower;
      double upper = stretch.upper;
      if (lower > lo
          && Math.abs(lower) < UNDERFLOW
          && lo <= Double.MIN_VALUE
          && hi >= -Double.MIN_VALUE) {
        lower = lower > 0 ? Double.MIN_VALUE : 0;
      }
      if (upper < hi
          && Math.abs(upper) < UNDERFLOW
          && lo <= Double.MIN_VALUE
          && hi >= -Double.MIN_VALUE) {
        upper = upper < 0 ? -Double.MIN_VALUE : 0;
      }
      if (lower <= upper) {
        stretches.add(new Stretch(lower, upper, stretch.branch, stretch.openSide));
      }
    }
    return stretches;
  }

  /** Whether the selector is a chain of affine steps, each of which keeps the order of doubles. */
  private boolean isAffine() {
    for (int i = 0; i < selector.length(); i++) {
      if (selector.operation(i) != Tape.ADD || selector.factor(i, 1) != 0) {
        return false;
      }
    }
    return true;
  }

  private void isolate(double a, double b) {
    partitioning.checkpoint.run();
    Jet jet = ranges.over(a, b, 1);
    if (!jet.value().isEmpty() && !isSettled(jet)) {
      jet = ranges.around(a, b, 3);
    }
    Interval values = jet.value();
    boolean single = !values.isEmpty() && !jet.broken && isOneBranch(values);
    // Where the selector just touches a knot, rounding may take it across, and values follow the
    // doubles.
    int strayEnds = single ? strays(a, values) + strays(b, values) : 0;
    boolean monotone = single ? strayEnds == 1 && Double.isFinite(b - a) : isSettled(jet);
    if (values.isEmpty()) {
      add(a, b, NONE);
    } else if (single && strayEnds == 0) {
      add(a, b, pieces.branchAt(values.lower()));
    } else if (monotone || Doubles.areWithin(a, b, 1) || isBlur(a, b, jet)) {
      monotone(a, b);
    } else if (a >= Doubles.HORIZON && Double.isInfinite(b)) {
      add(a, b, branchAt(a));
    } else if (b <= -Doubles.HORIZON && Double.isInfinite(a)) {
      add(a, b, branchAt(b));
    } else if (--credit < 0) {
      sample(a, b);
    } else {
      boolean atZero = (a == 0 || b == 0) && b - a < Partitioning.FINEST;
      double middle = atZero ? Doubles.median(a, b) : Doubles.split(a, b);
      isolate(a, middle);
      if (complete) {
        isolate(middle, b);
      }
    }
  }

  /** 1 if a finite point does not take the branch of these values, and else 0. */
  private int strays(double x, Interval values) {
    return Double.isFinite(x) && branchAt(x) != pieces.branchAt(values.lower()) ? 1 : 0;
  }

  private boolean isOneBranch(Interval values) {
    return pieces.branchAt(values.lower()) == pieces.branchAt(values.upper());
  }

  private boolean isSettled(Jet jet) {
    return !jet.broken
        && !jet.isUndefined()
        && (isOneBranch(jet.value()) || jet.terms[1].lower() >= 0 || jet.terms[1].upper() <= 0);
  }

  /** Whether the selector changes on a narrow box by no more than its own rounding. */
  private boolean isBlur(double a, double b, Jet jet) {
    return !jet.broken
        && jet.value().isBounded()
        && Double.isFinite(b - a)
        && b - a <= Math.sqrt(Tolerances.ROUNDING) * partitioning.scale(a)
        && jet.value().width() <= 2 * ranges.over(a, a, 0).value().width();
  }

  private void sample(double lo, double hi) {
    partitioning.proven = false;
    complete &= Double.isFinite(hi - lo);
    double a = lo;
    for (int k = 1; k <= CELLS && complete; k++) {
      double b = k == CELLS ? hi : Math.min(hi, lo + (hi - lo) * k / CELLS);
      monotone(a, b);
      a = b;
    }
  }

  /** Divides a box on which the selector never returns to a branch that it has left. */
  private void monotone(double lo, double hi) {
    double end = Math.min(hi, Double.MAX_VALUE);
    int last = branchAt(end);
    double from = lo;
    for (int branch = branchAt(Math.max(lo, -Double.MAX_VALUE));
        branch != last && complete;
        branch = branchAt(from)) {
      partitioning.checkpoint.run();
      double to = lastOf(branch, last > branch, Math.max(from, -Double.MAX_VALUE), end);
      add(from, to, branch);
      from = Math.nextUp(to) + 0.0;
    }
    add(from, hi, last);
  }

  /**
   * The last double that takes the same branch as {@code inside}, where {@code outside} does not.
   */
  private double lastOf(int branch, boolean rising, double inside, double outside) {
    double a = inside;
    double b = outside;
    if (selector.length() == 0 && branch != NONE) {
      double knot = rising ? pieces.last(branch) : pieces.first(branch);
      double guess = (knot - selector.shift()) / selector.scale();
      if (guess >= a && guess < b && branchAt(guess) == branch) {
        a = guess;
        b = branchAt(Math.nextUp(guess)) == branch ? b : Math.nextUp(guess);
      }
    }
    while (!Doubles.areWithin(a, b, 1)) {
      double middle = Doubles.median(a, b) + 0.0;
      if (branchAt(middle) == branch) {
        a = middle;
      } else {
        b = middle;
      }
    }
    return a + 0.0;
  }

  private int branchAt(double x) {
    double selected = interpreter.value(selector, x);
    return Double.isNaN(selected) ? NONE : pieces.branchAt(selected);
  }

  /** Neighbouring boxes share an end, which the earlier one has already claimed. */
  private void add(double lower, double upper, int branch) {
    Stretch last = found.isEmpty() ? null : found.get(found.size() - 1);
    if (last != null && last.branch == branch) {
      found.set(
          found.size() - 1,
          new Stretch(last.lower, Math.max(last.upper, upper), branch, last.openSide));
    } else if (last == null || upper > last.upper) {
      double start = last == null ? lower : Math.nextUp(last.upper) + 0.0;
      int side = 0;
      if (last != null && last.branch != NONE && branch != NONE) {
        side = pieces.isOpen(Math.max(branch, last.branch)) == (branch > last.branch) ? 1 : -1;
        side = start == innerStart ? innerOpenSide : side;
      }
      found.add(new Stretch(start, upper, branch, side));
      credit = credit < 0 ? credit : BUDGET;
      boolean infinite = Double.isInfinite(partitioning.hi - partitioning.lo);
      complete &= !infinite || found.size() <= pieces.size() + CELLS;
      if (found.size() > pieces.size() + Partitioning.MAX_SEGMENTS) {
        throw partitioning.tooIntricate(
            "changes between its pieces more than " + Partitioning.MAX_SEGMENTS + " times");
      }
    }
  }
}
