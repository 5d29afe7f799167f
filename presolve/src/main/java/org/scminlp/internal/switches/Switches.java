package org.scminlp.internal.switches;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.draft.Column;
import org.scminlp.internal.draft.Draft;
import org.scminlp.internal.number.Tolerances;
import org.scminlp.internal.problem.Gate;
import org.scminlp.internal.problem.Problem.OnOff;
import org.scminlp.internal.problem.Problem.Row;

/** Finds the columns that a binary fixes when it is 0. */
public final class Switches {
  /** How often switches are passed on through the rows, and how far up a chain of binaries. */
  private static final int DEPTH = 4;

  private record Pair(int column, int binary) {}

  private final Draft draft;
  private final @Nullable OnOff[] switches;

  private final Map<Pair, Gate> gates = new LinkedHashMap<>();

  /** By column, how far from its off value the rounding of the rows may let it lie. */
  private final double[] doubts;

  private boolean changed;

  /** Room for the places of a row's columns. */
  private final int[] places;

  public Switches(Draft draft) {
    this.draft = draft;
    switches = new OnOff[draft.columns.size()];
    places = new int[switches.length];
    doubts = new double[switches.length];
    if (draft.links.isEmpty() || draft.columns.stream().noneMatch(Column::isBinary)) {
      return;
    }
    draft.rows.stream().filter(row -> row.columns().length == 2).forEach(this::addImplications);
    // Twice, so that the chains of binaries are known when the nearest is chosen.
    for (int pass = 0; pass < 2; pass++) {
      gates.forEach(
          (pair, gate) -> {
            if (gate.fixes()) {
              offer(pair.column, pair.binary, gate.lower(0), 0);
            }
          });
    }
    changed = true;
    for (int sweep = 0; sweep < DEPTH && changed; sweep++) {
      changed = false;
      draft.rows.forEach(this::passOn);
    }
  }

  public @Nullable OnOff of(Column column) {
    return switches[column.index()];
  }

  private void addImplications(Row row) {
    for (int k = 0; k < 2; k++) {
      Column x = draft.column(row.columns()[k]);
      Column y = draft.column(row.columns()[1 - k]);
      if (y.isBinary()) {
        gates
            .computeIfAbsent(
                new Pair(x.index(), y.index()), pair -> new Gate(x.lower, x.upper, x.integer))
            .add(row, k);
      }
    }
  }

  /** Tries the row's heaviest binaries, and those that switch its first switched column. */
  private void passOn(Row row) {
    draft.checkpoint.run();
    var candidates = new ArrayList<Integer>(2 + DEPTH);
    int[] heaviest = {-1, -1};
    for (int k = 0; k < row.columns().length; k++) {
      double a = row.coefficients()[k];
      int best = heaviest[a > 0 ? 0 : 1];
      if (draft.column(row.columns()[k]).isBinary()
          && (best < 0 || Math.abs(a) > Math.abs(row.coefficients()[best]))) {
        heaviest[a > 0 ? 0 : 1] = k;
      }
    }
    for (int k : heaviest) {
      if (k >= 0) {
        candidates.add(row.columns()[k]);
      }
    }
    int limit = candidates.size() + DEPTH;
    for (int k = 0; k < row.columns().length && candidates.size() < limit; k++) {
      OnOff up = switches[row.columns()[k]];
      while (up != null && candidates.size() < limit && !candidates.contains(up.column())) {
        candidates.add(up.column());
        up = switches[up.column()];
      }
    }
    candidates.forEach(binary -> force(row, binary));
  }

  /** Switches the columns that the row leaves no choice once the binary is 0. */
  private void force(Row row, int binary) {
    double known = 0;
    double least = 0;
    double greatest = 0;
    double size = 0;
    double doubt = 0;
    int open = 0;
    for (int k = 0; k < row.columns().length; k++) {
      Column x = draft.column(row.columns()[k]);
      double a = row.coefficients()[k];
      double off = off(x, binary);
      if (Double.isNaN(off)) {
        places[open++] = k;
        least += x.least(a);
        greatest -= x.least(-a);
      } else {
        known += a * off;
        size += Math.abs(a * off);
        doubt += x.isFixed() || x.index() == binary ? 0 : Math.abs(a) * doubts[x.index()];
      }
    }
    boolean solved = open == 1 && row.lower() == row.upper();
    boolean low = Math.abs(known + least - row.upper()) <= Gate.ROUNDING * size;
    boolean high = Math.abs(known + greatest - row.lower()) <= Gate.ROUNDING * size;
    if (solved || low || high) {
      double slack =
          solved ? 0 : Math.abs(low ? known + least - row.upper() : known + greatest - row.lower());
      slack += doubt + Tolerances.EPSILON * size;
      for (int i = 0; i < open; i++) {
        int k = places[i];
        Column x = draft.column(row.columns()[k]);
        double a = row.coefficients()[k];
        double off = solved ? (row.upper() - known) / a : low == (a > 0) ? x.lower : x.upper;
        // What is rounding to the row may be the whole range of a column that weighs little in it.
        double room = slack / Math.abs(a);
        if (room < (x.integer ? 0.5 : Tolerances.LP_ZERO * x.width())) {
          offer(x.index(), binary, x.integer ? Gate.nearestWhole(off) : off, x.integer ? 0 : room);
        }
      }
    }
  }

  /** The column's value while the binary is 0, or NaN if that is open. */
  private double off(Column x, int binary) {
    if (x.isFixed() || x.index() == binary) {
      return x.lower;
    }
    OnOff own = switches[x.index()];
    return own != null && implies(binary, own.column()) ? own.off() : Double.NaN;
  }

  /** Whether one binary at 0 sets another to 0. */
  private boolean implies(int first, int second) {
    int binary = second;
    for (int step = 0; step < DEPTH && binary != first; step++) {
      OnOff up = switches[binary];
      if (up == null || up.off() != 0) {
        return false;
      }
      binary = up.column();
    }
    return binary == first;
  }

  /** Keeps the first binary that is found, unless this one is nearer to the column. */
  private void offer(int column, int binary, double off, double doubt) {
    Column x = draft.column(column);
    OnOff old = switches[column];
    boolean nearer =
        old == null || (!implies(binary, old.column()) && implies(old.column(), binary));
    if (!nearer) {
      return;
    }
    Gate gate = gates.get(new Pair(column, binary));
    double lower = gate == null ? x.lower : gate.lower(1);
    double upper = gate == null ? x.upper : gate.upper(1);
    if (lower <= upper && x.clamp(off) == off && !x.isFixed() && (off == 0 || !x.isBinary())) {
      switches[column] = new OnOff(binary, off + 0.0, lower + 0.0, upper + 0.0);
      doubts[column] = doubt;
      changed = true;
    }
  }
}
