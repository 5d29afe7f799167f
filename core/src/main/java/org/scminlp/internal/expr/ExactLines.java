package org.scminlp.internal.expr;

import org.scminlp.internal.interval.Interval;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.operator.ElementaryFunction;

/**
 * Folding a line's constants rounds them, and it then passes by a value that it means to reach:
 * {@code 0.7 - 0.1 n} is not 0 at 7. Where a domain ends, a test turns or a step begins at that
 * value, a point is lost. So such a line is moved by a rounding, back onto the value.
 */
final class ExactLines {
  /** The significant digits of a number that somebody has typed. */
  private static final int DIGITS = 10;

  private ExactLines() {}

  /**
   * The flat operand of a function, exact at the ends of its domain and where it touches a step.
   */
  static Node operandOf(ElementaryFunction function, Node operand) {
    Interval domain = function.domain();
    return function.isStep()
        ? withExactTurn(operand)
        : reaching(domain.upper(), reaching(domain.lower(), operand));
  }

  /** A flat operand that has a value at the short decimal at which only rounding keeps it off. */
  static Node reaching(double value, Node operand) {
    if (Double.isInfinite(value) || !isRoundedLine(operand) || operand.offset() == value) {
      return operand;
    }
    double slope = operand.coefficient(0);
    double offset = operand.offset();
    double root = typed((value - offset) / slope);
    double miss = Math.abs(slope * root + offset - value);
    if (miss == 0
        || !(miss <= 2 * Tolerances.FEW_ROUNDINGS * (Math.abs(offset) + Math.abs(value)))) {
      return operand;
    }
    if (value == 0 || root == 0) {
      return operand.term(0).affine(slope, value - slope * root);
    }
    // Turning the line keeps its value at 0. If no slope hits the value, it stays inside.
    double turned = (value - offset) / root;
    while (Math.signum(value - offset) * (turned * root + offset - value) > 0) {
      turned -= Math.copySign(Math.ulp(turned), turned);
    }
    return operand.term(0).affine(turned, offset);
  }

  /** The nearest number that is whole or has few digits. */
  static double typed(double x) {
    double decimals = DIGITS - Math.ceil(Math.log10(Math.abs(x)));
    // Greater powers of ten are not exact.
    double scale = Math.pow(10, Math.max(0, Math.min(22, decimals)));
    return Math.rint(x * scale) / scale;
  }

  /** A multiple of a power or of the size of a line, with that line exact where it is 0. */
  private static Node withExactTurn(Node operand) {
    Node term = operand.term(0);
    if (operand.terms() != 1 || (term.op() != Op.POWER && term.op() != Op.ABS)) {
      return operand;
    }
    return term.withChildren(reaching(0, term.child(0)))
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
