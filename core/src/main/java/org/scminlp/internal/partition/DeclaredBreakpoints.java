package org.scminlp.internal.partition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import org.scminlp.internal.expr.Numeric;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.tape.Interpreter;
import org.scminlp.internal.tape.Tape;

/**
 * The points at which the argument of a user's function reaches a declared breakpoint or an end of
 * its domain. They are found by running the argument, so they are the very doubles at which the
 * user's code changes its mind. A jump there is never left to sampling, which might call it noise.
 */
final class DeclaredBreakpoints {
  /** The cells in each of which an argument that is not affine is taken to be monotonic. */
  private static final int CELLS = 512;

  /**
   * A step at a breakpoint is a jump if it is this many times the change over the next few steps.
   */
  private static final double JUMP = 4;

  /** The points that map onto one breakpoint, or the first point past it if there is none. */
  private record Run(double first, double last, boolean exact) {}

  /** A range, and the {@link Curve#openSide} of the jump that it is or follows. */
  record Stretch(double from, double to, int openSide) {}

  private final Partitioning partitioning;
  private final double lo;
  private final double hi;
  private final Interpreter interpreter = new Interpreter();
  private final List<Run> runs = new ArrayList<>();

  DeclaredBreakpoints(Partitioning partitioning, double lo, double hi) {
    this.partitioning = partitioning;
    this.lo = lo;
    this.hi = hi;
    Tape tape = partitioning.tape;
    for (int i = 0; i < tape.length(); i++) {
      if (tape.operation(i) == Tape.NUMERIC) {
        find(tape.argument(i), tape.numeric(i));
      }
    }
    runs.sort(Comparator.comparingDouble(Run::first));
  }

  private void find(Tape argument, Numeric function) {
    List<Double> levels = function.breakpoints();
    int cells = argument.length() == 0 ? 1 : CELLS;
    double a = lo;
    for (int k = 1; k <= cells && !levels.isEmpty(); k++) {
      partitioning.checkpoint.run();
      double share = (double) k / cells;
      double b = Math.min(hi, Math.max(a, lo * (1 - share) + hi * share));
      double from = interpreter.value(argument, a);
      double to = interpreter.value(argument, b);
      double sign = to >= from ? 1 : -1;
      for (double level : levels) {
        if (level >= Math.min(from, to) && level <= Math.max(from, to)) {
          double first = first(a, b, x -> sign * interpreter.value(argument, x) >= sign * level);
          double past = first(a, b, x -> sign * interpreter.value(argument, x) > sign * level);
          runs.add(new Run(first, Math.max(first, Math.nextDown(past) + 0.0), first < past));
        }
      }
      a = b;
    }
  }

  /** The first double of [a, b] from which on a condition holds, or the one after b. */
  private static double first(double a, double b, DoublePredicate holds) {
    double before = Math.nextDown(a);
    double after = Math.nextUp(b);
    while (!Doubles.areWithin(before, after, 1)) {
      double middle = Doubles.median(before, after);
      if (holds.test(middle + 0.0)) {
        after = middle;
      } else {
        before = middle;
      }
    }
    return after + 0.0;
  }

  /** One point for each breakpoint, ascending. */
  double[] points() {
    return runs.stream()
        .mapToDouble(run -> Doubles.simplest(run.first, run.last))
        .sorted()
        .toArray();
  }

  /**
   * The stretches between the jumps at breakpoints, from left to right, each with the jump before
   * it.
   */
  List<Stretch> stretches() {
    List<Stretch> gaps = new ArrayList<>();
    for (Run run : runs) {
      addIfJump(gaps, run, run.first, -1);
      addIfJump(gaps, run, run.last, 1);
    }
    gaps.sort(Comparator.comparingDouble(Stretch::from).thenComparing(Stretch::to));
    List<Stretch> stretches = new ArrayList<>();
    double from = lo;
    int open = 0;
    for (Stretch gap : gaps) {
      if (gap.from >= from) {
        stretches.add(new Stretch(from, gap.from, open));
      }
      open = gap.to >= from ? gap.openSide : open;
      from = Math.max(from, gap.to);
    }
    stretches.add(new Stretch(from, hi, open));
    return stretches;
  }

  private void addIfJump(List<Stretch> gaps, Run run, double end, int side) {
    double least = Partitioning.FINEST * partitioning.unit;
    double next = side > 0 ? Math.nextUp(end) : Math.nextDown(end);
    next = Math.abs(next - end) < least ? end + side * least : next;
    if (next < lo || next > hi) {
      return;
    }
    // The argument may move in steps that are as wide as the run.
    double step =
        Math.max(Math.abs(next - end), Math.min(run.last - run.first, partitioning.clearance(end)));
    double here = partitioning.value(end);
    double there = partitioning.value(next);
    double beyond = partitioning.value(Math.max(lo, Math.min(hi, next + 4 * side * step)));
    double error = partitioning.negligible(Math.max(Math.abs(here), Math.abs(there)));
    if (Double.isFinite(here - there)
        && Math.abs(here - there) > JUMP * Math.abs(beyond - there) + error) {
      // Only a value at the breakpoint itself tells which side is closed.
      gaps.add(
          new Stretch(Math.min(end, next + 0.0), Math.max(end, next + 0.0), run.exact ? side : 0));
    }
  }
}
