package org.scminlp.internal.handler;

import java.util.List;
import org.scminlp.internal.cut.CutTolerance;
import org.scminlp.internal.cut.EnvelopeCuts;
import org.scminlp.internal.expr.Program;
import org.scminlp.internal.problem.Problem;
import org.scminlp.scip.jni.Scip;
import org.scminlp.scip.jni.plugin.ConstraintHandler;
import org.scminlp.scip.jni.plugin.HandlerContext;

/**
 * Lets the terms be enforced before the products where they are broken by more. SCIP's non-linear
 * handler comes before ours, and alone would branch its products down to rounding at each node
 * before any term was looked at.
 */
final class TermsFirst implements ConstraintHandler {
  /** Just above that handler's. */
  private static final int PRIORITY = 60;

  private static final CutTolerance TOLERANCE = new CutTolerance(1e-4, 0);

  private final Problem problem;
  private final ConstraintHandler terms;
  private final EnvelopeCuts envelopes;
  private final List<Program> bodies;

  private TermsFirst(Problem problem, ConstraintHandler terms) {
    this.problem = problem;
    this.terms = terms;
    envelopes = new EnvelopeCuts(problem);
    bodies = problem.generalRows().stream().map(row -> new Program(row.body())).toList();
  }

  /** Adds the handler, on the columns of the terms' own, if the problem has both kinds. */
  static void install(Scip scip, Problem problem, ConstraintHandler terms, int[] columns) {
    if (!problem.generalRows().isEmpty() && !problem.terms().isEmpty()) {
      var locks = new boolean[columns.length];
      scip.addHandler(
          "termsfirst", new TermsFirst(problem, terms), columns, locks, locks, PRIORITY);
    }
  }

  @Override
  public boolean enforce(HandlerContext node, double[] values, boolean hasLp) {
    if (!hasLp || node.isCopy() || node.isLpUnbounded()) {
      return true;
    }
    double[] point = node.solutionValues();
    if (!problem.isIntegral(point)) {
      return true;
    }
    double products = 0;
    for (int r = 0; r < bodies.size(); r++) {
      Problem.GeneralRow row = problem.generalRows().get(r);
      double value = bodies.get(r).value(point);
      products = Math.max(products, Math.max(row.lower() - value, value - row.upper()));
    }
    for (int t = 0; t < envelopes.size(); t++) {
      if (envelopes.violation(t, point, TOLERANCE) > products) {
        return terms.enforce(node, values, true);
      }
    }
    return true;
  }

  @Override
  public boolean check(HandlerContext node, double[] values) {
    return true;
  }
}
