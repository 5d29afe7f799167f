package org.scminlp.benchmarks.fuzz.model;

import java.util.List;
import java.util.stream.IntStream;

/** A special ordered set of variables: those that are not 0 lie within {@code type} in a row. */
public record FuzzSet(int type, List<Integer> members) {
  public boolean holds(double[] x) {
    int[] places = IntStream.range(0, members.size()).filter(k -> x[members.get(k)] != 0).toArray();
    return places.length == 0 || places[places.length - 1] - places[0] < type;
  }
}
