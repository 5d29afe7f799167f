package org.scminlp.internal.draft;

import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;

/**
 * What a function of one column is at that column's bounds, where it may be undefined or overflow.
 */
public final class EndValues {
  /** A chord whose ends differ by this factor is measured from the smaller one. */
  private static final double STEEP_CHORD = 0x1p10;

  /** Stands for a value beyond the doubles. No row's other terms come near it. */
  private static final double HUGE = 1e100;

  private static final Node X = Node.variable(0);

  private EndValues() {}

  /** The line through a function at the one or two values of its column, where it is defined. */
  public static Node chord(Node function, Column x, Draft draft) {
    double[] ends = ends(function, x, draft);
    double rise = ends[1] - ends[0];
    if (Math.abs(ends[0]) > STEEP_CHORD * Math.abs(ends[1]) && ends[1] != 0) {
      // From the small end, which the large one would drown.
      Node rest = x.node.affine(-1, x.upper);
      Column complement = draft.addColumn(rest, 0, 1, true);
      draft.addRow(rest.plus(-1, complement.node), 0, 0);
      return complement.node.affine(-rise, ends[1]);
    }
    return x.node.affine(1, -x.lower).affine(rise, ends[0]);
  }

  /**
   * The function's values at the two bounds, after one at which it is undefined has been dropped.
   */
  public static double[] ends(Node function, Column x, Draft draft) {
    Program program = program(function);
    double left = valueAt(program, x.lower);
    double right = x.isFixed() ? left : valueAt(program, x.upper);
    if (Double.isNaN(left) || Double.isNaN(right)) {
      double defined = Double.isNaN(left) ? x.upper : x.lower;
      x.restrict(defined, defined);
      draft.infeasible |= Double.isNaN(left) && Double.isNaN(right);
      left = right = !Double.isNaN(left) ? left : !Double.isNaN(right) ? right : 0;
    }
    return new double[] {left, right};
  }

  /** The value, which is NaN where the function is undefined and merely huge where it overflows. */
  private static double valueAt(Program program, double x) {
    double value = program.value(new double[] {x});
    return program.overflows()
        ? Math.copySign(HUGE, value)
        : Double.isFinite(value) ? value : Double.NaN;
  }

  /**
   * The function, cut off where it overflows in the direction in which it is pushed. Such points
   * would be lost, though they are the best for it.
   */
  public static Node withoutOverflow(Node function, Column x, Push push) {
    Node capped = function;
    if (x.isBounded() && push != Push.BOTH) {
      Program program = program(function);
      for (double end : new double[] {x.lower, x.upper}) {
        double value = program.value(new double[] {end});
        if (program.overflows() && value > 0 == push.up()) {
          capped =
              function.binary(
                  push.up() ? Op.MIN : Op.MAX, Node.constant(Math.copySign(HUGE, value)));
        }
      }
    }
    return capped;
  }

  public static boolean isUndefined(Program program, double x) {
    return Double.isFinite(x) && Double.isNaN(valueAt(program, x));
  }

  public static Program program(Node function) {
    return new Program(function.substitute(index -> X));
  }
}
