package org.scminlp.internal.run;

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
public final class Options {
  public @Nullable Formulation formulation;
  public Target target = Target.OPTIMUM;
  public @Nullable ProgressListener listener;
  public double seconds = Double.POSITIVE_INFINITY;
  public double relativeGap = 1e-4;
  public double absoluteGap = 1e-6;
  public Map<Variable, Double> start = Map.of();
  public @Nullable Map<Variable, Double> witness;
  public final Map<String, Object> parameters = new LinkedHashMap<>();
  public int threads = 1;
  public boolean decomposition = true;

  /** Whether SCIP gets the library's own settings before the user's. */
  public boolean tuning = true;

  public Options with(Consumer<Options> change) {
    var copy = new Options();
    copy.formulation = formulation;
    copy.target = target;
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
  public boolean mayDecompose() {
    return decomposition && formulation == null && target == Target.OPTIMUM;
  }
}
