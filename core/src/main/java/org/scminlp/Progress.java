package org.scminlp;

import java.util.Map;

/** The state of a running solve. Immutable. Only the library implements it. */
public interface Progress {
  /** Returns the best objective so far, as {@link Result#objective()} does. */
  double objective();

  /** Returns the bound so far, as {@link Result#bound()} does. */
  double bound();

  /** Returns the relative gap so far, as {@link Result#gap()} does. */
  double gap();

  /** Returns the best point so far, as {@link Result#values()} does. It has been checked. */
  default Map<Variable, Double> values() {
    return Map.of();
  }

  /** Returns the work so far. */
  Statistics statistics();
}
