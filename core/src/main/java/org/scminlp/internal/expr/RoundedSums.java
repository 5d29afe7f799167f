package org.scminlp.internal.expr;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/**
 * Adds up the sums of a {@link Program}, and says what one means where only the rounding of its
 * decimals keeps it from 0, a whole number or a knot. Each method takes a step of the program,
 * whose inputs have been evaluated.
 */
final class RoundedSums {
  /** A line that leaves this share of its constant has lost digits that a result would show. */
  private static final double CANCELLED = 0x1p-10;

  /** A number with more digits is no sum of typed ones, but has been computed. */
  private static final int MOST_DIGITS = 14;

  private final Program program;
  private final Node[] steps;
  private final double[] values;

  RoundedSums(Program program, Node[] steps, double[] values) {
    this.program = program;
    this.steps = steps;
    this.values = values;
  }

  /**
   * A line in several variables keeps what each addition rounds off. Its constant has been folded
   * from those of all its variables, and would otherwise drown the first of them. What only the
   * rounding of decimals leaves, as of 1 - 0.1 - 0.9, is 0.
   */
  double sum(int s) {
    Node node = steps[s];
    boolean compensated = isLineOfSeveral(node);
    double sum = node.value();
    double lost = 0;
    double size = 0;
    for (int i = 0; i < node.arity(); i++) {
      double term = node.weight(i) * program.input(s, i);
      double next = sum + term;
      if (compensated) {
        lost += Math.abs(sum) >= Math.abs(term) ? (sum - next) + term : (term - next) + sum;
        size += Math.abs(term);
      }
      sum = next;
    }
    if (!compensated || !Double.isFinite(lost + size)) {
      return sum;
    }
    double total = sum + lost;
    if (Math.abs(total) < CANCELLED * Math.abs(node.offset()) && hasDecimals(node)) {
      total = unfolded(s, total);
    }
    boolean tiny = total != 0 && Math.abs(total) <= Tolerances.ROUNDING * size;
    return tiny && Math.abs(total) <= roundingOfDecimals(s) && isInexact(s) ? 0 : total;
  }

  /** Whether a test that has come out below 0 is 0 in real numbers. */
  boolean hidesZero(int s) {
    return isBlurred(s) && -values[s] <= rounding(s);
  }

  /** The value, or the whole number that only rounding hides, as in 49 * (1 / 49). */
  double forStep(int s) {
    double u = values[s];
    boolean hidden = Math.abs(u - Math.rint(u)) <= rounding(s);
    return hidden && !steps[s].isExact() ? Math.rint(u) : u;
  }

  /** The value, or the knot that only rounding hides, as in 0.7 * 1 + 0.1 * 1. */
  double forPieces(Piecewise pieces, int s) {
    double u = values[s];
    if (pieces.selector() != Piecewise.X || !isLineOfSeveral(steps[s])) {
      return u;
    }
    boolean blurred = isBlurred(s);
    double meant = Knots.snapped(pieces, u, blurred ? rounding(s) : roundingOfDecimals(s));
    return meant == 0 && !blurred ? u : meant; // The sum itself has said whether it is 0.
  }

  /**
   * The value of a line as the multiple of a sum in short decimals that it was folded from. In
   * {@code (x + y - 1e12) / 7} the rounded constant no longer cancels the terms.
   *
   * @param folded its value as it stands, which holds if there is no such sum
   */
  private double unfolded(int s, double folded) {
    Node line = steps[s];
    double factor =
        IntStream.range(0, line.terms())
            .mapToDouble(i -> Math.abs(line.coefficient(i)))
            .min()
            .orElseThrow();
    if (factor == Math.scalb(1.0, Math.getExponent(factor))) {
      return folded;
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i <= line.terms(); i++) {
      double ratio = (i < line.terms() ? line.coefficient(i) : line.offset()) / factor;
      if (!Double.isFinite(ratio)) {
        return folded;
      }
      double meant = Doubles.decimalNear(ratio, Tolerances.FEW_ROUNDINGS * Math.abs(ratio));
      if (Doubles.digits(meant) > MOST_DIGITS) {
        return folded;
      }
      double input = i < line.terms() ? program.input(s, i) : 1;
      sum = sum.add(BigDecimal.valueOf(meant).multiply(new BigDecimal(input)));
    }
    return factor * sum.doubleValue();
  }

  /** The rounding of any step, by the size of its terms. */
  private double rounding(int s) {
    Node node = steps[s];
    double size = Math.abs(node.op() == Op.SUM ? node.offset() : values[s]);
    for (int i = 0; node.op() == Op.SUM && i < node.arity(); i++) {
      size += Math.abs(node.weight(i) * program.input(s, i));
    }
    return Tolerances.FEW_ROUNDINGS * size;
  }

  /** The rounding of a sum's terms. Whole numbers have none, so a big M hides nothing. */
  private double roundingOfDecimals(int s) {
    Node sum = steps[s];
    double size = sum.offset() % 1 == 0 ? 0 : Math.abs(sum.offset());
    for (int i = 0; i < sum.arity(); i++) {
      boolean whole = sum.weight(i) % 1 == 0 && program.input(s, i) % 1 == 0;
      size += whole ? 0 : Math.abs(sum.weight(i) * program.input(s, i));
    }
    return 2 * Tolerances.EPSILON * size;
  }

  /** A sum of whole numbers is exact, and so is the sign of x - y. */
  private boolean isInexact(int s) {
    Node sum = steps[s];
    return hasDecimals(sum) || ((sum.offset() != 0 || sum.arity() > 2) && !hasWholeInputs(s));
  }

  /** Whether a step is a sum of several whole numbers, whose weights have been rounded. */
  private boolean isBlurred(int s) {
    return isLineOfSeveral(steps[s]) && hasWholeInputs(s) && hasDecimals(steps[s]);
  }

  private boolean hasWholeInputs(int s) {
    for (int i = 0; i < steps[s].arity(); i++) {
      if (program.input(s, i) % 1 != 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean isLineOfSeveral(Node node) {
    return node.arity() > 1 && node.isAffine();
  }

  /** Whether a sum has a constant that may have been rounded. */
  private static boolean hasDecimals(Node sum) {
    return sum.offset() % 1 != 0
        || IntStream.range(0, sum.arity()).anyMatch(i -> sum.weight(i) % 1 != 0);
  }
}
