package org.scminlp.internal.blocks;

import java.util.List;
import java.util.stream.IntStream;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.Point;

/** A row of a problem seen as a knapsack, with the columns behind each of its items. */
record Block(Knapsack knapsack, List<Place> places) {
  static final int NONE = -1;

  /**
   * The columns of an item; all but the first may be {@link #NONE}.
   *
   * @param value the value of its term
   * @param binary its own binary, which is 1 when it is on
   * @param link a binary outside the block, which must be 1 for it to be on
   */
  record Place(int column, int value, int binary, int link) {
    /** The columns that belong to the item alone. */
    int[] own() {
      return IntStream.of(column, value, binary).filter(j -> j != NONE).toArray();
    }
  }

  /** Writes a point into the problem's columns, but for the terms' values, which monitors find. */
  void write(Point point, double[] columns) {
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      columns[place.column()] = point.value(i);
      if (place.binary() != NONE) {
        columns[place.binary()] = point.isOn(i) ? 1 : 0;
      }
    }
  }
}
