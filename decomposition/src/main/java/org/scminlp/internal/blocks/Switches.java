package org.scminlp.internal.blocks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.Row;

/**
 * The binaries that switch a column off, read from rows of two columns: {@code x <= u y} with a
 * shared y, {@code x <= u z} with a z of its own, or the chain {@code x <= u z}, {@code z <= y}.
 */
final class Switches {
  /**
   * How one column is switched.
   *
   * @param off its value when a binary is 0
   * @param lower with {@code upper}, its range when the binaries are 1
   * @param rows the rows that say this, and nothing more
   */
  record Switch(int binary, int link, double off, double lower, double upper, List<Integer> rows) {}

  /** The ranges that the rows in a column and a binary leave the column, by the binary's value. */
  private static final class Gate {
    final double[] lower;
    final double[] upper;
    final List<Integer> rows = new ArrayList<>();

    Gate(Column column) {
      lower = new double[] {column.lower(), column.lower()};
      upper = new double[] {column.upper(), column.upper()};
    }

    void add(int index, Row row, int position) {
      rows.add(index);
      double a = row.coefficients()[position];
      for (int state = 0; state < 2; state++) {
        double shift = state * row.coefficients()[1 - position];
        lower[state] = Math.max(lower[state], ((a > 0 ? row.lower() : row.upper()) - shift) / a);
        upper[state] = Math.min(upper[state], ((a > 0 ? row.upper() : row.lower()) - shift) / a);
      }
    }

    boolean fixes() {
      return lower[0] == upper[0];
    }

    /** Adding zero turns a negative zero, which a division may leave, into the usual one. */
    double off() {
      return lower[0] + 0.0;
    }

    boolean allowsWhenOpen(double lo, double hi) {
      return lower[1] <= lo && hi <= upper[1];
    }

    /** For a column that is itself a binary: whether it says only that it is at most the other. */
    boolean isImplication() {
      return lower[0] == 0 && upper[0] >= 0 && upper[0] < 1 && allowsWhenOpen(0, 1);
    }
  }

  private final Map<Integer, Map<Integer, Gate>> gates = new HashMap<>();
  private final int[] rowCounts;
  private final BitSet plain;

  /** Only the {@code plain} columns, which are in nothing non-linear, can be a column's own. */
  Switches(Problem problem, List<Row> rows, BitSet plain) {
    this.plain = plain;
    List<Column> columns = problem.columns();
    rowCounts = new int[columns.size()];
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      for (int j : row.columns()) {
        rowCounts[j]++;
      }
      for (int k = 0; k < 2 && row.columns().length == 2; k++) {
        int column = row.columns()[k];
        int binary = row.columns()[1 - k];
        if (columns.get(binary).isBinary()) {
          gates
              .computeIfAbsent(column, j -> new LinkedHashMap<>())
              .computeIfAbsent(binary, j -> new Gate(columns.get(column)))
              .add(r, row, k);
        }
      }
    }
  }

  /** The switch of a column, if it has one. */
  @Nullable Switch of(int column) {
    Switch shared = null;
    for (Map.Entry<Integer, Gate> entry : gatesOf(column).entrySet()) {
      Gate gate = entry.getValue();
      if (!gate.fixes()) {
        continue;
      }
      Switch own = own(column, entry.getKey(), gate);
      if (own != null) {
        return own;
      }
      // Opening a link must only ever add choices, so the column can still be off.
      if (shared == null && gate.allowsWhenOpen(gate.off(), gate.off())) {
        shared = through(gate, Block.NONE, entry.getKey(), gate.rows);
      }
    }
    return shared;
  }

  private @Nullable Switch own(int column, int binary, Gate gate) {
    if (!plain.get(binary) || gatesOf(binary).size() > 2) {
      return null;
    }
    int others = rowCounts[binary] - gate.rows.size();
    if (others == 0) {
      return through(gate, binary, Block.NONE, gate.rows);
    }
    Map<Integer, Gate> onwards = new HashMap<>(gatesOf(binary));
    onwards.remove(column);
    if (onwards.size() != 1) {
      return null;
    }
    int link = onwards.keySet().iterator().next();
    Gate chain = onwards.values().iterator().next();
    if (chain.rows.size() != others || !chain.isImplication()) {
      return null;
    }
    List<Integer> rows = new ArrayList<>(gate.rows);
    rows.addAll(chain.rows);
    Gate shortcut = gatesOf(column).get(link);
    if (shortcut != null
        && shortcut.lower[0] <= gate.off()
        && gate.off() <= shortcut.upper[0]
        && shortcut.allowsWhenOpen(
            Math.min(gate.off(), gate.lower[1]), Math.max(gate.off(), gate.upper[1]))) {
      rows.addAll(shortcut.rows);
    }
    return through(gate, binary, link, rows);
  }

  private Map<Integer, Gate> gatesOf(int column) {
    return gates.getOrDefault(column, Map.of());
  }

  private static Switch through(Gate gate, int binary, int link, List<Integer> rows) {
    return new Switch(binary, link, gate.off(), gate.lower[1] + 0.0, gate.upper[1] + 0.0, rows);
  }
}
