package org.scminlp.internal.expr;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.operator.ElementaryFunction;

/**
 * Folding a line's constants rounds them, and it then passes by a value that it means to reach:
 * {@code 0.7 - 0.1 n} is not 0 at 7. Where a domain ends, a test turns or a factor vanishes at that
 * value, a point is lost. So such a line is moved by a rounding, back onto the value.
 */
final class ExactLines {
  /** By so many doubles a slope may change. */
  private static final int TURNS = 48;

  /** An end of a domain, which a line means to reach at the root unless that is NaN. */
  private record End(double root, double value, int inwards) {
    double offsetFor(double slope) {
      return value - slope * root;
    }

    /** To miss both ends on the inside is better than to lose one. */
    int misfit(double slope, double offset) {
      double depth = inwards * (slope * root + offset - value);
      return depth > 0 ? 1 : depth < 0 ? 3 : 0;
    }
  }

  private ExactLines() {}

  /**
   * The flat operand of a function, exact at the ends of its domain, at its kink, and where it
   * touches a step.
   */
  static Node operandOf(ElementaryFunction function, Node operand) {
    if (function.isStep()) {
      return withExactTurn(operand);
    }
    if (function == Op.ABS.function()) {
      return turnedToZero(operand);
    }
    Interval domain = function.domain();
    return domain.lower() == 0 ? reachingZero(operand) : reachingEnds(domain, operand);
  }

  /**
   * As {@link #reachingZero}, but by a change of the slope if one does it. Under a square or an
   * abs, the value at 0 may end a domain too, as in {@code sqrt(0.09 - (0.1 x - 0.3)^2)}.
   */
  static Node turnedToZero(Node operand) {
    double root = isRoundedLine(operand) ? meantRoot(operand, 0) : Double.NaN;
    if (Double.isNaN(root) || operand.coefficient(0) * root == -operand.offset()) {
      return operand;
    }
    double slope = -operand.offset() / root;
    // Where no slope does it, the value at 0 shrinks by a rounding, and so stays within a band.
    slope = Math.abs(slope * root) > Math.abs(operand.offset()) ? Math.nextAfter(slope, 0) : slope;
    return operand.term(0).affine(slope, -slope * root);
  }

  /** A flat operand that is 0 at the short decimal at which only rounding keeps it off. */
  static Node reachingZero(Node operand) {
    double root = isRoundedLine(operand) ? meantRoot(operand, 0) : Double.NaN;
    if (Double.isNaN(root) || operand.coefficient(0) * root + operand.offset() == 0) {
      return operand;
    }
    return operand.term(0).affine(operand.coefficient(0), -operand.coefficient(0) * root);
  }

  /**
   * The same for the ends of a domain, at -1 or 1. No line of doubles may hit them, so it is the
   * nearest one that fits best.
   */
  private static Node reachingEnds(Interval domain, Node operand) {
    if (!isRoundedLine(operand) || domain.equals(Interval.ALL)) {
      return operand;
    }
    var lower = new End(meantRoot(operand, domain.lower()), domain.lower(), 1);
    var upper = new End(meantRoot(operand, domain.upper()), domain.upper(), -1);
    double slope = operand.coefficient(0);
    double offset = operand.offset();
    // To shift a line by a rounding of 1 would spoil a small value at 0.
    boolean mayShift = Math.abs(offset) >= 0.5;
    Node best = operand;
    int least = lower.misfit(slope, offset) + upper.misfit(slope, offset);
    for (int k = 0; k <= 2 * TURNS && least > 0; k++) {
      int turns = k % 2 == 0 ? k / 2 : -(k + 1) / 2;
      double m = slope + turns * Math.ulp(slope);
      for (double b : new double[] {offset, lower.offsetFor(m), upper.offsetFor(m)}) {
        int misfit = lower.misfit(m, b) + upper.misfit(m, b);
        if (misfit < least && Double.isFinite(b) && (mayShift || b == offset)) {
          least = misfit;
          best = operand.term(0).affine(m, b);
        }
      }
    }
    return best;
  }

  /** The short decimal at which a line has a value but for rounding, or NaN if there is none. */
  private static double meantRoot(Node line, double value) {
    double root = Doubles.typed((value - line.offset()) / line.coefficient(0));
    double miss = Math.abs(line.coefficient(0) * root + line.offset() - value);
    return miss <= 2 * Tolerances.FEW_ROUNDINGS * (Math.abs(line.offset()) + Math.abs(value))
        ? root
        : Double.NaN;
  }

  /** A multiple of a power or of the size of a line, with that line exact where it is 0. */
  private static Node withExactTurn(Node operand) {
    Node term = operand.term(0);
    if (operand.terms() != 1 || (term.op() != Op.POWER && term.op() != Op.ABS)) {
      return operand;
    }
    return term.withChildren(reachingZero(term.child(0)))
        .affine(operand.coefficient(0), operand.offset());
  }

  /** With the slope 1 nothing was rounded, and the user has said where the line lies. */
  private static boolean isRoundedLine(Node operand) {
    return operand.op() == Op.SUM
        && operand.terms() == 1
        && operand.isAffine()
        && Math.abs(operand.coefficient(0)) != 1;
  }
}
