package org.scminlp.internal.grid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.envelope.Probe;
import org.scminlp.internal.grid.Transportation.Balance;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;
import org.scminlp.internal.problem.Problem.Term;

/**
 * Finds a {@link Transportation} in a problem's structure. It looks for a factor for each row and
 * each column that makes every entry 1, and for two groups of rows such that no column is twice in
 * one.
 */
final class TransportationReader {
  private final Problem problem;
  private final @Nullable Term[] termOf;

  /** The terms' values and switches. */
  private final BitSet attached = new BitSet();

  private final List<Row> rows = new ArrayList<>();

  /** For each column, the numbers of its rows, or -1. */
  private final int[][] rowsOf;

  private final double[] scales;
  private double[] factors = {};
  private int[] groups = {};

  private TransportationReader(Problem problem) {
    this.problem = problem;
    termOf = new Term[problem.columns().size()];
    scales = new double[termOf.length];
    rowsOf = new int[termOf.length][];
    Arrays.setAll(rowsOf, j -> new int[] {-1, -1});
  }

  static @Nullable Transportation read(Problem problem) {
    if (!problem.convexParts().isEmpty() || !problem.generalRows().isEmpty()) {
      return null;
    }
    var reader = new TransportationReader(problem);
    return reader.readTerms() && reader.readRows() && reader.scale()
        ? reader.transportation()
        : null;
  }

  private boolean readTerms() {
    for (Term term : problem.terms()) {
      OnOff onOff = term.onOff();
      boolean plain =
          term.sign() > 0
              && problem.columns().get(term.value()).cost() > 0
              && term.curve().isComplete()
              && !term.curve().hasPoles()
              && termOf[term.argument()] == null
              && attach(term.value());
      if (!plain
          || (onOff != null
              && !(onOff.off() == problem.columns().get(term.argument()).lower()
                  && attach(onOff.column())))) {
        return false;
      }
      termOf[term.argument()] = term;
    }
    return attached.stream().allMatch(j -> termOf[j] == null);
  }

  private boolean attach(int column) {
    boolean fresh = !attached.get(column);
    attached.set(column);
    return fresh;
  }

  private boolean readRows() {
    for (Row row : problem.rows()) {
      if (row.columns().length == 0 || isSwitchRow(row, 0) || isSwitchRow(row, 1)) {
        continue;
      }
      for (int j : row.columns()) {
        if (attached.get(j) || rowsOf[j][1] >= 0) {
          return false;
        }
        rowsOf[j][rowsOf[j][0] < 0 ? 0 : 1] = rows.size();
      }
      rows.add(row);
    }
    return !rows.isEmpty();
  }

  private boolean isSwitchRow(Row row, int argument) {
    Term term = row.columns().length == 2 ? termOf[row.columns()[argument]] : null;
    OnOff onOff = term == null ? null : term.onOff();
    return onOff != null && onOff.column() == row.columns()[1 - argument];
  }

  /** Spreads the factors from the first row, which must reach all others. */
  private boolean scale() {
    factors = new double[rows.size()];
    groups = new int[rows.size()];
    factors[0] = 1 / rows.get(0).coefficients()[0];
    var queue = new ArrayDeque<>(List.of(0));
    while (!queue.isEmpty()) {
      int r = queue.remove();
      Row row = rows.get(r);
      for (int k = 0; k < row.columns().length; k++) {
        int j = row.columns()[k];
        double scale = factors[r] * row.coefficients()[k];
        int other = rowsOf[j][0] == r ? rowsOf[j][1] : rowsOf[j][0];
        scales[j] = scales[j] == 0 ? scale : scales[j];
        if (!(scale > 0 && Math.abs(scale - scales[j]) <= Tolerances.ROUNDING * scale)) {
          return false;
        }
        if (other >= 0 && factors[other] == 0) {
          factors[other] = scale / coefficient(rows.get(other), j);
          groups[other] = 1 - groups[r];
          queue.add(other);
        } else if (other >= 0 && groups[other] == groups[r]) {
          return false;
        }
      }
    }
    return Arrays.stream(factors).allMatch(factor -> factor != 0);
  }

  private static double coefficient(Row row, int column) {
    int k = 0;
    while (row.columns()[k] != column) {
      k++;
    }
    return row.coefficients()[k];
  }

  private @Nullable Transportation transportation() {
    var probe = new Probe();
    List<Lane> lanes = new ArrayList<>();
    int[] laneOf = new int[termOf.length];
    List<Balance> extra = new ArrayList<>();
    double constant = problem.offset();
    for (int j = attached.nextClearBit(0); j < termOf.length; j = attached.nextClearBit(j + 1)) {
      Column column = problem.columns().get(j);
      if (rowsOf[j][0] < 0 && termOf[j] == null && column.lower() == column.upper()) {
        constant += column.leastCost();
        continue;
      }
      if (rowsOf[j][0] < 0
          || column.integer()
          || Double.isInfinite(column.upper() - column.lower())) {
        return null;
      }
      int group = groups[rowsOf[j][0]];
      int[] ends = new int[2];
      ends[group] = rowsOf[j][0];
      ends[1 - group] = rowsOf[j][1] >= 0 ? rowsOf[j][1] : rows.size() + extra.size();
      var lane = new Lane(problem, j, termOf[j], scales[j], ends, probe);
      if (rowsOf[j][1] < 0) { // It gets a row of its own, which says nothing.
        extra.add(new Balance(1 - group, new int[] {lanes.size()}, 0, lane.capacity()));
      }
      laneOf[j] = lanes.size();
      lanes.add(lane);
    }
    List<Balance> balances = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      int[] members = IntStream.of(rows.get(r).columns()).map(j -> laneOf[j]).sorted().toArray();
      balances.add(balance(r, members, lanes));
    }
    balances.addAll(extra);
    boolean sound =
        balances.stream().allMatch(row -> row.lower() <= row.upper() && row.upper() > 0);
    return sound ? new Transportation(problem, lanes, balances, constant) : null;
  }

  private Balance balance(int r, int[] members, List<Lane> lanes) {
    Row row = rows.get(r);
    double origin = 0;
    double capacity = 0;
    for (int member : members) {
      origin += lanes.get(member).quantity(0);
      capacity += lanes.get(member).capacity();
    }
    double first = factors[r] * row.lower() + origin;
    double second = factors[r] * row.upper() + origin;
    return new Balance(
        groups[r],
        members,
        Math.max(0, Math.min(first, second)),
        Math.min(capacity, Math.max(first, second)));
  }
}
