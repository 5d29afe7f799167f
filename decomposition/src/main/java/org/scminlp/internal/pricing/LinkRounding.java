package org.scminlp.internal.pricing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.scminlp.internal.blocks.BlockStructure;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;

/**
 * Fixes links one by one, each as wished unless that puts a row outside the blocks out of reach.
 */
final class LinkRounding {
  /** For sums of a row's coefficients. */
  private static final double ACTIVITY_TOLERANCE = 1e4 * Tolerances.ROUNDING;

  private final List<Column> columns;
  private final List<Row> rows;
  private final Map<Integer, Column> fixed = new HashMap<>();

  LinkRounding(BlockStructure layout) {
    columns = layout.problem.columns();
    rows = layout.outerRows;
  }

  /** Returns whether the link is open. */
  boolean settle(int link, boolean wish) {
    fix(link, wish);
    if (rows.stream().allMatch(this::canHold)) {
      return wish;
    }
    fix(link, !wish);
    return !wish;
  }

  private void fix(int link, boolean open) {
    fixed.put(link, columns.get(link).withBounds(open ? 1 : 0, open ? 1 : 0));
  }

  private boolean canHold(Row row) {
    double least = 0;
    double most = 0;
    for (int k = 0; k < row.columns().length; k++) {
      int j = row.columns()[k];
      Column column = fixed.getOrDefault(j, columns.get(j));
      double a = row.coefficients()[k];
      least += a * (a > 0 ? column.lower() : column.upper());
      most += a * (a > 0 ? column.upper() : column.lower());
    }
    return least <= row.upper() + ACTIVITY_TOLERANCE && most >= row.lower() - ACTIVITY_TOLERANCE;
  }
}
