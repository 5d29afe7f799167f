package org.scminlp.internal.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scminlp.Structure;
import org.scminlp.internal.Access;
import org.scminlp.internal.method.Method;
import org.scminlp.internal.method.Methods;
import org.scminlp.internal.presolve.Presolved;
import org.scminlp.internal.problem.Problem.Term;
import org.scminlp.internal.run.Options;

/** A model's structure, put into words only when asked. Empty if the solve stopped before it. */
final class ModelStructure implements Structure {
  private final @Nullable Presolved analysis;
  private final Options options;
  private Method.@Nullable Summary summary;

  ModelStructure(@Nullable Presolved analysis, Options options) {
    this.analysis = analysis;
    this.options = options;
  }

  @Override
  public synchronized List<Term> terms() {
    return analysis == null ? List.of() : analysis.terms();
  }

  @Override
  public synchronized List<InferredBounds> inferredBounds() {
    return analysis == null
        ? List.of()
        : analysis.inferredBounds().stream()
            .map(b -> new InferredBounds(Access.get().original(b.variable()), b.lower(), b.upper()))
            .toList();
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

  private synchronized Method.Summary summary() {
    if (summary == null) {
      summary =
          analysis == null || analysis.isInfeasible() || !options.mayDecompose()
              ? Method.Summary.WHOLE
              : Methods.describe(analysis.problem());
    }
    return summary;
  }

  @Override
  public String toString() {
    return StoredStructure.describe(this);
  }
}
