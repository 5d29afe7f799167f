package org.scminlp.internal.partition;

import java.util.function.DoubleUnaryOperator;
import org.scminlp.UnivariateTerm;
import org.scminlp.internal.Access;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.tape.Tape;

/** Short ways to make curves. */
public final class Curves {
  public static final double INFINITY = Double.POSITIVE_INFINITY;

  private Curves() {}

  public static Tape tape(UnivariateTerm term) {
    return Tape.compile(Access.get().node(term));
  }

  public static Tape tape(String formula) {
    return tape(UnivariateTerm.parse(formula));
  }

  public static Curve curve(UnivariateTerm term, double lo, double hi) {
    return Curve.of(tape(term), lo, hi, () -> {});
  }

  public static Curve curve(String formula, double lo, double hi) {
    return curve(UnivariateTerm.parse(formula), lo, hi);
  }

  /** The formula as it is written, evaluated by code that the curves do not use. */
  public static DoubleUnaryOperator function(String formula) {
    var program = new Program(Access.get().node(UnivariateTerm.parse(formula)));
    return x -> program.value(new double[] {x});
  }

  /** The formula as a user's code, which may be called only within [lo, hi]. */
  public static Curve sampled(String formula, double lo, double hi) {
    DoubleUnaryOperator function = function(formula);
    return curve(
        UnivariateTerm.numeric(
            x -> {
              if (!(x >= lo && x <= hi)) {
                throw new AssertionError(formula + " was called at " + x);
              }
              return function.applyAsDouble(x);
            }),
        lo,
        hi);
  }

  /** A letter for each segment: U for convex, A for concave, L for linear, and a space at a gap. */
  public static String shape(Curve curve) {
    var shape = new StringBuilder();
    for (int s = 0; s < curve.size(); s++) {
      shape.append(s > 0 && curve.upper(s - 1) < curve.lower(s) ? " " : "");
      shape.append(
          switch (curve.curvature(s)) {
            case CONVEX -> 'U';
            case CONCAVE -> 'A';
            case LINEAR -> 'L';
          });
    }
    return shape.toString();
  }
}
