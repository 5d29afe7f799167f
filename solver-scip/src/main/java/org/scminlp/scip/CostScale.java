package org.scminlp.scip;

import java.util.ArrayList;
import java.util.List;
import org.scminlp.internal.problem.Problem;

/**
 * Scales up an objective with costs that SCIP would take for zero, though their columns can move
 * far enough for them to matter. The analysis rescales such columns, but cannot if they are
 * integer.
 */
final class CostScale {
  /** A hundred times the LP's dual tolerance. */
  private static final double SMALLEST = 1e-5;

  /** Larger costs would take that tolerance below rounding error. */
  private static final double LARGEST = 1e7;

  /** What a cost must be able to add to the objective to matter. */
  private static final double MATTERS = 1e-7;

  private CostScale() {}

  /** A power of two, which is 1 for most problems. */
  static double of(Problem problem) {
    double largest =
        problem.columns().stream().mapToDouble(c -> Math.abs(c.cost())).max().orElse(0);
    double smallest =
        problem.columns().stream()
            .filter(CostScale::isOverlooked)
            .mapToDouble(c -> Math.abs(c.cost()))
            .min()
            .orElse(SMALLEST);
    double wanted = Math.min(SMALLEST / smallest, LARGEST / largest);
    return wanted > 1 ? Math.scalb(1.0, Math.getExponent(wanted)) : 1;
  }

  /** The scaled problem. A cost that SCIP would still drop is replaced by the least it can add. */
  static Problem apply(Problem problem, double scale) {
    double offset = scale * problem.offset();
    List<Problem.Column> columns = new ArrayList<>();
    for (Problem.Column original : problem.columns()) {
      Problem.Column column = scale == 1 ? original : original.withCost(scale * original.cost());
      if (isOverlooked(column) && Math.abs(column.cost()) < SMALLEST / 1000) {
        if (Double.isFinite(column.leastCost())) {
          offset += column.leastCost();
          column = column.withCost(0);
        }
      }
      columns.add(column);
    }
    return new Problem(
        columns,
        problem.rows(),
        problem.terms(),
        problem.convexParts(),
        problem.generalRows(),
        offset);
  }

  private static boolean isOverlooked(Problem.Column column) {
    double cost = Math.abs(column.cost());
    return cost > 0 && cost < SMALLEST && cost * (column.upper() - column.lower()) > MATTERS;
  }
}
