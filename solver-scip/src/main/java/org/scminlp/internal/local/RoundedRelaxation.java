package org.scminlp.internal.local;

import org.jspecify.annotations.Nullable;

/**
 * Rounds a relaxation's point, up and to the nearest by turns, and descends from there. That is the
 * tree's LP point or, before there is a tree, the model's optimum without integrality.
 */
final class RoundedRelaxation implements LocalHeuristic {
  private final SearchSpace space;
  private int calls;

  RoundedRelaxation(SearchSpace space) {
    this.space = space;
  }

  @Override
  public boolean applies(double @Nullable [] guide) {
    return guide != null || (calls < 2 && space.integers.length > 0);
  }

  @Override
  public void search(double @Nullable [] guide) {
    double[] point = guide != null ? guide : space.root();
    space.roundAndComplete(point != null ? point : space.centre(), calls++ % 2 == 0);
  }
}
