package org.scminlp.internal.tape;

import org.jspecify.annotations.Nullable;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.interval.Interval;

/** A {@link Piecewise} function with a tape for each of its formulas. Thread-safe. */
public final class PiecewiseTape {
  /** The branches that share one leaf of the tree of ranges. */
  private static final int LEAF = 8;

  private final Piecewise pieces;
  private final Tape selector;
  private final @Nullable Tape[] tapes;
  final boolean isSymbolic;
  final boolean hasSlopes;

  /** A binary heap of the values on runs of whole branches, filled on demand. */
  private final @Nullable Interval[] ranges;

  private PiecewiseTape(Piecewise pieces) {
    this.pieces = pieces;
    selector = Tape.compile(pieces.selector());
    tapes = new Tape[pieces.size()];
    boolean symbolic = selector.isSymbolic();
    boolean slopes = true;
    for (int k = 0; k < tapes.length; k++) {
      if (!pieces.branch(k).isPolynomial()) {
        Tape tape = Tape.compile(pieces.branch(k).formula());
        symbolic &= tape.isSymbolic();
        slopes &= tape.hasSlopes();
        tapes[k] = tape;
      }
    }
    isSymbolic = symbolic;
    hasSlopes = slopes;
    ranges = new Interval[4 * (pieces.size() / LEAF + 1)];
  }

  static PiecewiseTape of(Piecewise pieces) {
    return pieces.compiled(PiecewiseTape.class, PiecewiseTape::new);
  }

  public Piecewise pieces() {
    return pieces;
  }

  Tape selector() {
    return selector;
  }

  /** The tape of a branch, unless it is a polynomial. */
  @Nullable Tape tape(int branch) {
    return tapes[branch];
  }

  /** The branch that an argument takes, or -1 where it or the selector is undefined. */
  int branchAt(double x, Interpreter interpreter) {
    double selected = pieces.selector() == Piecewise.X ? x : interpreter.value(selector, x);
    return Double.isNaN(selected) ? -1 : pieces.branchAt(selected);
  }

  boolean isConstantAt(double x, Interpreter interpreter) {
    int k = branchAt(x, interpreter);
    return k >= 0 && pieces.branch(k).degree() == 0;
  }

  /** Encloses the values over some arguments, in logarithmic time if they select directly. */
  Interval range(Interval x) {
    boolean direct = pieces.selector() == Piecewise.X;
    Interval selected = direct ? x : selector.range(x.lower(), x.upper());
    if (selected.isEmpty()) {
      return selected;
    }
    int first = pieces.branchAt(selected.lower());
    int last = pieces.branchAt(selected.upper());
    if (!direct || last - first <= LEAF) {
      return scan(first, last, x);
    }
    Interval ends = scan(first, first, x).hull(scan(last, last, x));
    return ends.hull(whole(1, 0, pieces.size() - 1, first + 1, last - 1));
  }

  /** The values of those branches from first to last that lie under a node of the tree. */
  private Interval whole(int node, int from, int to, int first, int last) {
    if (to < first || from > last) {
      return Interval.EMPTY;
    }
    boolean covered = first <= from && to <= last;
    Interval range = covered ? ranges[node] : null;
    if (range == null) {
      int middle = (from + to) >>> 1;
      range =
          to - from < LEAF
              ? scan(Math.max(from, first), Math.min(to, last), Interval.ALL)
              : whole(2 * node, from, middle, first, last)
                  .hull(whole(2 * node + 1, middle + 1, to, first, last));
      if (covered) {
        ranges[node] = range; // Threads may race, but write equal, immutable values.
      }
    }
    return range;
  }

  private Interval scan(int first, int last, Interval x) {
    Interval range = Interval.EMPTY;
    for (int k = first; k <= last; k++) {
      Interval own = x;
      if (pieces.selector() == Piecewise.X) {
        own = x.intersect(new Interval(pieces.first(k), pieces.last(k)));
      }
      Tape tape = tapes[k];
      range =
          range.hull(
              tape == null ? horner(pieces.branch(k), own) : tape.range(own.lower(), own.upper()));
    }
    return range;
  }

  private static Interval horner(Branch polynomial, Interval x) {
    if (polynomial.isUndefined()) {
      return Interval.EMPTY;
    }
    Interval distance = x.plus(-polynomial.origin());
    Interval sum = Interval.of(polynomial.coefficient(polynomial.degree()));
    for (int k = polynomial.degree() - 1; k >= 0; k--) {
      sum = sum.times(distance).plus(polynomial.coefficient(k));
    }
    return sum;
  }
}
