package org.scminlp.internal.blocks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.problem.Gate;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Problem.Column;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;

/**
 * The binaries that switch a column off, read from rows of two columns: {@code x <= u y} with a
 * shared y, {@code x <= u z} with a z of its own, or the chain {@code x <= u z}, {@code z <= y}.
 */
final class ItemSwitches {
  /**
   * How one column is switched.
   *
   * @param off its value when a binary is 0
   * @param lower with {@code upper}, its range when the binaries are 1
   * @param rows the rows that say this, and nothing more
   */
  record Switch(int binary, int link, double off, double lower, double upper, List<Integer> rows) {}

  /** The rows in just a column and a binary, and what they say. */
  private record Coupling(Gate gate, List<Integer> rows) {
    Coupling(Column column) {
      this(new Gate(column.lower(), column.upper(), column.integer()), new ArrayList<>());
    }

    double off() {
      return gate.lower(0);
    }

    /** For a column that is itself a binary: whether it says only that it is at most the other. */
    boolean isImplication() {
      return gate.fixes() && off() == 0 && gate.allows(1, 0, 1);
    }

    Switch through(int binary, int link, List<Integer> allRows) {
      return new Switch(binary, link, off(), gate.lower(1), gate.upper(1), allRows);
    }
  }

  private final Map<Integer, Map<Integer, Coupling>> couplings = new HashMap<>();
  private final int[] rowCounts;
  private final BitSet plain;

  /** Only the {@code plain} columns, which are in nothing non-linear, can be a column's own. */
  ItemSwitches(Problem problem, List<Row> rows, BitSet plain) {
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
          Coupling coupling =
              couplings
                  .computeIfAbsent(column, j -> new LinkedHashMap<>())
                  .computeIfAbsent(binary, j -> new Coupling(columns.get(column)));
          coupling.gate.add(row, k);
          coupling.rows.add(r);
        }
      }
    }
  }

  /** The switch of a column, if it has one. */
  @Nullable Switch of(int column) {
    Switch shared = null;
    for (Map.Entry<Integer, Coupling> entry : couplingsOf(column).entrySet()) {
      Coupling coupling = entry.getValue();
      if (!coupling.gate.fixes()) {
        continue;
      }
      Switch own = own(column, entry.getKey(), coupling);
      if (own != null) {
        return own;
      }
      // Opening a link must only ever add choices, so the column can still be off.
      if (shared == null && coupling.gate.allows(1, coupling.off(), coupling.off())) {
        shared = coupling.through(Block.NONE, entry.getKey(), coupling.rows);
      }
    }
    return shared;
  }

  /** Whether these rows alone switch a column off as claimed. */
  boolean imply(int column, OnOff claim) {
    Coupling coupling = couplingsOf(column).get(claim.column());
    return coupling != null && coupling.gate.fixes() && coupling.off() == claim.off();
  }

  private @Nullable Switch own(int column, int binary, Coupling coupling) {
    if (!plain.get(binary) || couplingsOf(binary).size() > 2) {
      return null;
    }
    int others = rowCounts[binary] - coupling.rows.size();
    if (others == 0) {
      return coupling.through(binary, Block.NONE, coupling.rows);
    }
    Map<Integer, Coupling> onwards = new HashMap<>(couplingsOf(binary));
    onwards.remove(column);
    if (onwards.size() != 1) {
      return null;
    }
    int link = onwards.keySet().iterator().next();
    Coupling chain = onwards.values().iterator().next();
    if (chain.rows.size() != others || !chain.isImplication()) {
      return null;
    }
    List<Integer> rows = new ArrayList<>(coupling.rows);
    rows.addAll(chain.rows);
    double off = coupling.off();
    Coupling shortcut = couplingsOf(column).get(link);
    if (shortcut != null
        && shortcut.gate.allows(0, off, off)
        && shortcut.gate.allows(
            1, Math.min(off, coupling.gate.lower(1)), Math.max(off, coupling.gate.upper(1)))) {
      rows.addAll(shortcut.rows);
    }
    return coupling.through(binary, link, rows);
  }

  private Map<Integer, Coupling> couplingsOf(int column) {
    return couplings.isEmpty() ? Map.of() : couplings.getOrDefault(column, Map.of());
  }
}
