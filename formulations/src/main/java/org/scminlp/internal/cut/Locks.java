package org.scminlp.internal.cut;

import java.util.BitSet;

/** The columns that cuts read, and the directions in which they can break a constraint. */
public final class Locks {
  private final BitSet read = new BitSet();
  private final BitSet down = new BitSet();
  private final BitSet up = new BitSet();

  /** Notes a column that only strengthens cuts. */
  public void read(int column) {
    read.set(column);
  }

  /** Notes a column that can break a constraint by falling if the sign is 1, else by rising. */
  void lock(int column, int sign) {
    read(column);
    (sign > 0 ? down : up).set(column);
  }

  void lockBothWays(int column) {
    lock(column, 1);
    lock(column, -1);
  }

  /** The columns, ascending. */
  public int[] columns() {
    return read.stream().toArray();
  }

  /** For each of the columns, whether its falling can break a constraint. */
  public boolean[] down() {
    return pick(down);
  }

  /** For each of the columns, whether its rising can break a constraint. */
  public boolean[] up() {
    return pick(up);
  }

  private boolean[] pick(BitSet flags) {
    int[] columns = columns();
    boolean[] picked = new boolean[columns.length];
    for (int k = 0; k < columns.length; k++) {
      picked[k] = flags.get(columns[k]);
    }
    return picked;
  }
}
