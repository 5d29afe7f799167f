package org.scminlp.internal.blocks;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.knapsack.Item;
import org.scminlp.internal.knapsack.Knapsack;
import org.scminlp.internal.knapsack.KnapsackPoint;
import org.scminlp.internal.knapsack.KnapsackWitness;
import org.scminlp.internal.problem.Problem;
import org.scminlp.internal.problem.Witness;

/** A row of a problem seen as a knapsack, with the columns behind each of its items. */
public record Block(Knapsack knapsack, List<Place> places) {
  public static final int NONE = -1;

  /**
   * The columns of an item; all but the first may be {@link #NONE}.
   *
   * @param value the value of its term
   * @param binary its own binary, which is 1 when it is on
   * @param link a binary outside the block, which must be 1 for it to be on
   */
  public record Place(int column, int value, int binary, int link) {
    /** The columns that belong to the item alone. */
    public int[] own() {
      if (value == NONE) {
        return binary == NONE ? new int[] {column} : new int[] {column, binary};
      }
      return binary == NONE ? new int[] {column, value} : new int[] {column, value, binary};
    }
  }

  /** The witness by item, if there is one. Checks that the items' ranges have it. */
  public @Nullable KnapsackWitness witnessOf(Witness witness) {
    if (!witness.isPresent()) {
      return null;
    }
    double[] values = new double[places.size()];
    var on = new boolean[values.length];
    for (int i = 0; i < values.length; i++) {
      Place place = places.get(i);
      Item item = knapsack.items().get(i);
      values[i] = witness.value(place.column());
      on[i] =
          place.binary() != NONE
              ? witness.value(place.binary()) > 0.5
              : place.link() == NONE
                  || (witness.value(place.link()) > 0.5 && values[i] != item.off());
      witness.checkRange(
          "Reading a block's switches",
          place.column(),
          on[i] ? item.lower() : item.off(),
          on[i] ? item.upper() : item.off());
    }
    return new KnapsackWitness(values, on);
  }

  /** What the block's own columns add to the objective at a point of the problem. */
  public double cost(Problem problem, double[] point) {
    return places.stream()
        .flatMapToInt(place -> IntStream.of(place.own()))
        .mapToDouble(j -> problem.columns().get(j).cost() * point[j])
        .sum();
  }

  /** Writes a point into the problem's columns, but for the terms' values, which monitors find. */
  public void write(KnapsackPoint point, double[] columns) {
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      columns[place.column()] = point.value(i);
      if (place.binary() != NONE) {
        columns[place.binary()] = point.isOn(i) ? 1 : 0;
      }
    }
  }
}
