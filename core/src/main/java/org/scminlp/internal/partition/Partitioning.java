package org.scminlp.internal.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.scminlp.ModelException;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.interval.Pole;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.tape.Interpreter;
import org.scminlp.internal.tape.RangeEnclosure;
import org.scminlp.internal.tape.Tape;

/** One partitioning at work: the function, its domain and scales, and what has been found. */
public final class Partitioning {
  /** The most segments in a curve. No formulation could use more. */
  static final int MAX_SEGMENTS = 200_000;

  /** So many segments within this relative width show an oscillation that has no end. */
  static final int CROWD = 2_000;

  static final double CROWD_WIDTH = 1e-6;

  /** How closely a feature at 0, where doubles never run out, is located, in units. */
  static final double FINEST = 1e-18;

  /**
   * A change in value that counts as none where there is no relative error, as at a flat zero. It
   * is far below {@link Tolerances#NOTHING}, since a term has no units yet, and may have any
   * factor.
   */
  static final double FLOOR = 1e-150;

  /**
   * How far a segment keeps from a pole at 0, in units. No optimum lies nearer, and the powers that
   * models have do not overflow there.
   */
  private static final double CLEARANCE = 0x1p-80;

  /** Steps towards a pole gain at least this share of the last one's gain. A logarithm's gain 1. */
  private static final double POLE_GAIN = 0.9;

  /** A value this large at the edge of the domain is about to overflow. */
  private static final double OVERFLOWING = 1e290;

  final Tape tape;
  final double lo;
  final double hi;

  final Runnable checkpoint;
  final Supplier<String> name;

  /** The length over which the function can be expected to change, or the domain's if less. */
  final double grain;

  /** The length against which small distances are judged: the grain, but at most 1. */
  final double unit;

  final List<Piece> pieces = new ArrayList<>();
  final List<Pole> poles = new ArrayList<>();
  boolean proven = true;

  private final Interpreter interpreter = new Interpreter();
  private @Nullable RangeEnclosure ranges;
  private double typicalValue = Double.NaN;

  Partitioning(Tape tape, double lo, double hi, Runnable checkpoint, Supplier<String> name) {
    this.tape = tape;

    this.lo = lo;
    this.hi = hi;
    this.checkpoint = checkpoint;
    this.name = name;
    grain = Math.min(grain(tape), hi - lo);
    unit = Math.min(1, grain);
  }

  /** The least change in x that moves the input of a non-linear operation by 1. */
  static double grain(Tape tape) {
    double fastest = 0;
    for (int i = 0; i < tape.length(); i++) {
      if (tape.operation(i) > Tape.MAX && tape.slot(i, 0) == 0) {
        fastest = Math.max(fastest, Math.abs(tape.factor(i, 0)));
      }
    }
    return fastest > 0 ? 1 / fastest : 1;
  }

  /** Partitions a function that is not in pieces, and returns whether it reached both ends. */
  boolean run() {
    if (lo >= hi) {
      if (lo == hi && Double.isFinite(lo) && Double.isFinite(value(lo))) {
        add(new Piece(lo, hi, Piece.STRAIGHT));
      }
      return true;
    }
    if (tape.isSymbolic()) {
      boolean complete = Sigmoid.partition(this) || Bisection.partition(this);
      if (complete) {
        addLoneEnd(lo, 0, -1);
        addLoneEnd(hi, pieces.size(), 1);
      }
      return complete;
    }
    boolean finite = Double.isFinite(lo) && Double.isFinite(hi);
    if (finite) {
      Sampling.partition(this, lo, hi);
    }
    return finite;
  }

  /**
   * Keeps an end at which the function has a value only by way of infinity, and none beside it, as
   * {@code 1 / (6 / x)^2.5} on [-1, 0]. Intervals see nothing there.
   */
  private void addLoneEnd(double end, int place, int side) {
    if (!Double.isFinite(end)) {
      return;
    }
    double reach = near(Tolerances.FEASIBILITY, end);
    boolean alone =
        pieces.isEmpty() || side * (end - pieces.get(side < 0 ? 0 : place - 1).end(side)) > reach;
    if (alone && Double.isFinite(value(end)) && Double.isNaN(value(end - side * reach))) {
      pieces.add(place, new Piece(end, end, Piece.STRAIGHT));
    }
  }

  RangeEnclosure ranges() {
    ranges = ranges == null ? new RangeEnclosure(tape) : ranges;
    return ranges;
  }

  void reset() {
    pieces.clear();
    poles.clear();
    proven = true;
  }

  /** A bound on the rounding error of a symbolic function's value; 0 where none is known. */
  double blur(double x) {
    if (!tape.isSymbolic()) {
      return 0;
    }
    Jet jet = ranges().over(x, x, 0);
    return !jet.isUndefined() && jet.value().isBounded() ? jet.value().width() : 0;
  }

  double value(double x) {
    if (!tape.isSymbolic()) {
      checkpoint.run(); // A user's function may be slow.
    }
    return interpreter.value(tape, x);
  }

  double slope(double x, int side) {
    interpreter.valueAndSlope(tape, x, side);
    return interpreter.slope();
  }

  /** The length against which small distances near a point are judged. */
  double scale(double x) {
    return Math.max(unit, Math.abs(x));
  }

  /** A share of the scale at a point, which on a range far from 0 is the range's length. */
  double near(double share, double x) {
    return Math.max(share * Math.min(scale(x), hi - lo), Tolerances.ROUNDING * Math.abs(x));
  }

  /** The greatest change from a value that counts as rounding. */
  double negligible(double value) {
    if (Double.isNaN(typicalValue)) {
      typicalValue = FLOOR;
      double from = Math.max(lo, Math.min(hi, 0) - 1);
      double to = Math.min(hi, Math.max(lo, 0) + 1);
      for (int k = 1; k < 8; k++) {
        double size = Math.abs(value(from + (to - from) * k / 8));
        typicalValue = size > typicalValue ? Math.min(1, size) : typicalValue;
      }
    }
    return Tolerances.ROUNDING * Math.max(Math.abs(value), typicalValue);
  }

  /**
   * The sign of the infinity that the function heads for as x is approached from one side, or 0 if
   * it has a finite limit.
   *
   * @param doubt how far the singular point may be from x
   */
  int poleSign(double x, int side, double doubt) {
    double distance = 16 * Math.max(Math.max(doubt, Math.ulp(x)), FINEST * unit);
    if (x + 64 * side * distance < lo || x + 64 * side * distance > hi) {
      return 0;
    }
    double nearest = value(x + side * distance);
    if (Math.abs(nearest) > OVERFLOWING) {
      return (int) Math.signum(nearest);
    }
    double second = value(x + 4 * side * distance);
    double third = value(x + 16 * side * distance);
    double fourth = value(x + 64 * side * distance);
    double sign = Math.signum(third - fourth);
    boolean grows =
        Math.abs(third - fourth) > negligible(third) + blur(x + 16 * side * distance)
            && sign * (second - third) >= POLE_GAIN * sign * (third - fourth)
            && sign * (nearest - second) >= POLE_GAIN * sign * (second - third);
    return grows ? (int) sign : 0;
  }

  /** How far a segment keeps from a pole at x. */
  double clearance(double x) {
    return Math.max(CLEARANCE * Math.min(1, hi - lo), Tolerances.ROUNDING * Math.abs(x));
  }

  void addPole(double x, double segmentEnd, int sign) {
    poles.add(new Pole(Math.min(x, segmentEnd), Math.max(x, segmentEnd), sign < 0));
  }

  void add(Piece piece) {
    pieces.add(piece);
    requireFew(pieces);
  }

  void requireFew(List<Piece> found) {
    int size = found.size();
    if (size > MAX_SEGMENTS) {
      throw tooIntricate("changes curvature more than " + MAX_SEGMENTS + " times");
    }
    double x = found.get(size - 1).lower;
    if (size > CROWD && x - found.get(size - 1 - CROWD).lower < near(CROWD_WIDTH, x)) {
      throw endless(x);
    }
  }

  ModelException endless(double x) {
    return tooIntricate("oscillates ever faster near " + x);
  }

  ModelException tooIntricate(String finding) {
    return new ModelException(
        name.get() + " " + finding + " on [" + lo + ", " + hi + "]. Narrow its argument's bounds.");
  }

  /** A root by Brent's method, or NaN unless the function has opposite signs at the ends. */
  static double root(DoubleUnaryOperator function, double a, double b) {
    if (!(a < b && Math.signum(function.applyAsDouble(a)) * function.applyAsDouble(b) < 0)) {
      return Double.NaN;
    }
    double middle = a / 2 + b / 2;
    if (middle <= a || middle >= b) {
      return a;
    }
    // The solver multiplies values to compare signs, so they must neither underflow nor be NaN.
    DoubleUnaryOperator tame =
        x -> {
          double y = function.applyAsDouble(x);
          double size = Math.min(1e150, Math.max(1e-150, Math.abs(y)));
          return y == 0 || Double.isNaN(y) ? 0 : Math.copySign(size, y);
        };
    return new BrentSolver(Tolerances.EPSILON, Math.max(FINEST * (b - a), Double.MIN_NORMAL), 0)
        .solve(Integer.MAX_VALUE, tame::applyAsDouble, a, b, middle);
  }
}
