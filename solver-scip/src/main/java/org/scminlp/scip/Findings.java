package org.scminlp.scip;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.Structure;
import org.scminlp.internal.analysis.Analysis;

/** A model's structure, put into words only when asked. Empty if the solve stopped before it. */
final class Findings implements Structure {
  private final @Nullable Analysis analysis;
  private final Options options;
  private Route.@Nullable Summary summary;

  Findings(@Nullable Analysis analysis, Options options) {
    this.analysis = analysis;
    this.options = options;
  }

  @Override
  public synchronized List<Term> terms() {
    return analysis == null ? List.of() : analysis.terms();
  }

  @Override
  public synchronized List<InferredBounds> inferredBounds() {
    return analysis == null ? List.of() : analysis.inferredBounds();
  }

  @Override
  public synchronized List<String> convexParts() {
    return analysis == null ? List.of() : analysis.convexParts();
  }

  @Override
  public synchronized List<String> nonSeparableParts() {
    return analysis == null ? List.of() : analysis.nonSeparableParts();
  }

  @Override
  public int independentParts() {
    return summary().independentParts();
  }

  @Override
  public int blocks() {
    return summary().blocks();
  }

  @Override
  public int linkingVariables() {
    return summary().linkingVariables();
  }

  @Override
  public int linkingRows() {
    return summary().linkingRows();
  }

  private synchronized Route.Summary summary() {
    if (summary == null) {
      summary =
          analysis == null || analysis.isInfeasible()
              ? new Route.Summary(1, 0, 0, 0)
              : Route.describe(analysis.problem(), options);
    }
    return summary;
  }
}
