package org.scminlp.internal.notation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Piecewise;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Doubles;
import org.scminlp.internal.number.Tolerances;

/**
 * The test of an {@code if} in a text or a file. Comparisons are exact, and {@code and} and {@code
 * or} look at their second operand only if the first leaves the answer open.
 */
@FunctionalInterface
public interface Condition {
  /** The expression that is {@code then} where this holds, and else {@code otherwise}. */
  Node choose(Node then, Node otherwise);

  /** {@code left >= right}. */
  static Condition atLeast(Node left, Node right) {
    Node a = left.flat();
    Node b = right.flat();
    if (a.isConstant() && !b.isConstant()) {
      Condition plain =
          (then, otherwise) ->
              CommonArgument.split(b, a.value(), true, then.flat(), otherwise.flat());
      return isDistance(b) ? ofDistance(b, a.value(), false, plain) : plain;
    }
    Node selector = b.isConstant() ? a : a.plus(-1, b).flat();
    double knot = b.isConstant() ? b.value() : 0;
    Condition plain =
        (then, otherwise) ->
            CommonArgument.split(selector, knot, false, otherwise.flat(), then.flat());
    if (isDistance(a) && b.isConstant()) {
      return ofDistance(a, b.value(), true, plain);
    }
    boolean lines =
        a.isAffine() && b.isAffine() && a.variable() >= 0 && a.variable() == b.variable();
    return lines ? ofLines(a, b, plain) : plain;
  }

  /** Where two lines cross, their slopes may have cancelled, and with them the knot's digits. */
  private static Condition ofLines(Node a, Node b, Condition written) {
    double slope = Doubles.difference(a.coefficient(0), b.coefficient(0));
    double side = Doubles.difference(b.offset(), a.offset());
    double root = side / slope;
    double sizes = Math.abs(a.coefficient(0)) + Math.abs(b.coefficient(0));
    double doubt = Tolerances.FEW_ROUNDINGS * Math.abs(root * sizes / slope);
    double meant = Double.isFinite(doubt) ? Doubles.decimalNear(root, doubt) : root;
    Node x = a.term(0);
    Condition rewritten;
    if (Double.isFinite(doubt) && Doubles.isTyped(meant)) {
      rewritten = atLeast(x.affine(slope, 0), Node.constant(slope * meant));
    } else if (slope == 0
        || (a.offset() % 1 == 0 && b.offset() % 1 == 0 && Double.isFinite(side))) {
      rewritten = atLeast(x.affine(slope, 0), Node.constant(side));
    } else {
      // A root that is no short decimal is left to the knots, which need to see rounded constants.
      rewritten = atLeast(x.affine(slope, a.offset()), Node.constant(b.offset()));
    }
    return either(written, rewritten, meant);
  }

  /**
   * Whether a flat node is {@code c |u| + d} or {@code c u^2 + d}, for a line u in one variable.
   */
  private static boolean isDistance(Node node) {
    Node term = node.term(0);
    boolean even = term.op() == Op.ABS || (term.op() == Op.POWER && term.value() == 2);
    return node.variable() >= 0 && node.terms() == 1 && even && term.child(0).isAffine();
  }

  /** Compares with both ends of the band, since only the knots of a line are made exact. */
  private static Condition ofDistance(
      Node distance, double side, boolean atLeast, Condition written) {
    Node line = distance.term(0).child(0);
    boolean outside = atLeast == (distance.coefficient(0) > 0);
    double offset = distance.offset();
    double rest = Doubles.rest(side, offset) == 0 ? 0 : Doubles.difference(side, offset);
    double level = rest / distance.coefficient(0);
    if (distance.term(0).op() == Op.ABS) {
      return ofRadius(line, level, outside);
    }
    // The root of a greater level cannot tell it from the next whole number.
    if (rest != 0 && !(level > 0 && level < 1 / Tolerances.ROUNDING)) {
      return written;
    }
    double radius = Math.sqrt(level);
    Condition band = either(written, ofRadius(line, radius, outside), ends(line, radius));
    return (then, otherwise) ->
        (Repetition.isCheap((outside ? then : otherwise).flat()) ? band : written)
            .choose(then, otherwise);
  }

  private static Condition ofRadius(Node line, double radius, boolean outside) {
    Condition onLine = ofBand(line, 0 - radius, radius + 0.0, outside);
    double[] ends = ends(line, radius);
    double width = 2 * radius / Math.abs(line.coefficient(0));
    // Far from the origin, the nearest short decimals may be the ends of another band.
    boolean meant =
        Arrays.stream(ends).allMatch(end -> Double.isFinite(end) && Doubles.isTyped(end))
            && Math.abs(Doubles.difference(ends[1], ends[0]) - width)
                <= Tolerances.ROUNDING * Math.abs(width);
    // Bands of the variable itself are spliced, so that a chain of them stays short in a file.
    return meant ? either(onLine, ofBand(line.term(0), ends[0], ends[1], outside), ends) : onLine;
  }

  /** Where a line enters and leaves a band around 0: at short decimals, if but for rounding. */
  private static double[] ends(Node line, double radius) {
    double centre = -line.offset() / line.coefficient(0);
    double reach = radius / Math.abs(line.coefficient(0));
    double doubt = Tolerances.FEW_ROUNDINGS * (Math.abs(centre) + Math.abs(reach));
    return DoubleStream.of(centre - reach, centre + reach)
        .map(end -> Double.isFinite(doubt) ? Doubles.decimalNear(end, doubt) + 0.0 : end)
        .toArray();
  }

  private static Condition ofBand(Node u, double lower, double upper, boolean outside) {
    return outside
        ? atLeast(u, Node.constant(upper)).or(atLeast(Node.constant(lower), u))
        : atLeast(Node.constant(upper), u).and(atLeast(u, Node.constant(lower)));
  }

  /**
   * A branch that is undefined at a rewritten test's knot needs the test as written, to share its
   * rounding.
   */
  private static Condition either(Condition written, Condition rewritten, double... knots) {
    return (then, otherwise) ->
        (mayLack(then.flat(), knots) ? written : rewritten).choose(then, otherwise);
  }

  private static boolean mayLack(Node branch, double[] places) {
    if (!branch.isPartial() || branch.variable() < 0) {
      return branch.isPartial();
    }
    var program = new Program(branch.substitute(j -> Piecewise.X));
    return program.contains(Op.NUMERIC)
        || Arrays.stream(places).anyMatch(x -> endsARoundingOff(program, x));
  }

  /** Whether a branch's domain lacks x, or ends a few doubles beyond it. */
  private static boolean endsARoundingOff(Program branch, double x) {
    return !isDefined(branch, x, 0)
        || (isDefined(branch, x, Math.ulp(x))
            && !isDefined(branch, x, Tolerances.ROUNDING * Math.abs(x)));
  }

  private static boolean isDefined(Program branch, double x, double reach) {
    return Double.isFinite(branch.value(new double[] {x - reach}))
        && Double.isFinite(branch.value(new double[] {x + reach}));
  }

  /** {@code a > b}. */
  static Condition greater(Node a, Node b) {
    return atLeast(b, a).not();
  }

  /** {@code a == b}. */
  static Condition equal(Node a, Node b) {
    return atLeast(a, b).and(atLeast(b, a));
  }

  default Condition not() {
    return (a, b) -> choose(b, a);
  }

  default Condition and(Condition other) {
    return (then, otherwise) -> choose(other.choose(then, otherwise), otherwise);
  }

  default Condition or(Condition other) {
    return (then, otherwise) -> choose(then, other.choose(then, otherwise));
  }
}
