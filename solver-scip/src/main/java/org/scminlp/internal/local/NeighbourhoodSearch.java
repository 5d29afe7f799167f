package org.scminlp.internal.local;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.scminlp.internal.nlp.SmoothRow;

/**
 * Frees the integers that lie near a random one, by the rows that join them, keeps the others as
 * they are in the best point, and dives. The neighbourhood grows while it holds nothing better.
 */
final class NeighbourhoodSearch implements LocalHeuristic {
  private final SearchSpace space;
  private double share = 0.3;

  NeighbourhoodSearch(SearchSpace space) {
    this.space = space;
  }

  @Override
  public boolean applies(double @Nullable [] guide) {
    return space.judge.best() != null && space.integers.length > 1;
  }

  @Override
  public void search(double @Nullable [] guide) {
    double[] best = Objects.requireNonNull(space.judge.best());
    BitSet freed = around(space.integers[space.random.nextInt(space.integers.length)]);
    for (int j : space.integers) {
      if (!freed.get(j)) {
        space.fix(j, best[j]);
      }
    }
    double[] relaxed = space.relax(best, false);
    boolean promising = relaxed != null && space.isPromising(relaxed);
    share = promising ? 0.9 * share : Math.min(0.9, 1.3 * share);
    if (relaxed != null && promising) {
      Dive.descend(space, relaxed, space.random.nextBoolean(), 0.1);
    }
  }

  /** The variables that a search reaches first, if it takes short rows before long ones. */
  private BitSet around(int centre) {
    record Step(SmoothRow row, double distance) {}
    var open = new PriorityQueue<>(Comparator.comparingDouble(Step::distance));
    var seenRows = new BitSet();
    var reached = new BitSet();
    int[] variables = {centre};
    double distance = 0;
    for (double left = Math.max(2, share * space.integers.length); left > 0; ) {
      for (int j : variables) {
        if (!reached.get(j)) {
          reached.set(j);
          left -= space.model.variables().get(j).isInteger() && !space.fixings.isFixed(j) ? 1 : 0;
          for (int i : space.fixings.rowsOf(j)) {
            if (!seenRows.get(i)) {
              seenRows.set(i);
              SmoothRow row = space.model.rows().get(i);
              open.add(new Step(row, distance + row.variables.length * space.random.nextDouble()));
            }
          }
        }
      }
      if (open.isEmpty()) {
        break;
      }
      Step step = open.remove();
      variables = step.row.variables;
      distance = step.distance;
    }
    return reached;
  }
}
