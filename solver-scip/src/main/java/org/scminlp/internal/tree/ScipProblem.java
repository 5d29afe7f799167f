package org.scminlp.internal.tree;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.scminlp.internal.expr.Node;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.scip.jni.ExpressionBuilder;
import org.scminlp.scip.jni.Scip;

/** Gives SCIP what it handles by itself: a problem's columns, linear rows and general rows. */
final class ScipProblem {
  /** SCIP would take a smaller cost for 0, so the least that it can add goes into the offset. */
  private static final double LEAST_COST = 7.5 * Tolerances.LP_ZERO;

  private ScipProblem() {}

  static void load(Problem problem, Scip scip, Runnable checkpoint) {
    double offset = problem.offset();
    for (Problem.Column column : problem.columns()) {
      checkpoint.run();
      boolean lost = Math.abs(column.cost()) < LEAST_COST && Double.isFinite(column.leastCost());
      offset += lost ? column.leastCost() : 0;
      scip.addColumn(column.lower(), column.upper(), lost ? 0 : column.cost(), column.integer());
    }
    scip.addObjectiveOffset(offset);
    for (Problem.Row row : problem.rows()) {
      checkpoint.run();
      scip.addRow(row.columns(), row.coefficients(), row.lower(), row.upper());
    }
    for (Problem.GeneralRow row : problem.generalRows()) {
      checkpoint.run();
      scip.addNonlinearRow(
          builder -> build(row.body(), builder, new IdentityHashMap<>()), row.lower(), row.upper());
    }
  }

  private static long build(
      Node node, ExpressionBuilder builder, IdentityHashMap<Node, Long> built) {
    Long known = built.get(node);
    if (known != null) {
      return known;
    }
    long[] parts = new long[node.arity()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = build(node.child(i), builder, built);
    }
    long handle =
        switch (node.op()) {
          case CONSTANT -> builder.constant(node.value());
          case VARIABLE -> builder.column(node.variable());
          case SUM -> {
            double[] weights = new double[parts.length];
            Arrays.setAll(weights, node::weight);
            yield builder.sum(parts, weights, node.value());
          }
          case PRODUCT -> builder.product(parts[0], parts[1]);
          case POWER -> builder.power(parts[0], node.value());
          case EXP -> builder.exp(parts[0]);
          case LOG -> builder.log(parts[0]);
          case SIN -> builder.sin(parts[0]);
          case COS -> builder.cos(parts[0]);
          case ABS -> builder.abs(parts[0]);
          default -> throw new IllegalStateException("SCIP has no " + node.op().symbol());
        };
    built.put(node, handle);
    return handle;
  }
}
