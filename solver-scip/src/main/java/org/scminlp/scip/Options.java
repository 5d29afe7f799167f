package org.scminlp.scip;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scminlp.ProgressListener;
import org.scminlp.Variable;
import org.scminlp.formulation.Formulation;

/**
 * A solver's settings. Only {@link #with} changes one, and only a copy that nobody else has yet.
 */
final class Options {
  @Nullable Formulation formulation;
  @Nullable EarlyStop earlyStop;
  @Nullable ProgressListener listener;
  double seconds = Double.POSITIVE_INFINITY;
  double relativeGap = 1e-4;
  double absoluteGap = 1e-6;
  Map<Variable, Double> start = Map.of();
  @Nullable Map<Variable, Double> witness;
  final Map<String, Object> parameters = new LinkedHashMap<>();
  int threads = 1;
  boolean decomposition = true;

  /** Whether SCIP gets the library's own settings before the user's. */
  boolean tuning = true;

  Options with(Consumer<Options> change) {
    var copy = new Options();
    copy.formulation = formulation;
    copy.earlyStop = earlyStop;
    copy.listener = listener;
    copy.seconds = seconds;
    copy.relativeGap = relativeGap;
    copy.absoluteGap = absoluteGap;
    copy.start = start;
    copy.witness = witness;
    copy.parameters.putAll(parameters);
    copy.threads = threads;
    copy.decomposition = decomposition;
    copy.tuning = tuning;
    change.accept(copy);
    return copy;
  }

  /** Whether the library may choose to solve by blocks. */
  boolean mayDecompose() {
    return decomposition && formulation == null && earlyStop == null;
  }
}
