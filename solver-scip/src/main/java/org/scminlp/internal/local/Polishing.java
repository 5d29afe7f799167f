package org.scminlp.internal.local;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Descends from a best point that something else has found, with its integers fixed. */
final class Polishing implements LocalHeuristic {
  private final SearchSpace space;

  Polishing(SearchSpace space) {
    this.space = space;
  }

  @Override
  public boolean applies(double @Nullable [] guide) {
    return space.judge.bestValue() < space.polished;
  }

  @Override
  public void search(double @Nullable [] guide) {
    double[] best = Objects.requireNonNull(space.judge.best());
    space.polished = space.judge.bestValue();
    if (Arrays.stream(space.integers).allMatch(j -> space.fix(j, best[j]))) {
      space.complete(best, true);
    }
  }
}
