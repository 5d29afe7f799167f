package org.scminlp.internal.local;

import org.jspecify.annotations.Nullable;

/** One way to search a model as it is written. It may leave its fixings behind. */
interface LocalHeuristic {
  /** Whether it has anything to work from, given a relaxation's point if there is one. */
  boolean applies(double @Nullable [] guide);

  void search(double @Nullable [] guide);
}
