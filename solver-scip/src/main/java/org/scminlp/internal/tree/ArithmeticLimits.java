package org.scminlp.internal.tree;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.IntStream;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.expr.Op;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.partition.Curve;
import org.scminlp.internal.problem.Problem;

/**
 * Tells when SCIP's own non-linear handler has stopped at a limit of its arithmetic and not of the
 * model. It keeps 1e-9 away from a pole and takes huge numbers for infinite, and then reports the
 * point that it has reached as optimal.
 */
public final class ArithmeticLimits {
  private static final double AT_A_POLE = 10 * Tolerances.LP_ZERO;
  private static final double FAR_OUT = 1e9;

  /** Several times what a term typically does over all of its range. */
  private static final double CLIFF = 256;

  private final Problem problem;
  private final double[] point;
  private final Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private ArithmeticLimits(Problem problem, double[] point) {
    this.problem = problem;
    this.point = point;
  }

  /** Whether a general row is at such a limit, so that SCIP's bound cannot be trusted. */
  public static boolean isAt(Problem problem, double[] point) {
    var limits = new ArithmeticLimits(problem, point);
    return problem.generalRows().stream().anyMatch(row -> limits.isIn(row.body()));
  }

  /**
   * Whether a general row has an endless column that starts far out, so that SCIP may miss all its
   * points.
   */
  static boolean startsFarOut(Problem problem) {
    return problem.generalRows().stream()
        .flatMapToInt(row -> IntStream.of(new Program(row.body()).variables()))
        .mapToObj(problem.columns()::get)
        .anyMatch(
            x ->
                Double.isInfinite(x.lower()) != Double.isInfinite(x.upper())
                    && Math.min(Math.abs(x.lower()), Math.abs(x.upper())) > FAR_OUT);
  }

  private boolean isIn(Node node) {
    if (!seen.add(node)) {
      return false;
    }
    if (node.op() == Op.VARIABLE) {
      Problem.Column column = problem.columns().get(node.variable());
      double x = point[node.variable()];
      return Math.abs(x) > FAR_OUT && Double.isInfinite(x > 0 ? column.upper() : column.lower());
    }
    double pole =
        node.op().isFunction()
            ? node.op().function().pole()
            : node.op() == Op.POWER && node.value() < 0 ? 0 : Double.NaN;
    if (!Double.isNaN(pole)
        && Math.abs(new Program(node.child(0)).value(point) - pole) < AT_A_POLE) {
      return true;
    }
    for (int i = 0; i < node.arity(); i++) {
      if (isIn(node.child(i))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a point is so far out that neighbouring doubles differ by more than SCIP's tolerance.
   */
  static boolean isBeyondTolerance(double[] point) {
    return Arrays.stream(point).anyMatch(x -> Math.ulp(x) > Tolerances.FEASIBILITY);
  }

  /**
   * Whether a term falls by many units within SCIP's tolerance of a segment's end, as it does
   * towards a pole that was cut off. A tighter tolerance would lose that end, and not resolve it.
   */
  static boolean hasCliff(Problem problem) {
    var probe = new Probe();
    for (Problem.Term term : problem.terms()) {
      Curve curve = term.curve();
      for (int s = 0; s < curve.size(); s++) {
        double step = Math.min(Tolerances.FEASIBILITY, (curve.upper(s) - curve.lower(s)) / 2);
        if (probe.value(curve, curve.lower(s) + step) - curve.lowerValue(s) > CLIFF
            || probe.value(curve, curve.upper(s) - step) - curve.upperValue(s) > CLIFF) {
          return true;
        }
      }
    }
    return false;
  }
}
