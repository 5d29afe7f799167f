package org.scminlp.internal.rewriting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Range;
import org.scminlp.internal.expr.Branch;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.interval.Jet;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.operator.ElementaryFunction;
import org.scminlp.internal.operator.Rounding;
import org.scminlp.internal.tape.RangeEnclosure;
import org.scminlp.internal.tape.Tape;

/**
 * Writes a floor or a ceiling of one variable as a term in level pieces. It splits the range until
 * the argument is monotone, and finds each jump by bisection on the checker's own evaluation.
 */
final class Staircase {
  /** Inside a term in pieces no column can stand for a step, so there it may have this many. */
  private static final int MOST_IN_A_BRANCH = 100_000;

  /** Each turn of the argument takes about a hundred boxes. */
  private static final int MAX_BOXES = 10_000;

  /** The decimal digits that tell all doubles apart. */
  private static final int DIGITS = 17;

  private final Program step;
  private final Program argument;
  private final RangeEnclosure enclosure;
  private final int sign;
  private final Piecewise.Builder pieces;

  /** A knot may move this far to become a plainer number. */
  private final double leeway;

  private double stepsLeft;
  private int boxes;

  private Staircase(Node step, Tape argument, Range range, int maxSteps) {
    this.step = new Program(step);
    this.argument = new Program(step.child(0));
    enclosure = new RangeEnclosure(argument);
    sign = ((Rounding) step.op().function()).sign();
    pieces = new Piecewise.Builder(level(range.lower()));
    leeway = Tolerances.FEASIBILITY / 4 * range.width();
    stepsLeft = maxSteps;
  }

  /** The pieces that equal a step on its variable's range, or null if they are many or unknown. */
  static @Nullable Piecewise of(Node step, Range range, int maxSteps) {
    Node inX = step.substitute(j -> Piecewise.X);
    if (!(range.width() < Double.POSITIVE_INFINITY)
        || !inX.op().is(ElementaryFunction::isStep)
        || inX.child(0).hasSteps()) {
      return null;
    }
    Tape tape = Tape.compile(inX.child(0));
    if (!tape.isSymbolic()) {
      return null;
    }
    var staircase = new Staircase(inX, tape, range, maxSteps);
    return staircase.cover(range.lower(), range.upper()) ? staircase.pieces.build() : null;
  }

  /** A term in pieces with the steps of its branches in pieces too, as far as they can be. */
  static Node inBranches(Piecewise function, Range range) {
    return inBranches(function, 0, function.size(), range);
  }

  private static Node inBranches(Piecewise function, int from, int to, Range range) {
    if (to - from > 1) {
      int k = (from + to) >>> 1;
      Node selector = within(function.selector(), range, new IdentityHashMap<>());
      return Node.piecewise(
          Piecewise.join(
              selector,
              function.knot(k),
              function.isOpen(k),
              inBranches(function, from, k, range),
              inBranches(function, k, to, range)),
          Piecewise.X);
    }
    Branch branch = function.branch(from);
    if (branch.isPolynomial()) {
      return Node.piecewise(new Piecewise.Builder(branch).build(), Piecewise.X);
    }
    var stretch =
        new Range(
            Math.max(range.lower(), function.first(from)),
            Math.min(range.upper(), function.last(from)));
    boolean known = function.selector() == Piecewise.X && stretch.width() >= 0;
    return within(branch.formula(), known ? stretch : range, new IdentityHashMap<>());
  }

  private static Node within(Node formula, Range range, IdentityHashMap<Node, Node> done) {
    Node result = formula.hasSteps() ? done.get(formula) : formula;
    if (result == null) {
      var operands = new Node[formula.arity()];
      Arrays.setAll(operands, i -> within(formula.child(i), range, done));
      result = formula.withChildren(operands);
      Piecewise steps =
          result.op().is(ElementaryFunction::isStep) ? of(result, range, MOST_IN_A_BRANCH) : null;
      if (steps != null) {
        result = Node.piecewise(steps, Piecewise.X);
      } else if (formula.op() == Op.PIECEWISE) {
        result =
            inBranches(formula.piecewise(), Range.of(formula.child(0), j -> range))
                .substitute(j -> operands[0]);
      }
      done.put(formula, result);
    }
    return result;
  }

  /** Adds the jumps in (lower, upper], and returns false if there are too many. */
  private boolean cover(double lower, double upper) {
    if (Doubles.areWithin(lower, upper, 1)) {
      // The closed end is the one at which the argument is whole: the higher for a floor.
      if (sign * (at(step, upper) - at(step, lower)) < 0) {
        pieces.above(lower, level(upper));
      } else if (!Double.valueOf(at(step, lower)).equals(at(step, upper))) {
        pieces.from(upper, level(upper));
      }
      return true;
    }
    Jet jet = enclosure.over(lower, upper, 1);
    if (jet.isUndefined()) {
      return true;
    }
    if (!jet.broken
        && (jet.terms[1].lower() >= 0 || jet.terms[1].upper() <= 0 || isWithinAStep(jet.value()))) {
      return coverMonotone(lower, upper);
    }
    double middle =
        lower == 0 || upper == 0 ? Doubles.median(lower, upper) : Doubles.split(lower, upper);
    return ++boxes < MAX_BOXES && cover(lower, middle) && cover(middle, upper);
  }

  private static boolean isWithinAStep(Interval values) {
    return Math.ceil(values.lower() - Tolerances.FEASIBILITY)
        > values.upper() + Tolerances.FEASIBILITY;
  }

  private boolean coverMonotone(double lower, double upper) {
    double rise = at(step, upper) - at(step, lower);
    stepsLeft -= Math.abs(rise);
    double from = lower;
    while (stepsLeft >= 0 && rise * (at(step, upper) - at(step, from)) > 0) {
      double before = at(step, from);
      double jump = first(x -> rise * (at(step, x) - before) > 0, from, upper);
      double after = at(step, jump);
      double last = Math.nextDown(jump);
      // Of the doubles at which rounding lets the argument count as whole, the plainest is the
      // knot.
      if (sign * rise > 0) {
        double whole = first(x -> sign * (at(argument, x) - after) >= 0, last, upper);
        pieces.from(plainest(jump, Math.min(upper, 2 * whole - jump)), level(jump));
      } else {
        double whole = Math.nextDown(first(x -> sign * (at(argument, x) - before) < 0, from, jump));
        pieces.above(plainest(last, Math.max(from, 2 * whole - last)), level(jump));
      }
      from = jump;
    }
    return stepsLeft >= 0;
  }

  /** The shortest decimal between a jump and another number, if they are close. */
  private double plainest(double jump, double other) {
    double lower = Math.min(jump, other);
    double upper = Math.max(jump, other);
    for (int digits = 1; digits < DIGITS && upper - lower <= leeway; digits++) {
      double x =
          lower <= 0 && upper >= 0
              ? 0
              : new BigDecimal(lower / 2 + upper / 2).round(new MathContext(digits)).doubleValue();
      if (lower <= x && x <= upper) {
        return x;
      }
    }
    return upper - lower <= leeway ? lower / 2 + upper / 2 : jump;
  }

  /** The least double above {@code from} from which on the test holds, or else {@code to}. */
  private static double first(DoublePredicate holds, double from, double to) {
    double low = from;
    double high = to;
    while (!Doubles.areWithin(low, high, 1)) {
      double middle = Doubles.median(low, high);
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high + 0.0;
  }

  private Branch level(double x) {
    double value = at(step, x);
    return Double.isFinite(value) ? Branch.polynomial(0, value) : Branch.UNDEFINED;
  }

  private static double at(Program program, double x) {
    return program.value(new double[] {x});
  }
}
